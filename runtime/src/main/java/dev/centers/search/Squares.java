package dev.centers.search;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Triplets;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The terms ½ h x² of an objective that stand apart from the rest of it. Each gets tangents of its
 * own: k of them on each of n terms are worth kⁿ on the sum. Immutable.
 */
final class Squares {
  final int count;

  private final int[] variables;
  private final double[] curvatures;

  /** For each term, a switch that keeps its variable at or below 0 while it is off, or -1. */
  private final int[] switches;

  /** {@code curvatures} has the h of each variable, or 0. */
  Squares(Space space, Box box, LinearRows rows, double[] curvatures) {
    this.curvatures = curvatures;
    variables = IntStream.range(0, space.size).filter(j -> curvatures[j] > 0).toArray();
    count = variables.length;
    switches = Arrays.stream(variables).map(j -> switchOf(j, space, box, rows)).toArray();
  }

  /** Returns term k at x. */
  double value(int k, double[] x) {
    int j = variables[k];
    return curvatures[j] * x[j] * x[j] / 2;
  }

  double sum(double[] x) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += value(k, x);
    }
    return sum;
  }

  double slope(int j, double[] x) {
    return curvatures[j] * x[j];
  }

  /**
   * Returns the least that term k may be at a relaxed point. A switch z makes that its perspective
   * ½ h x² / z, which is the same at whole points and higher between (Frangioni and Gentile).
   */
  double least(int k, double[] x, Box box) {
    int j = variables[k];
    double at = touchingPoint(k, x, box);
    return curvatures[j] * at * (x[j] - at / 2 * (isSwitched(k, x) ? x[switches[k]] : 1));
  }

  /** Writes the slopes of the plane that gives {@link #least}, and returns its constant. */
  double tangent(int k, double[] x, Box box, Triplets slopes) {
    int j = variables[k];
    double at = touchingPoint(k, x, box);
    double constant = -curvatures[j] * at * at / 2;
    slopes.add(0, j, curvatures[j] * at);
    if (isSwitched(k, x)) {
      slopes.add(0, switches[k], constant);
      return 0;
    }
    return constant;
  }

  private double touchingPoint(int k, double[] x, Box box) {
    int j = variables[k];
    return isSwitched(k, x) ? box.clip(j, x[j] / x[switches[k]]) : x[j];
  }

  private boolean isSwitched(int k, double[] x) {
    return switches[k] >= 0 && x[variables[k]] > 0 && x[switches[k]] > 0;
  }

  /** Looks for a row x ≤ capacity · switch. */
  private static int switchOf(int j, Space space, Box box, LinearRows rows) {
    SparseRows matrix = rows.matrix;
    for (int e = rows.columns.start[j]; e < rows.columns.start[j + 1]; e++) {
      int i = rows.columns.column[e];
      int first = matrix.start[i];
      if (matrix.start[i + 1] == first + 2
          && rows.columns.value[e] > 0
          && rows.limit[i] <= rows.rounding[i]) {
        int z = matrix.column[first] + matrix.column[first + 1] - j;
        if (space.isWhole(z) && box.lower[z] == 0 && box.upper[z] == 1 && box.upper[j] > 0) {
          return z;
        }
      }
    }
    return -1;
  }
}
