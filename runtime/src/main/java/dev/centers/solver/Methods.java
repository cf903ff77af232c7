package dev.centers.solver;

import dev.centers.Algorithm;
import dev.centers.solver.barrier.BarrierMethod;
import dev.centers.solver.fit.FitMethod;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.method.Method;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.projected.ProjectedGradient;
import dev.centers.solver.residuals.SumOfLosses;
import dev.centers.solver.sqp.Algebra;
import dev.centers.solver.sqp.VariableMetric;
import dev.centers.solver.termination.SlopeHistory;
import dev.centers.solver.user.UserProgram;
import org.jspecify.annotations.Nullable;

/** Makes the methods of one engine, and keeps their workspaces between its solves. */
final class Methods {
  final Algebra algebra;

  private final SlopeHistory slopes;
  private final Deadline deadline;

  // The search for a start sees fewer rows than the descent, so there are two workspaces.
  private @Nullable VariableMetric latest;
  private @Nullable VariableMetric earlier;
  private @Nullable FitMethod fitMethod;

  Methods(int variables, SlopeHistory slopes, Deadline deadline) {
    this.slopes = slopes;
    this.deadline = deadline;
    algebra = new Algebra(variables, deadline);
  }

  /** Returns the method that the settings ask for, ready to begin at an iterate. */
  Method chosen(Iterate start, Settings settings) {
    if (settings.algorithm == Algorithm.PROJECTED_GRADIENT) {
      return new ProjectedGradient(start, settings.paper, slopes, deadline);
    }
    SumOfLosses sum = start.program instanceof UserProgram user ? user.fit : null;
    if (sum == null) {
      VariableMetric sqp = variableMetric(start, settings);
      // SQP finds a corner by running into it, which barrier steps would hide.
      boolean smooth = !(start.program instanceof UserProgram user && user.hasCorners());
      return smooth && BarrierMethod.suits(start, algebra)
          ? new BarrierMethod(
              sqp,
              algebra,
              slopes,
              deadline,
              settings.feasibilityTolerance,
              settings.optimalityTolerance)
          : sqp;
    }
    if (fitMethod == null || !fitMethod.fits(start.rows)) {
      fitMethod = new FitMethod(sum, start, slopes, deadline);
    }
    fitMethod.prepare(
        at -> variableMetric(at, settings),
        settings.optimalityTolerance,
        settings.curvature,
        settings.linearAlgebra);
    return fitMethod;
  }

  /** Returns the default method likewise. */
  VariableMetric variableMetric(Iterate start, Settings settings) {
    algebra.choose(start, settings.curvature, settings.linearAlgebra);
    if (latest == null || !latest.fits(start.rows)) {
      VariableMetric spare = earlier;
      earlier = latest;
      latest =
          spare != null && spare.fits(start.rows)
              ? spare
              : new VariableMetric(start.point.jacobian, algebra, slopes, deadline);
    }
    latest.aimAt(settings.optimalityTolerance, settings.persists);
    return latest;
  }
}
