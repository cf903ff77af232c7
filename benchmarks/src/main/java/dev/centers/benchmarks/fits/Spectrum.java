package dev.centers.benchmarks.fits;

import static java.lang.Math.exp;

import dev.centers.Problem;
import dev.centers.annotations.Residuals;
import dev.centers.annotations.Variable;

/** Two Gaussian peaks that overlap, on a sloping baseline. */
final class Spectrum {
  private final double[] xs;
  private final double[] ys;

  @Variable private double base;
  @Variable private double tilt;
  @Variable private double firstHeight;
  @Variable private double firstMiddle;
  @Variable private double firstWidth;
  @Variable private double secondHeight;
  @Variable private double secondMiddle;
  @Variable private double secondWidth;

  private Spectrum(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
  }

  static Problem problem(double[] xs, double[] ys) {
    return SpectrumProblem.of(new Spectrum(xs, ys));
  }

  /** The same curve, with its slopes written by hand. */
  static double curve(double[] p, double x, double[] slopes) {
    double sum = p[0] + p[1] * x;
    slopes[0] = 1;
    slopes[1] = x;
    for (int k = 2; k < 8; k += 3) {
      double u = (x - p[k + 1]) / p[k + 2];
      slopes[k] = exp(-u * u);
      slopes[k + 1] = 2 * p[k] * slopes[k] * u / p[k + 2];
      slopes[k + 2] = slopes[k + 1] * u;
      sum += p[k] * slopes[k];
    }
    return sum;
  }

  @Residuals
  double[] misfit() {
    double[] errors = new double[xs.length];
    for (int i = 0; i < xs.length; i++) {
      double u = (xs[i] - firstMiddle) / firstWidth;
      double v = (xs[i] - secondMiddle) / secondWidth;
      errors[i] =
          base + tilt * xs[i] + firstHeight * exp(-u * u) + secondHeight * exp(-v * v) - ys[i];
    }
    return errors;
  }
}
