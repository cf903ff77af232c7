package dev.centers.solver;

import dev.centers.Evaluator;
import dev.centers.differences.DifferencedEvaluator;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.limits.Heap;
import dev.centers.solver.limits.Stop;
import dev.centers.solver.limits.Workers;
import dev.centers.solver.residuals.SumOfLosses;
import dev.centers.solver.user.UserProgram;
import dev.centers.spi.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Solves one problem any number of times, on one thread at a time. It keeps its workspaces between
 * solves but nothing that it learnt, so each solve gives the bits of a new engine's.
 */
public final class Engine {
  public final Evaluator evaluator;
  private final Deadline deadline = new Deadline();
  private @Nullable Driver driver;
  private @Nullable SumOfLosses fit;

  public Engine(Evaluator evaluator) {
    this.evaluator = evaluator;
    if (evaluator instanceof DifferencedEvaluator differenced) {
      differenced.checkWith(deadline::check);
    }
  }

  /**
   * Solves the problem. The layout may differ from the last in its start and bounds.
   *
   * @throws SolveFailure if the user's code throws, or is undefined at the start
   */
  public Outcome solve(Layout layout, Settings settings) {
    Outcome warm = settings.warmStart;
    if (warm != null && warm.x.length != layout.size()) {
      throw new IllegalArgumentException(
          "warmStart has " + warm.x.length + " variables; the problem has " + layout.size());
    }
    if (evaluator instanceof DifferencedEvaluator differenced) {
      differenced.assume(settings.noise);
    }
    deadline.workers = new Workers(settings.executor);
    if (DifferencedEvaluator.sourceOf(SumOfLosses.sourceOf(evaluator))
        instanceof Workers.Client client) {
      client.use(deadline.workers);
    }
    try {
      if (driver == null) {
        Heap.requireForModel(layout.size(), 0, 0);
        var program = new UserProgram(SumOfLosses.forSolve(layout, evaluator, deadline), layout);
        fit = program.fit;
        driver = new Driver(program, layout, deadline);
      }
      Outcome outcome = driver.solve(layout, settings);
      if (fit != null) {
        record(fit, outcome);
      }
      return outcome;
    } catch (OutOfMemoryError exhausted) {
      driver = null;
      throw Heap.exhausted(exhausted);
    }
  }

  private static void record(SumOfLosses fit, Outcome outcome) {
    try {
      outcome.fit = FitRecord.of(outcome, fit);
    } catch (Stop stop) {
      outcome.status = stop.status;
      outcome.message = stop.reason;
    }
  }
}
