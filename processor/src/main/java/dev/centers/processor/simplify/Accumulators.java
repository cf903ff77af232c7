package dev.centers.processor.simplify;

import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Where a loop adds to the same element of the gradient in every round, sums in a local instead.
 */
final class Accumulators {
  /** More sums than this would not stay in registers. */
  private static final int MOST = 12;

  private static final int DEEPEST_PRODUCT = 6;
  private static final Literal ZERO = Literal.of(0.0);

  /** An element of an array, and what a sum is to be multiplied by before it is added there. */
  private record Target(Expr array, Expr index, List<Expr> factors) {}

  private final Rounds rounds;
  private final Map<Target, Local> sums = new LinkedHashMap<>();

  private Accumulators(Stmt.Loop loop) {
    rounds = new Rounds(loop);
  }

  static List<Stmt> apply(List<Stmt> block) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt stmt : block) {
      if (!(stmt instanceof Stmt.Loop loop) || !Rounds.hasOneExit(loop)) {
        result.add(stmt.withBlocks(Accumulators::apply));
        continue;
      }
      var accumulators = new Accumulators(loop);
      Stmt changed = loop.withBlocks(body -> apply(accumulators.redirect(body)));
      start(accumulators.sums.values(), result);
      result.add(changed);
      accumulators.sums.forEach(
          (target, sum) ->
              result.add(
                  addUnlessZero(target.array, target.index, sum, product(target.factors, sum))));
    }
    return result;
  }

  /** Clears sums before a loop, and before its counter's start, which should stay next to it. */
  static void start(Collection<Local> sums, List<Stmt> before) {
    boolean counter = !before.isEmpty() && before.get(before.size() - 1) instanceof Stmt.Assign;
    before.addAll(
        before.size() - (counter ? 1 : 0),
        sums.stream().map(sum -> new Stmt.Assign(sum, ZERO)).toList());
  }

  /** If a loop never got to an element, its index need not be valid. */
  static Stmt addUnlessZero(Expr array, Expr index, Local sum, Expr amount) {
    Stmt add = new Stmt.Assign(null, new Apply(Basic.ADD_TO, Type.VOID, array, index, amount));
    return new Stmt.If(
        new Apply(new Infix("!="), Type.BOOLEAN, sum, ZERO), List.of(add), List.of());
  }

  private static Expr product(List<Expr> factors, Expr last) {
    Expr product = last;
    for (Expr factor : factors) {
      product = new Apply(Infix.TIMES, Type.DOUBLE, factor, product);
    }
    return product;
  }

  private List<Stmt> redirect(List<Stmt> block) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt stmt : block) {
      Stmt changed = stmt.withBlocks(this::redirect);
      if (stmt.expression() instanceof Apply add && add.operator() == Basic.ADD_TO) {
        Expr index = rounds.invariant(add.operand(1));
        List<Expr> factors = new ArrayList<>();
        Expr term = withoutInvariants(add.operand(2), true, DEEPEST_PRODUCT, factors);
        Target target = index == null ? null : new Target(add.operand(0), index, factors);
        if (target != null && (sums.size() < MOST || sums.containsKey(target))) {
          Local sum = sums.computeIfAbsent(target, key -> new Local("slope", Type.DOUBLE));
          changed = new Stmt.Assign(sum, new Apply(Infix.PLUS, Type.DOUBLE, sum, term));
        }
      }
      result.add(changed);
    }
    return result;
  }

  /**
   * Returns a product without the factors that are the same in every round, which it lists. Two
   * factors that vary are multiplied anew only if nothing else needs the old product.
   */
  private Expr withoutInvariants(Expr value, boolean unshared, int depth, List<Expr> factors) {
    Apply product = rounds.operationOf(value);
    if (product == null || depth == 0) {
      return value;
    }
    boolean alone = unshared && rounds.isReadOnce(value);
    int before = factors.size();
    if (product.operator().equals(Operator.Prefix.NEGATE)) {
      Expr rest = withoutInvariants(product.operand(0), alone, depth - 1, factors);
      return factors.size() == before ? value : new Apply(product.operator(), Type.DOUBLE, rest);
    } else if (!product.operator().equals(Infix.TIMES)) {
      return value;
    }
    for (int k = 0; k < 2; k++) {
      Expr factor = rounds.invariant(product.operand(k));
      if (factor != null) {
        factors.add(factor);
        return withoutInvariants(product.operand(1 - k), alone, depth - 1, factors);
      }
    }
    if (!alone) {
      return value;
    }
    Expr left = withoutInvariants(product.operand(0), true, depth - 1, factors);
    Expr right = withoutInvariants(product.operand(1), true, depth - 1, factors);
    return factors.size() == before ? value : new Apply(Infix.TIMES, Type.DOUBLE, left, right);
  }
}
