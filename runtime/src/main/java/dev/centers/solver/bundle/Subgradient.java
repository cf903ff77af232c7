package dev.centers.solver.bundle;

import static dev.centers.solver.linear.Vectors.EPSILON;
import static dev.centers.solver.tuning.KinkTuning.CUT_ERROR_SHARE;
import static dev.centers.solver.tuning.TerminationTuning.LEAST_SHARE;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.nlp.Iterate;
import java.util.List;

/**
 * The test of generalised stationarity. The multipliers mix the pieces' gradients into one of the
 * Lagrangian. That must be small beside the terms that cancel in it, and the pieces must all but
 * meet at the centre.
 */
final class Subgradient {
  /** The largest entry, as a share of its terms. */
  final double slope;

  /** The weighted errors of the cuts and slacks of the rows, as a share of the objective's size. */
  final double gap;

  /**
   * {@code unit} is the largest size that the objective has had. It counts where all else fades.
   */
  Subgradient(Iterate at, List<Cut> cuts, CutModel model, double unit) {
    int variables = at.variables();
    double[] sum = new double[variables];
    double[] terms = new double[variables];
    double errors = 0;
    for (Cut cut : cuts) {
      for (int j = 0; cut.multiplier > 0 && j < variables; j++) {
        sum[j] += cut.multiplier * cut.slope[j];
        terms[j] += cut.multiplier * Math.abs(cut.slope[j]);
      }
      errors += cut.multiplier * cut.error;
    }
    SparseRows jacobian = at.point.jacobian;
    for (int i = 0; i < at.rows.count; i++) {
      for (int k = jacobian.start[i]; k < jacobian.start[i + 1]; k++) {
        sum[jacobian.column[k]] += model.ownMultipliers[i] * jacobian.value[k];
        terms[jacobian.column[k]] += Math.abs(model.ownMultipliers[i] * jacobian.value[k]);
      }
      double slack = -at.point.rows[i] - 16 * at.scales.rounding[i];
      errors += at.rows.kind[i].isEquality() ? 0 : model.multipliers[i] * Math.max(0, slack);
    }
    double[] scale = at.scales.variable;
    double effect = LEAST_SHARE * unit;
    double rounding = Math.abs(at.objective());
    for (int j = 0; j < variables; j++) {
      effect = Math.max(effect, terms[j] * scale[j]);
      rounding += terms[j] * Math.abs(at.point.x[j]);
    }
    double size = Math.min(Math.max(1, Math.abs(at.objective())), effect);
    double worst = 0;
    for (int j = 0; j < variables; j++) {
      double x = at.point.x[j];
      double room = sum[j] > 0 ? x - at.bounds.lower[j] : at.bounds.upper[j] - x;
      double share = Math.abs(sum[j]) / Math.max(terms[j], LEAST_SHARE * effect / scale[j]);
      worst =
          sum[j] == 0 ? worst : Math.max(worst, Math.min(share, Math.abs(sum[j]) * room / size));
    }
    slope = worst;
    double excess = errors - 16 * EPSILON * rounding;
    gap = excess > 0 ? excess / (CUT_ERROR_SHARE * size) : 0;
  }
}
