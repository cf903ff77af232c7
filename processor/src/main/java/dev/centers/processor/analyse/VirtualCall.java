package dev.centers.processor.analyse;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.analyse.Obstacles.Choice;
import dev.centers.processor.analyse.Operand.Atom;
import dev.centers.processor.analyse.Operand.Closure;
import dev.centers.processor.ir.Callback;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Method.Trait;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Infix;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Resolve;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Unwrap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** One virtual call that is followed: a chain of tests, with a branch for each of its targets. */
final class VirtualCall {
  /**
   * One target.
   *
   * @param choice appends the search that it belongs to, and returns its result
   * @param sites the receivers that come to it
   */
  private record Arm(
      Object key,
      Method method,
      Supplier<Expr> choice,
      int number,
      Predicate<Site> sites,
      boolean optional) {}

  private static final int MOST_INLINED = 4;

  /** Among more targets than this, one of more statements than the next is barred. */
  private static final int MANY = 16;

  private static final int LARGEST_OF_MANY = 400;

  private final Pass pass;
  private final Step step;
  private final Method method;
  private final Targets targets;
  private final List<Operand> operands;
  private final Local result;
  private final List<Arm> arms = new ArrayList<>();

  VirtualCall(
      Pass pass, Step step, Method method, Targets targets, List<Operand> operands, Type type) {
    this.pass = pass;
    this.step = step;
    this.method = method;
    this.targets = targets;
    this.operands = new ArrayList<>(operands);
    result = step.local("chosen", type);
  }

  Operand expand() {
    if (targets.methods().size() == 1
        && (operands.get(0) instanceof Closure
            || operands.get(0).equals(new Atom(pass.analyser.workspace.model)))) {
      // The model's own class is checked once, when the problem is made.
      Method only = targets.methods().get(0);
      return pass.calls.exactly(step.part(only), only, result.type(), operands);
    }
    Method around = step.context().method;
    if (targets.optional().size() + targets.injected().size() > MOST_INLINED
        && !method.has(Trait.INLINE_ONLY)
        && (around == null || around != pass.analyser.lambdas.get(method))) {
      return shared();
    }
    addMadeLambdas();
    addInjectedLambdas();
    addClasses();
    if (arms.isEmpty() && !targets.open()) {
      // The search among no classes throws.
      pass.code.run(new Resolve(method, List.of(), false), receiver());
      return new Atom(result.type().is(Type.VOID) ? Literal.NULL : result);
    } else if (arms.size() == 1 && !targets.open() && !arms.get(0).optional) {
      // The search throws for any other class.
      var unused = arms.get(0).choice.get();
      return run(arms.get(0));
    }
    boolean conditional = pass.expander.conditional;
    var end = new Stmt.Label();
    pass.code.block(end, () -> branch(end));
    pass.expander.conditional = conditional;
    return new Atom(result.type().is(Type.VOID) ? Literal.NULL : result);
  }

  private void addMadeLambdas() {
    for (Site site : receiverFact().sites) {
      if (site.lambda != null && targets.made().containsKey(site.lambda)) {
        pass.closures.requireToken(requireNonNull(site.step));
        pass.replay.notice(step, "calls a lambda that handles variables");
      }
    }
    var number = new Library(Closures.TOKEN, "number", Effect.READS);
    Supplier<Expr> choice = () -> pass.code.apply(number, Type.INT, receiver());
    targets
        .made()
        .forEach(
            (lambda, runs) ->
                arms.add(
                    new Arm(
                        lambda,
                        runs,
                        choice,
                        lambda.number,
                        site -> site.lambda == lambda,
                        false)));
  }

  private void addInjectedLambdas() {
    List<Callback> candidates = targets.injected();
    Supplier<Expr> choice =
        () -> new Identification(pass, step.part("injected"), method, candidates).choose(atoms());
    for (int k = 0; k < candidates.size(); k++) {
      if (candidates.get(k).lambda() != null) {
        Method lambda = Identification.methodOf(pass, candidates.get(k));
        arms.add(new Arm(lambda, lambda, choice, k, site -> site.kind != Site.Kind.FRESH, true));
      }
    }
  }

