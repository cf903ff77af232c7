package dev.centers.solver.barrier;

import dev.centers.solver.ldl.SparseLdl;

/** Newton's equations for the point at which each product of gap and dual has a target. */
final class NewtonSystem {
  final NewtonMatrix matrix;

  private final PrimalDual point;
  private final Gaps gaps;

  /** The target of each product, over its gap. */
  private final double[] pull;

  private double target;

  NewtonSystem(PrimalDual point, SparseLdl ldl) {
    this.point = point;
    gaps = point.gaps;
    matrix = new NewtonMatrix(point.variables, point.multipliers.length, ldl);
    pull = new double[gaps.count];
  }

  /** Makes μ the target of every product. */
  void aimAt(double mu) {
    target = mu;
    for (int k = 0; k < pull.length; k++) {
      pull[k] = mu / gaps.gap[k];
    }
  }

  /** Does so less a share of what a predicted step would miss by, which is Mehrotra's corrector. */
  void aimAt(double mu, Step predicted, double share) {
    target = mu;
    for (int k = 0; k < pull.length; k++) {
      pull[k] = (mu - share * predicted.gap[k] * predicted.dual[k]) / gaps.gap[k];
    }
  }

  /**
   * Finds the step that removes these residuals of the rows; returns false if rounding spoils it.
   */
  boolean solve(double[] residuals, boolean refine, Step out) {
    writeRightSide(residuals, out.node);
    boolean accurate = matrix.solve(out.node, refine);
    recoverGaps(out);
    return accurate;
  }

  private void writeRightSide(double[] residuals, double[] side) {
    int variables = point.variables;
    for (int j = 0; j < variables; j++) {
      side[j] = -point.slope[j];
    }
    for (int i = 0; i < residuals.length; i++) {
      side[variables + i] = point.relaxation.lag(i) - residuals[i];
    }
    for (int k = 0; k < gaps.bounds; k++) {
      side[gaps.node[k]] += gaps.side[k] * (pull[k] - target * gaps.drag[k]);
    }
    for (int k = gaps.bounds; k < gaps.count; k++) {
      side[gaps.node[k]] += gaps.gap[k] * (1 - pull[k] / gaps.dual[k]);
    }
  }

  private void recoverGaps(Step out) {
    for (int k = 0; k < gaps.bounds; k++) {
      out.gap[k] = gaps.side[k] * out.node[gaps.node[k]];
      out.dual[k] = pull[k] - gaps.dual[k] * (1 + out.gap[k] / gaps.gap[k]);
    }
    for (int k = gaps.bounds; k < gaps.count; k++) {
      out.dual[k] = out.node[gaps.node[k]];
      out.gap[k] = (pull[k] - gaps.dual[k] - out.dual[k]) * gaps.gap[k] / gaps.dual[k];
    }
  }
}
