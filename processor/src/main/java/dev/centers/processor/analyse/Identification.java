package dev.centers.processor.analyse;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.analyse.Operand.Closure;
import dev.centers.processor.ir.Builder;
import dev.centers.processor.ir.Callback;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds at run time which lambda of the user's source a data object is. Java does not tell, so the
 * runtime holds the object against a twin of each candidate, which computes only its value.
 */
record Identification(Pass pass, Step step, Method method, List<Callback> candidates) {
  private static final Type INJECTED = Type.of("dev.centers.adapter", "Injected");
  private static final Type OBJECTS = Type.OBJECT.array();
  private static final Type FUNCTION =
      new Type("java.util.function", "Function", 0, null, Set.of(), Set.of(Type.Trait.GENERIC));

  /** What the runtime's {@code known} returns for a class that it has yet to try. */
  private static final Literal UNTRIED = Literal.of(-2);

  /** Returns the code of a candidate. */
  static LambdaMethod methodOf(Pass pass, Callback candidate) {
    Function function = requireNonNull(candidate.lambda()).function();
    return pass.closures.methodOf(candidate, function, candidate.captures());
  }

  /** Appends the search, and returns the position of the receiver among the candidates, or −1. */
  Expr choose(List<Expr> operands) {
    Builder code = pass.code;
    Expr injected = field(operands);
    Local choice = step.local("choice", Type.INT);
    code.assign(choice, new Apply(ask("known"), Type.INT, injected, operands.get(0)));
    code.when(
        code.apply(Infix.EQUAL, Type.BOOLEAN, choice, UNTRIED),
        () -> {
          Expr array = code.apply(Basic.NEW_ARRAY, OBJECTS, Literal.of(operands.size()));
          for (int k = 0; k < operands.size(); k++) {
            code.run(Basic.STORE, array, Literal.of(k), boxed(code, operands.get(k)));
          }
          code.assign(choice, new Apply(ask("identify"), Type.INT, injected, array, twins()));
        });
    return choice;
  }

  private Expr field(List<Expr> operands) {
    boolean seesStart =
        candidates.stream().anyMatch(Callback::readsVariables)
            || operands.stream().skip(1).map(pass.heap::of).anyMatch(pass.heap::holds);
    List<Expr> arguments =
        new ArrayList<>(
            List.of(
                Workspace.LOOKUP,
                new Apply(new Operator.ClassOf(method.owner()), Type.OBJECT),
                Literal.of(method.name()),
                Literal.of(seesStart)));
    candidates.forEach(candidate -> arguments.add(Literal.of(candidate.description())));
    var create = new Apply(new Library(INJECTED, Library.NEW, Effect.ACTS), INJECTED, arguments);
    return pass.analyser.workspace.field(create, method.name() + "Lambdas", create);
  }

  /** Returns a function of an array: a candidate's position, the object, and the arguments. */
  private Expr twins() {
    LambdaMethod all = pass.analyser.lambdas.get(candidates);
    if (all == null) {
      all = pass.closures.methodOf(candidates, runAny(), Map.of());
      pass.analyser.recursive.add(all);
    }
    var given = new Local(Type.OBJECT);
    var call = new Apply(new Operator.Invoke(all), Type.OBJECT, Literal.NULL, given);
    var result = new Local(Type.OBJECT);
    List<Stmt> body = List.of(new Stmt.Assign(result, call, step.origin), new Stmt.Return(result));
    Context maker =
        step.child(
            "twins",
            () -> new Context(new Function("apply", List.of(given), Type.OBJECT, body), step));
    var closure = new Closure(new Expr.Lambda(FUNCTION, maker.function), maker.entry);
    boolean doomed = pass.doomed;
    pass.doomed = true;
    pass.plain = true;
    Expr lambda = pass.closures.real(closure, step, () -> {});
    pass.plain = false;
    pass.doomed = doomed;
    return lambda;
  }

  private Function runAny() {
    var code = new Builder();
    code.at(step.origin);
    var given = new Local("trial", Type.OBJECT);
    Expr array = code.apply(Basic.CAST, OBJECTS, given);
    Expr choice = element(code, array, 0, Type.INT);
    for (int k = 0; k < candidates.size(); k++) {
      if (candidates.get(k).lambda() != null) {
        LambdaMethod twin = methodOf(pass, candidates.get(k));
        code.when(
            code.apply(Infix.EQUAL, Type.BOOLEAN, choice, Literal.of(k)),
            () -> code.add(new Stmt.Return(run(code, twin, array))));
      }
    }
    code.add(new Stmt.Return(Literal.NULL));
    return new Function("runTwin", List.of(given), Type.OBJECT, code.soFar());
  }

  private static Expr run(Builder code, Method twin, Expr array) {
    List<Expr> operands = new ArrayList<>(List.of(element(code, array, 1, Type.OBJECT)));
    twin.parameters()
        .forEach(type -> operands.add(element(code, array, operands.size() + 1, type)));
    var call = new Apply(new Operator.Invoke(twin), twin.returns(), operands);
    if (twin.returns().is(Type.VOID)) {
      code.assign(null, call);
      return Literal.NULL;
    }
    return boxed(code, code.temporary(call));
  }

  private static Expr element(Builder code, Expr array, int index, Type type) {
    Expr element = code.apply(Basic.ELEMENT, Type.OBJECT, array, Literal.of(index));
    return type.isPrimitive()
        ? code.apply(Basic.UNBOX, type, code.apply(Basic.CAST, type.boxed(), element))
        : code.apply(Basic.CAST, type, element);
  }

  private static Expr boxed(Builder code, Expr value) {
    return value.type().isPrimitive() ? code.apply(Basic.BOX, value.type().boxed(), value) : value;
  }

  private static Library ask(String name) {
    return Library.member(name, Effect.ACTS);
  }
}
