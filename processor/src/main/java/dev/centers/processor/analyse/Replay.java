package dev.centers.processor.analyse;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.analyse.Context.Treatment;
import dev.centers.processor.analyse.Operand.Atom;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Method.Trait;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Operator.Basic;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes objects that carry variables. As a rule the real constructor runs, and then its body again,
 * to give the fields their derivatives. If the first run would be noticed, or would see stale
 * values, the body runs alone on a blank object. Java allows that for any class but a record.
 */
final class Replay {
  static final Type INSTANCES = Type.of("dev.centers.adapter", "Instances");

  private final Pass pass;

  /** The call of the innermost constructor that is being replayed. */
  private @Nullable Step current;

  Replay(Pass pass) {
    this.pass = pass;
  }

  boolean isUnderWay() {
    return current != null;
  }

  Operand construct(Step step, Method constructor, List<Operand> operands) {
    List<Expr> arguments = pass.expander.atoms(operands, step);
    List<Operand> all = new ArrayList<>();
    Step outer = current;
    if (step.runsOnce) {
      all.add(new Atom(allocate(step, constructor)));
    } else {
      var creation = new Apply(new Operator.Invoke(constructor), constructor.returns(), arguments);
      // What the constructor does with a relaxed value shows when it is replayed.
      pass.wholes.soundly(
          () -> all.add(new Atom(pass.make(step, creation, Fact.of(siteOf(step, constructor))))));
      current = step;
    }
    arguments.forEach(argument -> all.add(new Atom(argument)));
    pass.helpers.expand(step, constructor, all);
    current = outer;
    return all.get(0);
  }

  /** Appends the making of a blank object. */
  Expr allocate(Step step, Method constructor) {
    Site site = siteOf(step, constructor);
    site.blank = true;
    Type type = constructor.owner();
    Expr named = pass.code.apply(new Operator.ClassOf(type), Type.of("java.lang", "Class"));
    Expr blank = pass.code.apply(new Library(INSTANCES, "blank", Effect.ACTS), Type.OBJECT, named);
    return pass.make(step, new Apply(Basic.CAST, type, blank), Fact.of(site));
  }

  /** Returns the site of the objects that a step makes with a constructor. */
  Site siteOf(Step step, Method constructor) {
    Site site = pass.heap.site(Site.Kind.FRESH, step);
    if (site.className == null) {
      site.className = constructor.declarer();
      site.callbacks = constructor.callbacks();
      site.captures = constructor.declarer().matches(".*\\$\\d.*");
    }
    return site;
  }

  /** Notes that the code of a superclass's constructor is left out, as the real one has run. */
  void skip(Step step, Method constructor, Expr object) {
    if (pass.heap.of(object).sites.stream().anyMatch(site -> site.blank)) {
      pass.refuse(
          step,
          Message.UNSUPPORTED,
          "a local class, or a constructor that changes older objects, which calls "
              + constructor.fullName(),
          "use a member class, and make such changes in a method");
    }
  }

  /** Notes a write. One to an older object, or to an inherited collection, must happen once. */
  void checkWrite(Step step, Site site, String slot, String what) {
    if (current != null && (!isNew(site) || (site.step == current && slot.equals(Site.ELEMENTS)))) {
      notice(step, "may change " + what + ", which is older");
    }
  }

  /** Notes something that the real constructor in hand, if there is one, must not do. */
  void notice(Step step, String deed) {
    if (!runOnce()) {
      pass.refuse(step, Message.CONSTRUCTOR_WRITE, deed);
    }
  }

  /** Decides to run the constructor in hand only once, and returns whether that can be done. */
  boolean runOnce() {
    if (current == null) {
      return true;
    } else if (requireNonNull(current.called).owner().supertypes().contains("java.lang.Record")) {
      return false;
    }
    pass.analyser.revised |= !current.runsOnce;
    current.runsOnce = true;
    return true;
  }

  /** Follows or notes a call that may use up an older object, as that of an iterator does. */
  void check(Step step, Method method, List<Operand> operands) {
    if (current == null || step.treatment != Treatment.DIRECT || !method.has(Trait.ADVANCES)) {
      return;
    }
    for (Operand operand : step.followable ? operands : operands.stream().limit(1).toList()) {
      if (operand instanceof Atom atom) {
        Set<Site> sites = pass.heap.of(atom.expr()).sites;
        if (step.followable && sites.stream().anyMatch(site -> site.step != null && !isNew(site))) {
          pass.calls.tryToFollow(step);
        } else if (!step.followable
            && sites.stream().anyMatch(site -> site.step != null)
            && sites.stream().noneMatch(this::isNew)) {
          notice(step, "may use up the receiver of " + method.fullName());
        }
      }
    }
  }

  /** Returns the fact of a view of a container. An iterator is also a new object of its own. */
  Fact view(Step step, Type type, Fact container) {
    if (!type.name().endsWith("Iterator")) {
      return container;
    }
    Fact view = Fact.of(pass.heap.site(Site.Kind.FRESH, step));
    view.add(container);
    return view;
  }

  private boolean isNew(Site site) {
    return site.step != null
        && (site.step == current
            || site.step.context().count(context -> context.caller == current) > 0);
  }
}
