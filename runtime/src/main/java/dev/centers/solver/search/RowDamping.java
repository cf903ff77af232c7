package dev.centers.solver.search;

import static dev.centers.solver.linear.Vectors.max;

import dev.centers.solver.direction.Linearization;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.model.Role;
import dev.centers.solver.model.Rows;
import dev.centers.solver.model.State;

/**
 * Damps a direction by the rows' own curvature: it adds Σ weight_i ∇²row_i to the Hessian, by
 * raising the multipliers.
 *
 * <p>A row with no multiplier has no say in the metric, so a direction may bend it freely, and the
 * search then has to cut the step. Levenberg's damping shortens every move alike. Where rows join
 * neighbours on a fine grid it is the rough moves that bend them, and the smooth ones must stay
 * long, or the steps would grow in number with the grid.
 */
public final class RowDamping {
  /** With fewer curved rows they soon all have their multipliers, and this is not needed. */
  private static final int FEWEST_ROWS = 50;

  private final State state;
  private final Linearization linearization;
  private final double[] rowScale;

  /** Each has the sign that made its row convex along the last direction, or is 0. */
  private double[] weights = Vectors.EMPTY;

  private double[] raised = Vectors.EMPTY;
  private boolean applies;
  private double strength;
  private int fullSteps;

  /** Σ weight_i dᵀ∇²row_i d for the last direction d, if the rows spoilt it, and otherwise 0. */
  private double bend;

  public RowDamping(State state, Linearization linearization, double[] rowScale) {
    this.state = state;
    this.linearization = linearization;
    this.rowScale = rowScale;
  }

  /** Takes the damping away. It can come back only if the metric is the Hessian. */
  public void reset(boolean hasHessian) {
    int curved = 0;
    for (int i = 0; i < rowScale.length; i++) {
      curved += isCurved(i) ? 1 : 0;
    }
    applies = hasHessian && curved >= FEWEST_ROWS;
    strength = 0;
    bend = 0;
    if (applies && weights.length == 0) {
      weights = new double[rowScale.length];
      raised = new double[rowScale.length];
    }
    // An inequality that no step has bent yet is taken to be convex.
    for (int i = 0; i < weights.length; i++) {
      weights[i] = isCurved(i) && !state.rows.role[i].isEquality() ? 1 / rowScale[i] : 0;
    }
  }

  public boolean isActive() {
    return strength > 0;
  }

  /** Returns the multipliers with the damping added; the same array if there is none. */
  public double[] addedTo(double[] multipliers) {
    if (strength == 0) {
      return multipliers;
    }
    for (int i = 0; i < raised.length; i++) {
      raised[i] = multipliers[i] + strength * weights[i];
    }
    return raised;
  }

  /**
   * After a search that cut the direction to the share t, adds enough to make the same direction
   * twice as long as that.
   *
   * @param worth the larger of the direction's curvature and its slope
   * @return false if it was not the rows' curvature that cut it
   */
  public boolean raise(double t, double worth) {
    if (!(bend > 0 && worth > 0)) {
      return false;
    }
    fullSteps = 0;
    strength += worth / bend * max(0, 1 / (2 * t) - 1);
    return true;
  }

  /** After a first trial step was accepted. */
  public void fade() {
    strength = StepControl.faded(strength, ++fullSteps);
  }

  void beginSearch() {
    bend = 0;
  }

  /** Reads the curvature of the first so many rows from the trial point, t along the direction. */
  void observe(double t, int evaluated) {
    Rows rows = state.rows;
    for (int from = 0, position = 0; applies && from < evaluated; position++) {
      int to = rows.endOf(position);
      // A row with no slope here has a tiny scale, so the rows of one constraint share the largest.
      double scale = 0;
      for (int i = from; i < to; i++) {
        scale = max(scale, rowScale[i]);
      }
      for (int i = from; i < to; i++) {
        if (isCurved(i)) {
          observe(i, t, scale);
        }
      }
      from = to;
    }
  }

  private void observe(int row, double t, double scale) {
    double error = state.trial.rows[row] - state.current.rows[row] - t * linearization.rates[row];
    double sign = Math.signum(weights[row]);
    if (Math.abs(error) > 100 * state.scales.rounding[row]) {
      sign = error > 0 ? 1 : state.rows.role[row].isEquality() ? -1 : 0;
    }
    weights[row] = sign / scale;
    bend += 2 * weights[row] * error / (t * t);
  }

  private boolean isCurved(int row) {
    return !state.rows.linear[row] && state.rows.role[row] != Role.IGNORED;
  }
}
