package dev.centers.processor.differentiate;

import static dev.centers.processor.differentiate.Algebra.ZERO;
import static dev.centers.processor.differentiate.Demand.UNKNOWN;
import static java.util.Objects.requireNonNull;

import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Tracked;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A backward analysis that finds the {@link Demand} wherever control flow joins. The terms of a sum
 * that is returned have a known weight, so their derivatives need no tape.
 */
final class Weights {
  private static final Expr MINUS_ONE = Expr.Literal.of(-1.0);

  private final Set<Local> active;
  private final Predicate<Stmt.Assign> needsIds;
  private final Expr returned;
  private final IdentityHashMap<Stmt, Demand> after = new IdentityHashMap<>();
  private final IdentityHashMap<Stmt, Demand> again = new IdentityHashMap<>();
  private final Map<Stmt.Label, Demand> targets = new HashMap<>();
  private @Nullable Demand handlers;

  /**
   * Weights are known only if {@code direct}: the function is the formula itself.
   *
   * @param needsIds the statements whose operands need ids even if their results do not matter
   */
  Weights(Function function, Set<Local> active, boolean direct, Predicate<Stmt.Assign> needsIds) {
    this.needsIds = needsIds;
    this.active = active;
    boolean catches = Blocks.any(function.body(), Stmt.Try.class::isInstance);
    returned = direct && !catches ? Algebra.ONE : UNKNOWN;
    if (Blocks.any(function.body(), stmt -> !stmt.blocks().isEmpty() || isOutlined(stmt))) {
      before(function.body(), new Demand(false));
    }
  }

  /** Returns the demand after a statement that has blocks, or that calls a helper. */
  Demand after(Stmt stmt) {
    return requireNonNull(after.get(stmt));
  }

  /** Returns the demand at the head of a loop, or of the handler of a try. */
  Demand again(Stmt stmt) {
    return requireNonNull(again.get(stmt));
  }

  private static boolean isOutlined(Stmt stmt) {
    return stmt.expression() instanceof Apply call && call.operator() instanceof Tracked.Outlined;
  }

  /** Returns the demand before a block; it may change and return {@code demand} itself. */
  private Demand before(List<Stmt> block, Demand demand) {
    Demand current = demand;
    for (int k = block.size() - 1; k >= 0; k--) {
      Stmt stmt = block.get(k);
      if (!stmt.blocks().isEmpty() || isOutlined(stmt)) {
        after.put(stmt, current.copy());
      }
      current = before(stmt, current);
      if (handlers != null) {
        current.join(handlers);
      }
    }
    return current;
  }

  private Demand before(Stmt stmt, Demand demand) {
    if (stmt instanceof Stmt.Assign assign) {
      assignment(assign, demand);
      return demand;
    } else if (stmt instanceof Stmt.If branch) {
      Demand joined = before(branch.then(), demand.copy());
      joined.join(before(branch.otherwise(), demand));
      use(branch.condition(), ZERO, joined);
      return joined;
    } else if (stmt instanceof Stmt.Block block) {
      targets.put(block.label(), demand.copy());
      return before(block.body(), demand);
    } else if (stmt instanceof Stmt.Loop loop) {
      targets.put(loop.label(), demand);
      Demand head = again.computeIfAbsent(loop, key -> new Demand(true));
      for (boolean changed = true; changed; ) {
        changed = head.join(before(loop.body(), head.copy()));
      }
      return head.copy();
    } else if (stmt instanceof Stmt.Break jump) {
      return requireNonNull(targets.get(jump.label())).copy();
    } else if (stmt instanceof Stmt.Try attempt) {
      return attempt(attempt, demand);
    }
    var last = new Demand(stmt instanceof Stmt.Throw);
    if (stmt.expression() != null) {
      use(stmt.expression(), returned, last);
    }
    return last;
  }

  private Demand attempt(Stmt.Try attempt, Demand demand) {
    Demand handler = before(attempt.handler(), demand.copy());
    handler.kill(attempt.caught(), null);
    again.put(attempt, handler);
    Demand outer = handlers;
    handlers = handler;
    demand.join(handler);
    Demand result = before(attempt.body(), demand);
    handlers = outer;
    return result;
  }

  private void assignment(Stmt.Assign assign, Demand demand) {
    Expr value = assign.value();
    Local target = assign.target();
    Expr weight = target == null ? ZERO : demand.kill(target, isRepeatable(value) ? value : null);
    if (!(value instanceof Apply operation)) {
      use(value, weight, demand);
      return;
    }
    for (int k = 0; k < operation.operands().size(); k++) {
      use(
          operation.operand(k),
          needsIds.test(assign) ? UNKNOWN : share(operation, k, weight),
          demand);
    }
  }

  /** Returns the weight that an operation with a weight passes to one operand. */
  private Expr share(Apply operation, int k, Expr weight) {
    Operator operator = operation.operator();
    if (operator == Tracked.STORE
        || operator == Tracked.MARK
        || (operator instanceof Tracked.Outlined call && !call.selfContained())) {
      return UNKNOWN;
    } else if (weight.equals(ZERO) || operator == Basic.DETACH) {
      return ZERO;
    } else if (operator.equals(Infix.PLUS) || operator == Basic.WITH_VALUE) {
      return weight;
    } else if (operator.equals(Infix.MINUS) || operator.equals(Operator.Prefix.NEGATE)) {
      return k == operation.operands().size() - 1
          ? Demand.combine(Infix.TIMES, weight, MINUS_ONE)
          : weight;
    } else if (operator.equals(Infix.TIMES) || (operator.equals(Infix.DIVIDE) && k == 0)) {
      Expr other = operation.operand(1 - k);
      return active.contains(other) || Algebra.isZero(other)
          ? UNKNOWN
          : Demand.combine((Infix) operator, weight, other);
    }
    return UNKNOWN;
  }

  private void use(Expr expr, Expr weight, Demand demand) {
    boolean derived = expr.type().isDouble() && active.contains(expr);
    expr.visitLocals(local -> demand.add(local, derived ? weight : ZERO));
  }

  private static boolean isRepeatable(Expr value) {
    return value instanceof Apply operation
        ? operation.operator().effect() == Operator.Effect.PURE
            && operation.operator() != Basic.DETACH
            && operation.operator() != Basic.WITH_VALUE
            && operation.type().isPrimitive()
        : !(value instanceof Expr.Lambda);
  }
}
