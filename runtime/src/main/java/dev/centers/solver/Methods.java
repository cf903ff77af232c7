package dev.centers.solver;

import dev.centers.Algorithm;
import dev.centers.solver.model.State;
import dev.centers.solver.projected.ProjectedGradient;
import org.jspecify.annotations.Nullable;

/** Makes the methods of one engine, and keeps them between its solves. */
final class Methods {
  final Algebra algebra;
  private final State state;

  // The search for a start sees fewer rows than the descent, so there are two workspaces.
  private @Nullable VariableMetric latest;
  private @Nullable VariableMetric earlier;

  Methods(State state) {
    this.state = state;
    algebra = new Algebra(state.variables, state.deadline);
  }

  /** Returns the method that the settings ask for. */
  Method chosen() {
    if (state.settings.algorithm == Algorithm.PROJECTED_GRADIENT) {
      return new ProjectedGradient(state);
    }
    return variableMetric();
  }

  /** Returns the default method, sized for the rows now known. */
  Method variableMetric() {
    int rows = state.rows.count;
    if (latest == null || !latest.fits(rows)) {
      VariableMetric spare = earlier;
      earlier = latest;
      latest = spare != null && spare.fits(rows) ? spare : new VariableMetric(state, algebra);
    }
    return latest;
  }
}
