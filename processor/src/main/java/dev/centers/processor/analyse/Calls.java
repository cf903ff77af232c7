package dev.centers.processor.analyse;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.analyse.Context.Treatment;
import dev.centers.processor.analyse.Operand.Atom;
import dev.centers.processor.analyse.Operand.Closure;
import dev.centers.processor.ir.Callback;
import dev.centers.processor.ir.Container;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Method.Trait;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides for each call whether it is data, is followed into its source, or is refused. */
final class Calls {
  private final Pass pass;

  Calls(Pass pass) {
    this.pass = pass;
  }

  Operand call(Step step, Method called, Type type, List<Operand> operands) {
    boolean onModel =
        called.hasReceiver() && operands.get(0).equals(new Atom(pass.analyser.workspace.model));
    Method method = onModel ? called.onModel() : called;
    if (method.has(Trait.ABSTRACT) && operands.get(0) instanceof Closure closure) {
      return pass.helpers.apply(step, closure, operands.subList(1, operands.size()));
    }
    return pass.obstacles.call(() -> decide(step, method, type, operands, null));
  }

  /**
   * Runs the implementation that a virtual call has come to: by its rules, its source, or as it is.
   */
  Operand exactly(Step step, Method method, Type type, List<Operand> operands) {
    if (method.isReadable()) {
      follow(step);
    }
    return decide(step, method, type, operands, Targets.only(method));
  }

  /** Runs a virtual call on a receiver of none of the classes in sight. */
  Operand unknown(Step step, Method method, Type type, List<Operand> operands) {
    return decide(step, method, type, operands, Targets.UNKNOWN);
  }

  private Operand decide(
      Step step, Method method, Type type, List<Operand> operands, @Nullable Targets resolved) {
    step.called = method;
    if (step.equivalent != null) {
      return pass.helpers.expand(step, step.equivalent, operands);
    }
    if (isWithinItsEquivalent(step, method)) {
      List<Expr> atoms =
          operands.stream().map(each -> pass.expander.atom(each, step, () -> {})).toList();
      return new Atom(
          pass.emit(step, new Apply(new Operator.Invoke(method), type, atoms), new Fact()));
    }
    Given given = Given.of(pass.heap, method, operands);
    boolean derives = given.carries() && !pass.isLenient();
    Targets targets =
        resolved != null ? resolved : pass.receivers.of(step, method, operands, derives);
    boolean dispatches = resolved == null && method.has(Trait.VIRTUAL);
    step.followable = targets.haveSource() || (dispatches && method.has(Trait.COMPILED));
    boolean reads = step.followable && !pass.plain && reads(method, targets, given);
    if ((method.has(Trait.NUMERIC) || targets.any(each -> isBlackBox(each, targets)))
        && (given.carries() || given.holds() || given.closures() || reads)
        && !pass.isLenient()) {
      noteBlackBox(step, method);
    }
    Expr ruled = derives ? pass.rules.call(step, method, operands) : null;
    if (ruled != null) {
      operands.stream()
          .filter(Atom.class::isInstance)
          .forEach(operand -> pass.scratch.readAll(step, ((Atom) operand).expr()));
      return new Atom(ruled);
    }
    if (step.followable
        ? derives || reads || method.has(Trait.INLINE_ONLY) || Helpers.isCheaperInlined(method)
        : derives && dispatches && targets.any(Rules::speakFor)) {
      follow(step);
    }
    pass.replay.check(step, method, operands);
    if (dispatches
        && (derives || (step.treatment != Treatment.DIRECT && method.has(Trait.COMPILED)))) {
      pass.receivers.followMakers(method, operands.get(0));
    }
    if (step.treatment != Treatment.DIRECT && dispatches) {
      // The libraries' classes are searched only now that the call is followed.
      Targets all = pass.receivers.of(step, method, operands, derives);
      return new VirtualCall(pass, step, method, all, operands, type).expand();
    } else if (step.treatment != Treatment.DIRECT) {
      return method.has(Trait.CONSTRUCTOR) && !method.has(Trait.INLINE_ONLY)
          ? pass.replay.construct(step, method, operands)
          : pass.helpers.expand(step, method, operands);
    }
    var call = new Apply(new Operator.Invoke(method), type, atoms(step, method, operands));
    // A lambda among the operands may have become an object that carries variables.
    derives |= given.closures() && !pass.isLenient() && holdsToken(call);
    return new Atom(direct(step, method, call, derives, given.holds() && !step.followable));
  }

  private boolean holdsToken(Apply call) {
    return call.operands().stream().anyMatch(each -> isToken(pass.heap.of(each)));
  }

  static boolean isToken(Fact fact) {
    return fact.sites.stream().anyMatch(site -> site.token);
  }

