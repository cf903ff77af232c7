package dev.centers.benchmarks.fits;

import static java.lang.Math.exp;

import dev.centers.Problem;
import dev.centers.annotations.Residuals;
import dev.centers.annotations.Variable;

/** A logistic curve of four parameters. */
final class DoseResponse {
  private final double[] xs;
  private final double[] ys;

  @Variable private double bottom;
  @Variable private double span;
  @Variable private double middle;
  @Variable private double steepness;

  private DoseResponse(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
  }

  static Problem problem(double[] xs, double[] ys) {
    return DoseResponseProblem.of(new DoseResponse(xs, ys));
  }

  /** The same curve, with its slopes written by hand. */
  static double curve(double[] p, double x, double[] slopes) {
    double share = 1 / (1 + exp(p[3] * (p[2] - x)));
    double fall = -p[1] * share * (1 - share);
    slopes[0] = 1;
    slopes[1] = share;
    slopes[2] = fall * p[3];
    slopes[3] = fall * (p[2] - x);
    return p[0] + p[1] * share;
  }

  @Residuals
  double[] misfit() {
    double[] errors = new double[xs.length];
    for (int i = 0; i < xs.length; i++) {
      errors[i] = bottom + span / (1 + exp(steepness * (middle - xs[i]))) - ys[i];
    }
    return errors;
  }
}
