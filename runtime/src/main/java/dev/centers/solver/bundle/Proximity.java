package dev.centers.solver.bundle;

import static dev.centers.solver.tuning.KinkTuning.FIRST_DAMPING;
import static dev.centers.solver.tuning.KinkTuning.MOST_DAMPING;
import static dev.centers.solver.tuning.StepTuning.LEAST_DAMPING;

import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;

/** What keeps a step near the centre: a damping, and the Hessian of the piece that it lies on. */
final class Proximity {
  /** The most that the objective has changed, to first order, as a variable moves by its scale. */
  double unit;

  double damping;
  final SparseSymmetric hessian = new SparseSymmetric(new Triplets(0));

  private boolean hasHessian;

  /** The share of the Hessian that is used. That of a norm near 0 would allow no step at all. */
  private double share = 1;

  Proximity(Iterate start, boolean hasHessian) {
    this.hasHessian = hasHessian;
    unit = start.scales.objective > 0 && start.program.hasObjective() ? start.scales.objective : 1;
    damping = FIRST_DAMPING * unit;
  }

  /** {@code size} is that of the cuts in use. */
  void centreOn(Iterate at, double[] multipliers, double size) {
    unit = Math.max(unit, size);
    Triplets entries = hessian.entries;
    entries.size = 0;
    double weight = at.program.hasObjective() ? 1 : 0;
    hasHessian = hasHessian && at.program.evaluateHessian(at.point, weight, multipliers, entries);
    if (!hasHessian || !Vectors.allFinite(entries.value, 0, entries.size)) {
      entries.size = 0;
    }
    Vectors.scale(share, entries.value);
  }

  /** Takes the share of its predicted fall that a serious step has gained. */
  void rate(double gained) {
    if (gained > 0.4) {
      damping = Math.max(LEAST_DAMPING * unit, 0.3 * damping);
    }
    // Newton's step on a quadratic gains half of what the tangent predicts.
    share = gained > 0.9 ? 0.5 * share : Math.min(1, 2 * share);
  }

  void tighten(double factor) {
    damping *= factor;
  }

  /** Allows longer steps, and returns false if nothing is left to hold them back. */
  boolean loosen() {
    boolean holds = damping > LEAST_DAMPING * unit || share > LEAST_DAMPING * LEAST_DAMPING;
    damping = Math.max(LEAST_DAMPING * unit, 0.1 * damping);
    share *= 0.1;
    Vectors.scale(0.1, hessian.entries.value);
    return holds;
  }

  boolean leavesNoStep() {
    return damping > MOST_DAMPING * unit;
  }
}
