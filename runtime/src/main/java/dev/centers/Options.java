package dev.centers;

import static java.util.Objects.requireNonNull;

import dev.centers.differences.DifferencedEvaluator;
import dev.centers.solver.Settings;
import dev.centers.spi.Layout;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The choices for a solve. Immutable: each method checks its value and returns changed options, so
 * chain the calls, as in {@code o -> o.maxIterations(50).timeLimit(limit)}.
 */
public final class Options {
  static final Options DEFAULTS = new Options(new Settings(), null);

  private static final Duration LONGEST_LIMIT = Duration.ofNanos(Long.MAX_VALUE);

  private final Settings settings;

  /** Becomes the warm start of the settings once the problem is known. */
  private final @Nullable Snapshot snapshot;

  private Options(Settings settings, @Nullable Snapshot snapshot) {
    this.snapshot = snapshot;
    this.settings = settings;
  }

  /** Chooses the algorithm; {@link Algorithm#VARIABLE_METRIC} by default. */
  public Options algorithm(Algorithm algorithm) {
    Settings changed = settings.copy();
    changed.algorithm = requireNonNull(algorithm, "algorithm");
    return new Options(changed, snapshot);
  }

  /**
   * Stops after this many steps, 0 or more; 3,000 by default. For a problem with choices it counts
   * the nodes of the search, and is 1,000,000 by default.
   */
  public Options maxIterations(int count) {
    OptionRules.require(count >= 0, "maxIterations", count, "0 or more");
    Settings changed = settings.copy();
    changed.maxIterations = count;
    changed.maxNodes = count;
    return new Options(changed, snapshot);
  }

  /** Stops after this time, with the best point so far; no limit by default. */
  public Options timeLimit(Duration limit) {
    OptionRules.require(!limit.isNegative(), "timeLimit", limit, "0 or more");
    Settings changed = settings.copy();
    changed.timeLimitNanos = limit.compareTo(LONGEST_LIMIT) < 0 ? limit.toNanos() : Long.MAX_VALUE;
    return new Options(changed, snapshot);
  }

  /**
   * Sets how far an L2 inequality or an equality may be violated at a feasible point, in its own
   * units; 1e-8 by default. A row too large to be computed so closely holds within its rounding.
   * Bounds and L1 inequalities always hold exactly.
   */
  public Options feasibilityTolerance(double tolerance) {
    Settings changed = settings.copy();
    changed.feasibilityTolerance = OptionRules.positive("feasibilityTolerance", tolerance);
    return new Options(changed, snapshot);
  }

  /** Sets the largest relative Kuhn-Tucker residual of a converged point; 1e-7 by default. */
  public Options optimalityTolerance(double tolerance) {
    Settings changed = settings.copy();
    changed.optimalityTolerance = OptionRules.fraction("optimalityTolerance", tolerance);
    return new Options(changed, snapshot);
  }

  /**
   * Sets the {@link Result#gap} at which a search over choices may stop, from 0 up to but not
   * including 1; 1e-6 by default.
   */
  public Options gap(double gap) {
    OptionRules.require(gap >= 0 && gap < 1, "gap", gap, "at least 0 and below 1");
    Settings changed = settings.copy();
    changed.gap = gap;
    return new Options(changed, snapshot);
  }

  /**
   * States how far the values of a differenced objective or constraint may be off, in its own
   * units: 0.005 for one that is rounded to two decimals. Smaller features are then ignored. By
   * default the noise is measured, and it still is where it exceeds this level.
   *
   * @param name one of {@link Result#differenced}. For an array, the level applies to every row
   */
  public Options noise(String name, double level) {
    Map<String, Double> levels = new TreeMap<>(settings.noise);
    levels.put(requireNonNull(name, "name"), OptionRules.positive("noise", level));
    Settings changed = settings.copy();
    changed.noise = levels;
    return new Options(changed, snapshot);
  }

  /**
   * Chooses the second derivatives of the default algorithm; {@link Curvature#EXACT} by default.
   * Where the choice cannot be had, the next in the order of {@link Curvature} is used, and {@link
   * Result#curvature} says so.
   */
  public Options curvature(Curvature curvature) {
    OptionRules.require(
        requireNonNull(curvature, "curvature") != Curvature.NONE,
        "curvature",
        curvature,
        "EXACT, BFGS or LIMITED_MEMORY_BFGS");
    Settings changed = settings.copy();
    changed.curvature = curvature;
    return new Options(changed, snapshot);
  }

