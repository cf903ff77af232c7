package dev.centers.solver.residuals;

import dev.centers.annotations.Loss;
import dev.centers.solver.linear.Vectors;

/** A loss ρ(r) with its scale, and its derivatives in the form that fits need. */
public record LossFunction(Loss loss, double scale) {
  /** So many terms are added plainly, and the blocks' sums with compensation. */
  private static final int BLOCK = 64;

  public boolean isSquares() {
    return loss == Loss.SQUARES;
  }

  /** Returns Σ ρ(r), with an error that does not grow with the number of residuals. */
  double sum(double[] residuals) {
    double sum = 0;
    double lost = 0;
    for (int from = 0; from < residuals.length && Double.isFinite(sum); from += BLOCK) {
      double term = blockSum(residuals, from, Math.min(from + BLOCK, residuals.length)) - lost;
      double next = sum + term;
      lost = (next - sum) - term;
      sum = next;
    }
    return sum;
  }

  /** Returns ρ′(r) / 2r: the weight under which a square has the same slope. */
  public double weight(double residual) {
    double z = residual / scale;
    return switch (loss) {
      case SQUARES -> 1;
      case HUBER -> Math.abs(z) <= 1 ? 1 : 1 / Math.abs(z);
      case SOFT_L1 -> 1 / root(z);
      case CAUCHY -> 1 / (1 + z * z);
    };
  }

  /** Returns ρ″(r) / 2. */
  public double curvature(double residual) {
    double weight = weight(residual);
    return switch (loss) {
      case SQUARES -> 1;
      case HUBER -> weight == 1 ? 1 : 0;
      case SOFT_L1 -> weight * weight * weight;
      case CAUCHY -> weight * (2 * weight - 1);
    };
  }

  private double blockSum(double[] residuals, int from, int to) {
    if (isSquares()) {
      return Vectors.dot(residuals, residuals, from, to);
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += value(Math.abs(residuals[i]));
    }
    return sum;
  }

  private double value(double size) {
    double z = size / scale;
    return switch (loss) {
      case SQUARES -> size * size;
      case HUBER -> z <= 1 ? size * size : scale * (2 * size - scale);
      case SOFT_L1 -> 2 * size * (size / (1 + root(z)));
      case CAUCHY -> scale * scale * (z < 1e150 ? Math.log1p(z * z) : 2 * Math.log(z));
    };
  }

  /** Returns √(1 + z²) without overflow. */
  private static double root(double z) {
    return Math.abs(z) < 1e150 ? Math.sqrt(1 + z * z) : Math.abs(z);
  }
}
