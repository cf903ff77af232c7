package dev.centers.solver.barrier;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.BarrierTuning.CENTRED_ERROR;
import static dev.centers.solver.tuning.BarrierTuning.CENTRED_STEP;
import static dev.centers.solver.tuning.BarrierTuning.DEEPEST_FALL;
import static dev.centers.solver.tuning.BarrierTuning.HELD_SHARE;
import static dev.centers.solver.tuning.BarrierTuning.JAMMED_STEP;
import static dev.centers.solver.tuning.BarrierTuning.JAMS_TO_RAISE;
import static dev.centers.solver.tuning.BarrierTuning.LEAST_INFEASIBLE_MU;
import static dev.centers.solver.tuning.BarrierTuning.LEAST_MU;
import static dev.centers.solver.tuning.BarrierTuning.MAX_RAISES;
import static dev.centers.solver.tuning.BarrierTuning.MILDEST_FALL;
import static dev.centers.solver.tuning.BarrierTuning.RAISE;
import static dev.centers.solver.tuning.BarrierTuning.REMEMBERED_ERRORS;

import dev.centers.solver.linear.Vectors;
import dev.centers.solver.tuning.QpTuning;

/**
 * Chooses μ. While the errors fall and the matrix needs no shift, it is predicted afresh at each
 * step, as in Mehrotra's method. Otherwise it is held until the point is near the central path.
 */
final class BarrierParameter {
  double mu;

  /** Whether μ is to be predicted for this step. */
  boolean predicts;

  private final PrimalDual point;
  private final Gaps gaps;
  private final double[] errors = new double[REMEMBERED_ERRORS];
  private int remembered;
  private int jams;
  private int raises;

  BarrierParameter(PrimalDual point) {
    this.point = point;
    gaps = point.gaps;
  }

  /** Begins at a point that has just been centred with this relative μ. */
  void begin(double relativeMu) {
    mu = relativeMu * point.unit;
    predicts = gaps.count > 0 && !point.relaxation.isOn();
  }

  /** Returns whether the point solves the barrier problem well enough for μ to fall. */
  boolean isCentred(FilterSearch last) {
    double error = max(point.primalError, point.dualError);
    error = max(error * point.unit, gaps.distanceFrom(mu));
    return last.unseen || (error <= CENTRED_ERROR * mu && last.share >= CENTRED_STEP);
  }

  void lower() {
    double factor = min(MILDEST_FALL, max(DEEPEST_FALL, Math.sqrt(mu / point.unit)));
    mu = max(least(), factor * mu);
  }

  /** Chooses between predicting and holding, after a step. */
  void review(FilterSearch last, boolean indefinite) {
    double mean = gaps.meanProduct();
    boolean jammed = last.share < JAMMED_STEP && last.cut == 1 && last.isFarFromFeasible();
    jams = jammed ? jams + 1 : 0;
    double error = (point.primalError + point.dualError) * point.unit + mean;
    boolean falls = remembered < errors.length || error < Vectors.largest(errors);
    if (jams >= JAMS_TO_RAISE && raises < MAX_RAISES) {
      // The products began too small for the distance that the point has to go.
      raises++;
      jams = 0;
      remembered = 0;
      hold(RAISE * mean);
    } else if (predicts && !falls) {
      hold(HELD_SHARE * mean);
    } else if (!predicts && isCentred(last)) {
      predicts = falls && !indefinite && gaps.count > 0;
      lower();
    }
    if (predicts) {
      errors[remembered++ % errors.length] = error;
    }
  }

  void hold(double value) {
    predicts = false;
    mu = max(least(), value);
  }

  /**
   * Sets μ by how far a step aimed at 0 would lower the products, and returns the share of that
   * step's second-order term to allow for.
   */
  double predict(Step predicted) {
    double primal = gaps.longest(gaps.gap, predicted.gap, 1);
    double dual = gaps.longest(gaps.dual, predicted.dual, 1);
    double mean = gaps.meanProduct();
    double left = min(1, gaps.meanProduct(predicted, primal, dual) / mean);
    mu = max(left * left * left * mean, least());
    return min(primal, dual) < QpTuning.SHORT_PREDICTOR ? min(primal, dual) : 1;
  }

  private double least() {
    return (point.at().isFeasible() ? LEAST_MU : LEAST_INFEASIBLE_MU) * point.unit;
  }
}
