package dev.centers.search;

import org.jspecify.annotations.Nullable;

/**
 * The values offset + k · step, if the objective can take no others. That is so when it is a sum of
 * whole numbers whose prices have a common divisor, such as a count of trucks.
 */
final class ObjectiveLattice {
  /** The prices are tried as multiples of 1, 0.1 and so on down to this. */
  private static final double FINEST = 1e-4;

  private static final double ROUNDING = 1e-12;

  /** A bound may be too high by this share of itself and of the step. */
  private static final double BOUND_ERROR = 1e-6;

  private double offset;

  /** 0 if there is no lattice. */
  private double step;

  ObjectiveLattice(Space space, Box box, @Nullable Tangent objective) {
    for (double unit = 1; objective != null && step == 0 && unit >= FINEST / 2; unit /= 10) {
      step = unit * commonDivisor(space, box, objective, unit);
    }
  }

  double ceiling(double bound) {
    if (step == 0 || !Double.isFinite(bound)) {
      return bound;
    }
    double error = BOUND_ERROR * (step + Math.abs(bound) + Math.abs(offset));
    return Math.max(bound, offset + step * Math.ceil((bound - error - offset) / step));
  }

  /** Returns the prices' greatest common divisor in a unit, or 0. It also finds the offset. */
  private long commonDivisor(Space space, Box box, Tangent objective, double unit) {
    offset = objective.constant;
    long divisor = 0;
    for (int e = 0; e < objective.slopes.length; e++) {
      int j = objective.variables[e];
      double price = objective.slopes[e];
      double units = Math.abs(price) / unit;
      if (box.isFixed(j)) {
        offset += price * box.lower[j];
      } else if (space.isWhole(j)
          && units < 1 / Math.sqrt(ROUNDING)
          && Math.abs(units - Math.rint(units)) <= ROUNDING * units) {
        divisor = gcd(divisor, Math.round(units));
      } else {
        return 0;
      }
    }
    return divisor;
  }

  private static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
