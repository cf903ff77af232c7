package dev.centers.benchmarks.survey;

import java.util.function.Function;

/** A derivative from central differences, extrapolated to a step of 0 by Richardson's method. */
record Slope(double value, double error) {
  private static final double FIRST_STEP = 1e-2;
  private static final int HALVINGS = 8;

  /** Returns the slopes by one variable of each of a function's values. */
  static Slope[] of(Function<double[], double[]> function, double[] x, int variable) {
    double[][] quotients = new double[HALVINGS][];
    for (int level = 0; level < HALVINGS; level++) {
      double[] up = x.clone();
      double[] down = x.clone();
      up[variable] *= 1 + Math.scalb(FIRST_STEP, -level);
      down[variable] *= 1 - Math.scalb(FIRST_STEP, -level);
      double width = up[variable] - down[variable];
      double[] above = function.apply(up).clone();
      double[] below = function.apply(down);
      for (int i = 0; i < above.length; i++) {
        above[i] = (above[i] - below[i]) / width;
      }
      quotients[level] = above;
    }
    Slope[] slopes = new Slope[quotients[0].length];
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] = extrapolated(quotients, i);
    }
    return slopes;
  }

  /** Takes the middle one of the three estimates in a row that agree best. */
  private static Slope extrapolated(double[][] quotients, int i) {
    double[] estimates = new double[HALVINGS - 1];
    for (int level = 0; level < estimates.length; level++) {
      estimates[level] = (4 * quotients[level + 1][i] - quotients[level][i]) / 3;
    }
    var best = new Slope(Double.NaN, Double.POSITIVE_INFINITY);
    for (int level = 1; level + 1 < estimates.length; level++) {
      double middle = estimates[level];
      double error =
          Math.abs(middle - estimates[level - 1]) + Math.abs(middle - estimates[level + 1]);
      if (error < best.error) {
        best = new Slope(middle, error);
      }
    }
    return best;
  }
}
