package dev.centers.solver.barrier;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.BarrierTuning.BINDING_GAP;
import static dev.centers.solver.tuning.BarrierTuning.TOUCHING_GAP;

import dev.centers.solver.method.WarmStart;
import dev.centers.solver.nlp.Iterate;

/** Tells what binds at a point of the barrier method, and gives the rest multipliers of 0. */
final class Binding {
  private Binding() {}

  /** Returns the multipliers of the bounds and rows whose gaps are smaller than their duals. */
  static WarmStart guess(PrimalDual point) {
    return within(point, Double.POSITIVE_INFINITY);
  }

  /**
   * Overwrites x with the point, moved onto the bounds that bind, and returns the multipliers. Only
   * what the point all but touches can bind.
   */
  static WarmStart settle(PrimalDual point, double[] x) {
    Iterate at = point.at();
    WarmStart binding = within(point, BINDING_GAP);
    for (int j = 0; j < x.length; j++) {
      double pull = binding.boundMultipliers[j];
      x[j] = pull == 0 ? at.point.x[j] : pull > 0 ? at.bounds.upper[j] : at.bounds.lower[j];
    }
    return binding;
  }

  private static WarmStart within(PrimalDual point, double reach) {
    Iterate at = point.at();
    Gaps gaps = point.gaps;
    double[] rows = point.multipliers.clone();
    double[] bounds = new double[point.variables];
    for (int k = 0; k < gaps.count; k++) {
      double scale = gaps.scale(at, k);
      double pull = gaps.dual[k] * scale / point.unit;
      boolean binds = gaps.gap[k] / scale < min(reach, max(pull, TOUCHING_GAP));
      if (k < gaps.bounds && binds) {
        bounds[gaps.node[k]] = -gaps.side[k] * gaps.dual[k];
      } else if (k >= gaps.bounds && !binds) {
        rows[gaps.node[k] - point.variables] = 0;
      }
    }
    return new WarmStart(rows, bounds, null);
  }
}
