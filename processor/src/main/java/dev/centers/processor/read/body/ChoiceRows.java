package dev.centers.processor.read.body;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.body.Conditions.Term;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns conditions on choices, such as {@code a || b} or {@code !on || x >= 5}, into one row each.
 * The row is there whatever they are, so their switches can be relaxed.
 */
record ChoiceRows(Body body, boolean equality, DataTest data) {
  /** Returns a row that holds where any of some terms does, or else where a comparison does. */
  Expr any(List<Term> ways, @Nullable Comparison limit) {
    if (limit != null) {
      return waived(ways, Literal.of(equality ? 0.0 : -1.0), () -> limit.read(body));
    } else if (equality || !ways.stream().allMatch(this::isSwitch)) {
      return waived(ways, Literal.of(0.0), () -> Literal.of(1.0));
    }
    // 1 − a − b is linear, as the product (1 − a)(1 − b) is not.
    Expr row = Literal.of(1.0);
    for (Term way : ways) {
      row =
          body.code.infix(
              Infix.MINUS, row, choose(way, () -> Literal.of(1.0), () -> Literal.of(0.0)));
    }
    return row;
  }

  /** Returns one of two numbers, as a term holds or fails. */
  Expr choose(Term term, Supplier<Expr> holds, Supplier<Expr> fails) {
    return body.code.choose(
        body.expressions.read(term.tree(), Type.BOOLEAN),
        Type.DOUBLE,
        term.wanted() ? holds : fails,
        term.wanted() ? fails : holds);
  }

  private Expr waived(List<Term> waivers, Expr slack, Supplier<Expr> row) {
    return waivers.isEmpty()
        ? row.get()
        : choose(
            waivers.get(0),
            () -> slack,
            () -> waived(waivers.subList(1, waivers.size()), slack, row));
  }

  /** Data or a comparison may guard the terms after it, which then must not be evaluated. */
  private boolean isSwitch(Term term) {
    return !data.isData(term.tree())
        && !(term.tree() instanceof BinaryTree || term.tree() instanceof ConditionalExpressionTree);
  }
}
