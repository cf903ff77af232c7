package dev.centers.processor.analyse;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.analyse.Operand.Atom;
import dev.centers.processor.analyse.Operand.Closure;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gives a lambda an object, where its calls cannot be inlined. One that handles only data is a
 * lambda of the adapter. Any other is a token, which only holds what the lambda has captured.
 */
final class Closures {
  static final Type TOKEN = Type.of("dev.centers.adapter", "LambdaToken");

  private final Pass pass;

  /** What to do if the lambda in hand, which will exist at run time, uses a variable. */
  private @Nullable Runnable onVariable;

  Closures(Pass pass) {
    this.pass = pass;
  }

  /** Returns whether the code in hand is that of a lambda of the adapter. */
  boolean isInLambda() {
    return onVariable != null;
  }

  /** Notes that the code in hand uses a value. */
  void use(Operand operand) {
    if (onVariable != null
        && !pass.isLenient()
        && operand instanceof Atom atom
        && pass.heap.carries(pass.heap.of(atom.expr()))) {
      onVariable.run();
    }
  }

  /** Returns an object for a lambda that stays among the code that is followed. */
  Expr stored(Closure closure, Step user) {
    Step step = user.part(closure);
    boolean unnamed = closure.lambda().type().hiddenName() != null;
    if ((step.token || unnamed) && !pass.analyser.numeric && !pass.plain) {
      step.token = true;
      return token(closure, step);
    }
    return real(closure, user, () -> requireToken(step));
  }

  /** Decides that a step makes a token, since some call of its lambda must be followed. */
  void requireToken(Step step) {
    pass.analyser.revised |= !step.token;
    step.token = true;
  }

  /** Returns a lambda that any code may call. It runs {@code usesVariable} if it uses one. */
  Expr real(Closure closure, Step user, Runnable usesVariable) {
    Step step = user.part(closure);
    Function function = closure.lambda().function();
    if (closure.lambda().type().hiddenName() != null) {
      pass.refuse(
          step,
          Message.UNSUPPORTED,
          "a lambda of a private interface that is passed to a black box",
          "make the interface package-private");
    }
    Context context = step.child("kept", () -> new Context(function, step));
    context.home = closure.home();
    List<Local> parameters = new ArrayList<>();
    List<Operand> arguments = new ArrayList<>();
    for (Local parameter : function.parameters()) {
      Local given = step.local(parameter, parameter.type());
      pass.heap.flow(Fact.of(pass.heap.data), given);
      parameters.add(given);
      arguments.add(new Atom(given));
    }
    Runnable outer = onVariable;
    onVariable =
        () -> {
          usesVariable.run();
          if (outer != null) {
            outer.run();
          }
        };
    List<Stmt> body = pass.code.nested(() -> pass.expander.expandAlone(context, arguments));
    onVariable = outer;
    pass.expander.conditional = true;
    var expanded = new Function(function.name(), parameters, function.returns(), body);
    Local kept = step.local("lambda", closure.lambda().type());
    pass.code.assign(kept, new Expr.Lambda(kept.type(), expanded));
    Site site = siteOf(closure, step);
    if (step.token || pass.analyser.numeric || pass.plain) {
      // No token can take its place, so its calls are those of unknown code.
      site.className = null;
      site.lambda = null;
    }
    if (step.token && !pass.isLenient()) {
      usesVariable.run();
    }
    // A call of it that is not followed may return any object that it has made or captured.
    pass.heap.flow(pass.heap.of(context.result()), site.slot("result"));
    pass.heap.flow(Fact.of(site), kept);
    return kept;
  }

  private Expr token(Closure closure, Step step) {
    Type face = closure.lambda().type();
    Site site = siteOf(closure, step);
    LambdaMethod lambda = requireNonNull(site.lambda);
    site.token = true;
    pass.heap.flow(Fact.active(true), site.slot("result"));
    Expr made =
        pass.code.apply(
            new Library(TOKEN, "of", Effect.ACTS),
            Type.OBJECT,
            pass.code.apply(new Operator.ClassOf(face), Type.of("java.lang", "Class")),
            Literal.of(lambda.number),
            Literal.of(lambda.captures.size()));
    Expr object = pass.make(step, new Apply(Basic.CAST, face, made), Fact.of(site));
    lambda.captures.forEach(
        (local, field) -> {
          Step part = step.part(local);
          Expr value = pass.expander.atom(closure.home().resolve(local), part);
          pass.memory.access(part, new Apply(new Operator.Put(field), Type.VOID, object, value));
        });
    return object;
  }

  private Site siteOf(Closure closure, Step step) {
    Site site = pass.heap.site(Site.Kind.FRESH, step);
    site.className = closure.lambda().type().binaryName();
    site.face = closure.lambda().type();
    site.captures = true;
    Function function = closure.lambda().function();
    site.lambda = pass.analyser.lambdas.get(function);
    if (site.lambda == null) {
      Map<Local, Field> captures = new LinkedHashMap<>();
      function
          .freeLocals()
          .forEach(local -> captures.put(local, Field.ofLambda(local.type(), captures.size())));
      site.lambda = methodOf(function, function, captures);
    }
    return site;
  }

  /** Returns the same method for a key in each pass. */
  LambdaMethod methodOf(Object key, Function function, Map<Local, Field> captures) {
    return methodOf(key, number -> LambdaMethod.of(number, function, captures));
  }

  LambdaMethod methodOf(Object key, IntFunction<LambdaMethod> make) {
    var known = pass.analyser.lambdas;
    int number = known.size();
    return known.computeIfAbsent(key, absent -> make.apply(number));
  }
}
