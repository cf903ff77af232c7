package dev.centers.solver.covariance;

import dev.centers.solver.residuals.LossFunction;
import java.util.Arrays;

/** The factor that turns (JᵀJ)⁻¹ into the covariance of a fit's parameters. */
public final class ResidualVariance {
  /** The normal distribution is integrated over so many steps, out to so many deviations. */
  private static final int STEPS = 4000;

  private static final double REACH = 8;

  /** For normal residuals that is two deviations. */
  private static final double WIDTH_IN_MEDIANS = 3;

  private ResidualVariance() {}

  /**
   * Estimates it from the residuals. With ψ = ρ′/2, it is Huber's K² (Σψ² / (m − p)) / (mean ψ′)²,
   * where K = 1 + (p / m) var ψ′ / (mean ψ′)². For squares that is Σr² / (m − p).
   */
  public static double estimated(LossFunction loss, double[] residuals, int rank) {
    double width = loss.isSquares() ? 0 : smoothing(residuals) - loss.scale();
    double squares = 0;
    double mean = 0;
    double meanSquare = 0;
    for (double residual : residuals) {
      double influence = influence(loss, residual);
      double curvature =
          width > 0
              ? (influence(loss, residual + width) - influence(loss, residual - width))
                  / (2 * width)
              : loss.curvature(residual);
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
      double influence = influence(loss, residual);
      mass += density;
      squares += density * influence * influence;
      slope += density * influence * residual;
    }
    return squares / slope * (mass / slope);
  }

  private static double influence(LossFunction loss, double residual) {
    return residual * loss.weight(residual);
  }

  /**
   * Returns the least width over which ψ′ is averaged. Within a scale far below the noise lie only
   * the residuals that the fit has brought to 0, and they would make the errors far too small.
   */
  private static double smoothing(double[] residuals) {
    double[] sizes = Arrays.stream(residuals).map(Math::abs).sorted().toArray();
    return WIDTH_IN_MEDIANS * sizes[sizes.length / 2] / Math.cbrt(sizes.length);
  }
}
