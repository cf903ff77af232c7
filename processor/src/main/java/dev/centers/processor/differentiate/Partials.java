package dev.centers.processor.differentiate;

import static dev.centers.processor.differentiate.Algebra.ONE;
import static dev.centers.processor.differentiate.Algebra.ZERO;
import static java.util.Objects.requireNonNull;

import dev.centers.calculus.Operation;
import dev.centers.processor.differentiate.Algebra.Care;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import java.util.List;

/**
 * The first and second partial derivatives of one value by its operands. They come from the rules
 * of its {@link Operation}, or from the user's {@code @Derivative} methods.
 */
final class Partials {
  /** Adding this changes no square root but 0, since the next is 2e-162. */
  private static final Expr BELOW_ANY_ROOT = Expr.Literal.of(1e-180);

  private static final int MOST_SQUARES = 8;

  private final Algebra algebra;
  private final Value value;

  Partials(Algebra algebra, Value value) {
    this.algebra = algebra;
    this.value = value;
  }

  /** Returns whether an operation is affine in those of its operands that are active. */
  static boolean isLinear(Value value) {
    if (value.operator instanceof Tracked.Ruled) {
      return false;
    } else if (value.operator == Basic.WITH_VALUE) {
      return true;
    }
    List<Value> operands = value.operands;
    Operation operation = operationOf(value);
    return switch (operation.form) {
      case LINEAR -> true;
      case PRODUCT -> !operands.get(0).isActive() || !operands.get(1).isActive();
      case QUOTIENT -> !operands.get(1).isActive();
      case PIECEWISE_LINEAR, STEP -> false;
      case CURVED -> operation == Operation.POW && operands.get(1).atom.equals(ONE);
    };
  }

  /** Returns whether an operation has no second derivative but the mixed one of a product. */
  static boolean isProduct(Value value) {
    return requireNonNull(value.operator).equals(Operator.Infix.TIMES);
  }

  /**
   * Returns {@link #first} where no second derivative is wanted. At the origin the slope of a
   * distance meets only zeros, so a finite one serves, and spares each product its test for 0 · ∞.
   */
  Expr firstAlone(int k) {
    boolean distance =
        value.operator instanceof Operator.Library
            && operationOf(value) == Operation.SQRT
            && isSumOfSquares(value.operands.get(0), MOST_SQUARES);
    return distance ? algebra.over(0.5, algebra.plus(value.atom, BELOW_ANY_ROOT)) : first(k);
  }

  private static boolean isSumOfSquares(Value sum, int depth) {
    List<Value> operands = sum.operands;
    if (Operator.Infix.PLUS.equals(sum.operator)) {
      return depth > 1 && operands.stream().allMatch(term -> isSumOfSquares(term, depth - 1));
    }
    return Operator.Infix.TIMES.equals(sum.operator)
        ? operands.get(0) == operands.get(1)
        : Operator.Library.math("pow").equals(sum.operator)
            && operands.get(1).atom.equals(Expr.Literal.of(2.0));
  }

  Expr first(int k) {
    if (value.operator instanceof Tracked.Ruled ruled) {
      return usersRule(ruled.method(), List.of(k));
    } else if (value.operator == Basic.WITH_VALUE) {
      return k == 0 ? ONE : ZERO;
    }
    Operation operation = operationOf(value);
    return operation.first(new SourceCalculator(algebra, operation, value), k);
  }

  /** Returns the derivative by operands {@code k <= l} of a value that is not linear. */
  Expr second(int k, int l) {
    if (value.operator instanceof Tracked.Ruled ruled) {
      return usersRule(ruled.method(), List.of(k, l));
    }
    Operation operation = operationOf(value);
    return operation.second(new SourceCalculator(algebra, operation, value), k, l);
  }

  private Expr usersRule(Method method, List<Integer> by) {
    Method rule =
        method.rules().stream()
            .filter(each -> each.by().equals(by))
            .findFirst()
            .orElseThrow()
            .method();
    List<Expr> operands = value.operands.stream().map(operand -> operand.atom).toList();
    Expr call = algebra.exact(new Expr.Apply(new Operator.Invoke(rule), Type.DOUBLE, operands));
    return algebra.careful(call, Care.ALWAYS);
  }

  private static Operation operationOf(Value value) {
    Operator operator = requireNonNull(value.operator);
    String symbol;
    if (operator instanceof Operator.Infix infix) {
      symbol = infix.symbol();
    } else if (operator instanceof Operator.Prefix prefix) {
      symbol = prefix.symbol();
    } else {
      symbol = ((Operator.Library) operator).name();
    }
    return Operation.find(symbol, value.operands.size())
        .orElseThrow(() -> new AssertionError("no derivative rule for " + operator));
  }
}
