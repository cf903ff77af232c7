package dev.centers.solver.barrier;

import static dev.centers.solver.tuning.BarrierTuning.FIRST_MU;
import static dev.centers.solver.tuning.BarrierTuning.FIRST_RELAXED_MU;
import static dev.centers.solver.tuning.BarrierTuning.LATER_MU;
import static dev.centers.solver.tuning.BarrierTuning.LATER_PUSH;

/**
 * How barrier steps begin.
 *
 * @param push the share of the usual distance that the gaps start at
 * @param mu the first μ, as a share of the objective's scale
 */
record Entry(double push, double mu) {
  static final Entry FIRST = new Entry(1, FIRST_MU);
  static final Entry RELAXED = new Entry(1, FIRST_RELAXED_MU);

  /** Near an earlier answer, which the steps should not lose. */
  static final Entry AGAIN = new Entry(LATER_PUSH, LATER_MU);
}
