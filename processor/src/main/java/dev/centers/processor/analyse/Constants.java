package dev.centers.processor.analyse;

import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Infix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides the tests on literals, so that a branch which an argument switches off is not read. */
final class Constants {
  private Constants() {}

  /** Returns the result of a test, or null if it is none or cannot be known yet. */
  static @Nullable Expr fold(Operator operator, List<Expr> operands) {
    if (operands.isEmpty() || !(operands.get(0) instanceof Literal first)) {
      return null;
    } else if (operator.equals(Operator.Prefix.NOT)) {
      return Literal.of(!Boolean.TRUE.equals(first.value()));
    }
    if (!(operator instanceof Infix infix) || !(operands.get(1) instanceof Literal second)) {
      return null;
    }
    int order;
    if (first.value() instanceof Integer a && second.value() instanceof Integer b) {
      order = a.compareTo(b);
    } else if (first.value() instanceof Boolean a && second.value() instanceof Boolean b) {
      order = a.compareTo(b);
    } else {
      return null;
    }
    return switch (infix.symbol()) {
      case "==" -> Literal.of(order == 0);
      case "!=" -> Literal.of(order != 0);
      case "<" -> Literal.of(order < 0);
      case "<=" -> Literal.of(order <= 0);
      case ">" -> Literal.of(order > 0);
      case ">=" -> Literal.of(order >= 0);
      default -> null;
    };
  }
}
