package dev.centers.benchmarks.fits;

import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;

import dev.centers.Problem;
import dev.centers.annotations.Residuals;
import dev.centers.annotations.Variable;

/** A damped oscillation. */
final class Ringing {
  private final double[] xs;
  private final double[] ys;

  @Variable private double offset;
  @Variable private double amplitude;
  @Variable private double damping;
  @Variable private double frequency;
  @Variable private double phase;

  private Ringing(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
  }

  static Problem problem(double[] xs, double[] ys) {
    return RingingProblem.of(new Ringing(xs, ys));
  }

  /** The same curve, with its slopes written by hand. */
  static double curve(double[] p, double x, double[] slopes) {
    double left = exp(-p[2] * x);
    double angle = p[3] * x + p[4];
    slopes[0] = 1;
    slopes[1] = left * sin(angle);
    slopes[2] = -x * p[1] * slopes[1];
    slopes[4] = p[1] * left * cos(angle);
    slopes[3] = x * slopes[4];
    return p[0] + p[1] * slopes[1];
  }

  @Residuals
  double[] misfit() {
    double[] errors = new double[xs.length];
    for (int i = 0; i < xs.length; i++) {
      errors[i] =
          offset + amplitude * exp(-damping * xs[i]) * sin(frequency * xs[i] + phase) - ys[i];
    }
    return errors;
  }
}
