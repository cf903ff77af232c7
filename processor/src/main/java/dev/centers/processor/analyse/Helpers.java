package dev.centers.processor.analyse;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.analyse.Context.Treatment;
import dev.centers.processor.analyse.Operand.Atom;
import dev.centers.processor.analyse.Operand.Closure;
import dev.centers.processor.ir.Allocate;
import dev.centers.processor.ir.Blocks;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Method.Trait;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Tracked;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows calls into their source: in place, or as methods of their own if they recur. */
final class Helpers {
  /** Past this many assignments, a formula inlines only the smallest helpers. */
  private static final int INLINING_BUDGET = 3000;

  private static final int SMALL = 20;

  /**
   * How often a helper that takes a lambda may be called within itself, as in a double integral.
   */
  private static final int NESTING = 4;

  /** A helper that is not inlined, for one pattern of arguments. */
  record Helper(String name, Context context) {}

  final Map<String, Function> expanded = new LinkedHashMap<>();
  private final Pass pass;

  Helpers(Pass pass) {
    this.pass = pass;
  }

  /** A small private method costs less in place than through a method handle. */
  static boolean isCheaperInlined(Method method) {
    if (!method.has(Trait.HIDDEN)
        || method.has(Trait.COMPILED)
        || method.has(Trait.VIRTUAL)
        || method.has(Trait.CONSTRUCTOR)) {
      return false;
    }
    List<Stmt> body = bodyIfReadable(method);
    return !body.isEmpty()
        && Blocks.assigned(body).size() <= SMALL
        && !Blocks.any(
            body,
            stmt ->
                stmt.expression() instanceof Expr.Lambda
                    || (stmt.expression() instanceof Apply apply
                        && (apply.operator() instanceof Operator.Invoke
                            || apply.operator() instanceof Operator.Put)));
  }

  static boolean makesCallbacks(Method method) {
    return !method.has(Trait.COMPILED)
        && Blocks.any(
            bodyIfReadable(method),
            stmt ->
                stmt.expression() instanceof Expr.Lambda
                    || (stmt.expression() instanceof Apply apply
                        && apply.operator() instanceof Allocate));
  }

  private static List<Stmt> bodyIfReadable(Method method) {
    return method.isReadable() ? requireNonNull(method.body()).body() : List.of();
  }

  Operand apply(Step step, Closure closure, List<Operand> arguments) {
    Function function = closure.lambda().function();
    Context context = step.child(closure, () -> new Context(function, step));
    context.home = closure.home();
    return pass.expander.inline(context, arguments);
  }

  Operand expand(Step step, Method method, List<Operand> operands) {
    Function function = bodyOf(step, method);
    if (function == null) {
      Local result = step.local("unread", method.returns());
      pass.heap.flow(Fact.active(true), result);
      return new Atom(result);
    }
    Context context = step.child(method, () -> new Context(function, step));
    context.method = method;
    boolean closures = operands.stream().anyMatch(Closure.class::isInstance);
    Analyser analyser = pass.analyser;
    if (step.context().count(open -> open.runs(function)) > (closures ? NESTING : 0)) {
      analyser.revised |= analyser.recursive.add(method);
    }
    if (step.treatment == Treatment.FOLLOWED) {
      boolean large =
          pass.expander.size > INLINING_BUDGET
              && context.size > SMALL
              && !closures
              && !pass.replay.isUnderWay();
      step.treatment = large ? Treatment.OUTLINED : Treatment.INLINED;
    }
    return step.treatment == Treatment.OUTLINED || analyser.recursive.contains(method)
        ? new Atom(outline(step, method, function, pass.expander.atoms(operands, step)))
        : pass.expander.inline(context, operands);
  }

  private Expr outline(Step step, Method method, Function function, List<Expr> arguments) {
    Analyser analyser = pass.analyser;
    Heap heap = pass.heap;
    // The helper is expanded once, perhaps elsewhere, so what it does is not noticed here.
    if (!pass.replay.runOnce() && method.has(Trait.READS_VARIABLES)) {
      pass.replay.notice(step, "reads a @Variable");
    }
    List<Object> key =
        new ArrayList<>(List.of(method, pass.doomed, pass.plain, pass.expander.isInTry()));
    arguments.forEach(
        argument -> key.add(isShared(argument) ? argument : heap.carries(heap.of(argument))));
    Helper helper =
        analyser.helpers.computeIfAbsent(
            key,
            absent ->
                new Helper(analyser.workspace.unique(nameOf(method)), new Context(function, null)));
    Context context = helper.context();
    List<Expr> passed = new ArrayList<>(List.of(analyser.x));
    List<Local> parameters = new ArrayList<>(List.of(analyser.x));
    List<Operand> bound = new ArrayList<>();
    boolean selfContained =
        function.returns().isPrimitive() && !pass.expander.isInTry() && !pass.scratch.isOn();
    for (int k = 0; k < arguments.size(); k++) {
      Expr argument = arguments.get(k);
      if (!isShared(argument)) {
        Local declared = function.parameters().get(k);
        Local parameter = context.entry.local(declared, declared.type());
        parameter.suggest(declared.name());
        heap.flow(heap.of(argument), parameter);
        selfContained &=
            heap.reach(heap.of(parameter)).stream().noneMatch(site -> site.kind == Site.Kind.FRESH);
        passed.add(argument);
        parameters.add(parameter);
        argument = parameter;
      }
      bound.add(new Atom(argument));
    }
    Fact result = heap.of(context.result());
    if (expanded.putIfAbsent(helper.name(), function) == null) {
      pass.expander.conditional = true;
      context.method = method;
      context.firstCaller = step;
      List<Stmt> body =
          pass.memory.withHoisting(context, () -> pass.expander.expandAlone(context, bound));
      expanded.put(
          helper.name(), new Function(helper.name(), parameters, function.returns(), body));
    }
    var call =
        new Apply(new Tracked.Outlined(helper.name(), selfContained), function.returns(), passed);
    return pass.emit(step, "call " + helper.name(), call, result);
  }

  /** Returns whether every method of the evaluator can name a value. */
  private boolean isShared(Expr argument) {
    return argument instanceof Expr.Name || argument == pass.analyser.x;
  }

  private static String nameOf(Method method) {
    return method.name().isEmpty() ? "create" : method.name();
  }

  /** Returns the code of a method, or notes why there is none. */
  private @Nullable Function bodyOf(Step step, Method method) {
    Refusal refusal;
    try {
      Function body = method.body();
      if (body != null) {
        return body;
      }
      refusal =
          new Refusal(step.origin, Message.OPAQUE, method.fullName(), "its code is not in sight");
    } catch (Refusal unreadable) {
      refusal = unreadable;
    }
    if (refusal.kind() == Message.UNRESOLVED || pass.doomed) {
      for (Step call = step; call != null; call = call.context().reachedFrom()) {
        refusal.calledAt(call.origin);
      }
      throw refusal;
    }
    pass.obstacles.note(
        new Obstacles.Obstacle(
            step, refusal.origins().get(0), refusal.kind(), refusal.arguments()));
    return null;
  }
}
