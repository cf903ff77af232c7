package dev.centers.processor.analyse;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.analyse.Context.Treatment;
import dev.centers.processor.analyse.Operand.Atom;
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
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes objects that carry variables: the real constructor runs, and then its body again, to give
 * the fields their derivatives. So a constructor may change nothing that it did not make.
 */
final class Replay {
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
    List<Expr> arguments = pass.calls.atoms(step, constructor, operands);
    if (constructor.has(Trait.READS_VARIABLES)
        && arguments.stream().map(pass.heap::of).anyMatch(pass.heap::holds)) {
      pass.refuse(
          step,
          Message.UNSUPPORTED,
          "a constructor that reads @Variable fields",
          "pass their values to it");
    }
    var creation = new Apply(new Operator.Invoke(constructor), constructor.returns(), arguments);
    Site site = pass.heap.site(Site.Kind.FRESH, step);
    site.callbacks = constructor.callbacks();
    Expr object = pass.emit(step, creation, Fact.of(site));
    if (arguments.size() > 0 && constructor.has(Trait.HIDDEN)) {
      // An inner class keeps its first argument as its outer instance.
      pass.heap.flow(pass.heap.of(arguments.get(0)), site.slot(Field.OUTER));
    }
    List<Operand> replayed = new ArrayList<>(List.of(new Atom(object)));
    arguments.forEach(argument -> replayed.add(new Atom(argument)));
    Step outer = current;
    current = step;
    pass.helpers.expand(step, constructor, replayed);
    current = outer;
    return new Atom(object);
  }

  /** Refuses a write to an older object, or to the collection that the new one inherits from. */
  void checkWrite(Step step, Site site, String slot, String what) {
    if (current != null && (!isNew(site) || (site.step == current && slot.equals(Site.ELEMENTS)))) {
      pass.refuse(step, Message.CONSTRUCTOR_WRITE, what);
    }
  }

  /** Follows or refuses a call that may use up an older object, as that of an iterator does. */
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
          pass.refuse(step, Message.CONSTRUCTOR_WRITE, "the receiver of " + method.name());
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
