package dev.centers.processor.read.classfile;

import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Stmt.Assign;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a loop that narrows a bracket, as bisection and Brent's method do. Its result is smooth,
 * but it gets there by comparisons, so the derivative of its steps is not that of its result.
 *
 * <p>An end of a bracket is a double that the loop either keeps or replaces by a trial point, where
 * both the trial point and the choice are computed from that end.
 */
final class Brackets {
  private final Stmt.Loop loop;
  private final List<Stmt> exits;

  /** For each local, those that its values in the loop are computed from. */
  private final Map<Local, Set<Local>> sources = new HashMap<>();

  /** Likewise, with the conditions that set a flag. */
  private final Map<Local, Set<Local>> influences = new HashMap<>();

  /** The locals that are given anything but a copy in some branch. */
  private final Set<Local> computed = new HashSet<>();

  private final List<Choice> choices = new ArrayList<>();

  /** A copy that is made on one side of a branch alone. */
  private record Choice(Assign copy, Local end, Local trial, Side side) {}

  /** One side of a branch, with the other. */
  private record Side(Set<Local> tested, List<Stmt> own, List<Stmt> other) {
    /** A value that is made on the spot, as in {@code x = x / 2}, has not been tried. */
    boolean computes(Local local) {
      return own.stream()
          .anyMatch(
              stmt -> local.equals(stmt.assigned()) && stmt.expression() instanceof Expr.Apply);
    }
  }

  private Brackets(Stmt.Loop loop) {
    this.loop = loop;
    exits = Blocks.exits(loop.body());
  }

  static void refuseIn(List<Stmt> body) {
    Blocks.visit(
        body,
        stmt -> {
          if (stmt instanceof Stmt.Loop loop) {
            new Brackets(loop).refuse();
          }
        });
  }

  private void refuse() {
    note(loop.body(), null);
    for (Choice choice : choices) {
      if (movesEnd(choice)) {
        throw new Refusal(
            choice.copy.origin(),
            Message.UNSUPPORTED,
            "a search that narrows a bracket, as bisection does,",
            "its steps do not have the slope of its result. Give the method that you call a"
                + " @Derivative rule, or call it from a @Numeric method");
      }
    }
  }

  private void note(List<Stmt> block, @Nullable Side outer) {
    Side side = outer;
    for (int k = 0; k < block.size(); k++) {
      Stmt stmt = block.get(k);
      if (stmt instanceof Stmt.If branch && !leaves(branch.then()) && !leaves(branch.otherwise())) {
        note(branch.then(), new Side(testedIn(stmt), branch.then(), branch.otherwise()));
        note(branch.otherwise(), new Side(testedIn(stmt), branch.otherwise(), branch.then()));
      } else if (stmt instanceof Assign assign && assign.target() != null) {
        note(assign, assign.target(), side);
      } else {
        for (List<Stmt> inner : stmt.blocks()) {
          note(inner, stmt instanceof Stmt.Loop ? null : side);
        }
      }
      // A condition with && or || jumps past the statements that it guards.
      if (!exits.containsAll(Blocks.exits(List.of(stmt)))) {
        side = new Side(testedIn(stmt), block.subList(k + 1, block.size()), List.of(stmt));
      }
    }
  }

  private static Set<Local> testedIn(Stmt root) {
    Set<Local> tested = new HashSet<>();
    Blocks.visit(
        List.of(root),
        stmt -> {
          if (stmt instanceof Stmt.If branch) {
            branch.condition().visitLocals(tested::add);
          }
        });
    return tested;
  }

  private void note(Assign assign, Local target, @Nullable Side side) {
    assign.value().visitLocals(sources.computeIfAbsent(target, key -> new HashSet<>())::add);
    Set<Local> influence = influences.computeIfAbsent(target, key -> new HashSet<>());
    assign.value().visitLocals(influence::add);
    if (side != null && !target.type().isDouble()) {
      influence.addAll(side.tested);
    }
    if (side != null
        && target.type().isDouble()
        && assign.value() instanceof Local trial
        && !side.computes(trial)
        && !Blocks.assigned(side.other).contains(target)) {
      choices.add(new Choice(assign, target, trial, side));
    } else {
      computed.add(target);
    }
  }

  /** Returns whether a block ends by leaving the loop. */
  private boolean leaves(List<Stmt> block) {
    Stmt last = block.isEmpty() ? null : block.get(block.size() - 1);
    return last instanceof Stmt.Throw || (last != null && exits.contains(last));
  }

  private boolean movesEnd(Choice choice) {
    if (computed.contains(choice.end)
        || reads(loop.body(), choice.end) == reads(choice.side.own, choice.end)) {
      return false;
    }
    Set<Local> behindTrial = closure(Set.of(choice.trial), sources);
    return behindTrial.contains(choice.end)
        && behindTrial.stream().anyMatch(computed::contains)
        && closure(choice.side.tested, influences).contains(choice.end);
  }

  private static int reads(List<Stmt> block, Local local) {
    List<Expr> all = new ArrayList<>();
    Blocks.visitExpressions(block, all::add);
    return Collections.frequency(all, local);
  }

  private static Set<Local> closure(Set<Local> start, Map<Local, Set<Local>> edges) {
    Set<Local> reached = new HashSet<>();
    Deque<Local> waiting = new ArrayDeque<>(start);
    while (!waiting.isEmpty()) {
      Local local = waiting.remove();
      if (reached.add(local)) {
        waiting.addAll(edges.getOrDefault(local, Set.of()));
      }
    }
    return reached;
  }
}
