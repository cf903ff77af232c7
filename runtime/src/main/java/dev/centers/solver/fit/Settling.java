package dev.centers.solver.fit;

import static dev.centers.solver.linear.Vectors.EPSILON;
import static java.util.Objects.requireNonNull;

import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.residuals.FitErrors;
import dev.centers.solver.residuals.SumOfLosses;
import dev.centers.solver.tuning.FitTuning;

/**
 * Tells when a fit's steps are no longer worth taking. A small gradient does not: along a narrow
 * valley it is small far from the answer. The fall that a step promises is the squared distance to
 * the answer in standard errors, times the variance, whatever the units and the conditioning.
 */
final class Settling {
  private double tolerance;
  private double lastFall;
  private double firstValue;
  private double value;
  private double leastFall;

  /** The least change of the objective that its values can show. */
  double visibleFall;

  void begin(double optimalityTolerance) {
    tolerance = optimalityTolerance;
    firstValue = Double.NaN;
    lastFall = Double.POSITIVE_INFINITY;
  }

  /** Measures the errors at the iterate where the fit was last differentiated. */
  void load(Iterate at, SumOfLosses sum, double[] multipliers) {
    FitErrors errors = requireNonNull(sum.errors());
    value = at.objective();
    firstValue = Double.isNaN(firstValue) ? value : firstValue;
    double ofRows = 0;
    for (int i = 0; i < multipliers.length; i++) {
      ofRows += Math.abs(multipliers[i]) * (at.scales.rounding[i] + at.violation(i));
    }
    visibleFall =
        FitTuning.VISIBLE_FALL_IN_NOISE * (EPSILON * value + errors.ofObjective() + ofRows);
    double share = FitTuning.SETTLED_SHARE * tolerance;
    double length = errors.ofResiduals();
    leastFall = Math.max(share * share * value, length * length);
  }

  /** Returns whether the residuals are no more than their own errors, so that nothing is lower. */
  boolean isExactFit() {
    return value <= 4 * leastFall;
  }

  /** Returns whether an undamped step that promises this fall leaves nothing to gain. */
  boolean isSettled(Iterate at, double[] step, double fall) {
    if (fall <= leastFall || isIdle(fall)) {
      return true;
    }
    // Residuals that vanish where their slopes do never reach their own rounding.
    boolean vanishing = value <= EPSILON * EPSILON * firstValue && fall >= 0.9 * value;
    boolean small = vanishing || fall <= tolerance * tolerance * value;
    for (int j = 0; small && j < step.length; j++) {
      double limit = FitTuning.SETTLED_SHARE * tolerance * Math.abs(at.point.x[j]);
      small =
          Math.abs(step[j]) <= (vanishing ? Math.max(limit, EPSILON * at.scales.extent[j]) : limit);
    }
    return small;
  }

  /**
   * Returns whether such a fall is too small for values to show, and the last step hardly cut it.
   */
  boolean isIdle(double fall) {
    return fall <= visibleFall && !(Math.abs(fall) < FitTuning.CONTRACTION * Math.abs(lastFall));
  }

  /** Returns the promised fall as a share of the last iterate's. */
  double contraction(double fall) {
    return fall / lastFall;
  }

  /** Takes note of a step from an iterate whose undamped step promised this fall. */
  void observe(double fall) {
    lastFall = fall;
  }
}
