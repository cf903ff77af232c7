package dev.centers.solver.fit;

import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.residuals.Linearization;
import dev.centers.solver.tuning.FitTuning;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps steps to |D d| ≤ radius, where Dⱼ is the length of column j, or what it lately was. Dⱼ is
 * at least the length of the residuals over the variable's size, so that a variable with little
 * effect is not thrown to where it has none. The damping λD² that does so is found by Newton's
 * method on 1 / |D d(λ)|, as in Moré's MINPACK.
 */
final class TrustRegion {
  /** λD² for the last step. */
  final double[] damping;

  private final double[] scale;

  private final double[] work;
  private double radius;

  private double lambda;

  TrustRegion(int variables) {
    damping = new double[variables];
    scale = new double[variables];

    work = new double[variables];
  }

  void begin() {
    Arrays.fill(scale, 0);
    radius = Double.NaN;
    lambda = 0;
  }

  /** Takes an iterate. The model of linear residuals is right for a step of any length. */
  void load(Linearization at, double[] sizes, boolean linear) {
    for (int j = 0; j < scale.length; j++) {
      scale[j] =
          Math.max(FitTuning.SCALE_MEMORY * scale[j], Math.max(at.norms[j], at.size / sizes[j]));
    }
    if (Double.isNaN(radius)) {
      radius =
          linear
              ? Double.POSITIVE_INFINITY
              : FitTuning.FIRST_RADIUS * Math.max(length(at.x), at.size);
    }
    Arrays.fill(damping, 0);
  }

  double length(double[] step) {
    double sum = 0;
    for (int j = 0; j < step.length; j++) {
      sum += (scale[j] * step[j]) * (scale[j] * step[j]);
    }
    return Math.sqrt(sum);
  }

  boolean isDamped() {
    return Vectors.largest(damping) > 0;
  }

  boolean contains(double[] step) {
    return length(step) <= (1 + FitTuning.RADIUS_SLACK) * radius;
  }

  /**
   * Overwrites a step that is too long with a damped one, or returns false if it finds none.
   *
   * @param fall what the undamped step promises
   */
  boolean shorten(
      ConstrainedStep model, @Nullable SparseSymmetric second, double fall, double[] step) {
    // A damped step promises at least λ |D d|², and no more than the undamped one.
    double low = 0;
    double high = fall / (radius * radius);
    lambda = lambda > 0 && lambda < high ? lambda : 0.1 * high;
    for (int attempt = 1; ; attempt++) {
      for (int j = 0; j < damping.length; j++) {
        damping[j] = lambda * scale[j] * scale[j];
      }
      if (!model.solve(damping, second, step)) {
        return false;
      }
      double length = length(step);
      if (Math.abs(length - radius) <= FitTuning.RADIUS_SLACK * radius
          || attempt == FitTuning.MAX_DAMPINGS) {
        return true;
      }
      low = length > radius ? lambda : low;
      high = length > radius ? high : lambda;
      double next =
          lambda + (length - radius) / radius * length * length / rate(model.algebra, step);
      lambda =
          next > low && next < high
              ? next
              : Math.max(1e-3 * high, Math.sqrt(low) * Math.sqrt(high));
    }
  }

  /** Fits the radius to a step of this length that delivered this share of its promise. */
  void adapt(double length, double gain) {
    if (gain > FitTuning.GOOD_GAIN) {
      double next = Math.max(radius, FitTuning.RADIUS_GROWTH * length);
      lambda *= radius / next;
      radius = next;
    } else if (!(gain > FitTuning.POOR_GAIN)) {
      // The minimum of a parabola along the step, within limits.
      double cut = gain > -8 ? Math.min(0.5, 1 / (2 - gain)) : 0.1;
      radius = cut * Math.min(radius, length);
      lambda /= cut;
    }
  }

  /** Returns −½ d|D d|²/dλ. */
  private double rate(StepAlgebra algebra, double[] step) {
    for (int j = 0; j < work.length; j++) {
      work[j] = scale[j] * scale[j] * step[j];
    }
    algebra.solve(work);
    double rate = 0;
    for (int j = 0; j < work.length; j++) {
      rate += work[j] * scale[j] * scale[j] * step[j];
    }
    return rate;
  }
}
