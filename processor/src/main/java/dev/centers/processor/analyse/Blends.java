package dev.centers.processor.analyse;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Origin;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Relaxes the branches on switches. Both arms are run, and each result is b + on · (a − b). At 0 or
 * 1 its value is that of the one arm, even if the other is undefined or throws. The slope by the
 * switch is then undefined too, which the solver ignores once the switch is held.
 */
final class Blends {
  private static final Type SWITCHES = Type.of("dev.centers.adapter", "Switches");
  private static final Library SELECT = new Library(SWITCHES, "select", Effect.PURE);
  private static final Library RETHROW = new Library(SWITCHES, "rethrowIfTaken", Effect.ACTS);
  private static final Library IS_FINITE =
      new Library(Type.DOUBLE.boxed(), "isFinite", Effect.PURE);
  private static final Literal ONE = Literal.of(1.0);

  /** An arm that is being expanded, its share in the blend, and the arrays that it has made. */
  private record Open(Expr condition, Expr share, Set<Site> made) {}

  /** What an arm leaves: its value of each result, and what it has added to those that are sums. */
  private record Outcome(Map<Local, Local> values, Map<Local, Expr> gains) {}

  private final Pass pass;
  private final Deque<Open> open = new ArrayDeque<>();
  private final Set<Stmt> harmless = Collections.newSetFromMap(new IdentityHashMap<>());

  Blends(Pass pass) {
    this.pass = pass;
  }

  /** Returns whether a statement has an effect only as far as its arm is taken. */
  boolean isHarmless(Stmt stmt) {
    return harmless.contains(stmt);
  }

  /** Appends both arms of a branch and their blend. */
  void expand(Step step, Diamond diamond, Expr condition, Consumer<List<Stmt>> expansion) {
    Origin origin = pass.code.origin();
    Context context = step.context();
    // An arm may assign the condition itself.
    Local on = step.local("on", Type.BOOLEAN);
    pass.expander.copy(condition, on);
    Expr share = pass.wholes.twin(on);
    Expr rest = pass.wholes.compute(step, "rest", Infix.MINUS, ONE, share);
    Outcome then = run(step.part("then"), diamond, diamond.then(), on, share, expansion);
    Outcome otherwise = run(step.part("else"), diamond, diamond.otherwise(), on, rest, expansion);
    pass.code.at(origin);
    for (Local result : diamond.results()) {
      Local target = context.copy(result);
      Type type = target.type();
      if (!(type.isDouble() || type.isWholeOrBoolean()) || !context.isReassigned(result)) {
        pass.choices.noteBranch(on, "chooses a value of type " + type);
        pass.expander.copy(then.values.getOrDefault(result, target), target);
        pass.expander.copy(otherwise.values.getOrDefault(result, target), target);
      } else {
        blend(step.part(result), on, result, then, otherwise);
      }
    }
  }

  /** Notes an array that the arm in hand has made. */
  void made(Site site) {
    if (!open.isEmpty()) {
      open.peek().made.add(site);
    }
  }

  /** Returns the conditions of the arms that a store into an array is subject to. */
  List<Expr> conditionsOf(Expr array) {
    return armsAround(array).map(Open::condition).toList();
  }

  /** Appends the share that such a store has in the blend; null if it is subject to none. */
  @Nullable Expr shareOf(Step step, Expr array) {
    Expr share = null;
    for (Open arm : armsAround(array).toList()) {
      Step part = step.part(arm.condition);
      share =
          share == null
              ? arm.share
              : pass.wholes.compute(part, "share", Infix.TIMES, share, arm.share);
    }
    return share;
  }

  /** Appends a store in an arm as one of a blend with the old element; false if it is none. */
  boolean store(Step step, Apply store) {
    Expr array = store.operand(0);
    Expr index = store.operand(1);
    Expr share = shareOf(step, array);
    if (open.isEmpty() || (share != null && !array.type().is(Type.DOUBLES))) {
      return false;
    }
    Expr value = store.operand(2);
    if (share != null) {
      Apply sum = Increments.toElement(pass.code.soFar(), array, index, value, same -> same);
      var load = new Apply(Basic.ELEMENT, Type.DOUBLE, array, index);
      Expr old = requireNonNull(pass.memory.plain(step.part("old"), load));
      value = blendElement(step, share, value, old, sum);
    }
    var blended = new Apply(Basic.STORE, Type.VOID, array, index, value);
    harmlessly(() -> pass.memory.plain(step, blended));
    return true;
  }

  /** Appends the blend of an element's new value with its old; {@code sum} leads from that. */
  Expr blendElement(Step step, Expr share, Expr value, Expr old, @Nullable Apply sum) {
    Expr difference =
        sum == null
            ? pass.wholes.compute(step, "gain", Infix.MINUS, value, old)
            : pass.wholes.compute(step, "gain", sum.operator(), Literal.of(0.0), sum.operand(1));
    return mix(step, share, value, old, old, difference);
  }

  /** Appends statements whose stores change nothing that outlives an arm which is not taken. */
  void harmlessly(Runnable stores) {
    for (Stmt stmt : pass.code.nested(stores)) {
      if (stmt.expression() instanceof Apply store
          && (store.operator() == Basic.STORE || store.operator() == Tracked.STORE)) {
        harmless.add(stmt);
      }
      pass.code.add(stmt);
    }
  }

  /** From the innermost, up to the one that made the array. */
  private Stream<Open> armsAround(Expr array) {
    return open.stream().takeWhile(arm -> !arm.made.containsAll(pass.heap.of(array).sites));
  }