  private void addClasses() {
    var resolve = new Resolve(method, targets.methods(), targets.open());
    if (!targets.methods().isEmpty()
        && !(receiver() instanceof Expr.Name)
        && receiverFact().sites.stream().anyMatch(site -> site.kind != Site.Kind.FRESH)) {
      // The code that is inlined reads fields, and those of a framework's proxy are empty.
      var unwrap = new Apply(new Unwrap(resolve), receiver().type(), receiver());
      operands.set(0, new Atom(pass.emit(step, "target", unwrap, receiverFact())));
    }
    Supplier<Expr> choice = () -> pass.code.apply(resolve, Type.INT, receiver());
    for (int k = 0; k < targets.methods().size(); k++) {
      Method runs = targets.methods().get(k);
      Predicate<Site> sites =
          site ->
              !Receivers.isKnown(site)
                  || (site.lambda == null && pass.receivers.runs(site, method) == runs);
      arms.add(new Arm(runs, runs, choice, k, sites, targets.optional().contains(runs)));
    }
  }

  /** The tests stand one after another, since there may be hundreds. */
  private void branch(Stmt.Label end) {
    Supplier<Expr> search = null;
    Expr choice = Literal.NULL;
    for (int k = 0; k < arms.size(); k++) {
      Arm arm = arms.get(k);
      if (arm.choice != search) {
        search = arm.choice;
        choice = search.get();
      }
      Runnable run = () -> keepIfSmall(arm);
      Runnable guarded =
          arm.optional
              ? () -> pass.obstacles.region(step.part(arm.key), Choice.RECEIVER, run)
              : run;
      if (k == arms.size() - 1 && !targets.open()) {
        guarded.run();
        return;
      }
      pass.expander.conditional = true;
      pass.code.when(
          pass.code.apply(Infix.EQUAL, Type.BOOLEAN, choice, Literal.of(arm.number)),
          () -> {
            guarded.run();
            pass.code.add(new Stmt.Break(end));
          });
    }
    callAsItIs();
  }

  /** A call with many targets is made in one helper, since they may well make the same call. */
  private Operand shared() {
    LambdaMethod helper = pass.analyser.lambdas.get(method);
    if (helper == null) {
      helper =
          pass.closures.methodOf(
              method, number -> LambdaMethod.calling(number, method, step.origin));
      pass.analyser.recursive.add(helper);
    }
    return pass.helpers.expand(step.part("shared"), helper, operands);
  }

  /** Of a library's many implementations few will occur, so none may cost much. */
  private void keepIfSmall(Arm arm) {
    int before = pass.expander.size;
    keep(run(arm));
    if (arm.optional
        && arm.method.has(Trait.COMPILED)
        && arms.size() > MANY
        && pass.expander.size - before > LARGEST_OF_MANY) {
      pass.obstacles.bar(
          step.part(arm.key), Message.ONE_OF_MANY, arm.method.fullName(), method.fullName());
    }
  }

  /** Runs one target, with the operands cast to its types. */
  private Operand run(Arm arm) {
    Step part = step.part(arm.key);
    List<Operand> narrowed = narrowed(part, arm.method, arm.sites);
    return pass.calls.exactly(part, arm.method, result.type(), narrowed);
  }

  private void callAsItIs() {
    Step part = step.part("other");
    Runnable call =
        () -> {
          List<Operand> others = narrowed(part, method, site -> !Receivers.isKnown(site));
          keep(pass.calls.unknown(part, method, result.type(), others));
        };
    if (arms.isEmpty()) {
      call.run();
    } else {
      pass.obstacles.region(part, Choice.RECEIVER, call);
    }
  }

  private List<Operand> narrowed(Step part, Method runs, Predicate<Site> sites) {
    List<Operand> narrowed = new ArrayList<>(operands);
    for (int k = 0; k < operands.size(); k++) {
      if (operands.get(k) instanceof Atom atom) {
        Expr value = atom.expr();
        Type type = k == 0 ? runs.owner() : runs.parameters().get(k - 1);
        Fact fact = pass.heap.of(value);
        boolean fits = value.type().isSubtypeOf(type);
        if (!fits || (k == 0 && !fact.sites.stream().allMatch(sites))) {
          var cast = new Apply(Basic.CAST, fits ? value.type() : type, value);
          narrowed.set(
              k,
              new Atom(pass.emit(part, "as " + k + fits, cast, k == 0 ? fact.only(sites) : fact)));
        }
      }
    }
    return narrowed;
  }

  private void keep(Operand value) {
    if (!result.type().is(Type.VOID) && pass.code.isReachable()) {
      pass.expander.copy(pass.expander.atom(value, step), result);
    }
  }

  private List<Expr> atoms() {
    return operands.stream().map(each -> pass.expander.atom(each, step.part("tried"))).toList();
  }

  private Expr receiver() {
    return ((Atom) operands.get(0)).expr();
  }

  private Fact receiverFact() {
    return pass.heap.of(receiver());
  }
}
