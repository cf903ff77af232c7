package dev.centers.processor.analyse;

import dev.centers.processor.analyse.Context.Step;
import dev.centers.processor.ir.Diagnostics;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Operator.Effect;
import dev.centers.processor.ir.Operator.Library;
import dev.centers.processor.ir.Origin;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Stmt;
import dev.centers.processor.ir.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What stands in the way of a derivative. An obstacle fails the build, unless it lies in a region
 * that a run need not enter and the user cannot be asked to change. Such a region is barred: it
 * throws the same message instead.
 */
final class Obstacles {
  /** The runtime's exception. */
  static final Type THROWN =
      new Type(
          "dev.centers.adapter",
          "Obstacle",
          0,
          null,
          Set.of("java.lang.RuntimeException", "java.lang.Throwable"),
          Set.of());

  /** What decides whether a region runs. */
  enum Choice {
    DATA,
    VARIABLE,
    /** The class of an object, which may never occur. */
    RECEIVER
  }

  /** A fault, and the step whose chain of calls leads to it. */
  record Obstacle(Step step, Origin origin, Message kind, List<Object> arguments) {}

  private record Region(Step step, Choice choice, @Nullable Region outer) {
    boolean mayBar(Obstacle obstacle) {
      return choice == Choice.RECEIVER
          || (choice == Choice.DATA && obstacle.kind == Message.FLOAT)
          || (obstacle.origin.isInLibrary() && step.context().isInLibrary());
    }
  }

  private final Pass pass;
  private final Map<List<Object>, Obstacle> fatal = new LinkedHashMap<>();
  private final Map<Step, Obstacle> avoidable = new LinkedHashMap<>();
  private final List<Obstacle> barred = new ArrayList<>();
  private @Nullable Region region;

  Obstacles(Pass pass) {
    this.pass = pass;
  }

  /** Notes an obstacle, which counts only if the last pass finds it too. */
  void note(Obstacle obstacle) {
    Region within = region;
    while (within != null && !within.mayBar(obstacle)) {
      within = within.outer;
    }
    if (within != null) {
      avoidable.putIfAbsent(within.step, obstacle);
    } else {
      fatal.putIfAbsent(List.of(obstacle.origin, obstacle.kind, obstacle.arguments), obstacle);
    }
  }

  /** Returns whether the code in hand runs only for a class that may never occur. */
  boolean isOptional() {
    Region within = region;
    while (within != null && within.choice != Choice.RECEIVER) {
      within = within.outer;
    }
    return within != null;
  }

  /** Expands a region, or throws in its place if it is barred. */
  void region(Step step, Choice choice, Runnable expansion) {
    Obstacle obstacle = step.barredBy;
    if (obstacle != null && !pass.isLenient()) {
      barred.add(obstacle);
      Expr message = Expr.Literal.of(refusalOf(obstacle).getMessage());
      var create = new Library(THROWN, Library.NEW, Effect.ACTS);
      pass.code.add(new Stmt.Throw(pass.code.apply(create, THROWN, message)));
      return;
    }
    Region outer = region;
    region = new Region(step, choice, outer);
    expansion.run();
    region = outer;
  }

  /** Expands a call. If it is barred on every path, its obstacles are those of its caller. */
  Operand call(Supplier<Operand> expansion) {
    int before = barred.size();
    boolean reachable = pass.code.isReachable();
    Operand result = expansion.get();
    if (reachable && !pass.code.isReachable()) {
      barred.subList(before, barred.size()).forEach(this::note);
    }
    return result;
  }

  boolean barredAny() {
    return !barred.isEmpty();
  }

  /** Bars a region at once. */
  void bar(Step step, Message kind, Object... arguments) {
    if (!pass.isLenient()) {
      step.barredBy = new Obstacle(step, step.origin, kind, List.of(arguments));
      pass.analyser.revised = true;
    }
  }

  /** Bars the regions that have obstacles, and returns whether there were any. */
  boolean barRegions() {
    avoidable.forEach((step, obstacle) -> step.barredBy = obstacle);
    return !avoidable.isEmpty();
  }

  /** Returns the errors of the build. */
  List<Refusal> refusals() {
    return fatal.values().stream().map(this::refusalOf).toList();
  }

  private Refusal refusalOf(Obstacle obstacle) {
    var refusal = new Refusal(obstacle.origin, obstacle.kind, obstacle.arguments.toArray());
    Diagnostics diagnostics = pass.analyser.diagnostics;
    if (!obstacle.origin.equals(obstacle.step.origin) && obstacle.step.called != null) {
      refusal.within(obstacle.step.called.fullName(), diagnostics.locate(obstacle.origin));
    }
    for (Step at = obstacle.step; at != null; at = at.context().reachedFrom()) {
      refusal.calledAt(at.origin);
      if (at.context().reachedFrom() != null && !nameOf(at.context()).isEmpty()) {
        refusal.within(nameOf(at.context()), diagnostics.locate(at.origin));
      }
    }
    return refusal;
  }

  private static String nameOf(Context context) {
    if (context.method != null) {
      return context.method.fullName();
    }
    return context.home == null ? "a lambda" : "a lambda in " + nameOf(context.home);
  }
}
