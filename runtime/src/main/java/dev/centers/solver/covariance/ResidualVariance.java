package dev.centers.solver.covariance;

import dev.centers.solver.residuals.LossFunction;

/** The factor that turns (JᵀJ)⁻¹ into the covariance of a fit's parameters. */
public final class ResidualVariance {
  /** The normal distribution is integrated over so many steps, out to so many deviations. */
  private static final int STEPS = 4000;

  private static final double REACH = 8;

  private ResidualVariance() {}

  /**
   * Estimates it from the residuals. With ψ = ρ′/2, it is Huber's K² (Σψ² / (m − p)) / (mean ψ′)²,
   * where K = 1 + (p / m) var ψ′ / (mean ψ′)². For squares that is Σr² / (m − p).
   */
  public static double estimated(LossFunction loss, double[] residuals, int rank) {
    double squares = 0;
    double mean = 0;
    double meanSquare = 0;
    for (double residual : residuals) {
      double influence = residual * loss.weight(residual);
      double curvature = loss.curvature(residual);
      squares += influence * influence;
      mean += curvature;
      meanSquare += curvature * curvature;
    }
    int count = residuals.length;
    mean /= count;
    if (count <= rank || !(mean > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double correction = 1 + (double) rank / count * (meanSquare / count / (mean * mean) - 1);
    return correction * correction * squares / (count - rank) / (mean * mean);
  }

  /** Returns it for standard normal residuals: E ψ² / (E rψ)², which is 1 for squares. */
  public static double known(LossFunction loss) {
    if (loss.isSquares()) {
      return 1;
    }
    double mass = 0;
    double squares = 0;
    double slope = 0;
    for (int k = 0; k < STEPS; k++) {
      double residual = (k + 0.5) * REACH / STEPS;
      double density = Math.exp(-0.5 * residual * residual);
      double influence = residual * loss.weight(residual);
      mass += density;
      squares += density * influence * influence;
      slope += density * influence * residual;
    }
    return squares / slope * (mass / slope);
  }
}
