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
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Method.Trait;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides for each call whether it is data or is followed into its code. */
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
    boolean wanted = derives || needsChoicesFollowed(method, operands);
    Targets targets =
        resolved != null ? resolved : pass.receivers.of(step, method, operands, wanted);
    boolean dispatches = resolved == null && method.has(Trait.VIRTUAL);
    step.followable = targets.haveSource() || (dispatches && method.has(Trait.COMPILED));
    boolean reads = step.followable && !pass.plain && reads(method, targets, given);
    if ((method.has(Trait.NUMERIC) || targets.any(each -> isBlackBox(each, targets)))
        && (given.carries() || given.holds() || given.closures() || reads)
        && !pass.isLenient()) {
      noteBlackBox(step, method);
    }
    if (method.has(Trait.NUMERIC) && !pass.doomed) {
      pass.choices.noteBlackBox(step, method, operands);
    }
    Expr ruled = derives ? pass.rules.call(step, method, operands) : null;
    if (ruled != null) {
      operands.stream()
          .filter(Atom.class::isInstance)
          .forEach(operand -> pass.scratch.readAll(step, ((Atom) operand).expr()));
      return new Atom(ruled);
    }
    if (step.followable
        ? wanted || reads || method.has(Trait.INLINE_ONLY) || Helpers.isCheaperInlined(method)
        : derives && dispatches && targets.any(Rules::speakFor)) {
      follow(step);
    }
    pass.replay.check(step, method, operands);
    if (dispatches
        && (wanted || (step.treatment != Treatment.DIRECT && method.has(Trait.COMPILED)))) {
      pass.receivers.followMakers(method, operands.get(0));
    }
    if (step.treatment != Treatment.DIRECT && dispatches) {
      // The libraries' classes are searched only now that the call is followed.
      Targets all = pass.receivers.of(step, method, operands, wanted);
      return new VirtualCall(pass, step, method, all, operands, type).expand();
    } else if (step.treatment != Treatment.DIRECT) {
      return method.has(Trait.CONSTRUCTOR) && !method.has(Trait.INLINE_ONLY)
          ? pass.replay.construct(step, method, operands)
          : pass.helpers.expand(step, method, operands);
    }
    if (method.has(Trait.INLINE_ONLY) && !pass.doomed) {
      pass.choices.noteBlackBox(step, method, operands.subList(1, operands.size()));
    }
    var call = new Apply(new Operator.Invoke(method), type, atoms(step, method, operands));
    // A lambda among the operands may have become an object that carries variables.
    derives |= given.closures() && !pass.isLenient() && holdsToken(call);
    return new Atom(
        new DirectCall(pass, step, method, call)
            .append(derives, given.holds() && !step.followable));
  }

  /**
   * A relaxed whole number is followed into the user's own code, in the hope that it stays one. So
   * is a fixed choice, if that code could write it to the model.
   */
  private boolean needsChoicesFollowed(Method method, List<Operand> operands) {
    boolean relaxed = false;
    boolean chosen = false;
    for (Operand operand : operands) {
      if (operand instanceof Atom atom) {
        relaxed |= pass.wholes.leadsToRelaxed(atom.expr());
        chosen |= pass.heap.of(atom.expr()).chosen;
      }
    }
    return (relaxed || (chosen && !pass.isLenient() && method.has(Trait.ADVANCES)))
        && !method.has(Trait.COMPILED)
        && !method.has(Trait.NUMERIC)
        && (relaxed || !method.has(Trait.CONSTRUCTOR))
        && method.implementations().stream().allMatch(Method::isReadable);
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
}
