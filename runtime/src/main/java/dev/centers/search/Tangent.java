package dev.centers.search;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Point;

/** The plane constant + slopeᵀx that touches a formula at a point. A convex formula lies above. */
final class Tangent {
  /** A formula may dip below its tangent by this share of their terms, through rounding. */
  private static final double ROUNDING = 1e-9;

  final int formula;

  /** One row. */
  final SparseRows slope;

  final double constant;

  /** The size of the terms that the constant came from. */
  final double terms;

  /** Takes the tangent at a sampler's point, which has been differentiated. */
  Tangent(Sampler sampler, int formula) {
    this.formula = formula;
    Point point = sampler.point;
    slope = new SparseRows(point.x.length);
    if (sampler.isObjective(formula)) {
      var entries = new Triplets(point.x.length);
      for (int j = 0; j < point.x.length; j++) {
        if (point.gradient[j] != 0) {
          entries.add(0, j, point.gradient[j]);
        }
      }
      slope.append(entries, 1);
    } else {
      slope.append(point.jacobian, formula, formula + 1);
    }
    constant = sampler.value(formula) - slope.dot(0, point.x);
    terms = Math.abs(sampler.value(formula)) + slope.absoluteDot(0, point.x);
  }

  private Tangent(Tangent opposite) {
    formula = opposite.formula;
    slope = new SparseRows(opposite.slope.columns);
    slope.append(opposite.slope, 0, 1);
    Vectors.scale(-1, slope.value);
    constant = -opposite.constant;
    terms = opposite.terms;
  }

  Tangent negated() {
    return new Tangent(this);
  }

  /** Returns whether the formula, with this value at x, shows that it is not convex. */
  boolean isAbove(double[] x, double value) {
    double excess = constant + slope.dot(0, x) - value;
    return excess > 0 && excess > ROUNDING * (terms + slope.absoluteDot(0, x) + Math.abs(value));
  }
}
