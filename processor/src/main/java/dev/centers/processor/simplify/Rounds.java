package dev.centers.processor.simplify;

import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Stmt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What changes from one round of a loop to the next, and what does not. */
final class Rounds {
  private static final int DEEPEST = 4;

  /** What the loop assigns; the value is null unless it is assigned once. */
  private final Map<Local, @Nullable Expr> inside = new HashMap<>();

  private final Map<Local, Integer> reads = new HashMap<>();

  Rounds(Stmt.Loop loop) {
    Blocks.visit(
        loop.body(),
        stmt -> {
          inside.put(
              stmt.assigned(), inside.containsKey(stmt.assigned()) ? null : stmt.expression());
          if (stmt.expression() != null) {
            stmt.expression().visitLocals(local -> reads.merge(local, 1, Integer::sum));
          }
        });
  }

  static boolean hasOneExit(Stmt.Loop loop) {
    return Blocks.completes(loop) && Blocks.exits(List.of(loop)).isEmpty();
  }

  /** Returns whether this is a field of the evaluator, or a local that the loop does not assign. */
  boolean isFixed(Expr expr) {
    return expr instanceof Expr.Name || (expr instanceof Local local && !inside.containsKey(local));
  }

  boolean isReadOnce(Expr expr) {
    return expr instanceof Local local && reads.getOrDefault(local, 0) == 1;
  }

  /** Returns the operation that is a local's only assignment in the loop, if there is one. */
  @Nullable Apply operationOf(Expr expr) {
    return expr instanceof Local local && inside.get(local) instanceof Apply value ? value : null;
  }

  /** Returns a + b, as a difference if b is a negation. */
  Expr plus(Expr a, Expr b) {
    Apply definition = operationOf(b);
    return definition != null && definition.operator().equals(Operator.Prefix.NEGATE)
        ? new Apply(Operator.Infix.MINUS, a.type(), a, definition.operand(0))
        : new Apply(Operator.Infix.PLUS, a.type(), a, b);
  }

  /** Returns an expression in terms of what the loop leaves alone, or null if there is none. */
  @Nullable Expr invariant(Expr expr) {
    return invariant(expr, DEEPEST);
  }

  private @Nullable Expr invariant(Expr expr, int depth) {
    if (expr instanceof Local && !isFixed(expr)) {
      // A local that is assigned once may still be one that is carried round the loop.
      Apply value = operationOf(expr);
      return depth > 0 && value != null ? invariant(value, depth - 1) : null;
    }
    if (!(expr instanceof Apply operation)) {
      return expr;
    }
    List<Expr> operands = new ArrayList<>();
    for (Expr operand : operation.operands()) {
      Expr fixed = invariant(operand, depth);
      if (fixed == null || operation.operator().effect() != Operator.Effect.PURE) {
        return null;
      }
      operands.add(fixed);
    }
    return operands.isEmpty() ? null : new Apply(operation.operator(), operation.type(), operands);
  }
}
