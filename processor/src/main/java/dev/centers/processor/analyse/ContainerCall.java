package dev.centers.processor.analyse;

import static java.util.Objects.requireNonNull;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.ir.Container;
import dev.centers.processor.ir.Container.Role;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Type;
import java.util.Set;

/** One call of the JDK's collections. It runs as it is: derivatives travel with the objects. */
record ContainerCall(Pass pass, Step step, Apply call) {
  /** Returns whether the call can hand a variable to no code that is out of sight. */
  boolean isSafe(Container container, boolean carries, boolean holds) {
    for (int k = 0; k < call.operands().size(); k++) {
      Role role = container.operands().get(k);
      boolean unseen =
          holds && (role == Role.FUNCTION || role == Role.JUDGE) && isOutOfSight(factOf(k));
      if (runsUsersCode(role, factOf(k))
          || (comparesElements(container) && pass.scratch.isComparedIn(factOf(k)))
          || (role == Role.JUDGE && Calls.isToken(factOf(k)))
          || (role == Role.FUNCTION && (carries || unseen))
          || (role == Role.JUDGE
              && (unseen || (holds && call.operand(k).equals(Expr.Literal.NULL))))) {
        return false;
      }
    }
    // System.arraycopy may be handed doubles under the type Object, and would copy no ids.
    boolean blindCopy =
        container.target() == 2 && !call.operand(0).type().isSubtypeOf(Type.OBJECT.array());
    return !(holds && container.orders()) && !(carries && blindCopy);
  }

  /** Returns whether a function may be a stored one. A helper that returned it is followed. */
  private boolean isOutOfSight(Fact function) {
    for (Site site : function.sites) {
      if (site.kind == Site.Kind.FOREIGN && site.step != null && site.step.followable) {
        pass.calls.tryToFollow(site.step);
      }
    }
    return function.sites.stream().anyMatch(site -> site.kind == Site.Kind.DATA);
  }

  /**
   * Returns whether an operand's own methods may give the JDK a variable without its derivative.
   */
  private boolean runsUsersCode(Role role, Fact operand) {
    for (Site site : role == Role.ELEMENT || role == Role.KEY ? Set.<Site>of() : operand.sites) {
      boolean carries =
          role != Role.JUDGE
              && !site.callbacks.isEmpty()
              && !pass.isLenient()
              && pass.heap.carries(Fact.of(site));
      if (carries
          || site.callbacks.stream().anyMatch(method -> method.has(Method.Trait.READS_VARIABLES))) {
        return true;
      }
    }
    return false;
  }

  /** Notes where the call moves references, and returns what it may return. */
  Fact flow(Container container, boolean carries) {
    if (carries && comparesVariables(container)) {
      pass.piecewise(step);
    }
    if (call.operands().isEmpty() && call.type().name().equals("Comparator")) {
      // The natural order runs the elements' own code, as a comparator in a field would.
      return Fact.of(pass.heap.data);
    }
    int target = container.target();
    if (target >= 0) {
      for (String slot : new String[] {Site.ELEMENTS, Site.KEYS}) {
        pass.memory.fill(step, call.operand(target), slot, contents(container, slot, target, true));
      }
    } else if (requireNonNull(step.called).name().equals("clear")) {
      pass.scratch.clear(call.operand(0));
    }
    return switch (container.result()) {
      case ELEMENT -> contents(container, Site.ELEMENTS, -1, false);
      case KEY -> contents(container, Site.KEYS, -1, false);
      case CONTAINER ->
          container.operands().get(0) == Role.CONTAINER
              ? pass.replay.view(step, call.type(), factOf(0))
              : copy(container);
      case COPY -> call.type().name().equals("Comparator") ? judges() : copy(container);
      case KEYS -> holding(contents(container, Site.KEYS, -1, false), new Fact());
      case ENTRIES -> holding(factOf(0), new Fact());
      default -> carries && comparesVariables(container) ? Fact.decided() : new Fact();
    };
  }

  /** Returns whether it may call the elements' own comparisons. */
  private boolean comparesElements(Container container) {
    return container.compares() != Container.Compares.NOTHING
        && !container.operands().contains(Role.JUDGE)
        && !requireNonNull(step.called).name().equals("clear");
  }

  private boolean comparesVariables(Container container) {
    return switch (container.compares()) {
      case NOTHING -> false;
      case KEYS ->
          pass.heap.carries(pass.heap.load(factOf(0), Site.KEYS)) || pass.heap.carries(factOf(1));
      case ANYTHING -> true;
    };
  }

  /** A comparator that is made from others is out of sight if any of them is. */
  private Fact judges() {
    var all = Fact.of(pass.heap.site(Site.Kind.FRESH, step));
    call.operands()
        .forEach(operand -> all.add(pass.heap.of(operand).only(site -> site.lambda == null)));
    return all;
  }

  private Fact copy(Container container) {
    Fact copy =
        holding(
            contents(container, Site.ELEMENTS, -1, true), contents(container, Site.KEYS, -1, true));
    if (container.target() >= 0) {
      // As toArray does, it may return the array that it has filled.
      copy.add(factOf(container.target()));
    }
    return copy;
  }

  private Fact holding(Fact elements, Fact keys) {
    Site site = pass.heap.site(Site.Kind.FRESH, step);
    pass.heap.flow(elements, site.slot(Site.ELEMENTS));
    pass.heap.flow(keys, site.slot(Site.KEYS));
    return Fact.of(site);
  }

  /** Returns the elements or keys among the operands, and within the first or within all. */
  private Fact contents(Container container, String slot, int except, boolean ofAll) {
    var contents = new Fact();
    Role single = slot.equals(Site.KEYS) ? Role.KEY : Role.ELEMENT;
    for (int k = 0; k < call.operands().size(); k++) {
      Role role = container.operands().get(k);
      if (role == single) {
        contents.add(factOf(k));
      } else if (role == Role.CONTAINER && k != except && (ofAll || k == 0)) {
        contents.add(pass.heap.load(factOf(k), slot));
      }
    }
    return contents;
  }

  private Fact factOf(int operand) {
    return pass.heap.of(call.operand(operand));
  }
}
