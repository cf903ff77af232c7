package dev.centers.processor.analyse;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Apply;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Method.Trait;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Tracked;
import dev.centers.processor.ir.Type;
import dev.centers.processor.ir.Workspace;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The methods of the JDK, and those that a record gets, whose use of a variable is known. */
record JdkCalls(Pass pass, Step step, Method method, Apply call) {
  /** They look at their operands, change nothing, and return something discrete or a text. */
  private static final Set<String> JUDGES =
      Set.of(
          "equals",
          "deepEquals",
          "compareTo",
          "compare",
          "mismatch",
          "hashCode",
          "deepHashCode",
          "hash",
          "isNaN",
          "isInfinite",
          "toString");

  private static final Set<String> NEW_ARRAYS =
      Set.of("toArray", "copyOf", "copyOfRange", "newInstance");

  /** Returns whether a method only compares, hashes or prints its operands. */
  static boolean onlyJudges(Method method) {
    if (!JUDGES.contains(method.name()) || method.hasSource()) {
      return false;
    }
    return Receivers.isJdk(method.declarer())
        ? !method.declarer().equals("java.util.Comparator")
            && method.parameters().stream().noneMatch(type -> type.name().equals("Comparator"))
        : method.owner().supertypes().contains("java.lang.Record");
  }

  /** Appends the call and returns its result, or returns null if it is none of these. */
  @Nullable Expr expand(boolean carries, boolean holds) {
    String name = method.declarer() + "." + method.name();
    if (name.equals("java.lang.Class.cast")) {
      return pass.emit(step, call, factOf(1));
    } else if (name.equals("java.lang.Class.isInstance")
        || name.equals("java.lang.reflect.Array.getLength")) {
      return pass.emit(step, call, new Fact());
    } else if (name.equals("java.lang.Object.clone")
        && method.has(Trait.INLINE_ONLY)
        && !holds
        && !pass.scratch.mayHaveCells(call.operand(0))) {
      return copy();
    } else if (name.equals("java.lang.ThreadLocal.get") && !factOf(0).holder) {
      return pass.scratch.threadLocal(step, call);
    } else if (holds && method.name().equals("equals") && onlyJudges(method) && seesNoStart()) {
      return carries ? discrete(false) : pass.emit(step, call, new Fact());
    } else if (holds || method.has(Trait.INLINE_ONLY)) {
      return null;
    } else if (!carries) {
      if (name.matches("java\\.lang\\.String(Builder|Buffer)\\.append")) {
        return pass.emit(step, call, factOf(0));
      }
      return makesArray() ? newArray() : null;
    } else if (name.equals("java.lang.Number.doubleValue")
        && !pass.heap.leadsTo(factOf(0), site -> pass.heap.carries(Fact.of(site)))) {
      // Only a box is left that could bring a variable.
      return pass.memory.recall(step, call, call.operand(0), 0, factOf(0));
    } else if (name.matches("java\\.lang\\.String(Builder|Buffer)\\.(append|insert)")
        && factOf(0).sites.stream().allMatch(site -> site.kind == Site.Kind.FRESH)) {
      pass.memory.write(
          step, factOf(0), Site.ELEMENTS, pass.arithmetic.text(call.operands()), "this text");
      return pass.emit(step, call, factOf(0));
    } else if (onlyJudges(method) && method.returns().is(Type.STRING)) {
      return pass.emit(step, call, pass.arithmetic.text(call.operands()));
    } else if (onlyJudges(method)) {
      return discrete(method.name().toLowerCase(Locale.ROOT).contains("hash"));
    }
    boolean onBits =
        method.declarer().matches("java\\.lang\\.(Long|Integer)")
            && call.operands().stream().allMatch(operand -> operand.type().isPrimitive())
            && (call.type().is(Type.LONG) || call.type().is(Type.INT));
    return onBits || name.matches("java\\.lang\\.Double\\.doubleTo(Raw)?LongBits")
        ? discrete(true)
        : null;
  }

  private boolean seesNoStart() {
    return !method.has(Trait.INLINE_ONLY)
        && !pass.analyser.sight.equalsReadsVariables()
        && call.operands().stream().noneMatch(operand -> pass.heap.of(operand).stale);
  }

  private Expr discrete(boolean bits) {
    pass.piecewise(step);
    Fact fact = Fact.decided();
    fact.bits = bits;
    return pass.emit(step, call, fact);
  }

  /** Returns whether the result is a new array with no reference that came from an operand. */
  private boolean makesArray() {
    Type type = call.type();
    return Receivers.isJdk(method.declarer())
        && NEW_ARRAYS.contains(method.name())
        && (method.declarer().equals("java.lang.reflect.Array")
            || (type.has(Type.Trait.PRIMITIVE) && type.dimensions() == 1));
  }

  private Expr newArray() {
    Site site = pass.heap.site(Site.Kind.FRESH, step);
    if (call.type().has(Type.Trait.PRIMITIVE)) {
      site.primitive = call.type().name();
    } else if (call.operand(1).type().dimensions() > 0) {
      pass.heap.flow(Fact.of(site), site.slot(Site.ELEMENTS));
    }
    return pass.make(step, call, Fact.of(site));
  }

  /** A copy shares the facts of a new original. That of data is new, and holds data. */
  private Expr copy() {
    Fact original = factOf(0);
    Fact fact = original.only(site -> site.kind == Site.Kind.FRESH);
    if (fact.sites.size() < original.sites.size()) {
      Site site = pass.heap.site(Site.Kind.FRESH, step);
      site.clonesData = true;
      pass.heap.flow(original.only(each -> each.kind == Site.Kind.FOREIGN), site.anywhere);
      fact.sites.add(site);
    }
    var copy = new Library(Replay.INSTANCES, "copy", Effect.ACTS);
    Expr lookup = pass.code.temporary(Workspace.LOOKUP);
    Expr object = pass.make(step, new Apply(copy, Type.OBJECT, lookup, call.operand(0)), fact);
    if (pass.heap.carries(original) && !pass.isLenient()) {
      pass.code.run(Tracked.MIRROR, call.operand(0), object);
    }
    return object;
  }

  private Fact factOf(int operand) {
    return pass.heap.of(call.operand(operand));
  }
}