  /** Forces dense or sparse algebra; by default the problem's size and density decide. */
  public Options linearAlgebra(LinearAlgebra linearAlgebra) {
    Settings changed = settings.copy();
    changed.linearAlgebra = requireNonNull(linearAlgebra, "linearAlgebra");
    return new Options(changed, snapshot);
  }

  /**
   * Lets a solve hand independent work to an executor; by default it uses only the calling thread.
   * The result has the same bits either way, unless a time limit cuts the solve short. The calling
   * thread works too, and the executor is never shut down. With choices, the model is then
   * evaluated on several threads at once.
   */
  public Options executor(Executor executor) {
    Settings changed = settings.copy();
    changed.executor = requireNonNull(executor, "executor");
    return new Options(changed, snapshot);
  }

  /** Adds a listener. Each sees every iterate, and any of them can stop the solve. */
  public Options listener(Listener listener) {
    requireNonNull(listener, "listener");
    Listener earlier = settings.listener;
    Settings changed = settings.copy();
    changed.listener =
        earlier == null
            ? listener
            : iteration -> {
              boolean proceed = earlier.proceed(iteration);
              return listener.proceed(iteration) && proceed;
            };
    return new Options(changed, snapshot);
  }

  /**
   * Starts from the point, multipliers and working set of an earlier result for the same variables,
   * in place of the problem's start.
   */
  public Options warmStart(Result result) {
    return new Options(settingsFrom(result), null);
  }

  /**
   * Starts from a stored result, matched by name. Variables that it lacks keep their start, and
   * what the problem no longer has is ignored. The two must share at least one variable.
   */
  public Options warmStart(Snapshot snapshot) {
    return new Options(withoutWarmStart().settings, requireNonNull(snapshot, "snapshot"));
  }

  /**
   * Chooses {@link Algorithm#PROJECTED_GRADIENT} and changes its constants, as in {@code
   * projectedGradient(p -> p.stepRule(StepRule.MINIMIZATION))}.
   */
  public Options projectedGradient(UnaryOperator<ProjectedGradientOptions> change) {
    ProjectedGradientOptions paper = change.apply(new ProjectedGradientOptions(settings.paper));
    Settings changed = settings.copy();
    changed.algorithm = Algorithm.PROJECTED_GRADIENT;
    changed.paper = requireNonNull(paper, "the function must return the options").constants;
    return new Options(changed, snapshot);
  }

  Options withoutWarmStart() {
    Settings changed = settings.copy();
    changed.warmStart = null;
    return new Options(changed, null);
  }

  /** Returns options for a solve that evaluates its start, and tells no one. */
  Options onlyEvaluating() {
    Settings changed = maxIterations(0).settings;
    changed.listener = iteration -> false;
    return new Options(changed, null);
  }

  /** Returns these options with what is left of their time. */
  Options after(long nanos) {
    return settings.timeLimitNanos == Long.MAX_VALUE
        ? this
        : timeLimit(Duration.ofNanos(Math.max(0, settings.timeLimitNanos - nanos)));
  }

  @Nullable Snapshot snapshot() {
    return snapshot;
  }

  /** Refuses a warm start from a problem with other variables, and noise in no black box. */
  void checkFor(Layout layout) {
    for (String name : settings.noise.keySet()) {
      List<String> differenced = DifferencedEvaluator.differencedIn(layout);
      OptionRules.require(
          differenced.contains(name),
          "the name given to noise",
          name,
          "that of a differenced formula: " + differenced);
    }
    if (settings.warmStart != null) {
      new Result(settings.warmStart).requireVariablesOf(layout);
    } else if (snapshot != null) {
      Snapshots.requireSharedVariable(snapshot, layout);
    }
  }

  Options changedBy(UnaryOperator<Options> change) {
    return requireNonNull(change.apply(this), "the function must return the options");
  }

  Settings settingsFrom(Result warmStart) {
    Settings changed = settings.copy();
    changed.warmStart = warmStart.outcome();
    return changed;
  }

  Settings settings() {
    return settings;
  }
}
