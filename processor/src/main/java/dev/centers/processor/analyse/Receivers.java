package dev.centers.processor.analyse;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.analyse.Context.Treatment;
import dev.centers.processor.analyse.Operand.Atom;
import dev.centers.processor.analyse.Operand.Closure;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Method.Trait;
import dev.centers.processor.ir.Sight;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a virtual call may run. The class of an object that the formula makes is known. For
 * data, it may be any in sight.
 */
final class Receivers {
  /** The types of which a box or a string may be, which has no site. */
  private static final Set<String> ABOVE_VALUES =
      Set.of("Object", "Number", "Comparable", "CharSequence", "Serializable");

  private final Pass pass;

  Receivers(Pass pass) {
    this.pass = pass;
  }

  /** With {@code derives}, the call is given a variable, so that the search is worth more. */
  Targets of(Step step, Method method, List<Operand> operands, boolean derives) {
    if (!method.has(Trait.VIRTUAL)) {
      return Targets.only(method);
    } else if (operands.get(0) instanceof Closure closure) {
      // A lambda runs the default method of its own interface.
      Type face = closure.lambda().type();
      return Targets.only(requireNonNullElse(method.implementationIn(face.binaryName()), method));
    }
    var atom = (Atom) operands.get(0);
    Fact receiver = pass.heap.of(atom.expr());
    Map<LambdaMethod, Method> made = new LinkedHashMap<>();
    Set<Method> methods = new LinkedHashSet<>();
    Type type = atom.expr().type();
    // In a library, a receiver without a site is null, or lies in a branch for other classes.
    boolean compiled = method.has(Trait.COMPILED);
    boolean unknown =
        (receiver.sites.isEmpty() && !compiled)
            || (type.hiddenName() == null
                && isJdk(type.qualifiedName())
                && ABOVE_VALUES.contains(type.name()));
    for (Site site : receiver.sites) {
      unknown |= !isKnown(site) && !isAboutToGo(site);
      Method runs = runs(site, method);
      if (runs != null && site.lambda != null) {
        made.put(site.lambda, runs);
      } else if (runs != null) {
        methods.add(runs);
      }
    }
    Set<Method> optional = new HashSet<>();
    methods.stream().filter(each -> each.has(Trait.COMPILED)).forEach(optional::add);
    if (!unknown && (compiled || !made.isEmpty() || !methods.isEmpty())) {
      return new Targets(made, List.of(), List.copyOf(methods), optional, false);
    }
    boolean onModel = atom.expr().equals(pass.analyser.workspace.model);
    boolean thorough = step.treatment != Treatment.DIRECT && !onModel;
    Set<Method> views = thorough ? viewsOf(method, receiver) : Set.of(method);
    List<Method> declared = new ArrayList<>();
    views.forEach(
        view ->
            declared.addAll(
                thorough
                    ? pass.analyser.allImplementations.computeIfAbsent(
                        view, Method::allImplementations)
                    : view.implementations()));
    boolean open = declared.stream().noneMatch(each -> each.hasSource() || Rules.speakFor(each));
    for (Method each : open ? List.<Method>of() : declared) {
      if (methods.add(each) && each.has(Trait.COMPILED)) {
        optional.add(each);
      }
    }
    Sight.Implementers others =
        !onModel
                && (views.isEmpty()
                    || views.stream().anyMatch(view -> view.has(Trait.ABSTRACT))
                    || (!method.has(Trait.COMPILED) && pass.analyser.sight.mayCallReader(method)))
                && (thorough || !method.has(Trait.COMPILED))
                && isWorthSearch(method, operands, receiver, derives)
            ? pass.analyser.sight.implementersOf(method, callersOf(step, receiver))
            : Sight.Implementers.NONE;
    others.methods().stream().filter(methods::add).forEach(optional::add);
    return new Targets(made, others.lambdas(), List.copyOf(methods), optional, open);
  }

