package dev.centers.benchmarks.fits;

import static java.lang.Math.exp;

import dev.centers.Problem;
import dev.centers.annotations.Residuals;
import dev.centers.annotations.Variable;

/** An exponential decay to a level. */
final class Decay {
  private final double[] xs;
  private final double[] ys;

  @Variable private double level;
  @Variable private double excess;
  @Variable private double rate;

  private Decay(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
  }

  static Problem problem(double[] xs, double[] ys) {
    return DecayProblem.of(new Decay(xs, ys));
  }

  /** The same curve, with its slopes written by hand. */
  static double curve(double[] p, double x, double[] slopes) {
    double left = exp(-p[2] * x);
    slopes[0] = 1;
    slopes[1] = left;
    slopes[2] = -p[1] * x * left;
    return p[0] + p[1] * left;
  }

  @Residuals
  double[] misfit() {
    double[] errors = new double[xs.length];
    for (int i = 0; i < xs.length; i++) {
      errors[i] = level + excess * exp(-rate * xs[i]) - ys[i];
    }
    return errors;
  }
}
