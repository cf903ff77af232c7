package dev.centers.benchmarks.fits;

import dev.centers.Problem;
import dev.centers.annotations.Residuals;
import dev.centers.annotations.Variable;

/** Michaelis and Menten's law. */
final class Saturation {
  private final double[] xs;
  private final double[] ys;

  @Variable private double top;
  @Variable private double half;

  private Saturation(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
  }

  static Problem problem(double[] xs, double[] ys) {
    return SaturationProblem.of(new Saturation(xs, ys));
  }

  /** The same curve, with its slopes written by hand. */
  static double curve(double[] p, double x, double[] slopes) {
    double inverse = 1 / (p[1] + x);
    slopes[0] = x * inverse;
    slopes[1] = -p[0] * slopes[0] * inverse;
    return p[0] * slopes[0];
  }

  @Residuals
  double[] misfit() {
    double[] errors = new double[xs.length];
    for (int i = 0; i < xs.length; i++) {
      errors[i] = top * xs[i] / (half + xs[i]) - ys[i];
    }
    return errors;
  }
}
