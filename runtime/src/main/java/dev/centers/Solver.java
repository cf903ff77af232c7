package dev.centers;

import dev.centers.differences.DifferencedEvaluator;
import dev.centers.search.BranchAndBound;
import dev.centers.solver.Audit;
import dev.centers.solver.Engine;
import dev.centers.solver.Outcome;
import dev.centers.solver.Settings;
import dev.centers.solver.SolveFailure;
import dev.centers.spi.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Solves one problem again and again as its data change, as in a control loop. It keeps its
 * workspaces, so a solve allocates little beyond its result, and each solve starts warm from the
 * last. A search over choices keeps only the last point, as the first to beat. For one thread at a
 * time; get one from {@link Centers#solver}.
 */
public final class Solver {
  private Problem problem;
  private @Nullable Engine engine;

  /** The layout that the engine's evaluator was made for. */
  private Layout madeFor;

  private @Nullable Result last;
  private @Nullable Settings warmSettings;

  Solver(Problem problem) {
    this.problem = problem;
    madeFor = problem.layout();
  }

  /**
   * Solves the problem with the model's present data. It starts from the last result, unless that
   * was INFEASIBLE or UNBOUNDED or the last solve threw; then it starts as the first solve did.
   *
   * @throws EvaluationException if the model throws, or is NaN or infinite at the start
   * @throws IllegalStateException if the problem is too large for the heap
   */
  public Result solve() {
    Result from = last;
    last = null;
    Result result = run(from);
    if (result.status() != Status.INFEASIBLE && result.status() != Status.UNBOUNDED) {
      last = result;
    }
    return result;
  }

  /**
   * Like {@link #solve()}, but from now on with the bounds and options of a variant.
   *
   * @param variant made from this solver's problem by its {@code with} methods
   * @throws IllegalArgumentException if it was not
   */
  public Result solve(Problem variant) {
    if (!variant.sharesModelWith(problem)) {
      throw new IllegalArgumentException(
          "the variant must be made from this solver's problem, as by withBounds or withFixed");
    }
    problem = variant;
    warmSettings = null;
    return solve();
  }

  /** Forgets the last result, so that the next solve starts as the first did. */
  public void reset() {
    last = null;
  }

  private Result run(@Nullable Result from) {
    Layout layout = problem.layout().withPresentLimits();
    try {
      return layout.hasChoices() ? search(layout, from) : descend(layout, from);
    } catch (SolveFailure failure) {
      throw new EvaluationException(problem.layout(), failure);
    }
  }

  private Result descend(Layout layout, @Nullable Result from) {
    // Differences keep to the evaluator's own bounds.
    if (engine == null
        || (DifferencedEvaluator.isNeededFor(layout) && !haveSameBounds(layout, madeFor))) {
      engine = new Engine(problem.evaluatorWithin(layout));
      madeFor = layout;
    }
    Settings settings = settingsFor(layout, engine, from);
    return audited(new Result(engine.solve(layout, settings)), engine.evaluator, settings);
  }

  private Result search(Layout layout, @Nullable Result from) {
    Options options = problem.options();
    Snapshot snapshot = options.snapshot();
    Settings settings = from == null ? options.settings() : options.settingsFrom(from);
    if (from == null && snapshot != null) {
      settings = settings.copy();
      settings.warmStart = Outcome.startAt(layout, Snapshots.pointOf(snapshot, layout));
    }
    var search = new BranchAndBound(layout, problem::evaluatorWithin, settings);
    return audited(new Result(search.run()), search.evaluator(), settings);
  }

  private Result audited(Result result, Evaluator evaluator, Settings settings) {
    Audit audit = problem.audit();
    Status status = result.status();
    if (audit != null && status != Status.TIME_LIMIT && status != Status.CANCELLED) {
      audit.afterSolve(result.layout(), evaluator, settings.warmStart == null, result.outcome().x);
    }
    return result;
  }

  private Settings settingsFor(Layout layout, Engine engine, @Nullable Result from) {
    Options options = problem.options();
    Snapshot snapshot = options.snapshot();
    if (from != null) {
      // One copy serves every solve, which spares a control loop its allocation.
      Settings warm = warmSettings == null ? options.settings().copy() : warmSettings;
      warm.warmStart = from.outcome();
      warmSettings = warm;
      return warm;
    }
    if (snapshot == null) {
      return options.settings();
    }
    long began = System.nanoTime();
    Result stored = Snapshots.asResult(snapshot, layout, options, engine);
    return options.after(System.nanoTime() - began).settingsFrom(stored);
  }

  private static boolean haveSameBounds(Layout first, Layout second) {
    for (int j = 0; j < first.size(); j++) {
      if (first.lower(j) != second.lower(j) || first.upper(j) != second.upper(j)) {
        return false;
      }
    }
    return true;
  }
}
