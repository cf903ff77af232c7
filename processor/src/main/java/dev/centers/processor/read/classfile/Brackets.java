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

  /** For each local, those that its values in the loop are computed from. */
  private final Map<Local, Set<Local>> sources = new HashMap<>();

  /** Likewise, with the conditions that set a flag. */
  private final Map<Local, Set<Local>> influences = new HashMap<>();

  /** The locals that are given anything but a copy in some branch. */
  private final Set<Local> computed = new HashSet<>();

  private final List<Choice> choices = new ArrayList<>();

  /** A copy that is made on one side of a branch alone. */
  private record Choice(Assign copy, Local end, Local trial, Expr condition) {}

  private Brackets(Stmt.Loop loop) {
    this.loop = loop;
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
    note(loop.body(), null, Set.of());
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

  /**
   * Notes a block that runs if a condition says so, in place of one that assigns {@code others}.
   */
  private void note(List<Stmt> block, @Nullable Expr condition, Set<Local> others) {
    for (Stmt stmt : block) {
      if (stmt instanceof Stmt.If branch && !leaves(branch.then()) && !leaves(branch.otherwise())) {
        note(branch.then(), branch.condition(), Blocks.assigned(branch.otherwise()));
        note(branch.otherwise(), branch.condition(), Blocks.assigned(branch.then()));
      } else if (stmt instanceof Assign assign && assign.target() != null) {
        note(assign, assign.target(), condition, others);
      } else {
        Expr still = stmt instanceof Stmt.Loop ? null : condition;
        stmt.blocks().forEach(inner -> note(inner, still, others));
      }
    }
  }

  private void note(Assign assign, Local target, @Nullable Expr condition, Set<Local> others) {
    assign.value().visitLocals(sources.computeIfAbsent(target, key -> new HashSet<>())::add);
    Set<Local> influence = influences.computeIfAbsent(target, key -> new HashSet<>());
    assign.value().visitLocals(influence::add);
    if (condition != null && !target.type().isDouble()) {
      condition.visitLocals(influence::add);
    }
    if (condition != null
        && target.type().isDouble()
        && !others.contains(target)
        && assign.value() instanceof Local trial) {
      choices.add(new Choice(assign, target, trial, condition));
    } else {
      computed.add(target);
    }
  }

  /** Returns whether a block ends by leaving the loop. */
  private boolean leaves(List<Stmt> block) {
    Stmt last = block.isEmpty() ? null : block.get(block.size() - 1);
    return last instanceof Stmt.Throw || (last != null && Blocks.exits(loop.body()).contains(last));
  }

  private boolean movesEnd(Choice choice) {
    if (computed.contains(choice.end)) {
      return false;
    }
    Set<Local> behindTrial = closure(choice.trial, sources);
    return behindTrial.contains(choice.end)
        && behindTrial.stream().anyMatch(computed::contains)
        && closure(choice.condition, influences).contains(choice.end);
  }

  private static Set<Local> closure(Expr start, Map<Local, Set<Local>> edges) {
    Set<Local> reached = new HashSet<>();
    Deque<Local> waiting = new ArrayDeque<>();
    start.visitLocals(waiting::add);
    while (!waiting.isEmpty()) {
      Local local = waiting.remove();
      if (reached.add(local)) {
        waiting.addAll(edges.getOrDefault(local, Set.of()));
      }
    }
    return reached;
  }
}
