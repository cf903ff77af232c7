package dev.centers.solver;

import dev.centers.Status;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.limits.Stop;
import dev.centers.solver.method.Method;
import dev.centers.solver.method.WarmStart;
import dev.centers.solver.nlp.EvaluationFailure;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.termination.SlopeHistory;
import dev.centers.solver.user.UserProgram;
import dev.centers.spi.Layout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Runs a solve from end to end: it finds a start, descends from it and writes the outcome. */
final class Driver {
  private final UserProgram program;
  private final Deadline deadline;
  private final Methods methods;
  private final Progress progress;
  private final Incumbent incumbent;
  private final MainLoop loop;
  private final StartSearch start;
  private final KinkSearch kinks;

  Driver(UserProgram program, Layout layout, Deadline deadline) {
    this.program = program;
    this.deadline = deadline;
    var path = new Path(layout.size(), layout.constraints().size());
    var slopes = new SlopeHistory(layout.size());
    methods = new Methods(layout.size(), slopes, deadline);
    progress = new Progress(program, deadline);
    incumbent = new Incumbent(layout.size());
    kinks = new KinkSearch(program, path, progress, deadline);
    var scrutiny = new Scrutiny(path, slopes, methods, deadline);
    loop = new MainLoop(path, slopes, progress, incumbent, scrutiny, new Lookout(kinks));
    start = new StartSearch(program, path, methods, loop, kinks);
  }

  Outcome solve(Layout layout, Settings settings) {
    deadline.start(settings.timeLimitNanos);
    program.prepare(layout);
    progress.begin(settings);
    kinks.begin(settings);
    incumbent.clear(settings.feasibilityTolerance);
    var outcome = new Outcome(layout);
    Method method = null;
    try {
      method = start.find(layout, settings);
      kinks.descend(loop, method, warmStart(settings.warmStart));
      if (!incumbent.isFeasible()) {
        throw new Stop(Status.STALLED, "The equalities hold only as nearly as their noise allows.");
      }
      outcome.status = Status.CONVERGED;
      outcome.message = program.noise().describe(/* converged= */ true);
    } catch (Stop stop) {
      loop.offerCurrent();
      progress.announceLast();
      boolean strayed = stop.status == Status.INFEASIBLE && incumbent.isFeasible();
      outcome.status = strayed ? Status.STALLED : stop.status;
      outcome.message =
          strayed
              ? "The iterates left this feasible point and found no way back to the equalities."
              : stop.reason;
      if (stop.status != Status.CANCELLED && stop.status != Status.UNBOUNDED) {
        String noise = program.noise().describe(/* converged= */ false);
        outcome.message = (outcome.message + " " + noise).strip();
      }
    } catch (EvaluationFailure failure) {
      outcome.status = Status.STALLED;
      outcome.message = failure.getMessage() + ".";
      throw new SolveFailure(failure, incumbent.exists() ? complete(outcome, method) : null);
    }
    return complete(outcome, method);
  }

  private @Nullable WarmStart warmStart(@Nullable Outcome earlier) {
    return earlier == null
        ? null
        : new WarmStart(
            program.order.fromDeclared(earlier.multipliers, earlier.firstRow),
            earlier.boundMultipliers,
            earlier.hessian);
  }

  /** Completes an outcome that has its status. The method is null if no start was found. */
  private Outcome complete(Outcome outcome, @Nullable Method method) {
    outcome.objectiveEvaluations = program.objectiveEvaluations;
    outcome.gradientEvaluations = program.gradientEvaluations;
    outcome.hessianEvaluations = program.hessianEvaluations;
    outcome.linearAlgebra = methods.algebra.chosen();
    if (method != null) {
      loop.writeTo(outcome, method);
    }
    kinks.writeTo(outcome);
    progress.writeTo(outcome);
    incumbent.writeTo(outcome, program);
    if (outcome.status == Status.INFEASIBLE) {
      int[] conflicts = loop.conflictingRows();
      Arrays.setAll(conflicts, k -> program.order.toDeclared(conflicts[k], outcome.firstRow));
      Arrays.sort(conflicts);
      outcome.conflictingRows = conflicts;
    }
    return outcome;
  }
}