  /** Returns whether the code of a call may read a variable that is not among its operands. */
  private boolean reads(Method method, Targets targets, Given given) {
    return given.hides()
        || (given.holds() && (targets.open() || targets.any(each -> !each.hasSource())))
        || targets.any(each -> each.has(Trait.READS_VARIABLES))
        || targets.injected().stream().anyMatch(Callback::readsVariables)
        || pass.analyser.sight.mayCallReader(method)
        || pass.scratch.isUsedBy(method)
        || targets.any(pass.scratch::isUsedBy);
  }

  private static boolean isBlackBox(Method method, Targets targets) {
    return method.has(Trait.NUMERIC) && !targets.optional().contains(method);
  }

  /** Code that may never run does not cost the whole formula its derivatives. */
  private void noteBlackBox(Step step, Method method) {
    if (pass.obstacles.isOptional()) {
      pass.refuse(
          step,
          Message.UNSUPPORTED,
          "the @Numeric " + method.fullName() + ", which only some callback reaches,",
          "mark the method that calls the callback @Numeric");
    } else {
      pass.analyser.numeric = true;
      pass.analyser.revised = true;
    }
  }

  /**
   * Decides to follow a call that was taken for data, and returns whether there is code to follow.
   */
  boolean tryToFollow(Step step) {
    if (!step.followable && step.treatment == Treatment.DIRECT && step.called != null) {
      step.equivalent = step.called.equivalent();
    }
    if (step.followable || step.equivalent != null) {
      step.wasDirect = true;
      follow(step);
      return true;
    }
    return false;
  }

  private static boolean isWithinItsEquivalent(Step step, Method method) {
    // The other tests spare most builds the reading of the equivalents.
    boolean possible =
        step.context().function.name().equals(method.name())
            && method.parameters().stream()
                .anyMatch(type -> type.packageName().equals("java.util.function"));
    Method equivalent = possible ? method.equivalent() : null;
    return equivalent != null && step.context().runs(requireNonNull(equivalent.body()));
  }

  /** Decides to follow a call, and drops the facts that took it for data. */
  private void follow(Step step) {
    if (step.treatment == Treatment.DIRECT) {
      step.treatment = Treatment.FOLLOWED;
      pass.analyser.revised |= step.wasDirect;
    }
  }

  /** Returns whether a method of {@code Object} goes by identity alone. */
  private static boolean isIdentity(Method method) {
    return method.declarer().equals("java.lang.Object") && !method.name().equals("clone");
  }

  List<Expr> atoms(Step step, Method method, List<Operand> operands) {
    Container container = method.container();
    List<Expr> atoms = new ArrayList<>();
    for (Operand operand : operands) {
      Container.Role role =
          container != null && container.operands().size() == operands.size()
              ? container.operands().get(atoms.size())
              : Container.Role.NONE;
      if (role == Container.Role.ELEMENT || role == Container.Role.KEY) {
        atoms.add(pass.expander.atom(operand, step));
        continue;
      }
      boolean judge = role == Container.Role.JUDGE;
      Runnable onVariable =
          () -> {
            if (judge) {
              pass.piecewise(step);
            } else if (!method.has(Trait.OUTPUT)
                && !(step.treatment == Treatment.DIRECT && tryToFollow(step))) {
              pass.refuse(step, Message.LAMBDA, method.fullName());
            }
          };
      atoms.add(pass.expander.atom(operand, step, onVariable));
    }
    return atoms;
  }

  private Expr direct(Step step, Method method, Apply call, boolean carries, boolean holds) {
    step.wasDirect = true;

    if (method.has(Trait.CONSTRUCTOR) && method.has(Trait.INLINE_ONLY)) {
      pass.replay.skip(step, method, call.operand(0));
    }
    if (method.has(Trait.TEXT)) {
      return pass.emit(step, call, pass.arithmetic.text(call.operands()));
    } else if (method.has(Trait.OUTPUT)) {
      return method.has(Trait.INLINE_ONLY) && method.has(Trait.CONSTRUCTOR)
          ? Expr.Literal.NULL
          : pass.emit(step, call, Fact.of(pass.heap.data));
    }
    Container container =
        method.has(Trait.INLINE_ONLY)
                || method.implementations().stream().anyMatch(Method::hasSource)
            ? null
            : method.container();
    var containerCall = new ContainerCall(pass, step, call);
    if (container != null && containerCall.isSafe(container, carries, holds)) {
      if (container.operands().contains(Container.Role.FUNCTION)) {
        return pass.emit(step, call, foreign(step, method, call));
      }
      Fact result = containerCall.flow(container, carries);
      return container.result() == Container.Role.COPY
          ? pass.make(step, call, result)
          : pass.emit(step, call, result);
    }
    boolean identity =
        !method.implementations().isEmpty()
            && method.implementations().stream().allMatch(Calls::isIdentity);
    Expr known = new JdkCalls(pass, step, method, call).expand(carries, holds && !identity);
    if (known != null) {
      return known;
    } else if ((carries || (holds && !identity)) && !tryToFollow(step)) {
      return opaque(step, method, call, carries);
    }
    if (call.operands().stream()
        .anyMatch(each -> pass.heap.of(each).sites.contains(pass.heap.refused))) {
      Fact result = Fact.of(pass.heap.refused);
      result.active = true;
      return pass.emit(step, call, result);
    } else if (!method.has(Trait.INLINE_ONLY)) {
      Fact result = foreign(step, method, call);
      return method.has(Trait.CONSTRUCTOR)
          ? pass.make(step, call, result)
          : pass.emit(step, call, result);
    } else if (!method.has(Trait.CONSTRUCTOR)) {
      pass.refuse(
          step,
          Message.UNSUPPORTED,
          "super." + method.name() + ", that is " + method.fullName() + ", which has no source,",
          "call it from a helper method that uses no variable");
    }
    return Expr.Literal.zero(call.type());
  }

