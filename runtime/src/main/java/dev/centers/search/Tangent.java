package dev.centers.search;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.nlp.Point;
import java.util.Arrays;

/** The plane constant + slopeᵀx that touches a formula at a point. A convex formula lies above. */
final class Tangent {
  /** A formula may dip below its tangent by this share of their terms, through rounding. */
  private static final double ROUNDING = 1e-9;

  final int formula;
  final int[] variables;
  final double[] slopes;
  final double constant;

  /** The size of the terms that the constant came from. */
  final double terms;

  private Tangent(
      int formula, int[] variables, double[] slopes, double value, double cancelled, double[] x) {
    this.formula = formula;
    this.variables = variables;
    this.slopes = slopes;
    constant = value - rise(x);
    terms = Math.abs(value) + cancelled + termsAt(x);
  }

  /** Returns the tangent of sign · formula at a sampler's point, which has been differentiated. */
  static Tangent of(Sampler sampler, int formula, double sign) {
    Point point = sampler.point;
    SparseRows jacobian = point.jacobian;
    boolean objective = sampler.isObjective(formula);
    int from = objective ? 0 : jacobian.start[formula];
    int to = objective ? point.x.length : jacobian.start[formula + 1];
    int[] variables = new int[to - from];
    double[] slopes = new double[to - from];
    int count = 0;
    for (int e = from; e < to; e++) {
      variables[count] = objective ? e : jacobian.column[e];
      slopes[count] = sign * (objective ? point.gradient[e] : jacobian.value[e]);
      count += slopes[count] != 0 ? 1 : 0;
    }
    double value = sign * sampler.value(formula);
    return new Tangent(
        formula, Arrays.copyOf(variables, count), Arrays.copyOf(slopes, count), value, 0, point.x);
  }

  /** Returns the tangent of the objective less its squares, likewise. */
  static Tangent ofRest(Sampler sampler, Squares squares) {
    Point point = sampler.point;
    double[] x = point.x;
    double[] slopes = new double[x.length];
    int[] variables = new int[x.length];
    int count = 0;
    for (int j = 0; j < x.length; j++) {
      variables[count] = j;
      slopes[count] = point.gradient[j] - squares.slope(j, x);
      count += slopes[count] != 0 ? 1 : 0;
    }
    double sum = squares.sum(x);
    return new Tangent(
        sampler.rows().count,
        Arrays.copyOf(variables, count),
        Arrays.copyOf(slopes, count),
        point.objective - sum,
        sum,
        x);
  }

  double at(double[] x) {
    return constant + rise(x);
  }

  /** Returns whether the formula, with this value at x, shows that it is not convex. */
  boolean isAbove(double[] x, double value) {
    double excess = at(x) - value;
    return excess > 0 && excess > ROUNDING * (terms + termsAt(x) + Math.abs(value));
  }

  /** Returns whether the formula, with this value at x, has left the plane behind. */
  boolean isBelow(double[] x, double value) {
    return value - at(x) > ROUNDING * terms;
  }

  private double rise(double[] x) {
    double sum = 0;
    for (int e = 0; e < slopes.length; e++) {
      sum += slopes[e] * x[variables[e]];
    }
    return sum;
  }

  private double termsAt(double[] x) {
    double sum = 0;
    for (int e = 0; e < slopes.length; e++) {
      sum += Math.abs(slopes[e] * x[variables[e]]);
    }
    return sum;
  }
}
