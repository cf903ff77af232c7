package dev.centers.differences;

import java.util.function.UnaryOperator;

/**
 * A function's values at x and at two points near it inside a region, which give slopes to second
 * order in the step.
 */
final class Stencil {
  /** One point on each side of x, or both on one side; in order of preference. */
  private enum Side {
    BOTH(1, -1),
    AHEAD(1, 2),
    BEHIND(-1, -2);

    final int nearSteps;
    final int farSteps;

    Side(int nearSteps, int farSteps) {
      this.nearSteps = nearSteps;
      this.farSteps = farSteps;
    }
  }

  private static final Side[] SIDES = Side.values();

  final Region region;
  final double[] x;
  final double[] values;

  private final UnaryOperator<double[]> function;
  private final double[] point;
  private final double[] nearValues;
  private final double[] farValues;

  /** The coordinates that were moved, at the two points. */
  private double[] near = {};

  private double[] far = {};

  /** {@code point} is a workspace that equals x wherever the function or the region reads it. */
  Stencil(Region region, UnaryOperator<double[]> function, double[] x, double[] point) {
    this.region = region;
    this.function = function;
    this.x = x;
    this.point = point;
    values = function.apply(x).clone();
    nearValues = new double[values.length];
    farValues = new double[values.length];
  }

  /** Moves some variables at once, each by {@code step} times its scale; false if it cannot. */
  boolean placeOnAxes(int[] variables, double step) {
    near = new double[variables.length];
    far = new double[variables.length];
    for (Side preferred : SIDES) {
      for (int k = 0; k < variables.length; k++) {
        int j = variables[k];
        double length = step * region.scale(j, x);
        if (!fits(k, j, preferred, length)
            && !fits(k, j, Side.AHEAD, length)
            && !fits(k, j, Side.BEHIND, length)) {
          return false;
        }
      }
      if (sample(variables)) {
        return true;
      }
    }
    return false;
  }

  /** Moves to x + t d and x + 2t d, or returns false. */
  boolean placeAlong(double[] direction, double step) {
    near = new double[x.length];
    far = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      near[j] = x[j] + step * direction[j];
      far[j] = x[j] + 2 * step * direction[j];
    }
    return sample(region.variables);
  }

  /** After {@link #placeOnAxes}: a row's slope by its k-th variable, the only one that moved it. */
  double slope(int row, int k, int variable) {
    double a = near[k] - x[variable];
    double b = far[k] - x[variable];
    return slope(row, weight(a, b), weight(b, a));
  }

  /** After {@link #placeOnAxes} for one variable: writes every row's slope. */
  void slopesBy(int variable, double[] out) {
    slopes(near[0] - x[variable], far[0] - x[variable], out);
  }

  /** Writes every row's slope along a line, on which the two points lie at a and at b. */
  void slopes(double a, double b, double[] out) {
    double nearWeight = weight(a, b);
    double farWeight = weight(b, a);
    for (int row = 0; row < out.length; row++) {
      out[row] = slope(row, nearWeight, farWeight);
    }
  }

  private double slope(int row, double nearWeight, double farWeight) {
    return nearWeight * (nearValues[row] - values[row])
        + farWeight * (farValues[row] - values[row]);
  }

  /** The weight of f(a) − f(0) in the slope at 0 of the parabola through 0, a and b. */
  private static double weight(double a, double b) {
    return b / (b - a) / a;
  }

  private boolean fits(int k, int j, Side side, double length) {
    near[k] = x[j] + side.nearSteps * length;
    far[k] = x[j] + side.farSteps * length;
    return region.isWithinBounds(j, near[k]) && region.isWithinBounds(j, far[k]);
  }

  private boolean sample(int[] variables) {
    boolean found =
        region.contains(moved(variables, far), variables)
            && region.contains(moved(variables, near), variables)
            && evaluate(point, nearValues)
            && evaluate(moved(variables, far), farValues);
    for (int j : variables) {
      point[j] = x[j];
    }
    return found;
  }

  private double[] moved(int[] variables, double[] coordinates) {
    for (int k = 0; k < variables.length; k++) {
      point[variables[k]] = coordinates[k];
    }
    return point;
  }

  /** Returns false if a value that is finite at x is not so here. */
  private boolean evaluate(double[] at, double[] out) {
    double[] found = function.apply(at);
    if (found.length != values.length) {
      throw new IllegalStateException(
          "the number of rows changed from " + values.length + " to " + found.length);
    }
    System.arraycopy(found, 0, out, 0, out.length);
    for (int i = 0; i < out.length; i++) {
      if (!Double.isFinite(out[i]) && Double.isFinite(values[i])) {
        return false;
      }
    }
    return true;
  }
}