  /** Refuses a call. Its result counts as a variable, so that the next obstacle shows too. */
  private Expr opaque(Step step, Method method, Apply call, boolean carries) {
    if (call.operands().stream().anyMatch(operand -> pass.heap.of(operand).bits)) {
      pass.refuse(step, Message.BITS);
    } else if (method.has(Trait.ABSTRACT)
        && isOnData(call)
        && method.container() == null
        && !isOfStream(method)) {
      pass.refuse(step, Message.UNKNOWN_RECEIVER, method.fullName(), holdersOf(call.operand(0)));
    } else {
      boolean stale =
          call.operands().stream().map(pass.heap::of).anyMatch(fact -> fact.stale && !fact.holder);
      pass.refuse(step, Message.OPAQUE, method.fullName(), whyOpaque(step, method, carries, stale));
    }
    if (pass.doomed && method.has(Trait.INLINE_ONLY)) {
      return Expr.Literal.zero(call.type());
    }
    Fact result = Fact.of(pass.doomed ? pass.heap.data : pass.heap.refused);
    result.active = !pass.doomed;
    return pass.emit(step, call, result);
  }

  private boolean isOnData(Apply call) {
    return pass.heap.of(call.operand(0)).sites.stream()
        .anyMatch(site -> site.kind != Site.Kind.FRESH);
  }

  /** Returns the fields that a receiver may come from, for a message. */
  private String holdersOf(Expr receiver) {
    String fields =
        pass.heap.of(receiver).sites.stream()
            .map(site -> site.field)
            .filter(Objects::nonNull)
            .map(Field::fullName)
            .distinct()
            .collect(Collectors.joining(" or "));
    return fields.isEmpty() ? "its receiver" : "the object in " + fields;
  }

  private static boolean isOfStream(Method method) {
    return method.owner().packageName().equals("java.util.stream")
        || method.returns().packageName().equals("java.util.stream");
  }

  private static String whyOpaque(Step step, Method method, boolean carries, boolean stale) {
    String given =
        stale
            ? "it is given an object that holds scratch fields or a callback, and would not see the point in hand"
            : carries
                ? "it is given a variable"
                : "it is given an object with @Variable fields, whose start is all it would see";
    if (isOfStream(method)) {
      String unknown = step.origin.unknownStep();
      return given
          + ", in a stream "
          + (unknown.isEmpty()
              ? "that is not one expression from source to result"
              : "whose step " + unknown + " is not supported")
          + " (a loop would be)";
    }
    return given
        + (method.has(Trait.ABSTRACT)
            ? ", and what implements it is not known"
            : ", and its source is not in sight");
  }

  /** Returns what a call that is not followed may return, and notes what it may link up. */
  private Fact foreign(Step step, Method method, Apply call) {
    Heap heap = pass.heap;
    var anything = Fact.of(heap.site(Site.Kind.FOREIGN, step));
    List<Site> fresh = new ArrayList<>();
    for (Expr operand : call.operands()) {
      for (Site site : heap.reach(heap.of(operand))) {
        if (site.kind != Site.Kind.DATA) {
          anything.sites.add(site);
        }
        if (site.kind == Site.Kind.FRESH
            && (!operand.type().has(Type.Trait.PRIMITIVE) || operand.type().dimensions() > 1)) {
          fresh.add(site);
        }
      }
    }
    fresh.forEach(site -> heap.flow(anything, site.anywhere));
    anything.decided = call.operands().stream().anyMatch(operand -> heap.of(operand).decided);
    anything.holder =
        call.operands().stream().anyMatch(operand -> heap.holds(heap.of(operand)))
            && !method.hasSource();
    if (!method.has(Trait.CONSTRUCTOR)) {
      return anything;
    }
    Site made = pass.replay.siteOf(step, method);
    heap.flow(anything, made.anywhere);
    return Fact.of(made);
  }
}
