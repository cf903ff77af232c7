package dev.centers.benchmarks.large;

import dev.centers.annotations.Inequality;
import dev.centers.annotations.Objective;
import dev.centers.annotations.Variable;

/** A rope of length 2 hung over a gap of 1. It starts almost straight, so every piece is slack. */
final class Rope {
  @Variable double[] x;
  @Variable double[] y;

  Rope(int knots) {
    x = new double[knots];
    y = new double[knots];
    for (int i = 0; i < knots; i++) {
      x[i] = (i + 1.0) / (knots + 1);
      y[i] = -0.4 * x[i] * (1 - x[i]);
    }
  }

  /** The energy of the catenary y = a cosh(x / a) with 2 a sinh(1 / 2a) = 2. */
  static double leastEnergy() {
    double a = 0.25;
    for (int pass = 0; pass < 100; pass++) {
      a = 0.5 / Math.log(1 / a + Math.hypot(1, 1 / a));
    }
    return a / 2 - a * Math.cosh(0.5 / a);
  }

  @Objective
  double energy() {
    double sum = 0;
    for (double height : y) {
      sum += 2 * height / (y.length + 1);
    }
    return sum;
  }

  @Inequality
  double[] stretch() {
    double[] stretch = new double[x.length + 1];
    double piece = 2.0 / stretch.length;
    for (int i = 0; i < stretch.length; i++) {
      double across = ((i < x.length ? x[i] : 1) - (i > 0 ? x[i - 1] : 0)) / piece;
      double up = ((i < y.length ? y[i] : 0) - (i > 0 ? y[i - 1] : 0)) / piece;
      stretch[i] = across * across + up * up - 1;
    }
    return stretch;
  }
}
