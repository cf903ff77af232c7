package dev.centers.processor.analyse;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.StandIn.Generated;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One call of a method that has rules, and that takes variables in an array or returns an array.
 */
final class ArrayRuleCall {
  private static final Type RULE = Type.of("dev.centers.adapter", "ArrayRule");
  private static final Literal SLOT = Literal.of(0);

  private final Pass pass;
  private final Step step;
  private final Method method;
  private final List<Expr> operands;
  private final List<Integer> active;

  /** What the method and its rules are given: the operands, with copies of the active arrays. */
  private final List<Expr> arguments;

  /** A step may dispatch to several methods, and each needs locals of its own. */
  private int locals;

  ArrayRuleCall(Pass pass, Step step, Method method, List<Expr> operands, List<Integer> active) {
    this.pass = pass;
    this.step = step;
    this.method = method;
    this.operands = operands;
    this.active = active;
    arguments = new ArrayList<>(operands);
  }

  /** Appends the call, and returns its result. */
  Expr append() {
    List<Integer> arrays = active.stream().filter(k -> !operands.get(k).type().isDouble()).toList();
    arrays.forEach(k -> arguments.set(k, copyOf(operands.get(k), new Fact())));
    Type type = method.returns();
    Expr value = invoke(method);
    Expr result = type.isDouble() ? boxOf(value) : copyOf(value, tracked());
    pass.code.when(emit(Generated.DERIVING, Type.BOOLEAN), () -> record(result));
    for (int k : arrays) {
      var check = new Library(RULE, "requireUnchanged", Effect.ACTS);
      pass.code.run(check, Literal.of(method.name()), operands.get(k), arguments.get(k));
    }
    return type.isDouble()
        ? emit(new Apply(Tracked.RECALL, type, value, result, SLOT), Fact.active(true))
        : result;
  }

  private void record(Expr result) {
    pass.code.run(Generated.NONLINEAR_NODES);
    var creation = new Library(RULE, Library.NEW, Effect.ACTS);
    Expr record = emit(creation, RULE, emit(Generated.TAPE, Workspace.TAPE), result);
    Map<Integer, Expr> objects = new HashMap<>();
    for (int k : active) {
      Expr operand = operands.get(k);
      objects.put(k, operand.type().isDouble() ? boxOf(operand) : operand);
      if (operand.type().isDouble()) {
        pass.code.run(Tracked.MARK, objects.get(k), SLOT, operand);
      }
    }
    hand(record, 1, objects);
    pass.code.when(emit(Generated.SECOND_ORDER, Type.BOOLEAN), () -> hand(record, 2, objects));
    pass.code.run(Library.member("end", Effect.ACTS), record);
  }

  /** Calls the rules of one order that are by active operands, and hands in what they return. */
  private void hand(Expr record, int order, Map<Integer, Expr> objects) {
    List<List<Integer>> done = new ArrayList<>();
    for (Method.Rule rule : method.rules()) {
      if (rule.by().size() == order && active.containsAll(rule.by()) && !done.contains(rule.by())) {
        done.add(rule.by());
        List<Expr> given = new ArrayList<>(List.of(record, Literal.of(rule.method().name())));
        given.add(invoke(rule.method()));
        rule.by().stream().distinct().map(objects::get).forEach(given::add);
        String name = order == 1 ? "first" : given.size() == 4 ? "second" : "mixed";
        pass.code.run(Library.member(name, Effect.ACTS), given.toArray(new Expr[0]));
      }
    }
  }

  /** Returns the fact of a new array, of any dimension, whose entries depend on variables. */
  private Fact tracked() {
    Site site = pass.heap.site(Site.Kind.FRESH, step);
    pass.heap.flow(Fact.of(site), site.slot(Site.ELEMENTS));
    pass.heap.flow(Fact.active(true), site.slot(Site.ELEMENTS));
    return Fact.of(site);
  }

  private Expr invoke(Method called) {
    return emit(new Apply(new Operator.Invoke(called), called.returns(), arguments), new Fact());
  }

  private Expr copyOf(Expr array, Fact fact) {
    return emit(new Apply(new Library(RULE, "copy", Effect.ACTS), array.type(), array), fact);
  }

  private Expr boxOf(Expr number) {
    return emit(Basic.BOX, Type.DOUBLE.boxed(), number);
  }

  private Expr emit(Operator operator, Type type, Expr... given) {
    return emit(new Apply(operator, type, given), new Fact());
  }

  private Expr emit(Apply operation, Fact fact) {
    String key = "rule " + method.declarer() + " " + active + " " + locals++;
    return pass.emit(step, key, operation, fact);
  }
}