  /** A field may tell more of the class of its data than the type at the call does. */
  private Set<Method> viewsOf(Method method, Fact receiver) {
    Set<Method> views = new LinkedHashSet<>();
    boolean narrowed = false;
    for (Site site : receiver.sites) {
      if (!isKnown(site)) {
        narrowed = true;
        views.addAll(
            site.field == null ? List.of(method) : pass.analyser.sight.seenIn(site.field, method));
      }
    }
    return narrowed && !views.contains(method) ? views : Set.of(method);
  }

  /** Returns what the objects of a site run, if their class is known and has the method. */
  @Nullable Method runs(Site site, Method method) {
    if (!isKnown(site)) {
      return null;
    }
    String name = requireNonNull(site.className);
    Method runs =
        pass.analyser
            .implementations
            .computeIfAbsent(
                List.of(method, name), key -> Optional.ofNullable(method.implementationIn(name)))
            .orElse(null);
    boolean isAbstract =
        runs == null
            ? method.has(Trait.ABSTRACT) && site.face != null && implement(site.face, method)
            : runs.has(Trait.ABSTRACT);
    return isAbstract ? site.lambda : runs;
  }

  private static boolean implement(Type face, Method method) {
    return face.binaryName().equals(method.declarer())
        || (method.owner().hiddenName() == null && face.isSubtypeOf(method.owner()));
  }

  /** The next pass follows the call that returned them, so this one need not guess their class. */
  private static boolean isAboutToGo(Site site) {
    return site.kind == Site.Kind.FOREIGN
        && site.step != null
        && site.step.treatment != Treatment.DIRECT;
  }

  /** The JDK's own classes are called as they are, whichever they may be. */
  static boolean isKnown(Site site) {
    return site.className != null && (site.lambda != null || !isJdk(site.className));
  }

  /** Follows the helpers that were taken for data, but whose results' classes now matter. */
  void followMakers(Method method, Operand receiver) {
    if (!(receiver instanceof Atom atom) || !method.has(Trait.VIRTUAL)) {
      return;
    }
    for (Site site : pass.heap.of(atom.expr()).sites) {
      Method maker = site.kind == Site.Kind.FOREIGN && site.step != null ? site.step.called : null;
      if (maker != null
          && (method.has(Trait.COMPILED)
              ? maker.has(Trait.ABSTRACT) || maker.isReadable()
              : method.has(Trait.ABSTRACT) && makesCallbacks(maker))) {
        pass.calls.tryToFollow(requireNonNull(site.step));
      }
    }
  }

  private static boolean makesCallbacks(Method method) {
    Method equivalent = method.equivalent();
    return (equivalent == null ? method.implementations() : List.of(equivalent))
        .stream().anyMatch(Helpers::makesCallbacks);
  }

  private boolean isWorthSearch(
      Method method, List<Operand> operands, Fact receiver, boolean derives) {
    if (pass.doomed
        || pass.plain
        || receiver.sites.stream().allMatch(site -> site.kind == Site.Kind.FRESH)
        || method.container() != null) {
      return false;
    }
    return (derives && !JdkCalls.onlyJudges(method))
        || receiver.stale
        || pass.analyser.sight.mayCallReader(method)
        || pass.scratch.isUsedBy(method)
        || operands.stream()
            .skip(1)
            .anyMatch(
                each -> !(each instanceof Atom atom) || pass.heap.holds(pass.heap.of(atom.expr())));
  }

  /** Returns the classes on the way to a call, and those whose fields may hold its receiver. */
  private static Set<String> callersOf(Step step, Fact receiver) {
    Set<String> callers = new TreeSet<>();
    for (Site site : receiver.sites) {
      if (site.field != null && !site.field.has(Field.Trait.CAPTURED)) {
        callers.add(site.field.owner().binaryName());
      }
    }
    for (Step at = step; at != null; at = at.context().reachedFrom()) {
      Method caller = at.context().method;
      if (caller != null && !(caller instanceof LambdaMethod)) {
        callers.add(caller.declarer());
      }
    }
    return callers;
  }

  static boolean isJdk(String className) {
    return className.startsWith("java.");
  }
}
