package dev.centers.processor.analyse;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds what an arm adds to a sum. Then {@code if (on) sum += w} is relaxed to sum + on · w, which
 * is seen to be linear, as sum + on · ((sum + w) − sum) is not.
 */
final class Increments {
  private static final Literal ZERO = Literal.of(0.0);

  private final Pass pass;
  private final Step step;
  private final Expr old;

  /** The locals that are always the old value plus something. */
  private final Set<Expr> sums = new HashSet<>();

  /** {@code old} is the value before the arm, which that does not assign. */
  Increments(Pass pass, Step step, List<Stmt> arm, Expr old) {
    this.pass = pass;
    this.step = step;
    this.old = old;
    Blocks.assigned(arm).stream().filter(local -> local.type().isDouble()).forEach(sums::add);
    for (int before = -1; before != sums.size(); ) {
      before = sums.size();
      Blocks.visit(
          arm,
          stmt -> {
            if (stmt instanceof Stmt.Assign assign && !isSum(assign.value())) {
              sums.remove(assign.target());
            }
          });
    }
  }

  /**
   * Returns the sum by which a value that is about to be stored comes from the element itself, or
   * null if it does not.
   *
   * @param ownerOf gives the array that an array of twins stands for
   */
  static @Nullable Apply toElement(
      List<Stmt> before, Expr array, Expr index, Expr value, UnaryOperator<Expr> ownerOf) {
    Apply sum = null;
    Expr sought = value;
    Set<Local> changed = new HashSet<>();
    for (int k = before.size() - 1; k >= 0; k--) {
      Stmt stmt = before.get(k);
      Expr source = stmt.assigned() == sought ? stmt.expression() : null;
      if (source instanceof Local copied && !changed.contains(copied)) {
        sought = copied;
      } else if (sum == null && source instanceof Apply step && isStep(step)) {
        sum = step;
        sought = step.operand(0);
        if (changed.contains(step.operand(1))) {
          return null;
        }
      } else if (source instanceof Apply load) {
        boolean same =
            (load.operator() == Tracked.LOAD || load.operator() == Basic.ELEMENT)
                && ownerOf.apply(load.operand(0)).equals(array)
                && load.operand(1).equals(index);
        return same && !changed.contains(array) && !changed.contains(index) ? sum : null;
      } else if (Blocks.assigned(List.of(stmt)).contains(sought)
          || Blocks.any(List.of(stmt), Increments::isForEffect)) {
        return null;
      }
      changed.addAll(Blocks.assigned(List.of(stmt)));
    }
    return null;
  }

  /** Returns what a local has gained at the end of the arm, or null if it is no sum. */
  @Nullable Expr of(Expr local) {
    return local.equals(old) ? ZERO : sums.contains(local) ? gainOf(local) : null;
  }

  /** Returns the arm with the statements that keep count of the gains. */
  List<Stmt> counting(List<Stmt> arm) {
    List<Stmt> counted = new ArrayList<>();
    for (Stmt stmt : arm) {
      if (stmt instanceof Stmt.Assign assign && sums.contains(assign.target())) {
        counted.add(count(requireNonNull(assign.target()), assign.value()));
      }
      counted.add(stmt.withBlocks(this::counting));
    }
    return counted;
  }

  private Stmt count(Local target, Expr value) {
    Expr gain;
    if (value instanceof Apply operation) {
      int side = of(operation.operand(0)) != null ? 0 : 1;
      Expr base = requireNonNull(of(operation.operand(side)));
      gain = new Apply(operation.operator(), Type.DOUBLE, base, operation.operand(1 - side));
    } else {
      gain = requireNonNull(of(value));
    }
    gain.visitLocals(local -> pass.heap.flow(pass.heap.of(local), gainOf(target)));
    return new Stmt.Assign(gainOf(target), gain);
  }

  private boolean isSum(Expr value) {
    if (!(value instanceof Apply operation)) {
      return of(value) != null;
    }
    return (isStep(operation) && of(operation.operand(0)) != null)
        || (operation.operator().equals(Infix.PLUS) && of(operation.operand(1)) != null);
  }

  private static boolean isStep(Apply operation) {
    return operation.operator().equals(Infix.PLUS) || operation.operator().equals(Infix.MINUS);
  }

  private static boolean isForEffect(Stmt stmt) {
    return stmt instanceof Stmt.Assign assign && assign.target() == null;
  }

  private Local gainOf(Expr sum) {
    return step.local(List.of(old, sum), Type.DOUBLE);
  }
}
