package dev.centers.solver.fit;

import static dev.centers.solver.linear.Vectors.EPSILON;

import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.residuals.Linearization;
import dev.centers.solver.residuals.NormalEquations;
import dev.centers.solver.residuals.SparseJacobian;
import dev.centers.solver.tuning.FitTuning;
import org.jspecify.annotations.Nullable;

/**
 * Steps from the sparse normal equations. They need a least damping to outweigh their rounding.
 * Once that holds a step back, the rest of the solve uses the augmented system, which needs far
 * less.
 */
final class SparseAlgebra implements StepAlgebra {
  /** The least dampings, as shares of each variable's own curvature. */
  private static final double FOLDED_FLOOR = 1e-14;

  private static final double AUGMENTED_FLOOR = 1e-24;

  /** The floor holds a step back if it has more than this share of the step's curvature. */
  private static final double MOST_FLOOR_SHARE = 0.01;

  private final NormalEquations equations;
  private final double[] diagonal;
  private final double[] right;
  private final double[] product;
  private final double[] change;
  private double[] units = Vectors.EMPTY;
  private boolean augmented;

  @SuppressWarnings("NullAway.Init") // Set by load.
  private Linearization at;

  SparseAlgebra(int variables, int residuals, Deadline deadline) {
    equations = new NormalEquations(variables, deadline::check);
    diagonal = new double[variables];
    right = new double[variables];
    product = new double[variables];
    change = new double[residuals];
  }

  @Override
  public void load(Linearization point, double[] newUnits) {
    at = point;
    units = newUnits;
    equations.load((SparseJacobian) at.jacobian, at.weights, units, augmented);
  }

  @Override
  public boolean minimize(
      WorkingSet set, double[] damping, @Nullable SparseSymmetric second, double[] step) {
    if (set.hasRows()) {
      return false;
    }
    double floor = augmented ? AUGMENTED_FLOOR : FOLDED_FLOOR;
    for (int j = 0; j < step.length; j++) {
      diagonal[j] = damping[j] + floor * units[j] * units[j];
      step[j] = set.held[j] ? step[j] : 0;
    }
    boolean definite =
        equations.factor(set.held, diagonal, second == null ? null : second.entries) == 0;
    if (!definite && (second != null || augmented)) {
      return false;
    }
    // The second round mends what the first lost to rounding.
    for (int round = 0; definite && round < 2; round++) {
      improve(damping, second, step);
    }
    if (!augmented && (!definite || isHeldBack(step))) {
      augmented = true;
      load(at, units);
      return minimize(set, damping, second, step);
    }
    return Vectors.allFinite(step, 0, step.length);
  }

  @Override
  public boolean wasSingular() {
    return false;
  }

  @Override
  public void solve(double[] v) {
    equations.solve(v);
  }

  @Override
  public double multiply(double[] step, double[] out) {
    at.jacobian.times(step, change);
    double sum = 0;
    for (int i = 0; i < change.length; i++) {
      double weighted = at.weights == null ? change[i] : at.weights[i] * change[i];
      sum += weighted * change[i];
      change[i] = weighted;
    }
    at.jacobian.transposeTimes(change, out);
    return sum;
  }

  @Override
  public int mostWorkingSets() {
    return FitTuning.MAX_SPARSE_WORKING_SETS;
  }

  /** Adds Newton's step for the model to a step, and leaves it in {@link #right}. */
  private void improve(double[] damping, @Nullable SparseSymmetric second, double[] step) {
    multiply(step, right);
    if (second != null) {
      second.multiply(step, product);
      Vectors.addScaled(1, product, right);
    }
    for (int j = 0; j < step.length; j++) {
      right[j] = -(at.gradient[j] + right[j] + damping[j] * step[j]);
    }
    equations.solve(right);
    Vectors.addScaled(1, right, step);
  }

  /**
   * In a direction that is undetermined, a step has only the gradient's rounding. That is no sign.
   */
  private boolean isHeldBack(double[] step) {
    double floor = 0;
    for (int j = 0; j < step.length; j++) {
      floor += FOLDED_FLOOR * (units[j] * step[j]) * (units[j] * step[j]);
    }
    double noise = 10 * EPSILON * EPSILON * at.size * at.size / FOLDED_FLOOR;
    return floor > noise && floor > MOST_FLOOR_SHARE * multiply(step, product);
  }
}