  private Outcome run(
      Step step,
      Diamond diamond,
      List<Stmt> source,
      Expr condition,
      Expr share,
      Consumer<List<Stmt>> expansion) {
    Context context = step.context();
    Origin origin = pass.code.origin();
    Map<Local, Local> values = new LinkedHashMap<>();
    for (Local result : Blocks.assigned(source)) {
      if (diamond.results().contains(result)) {
        values.put(result, step.local(result, result.type()));
      }
    }
    open.push(new Open(condition, share, new HashSet<>()));
    List<Stmt> body =
        pass.code.nested(
            () -> {
              values.forEach(
                  (result, own) -> {
                    if (!Diamond.overwrites(source, result)) {
                      pass.expander.copy(context.copy(result), own);
                    }
                  });
              context.renaming(values, () -> expansion.accept(source));
            });
    open.pop();
    pass.code.at(origin);
    var arm = new Arm(pass, body);
    String obstacle = arm.obstacle();
    if (obstacle != null) {
      pass.choices.noteBranch(condition, obstacle);
    }
    var outcome = new Outcome(values, new LinkedHashMap<>());
    for (Local result : values.keySet()) {
      body = countGain(step, body, result, outcome);
    }
    if (obstacle != null || arm.mayThrow()) {
      guard(body, condition, share, outcome);
    } else {
      body.forEach(pass.code::add);
    }
    return outcome;
  }

  private List<Stmt> countGain(Step step, List<Stmt> body, Local result, Outcome outcome) {
    Local old = step.context().copy(result);
    Local value = requireNonNull(outcome.values.get(result));
    if (!old.type().isDouble() && !(pass.wholes.isRelaxed(old) && pass.wholes.isRelaxed(value))) {
      return body;
    }
    var increments = new Increments(pass, step, body, pass.wholes.twin(old));
    Expr gain = increments.of(pass.wholes.twin(value));
    if (gain == null) {
      return body;
    }
    outcome.gains.put(result, gain);
    return increments.counting(body);
  }

  /** An arm that throws where it is not taken has no values. */
  private void guard(List<Stmt> body, Expr condition, Expr share, Outcome outcome) {
    var caught = new Local("thrown", Type.THROWABLE);
    Literal undefined = Literal.of(Double.NaN);
    Runnable handler =
        () -> {
          Expr taken = pass.wholes.detached(share);
          var rethrow = new Stmt.Assign(null, new Apply(RETHROW, Type.VOID, caught, taken));
          harmless.add(rethrow);
          pass.code.add(rethrow);
          for (Local value : outcome.values.values()) {
            if (value.type().isWholeOrBoolean()) {
              pass.heap.flow(pass.heap.of(condition), value);
              pass.wholes.set(value, Literal.zero(value.type()), undefined);
            } else {
              pass.code.assign(
                  value, value.type().isDouble() ? undefined : Literal.zero(value.type()));
            }
          }
          outcome.gains.values().forEach(gain -> pass.code.assign((Local) gain, undefined));
        };
    pass.code.add(new Stmt.Try(body, caught, pass.code.nested(handler)));
  }

  private void blend(Step step, Expr on, Local result, Outcome then, Outcome otherwise) {
    WholeNumbers wholes = pass.wholes;
    Local target = step.context().copy(result);
    Expr first = then.values.getOrDefault(result, target);
    Expr second = otherwise.values.getOrDefault(result, target);
    Expr a = wholes.twin(first);
    Expr b = wholes.twin(second);
    Expr gainA = first == target ? Literal.of(0.0) : then.gains.get(result);
    Expr gainB = second == target ? Literal.of(0.0) : otherwise.gains.get(result);

    Expr base =
        gainA == null || gainB == null || second == target
            ? b
            : wholes.compute(step, "base", Infix.PLUS, wholes.twin(target), gainB);
    Expr difference =
        gainA != null && gainB != null
            ? wholes.compute(step, "gain", Infix.MINUS, gainA, gainB)
            : wholes.compute(step, "difference", Infix.MINUS, a, b);
    Expr blend = mix(step, wholes.twin(on), a, b, base, difference);
    if (target.type().isDouble()) {
      pass.expander.copy(blend, target);
    } else {
      pass.heap.flow(pass.heap.of(first), target);
      pass.heap.flow(pass.heap.of(second), target);
      wholes.set(target, new Apply(Basic.CHOOSE, target.type(), on, first, second), blend);
    }
  }

  /** Appends base + share · difference, where the base is b but for rounding. */
  private Expr mix(Step step, Expr share, Expr a, Expr b, Expr base, Expr difference) {
    WholeNumbers wholes = pass.wholes;
    Local mixed = step.local("mixed", Type.DOUBLE);
    Runnable finite = () -> sum(step.part("finite"), mixed, base, share, difference);
    if (pass.heap.of(difference).active) {
      // No slope may come from an arm that is undefined, even times 0.
      Expr slope = wholes.detached(difference);
      Runnable undefined =
          () ->
              pass.code.branch(
                  pass.code.apply(Infix.EQUAL, Type.BOOLEAN, wholes.detached(share), ONE),
                  () -> sum(step.part("only a"), mixed, a, share, slope),
                  () -> sum(step.part("only b"), mixed, b, share, slope));
      pass.code.branch(pass.code.apply(IS_FINITE, Type.BOOLEAN, slope), finite, undefined);
    } else {
      finite.run();
    }
    Expr[] values = Stream.of(share, a, b, mixed).map(wholes::detached).toArray(Expr[]::new);
    Expr exact = pass.code.apply(SELECT, Type.DOUBLE, values);
    return wholes.compute(step, "blend", Basic.WITH_VALUE, mixed, exact);
  }

  private void sum(Step step, Local target, Expr base, Expr share, Expr difference) {
    Expr part = pass.wholes.compute(step, "part", Infix.TIMES, share, difference);
    pass.expander.copy(pass.wholes.compute(step, "sum", Infix.PLUS, base, part), target);
  }
}
