package dev.centers.processor.analyse;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.ir.Analysed;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Method.Trait;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls whose derivatives are hand-written. */
final class Rules {
  final StandInSteps standIns;
  private final Pass pass;

  Rules(Pass pass) {
    this.pass = pass;
    this.standIns = new StandInSteps(pass);
  }

  /**
   * Appends a call that has rules, or returns null if none are needed or none apply. The rules of a
   * method with a body are not those of its overrides, so a virtual call is dispatched first.
   */
  @Nullable Expr call(Step step, Method method, List<Operand> operands) {
    if (pass.isLenient()) {
      return null;
    } else if (!speakFor(method)) {
      return standIns.onSolver(step, method, operands);
    }
    Given given = Given.of(pass.heap, method, operands);
    if (!given.carries()) {
      return null;
    }
    List<Expr> atoms = pass.calls.atoms(step, method, operands);
    boolean reads = method.hasSource() ? given.areReadBy(method) : given.holds();
    List<Integer> active = new ArrayList<>();
    for (int k = 0; k < atoms.size(); k++) {
      if (pass.heap.carries(pass.heap.of(atoms.get(k)))) {
        active.add(k);
        reads |= !isNumbers(atoms.get(k).type());
      }
    }
    if (reads) {
      pass.refuse(step, Message.RULE_OPERAND, method.fullName());
    }
    checkOrders(step, method, active);
    pass.caveats.rule(step);
    if (!reads
        && (!method.returns().isDouble()
            || active.stream().anyMatch(k -> !atoms.get(k).type().isDouble()))) {
      return new ArrayRuleCall(pass, step, method, atoms, active).append();
    }
    return pass.emit(
        step,
        "ruled " + method.declarer(),
        new Apply(new Tracked.Ruled(method), method.returns(), atoms),
        Fact.active(true));
  }

  /** Returns whether a method has rules that hold for whatever a call of it runs. */
  static boolean speakFor(Method method) {
    return !method.has(Trait.CONSTRUCTOR)
        && !method.has(Trait.INLINE_ONLY)
        && (!method.has(Trait.VIRTUAL) || method.has(Trait.ABSTRACT))
        && !method.rules().isEmpty();
  }

  private static boolean isNumbers(Type type) {
    return type.dimensions() == 0 ? type.isDouble() : isNumbers(type.element());
  }

  private void checkOrders(Step step, Method method, List<Integer> active) {
    List<List<Integer>> ruled = method.rules().stream().map(Method.Rule::by).toList();
    for (int k : active) {
      if (!ruled.contains(List.of(k))) {
        pass.refuse(step, Message.NO_RULE, method.fullName(), k - (method.hasReceiver() ? 1 : 0));
      }
      if (active.stream().anyMatch(other -> other >= k && !ruled.contains(List.of(k, other)))) {
        pass.traits.add(Analysed.Trait.FIRST_ORDER);
      }
    }
  }
}
