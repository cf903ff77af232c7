package dev.centers.search;

import dev.centers.solver.linear.Vectors;
import java.util.Random;

/** A range for each variable. */
final class Box {
  final double[] lower;
  final double[] upper;

  Box(int size) {
    lower = new double[size];
    upper = new double[size];
  }

  Box copy() {
    var copy = new Box(lower.length);
    copy.copyFrom(this);
    return copy;
  }

  void copyFrom(Box other) {
    Vectors.copy(other.lower, lower);
    Vectors.copy(other.upper, upper);
  }

  boolean isFixed(int j) {
    return lower[j] == upper[j];
  }

  /** Returns the first of some variables that is not fixed, or -1. */
  int firstOpen(int[] variables) {
    for (int j : variables) {
      if (!isFixed(j)) {
        return j;
      }
    }
    return -1;
  }

  double clip(int j, double value) {
    return Vectors.min(Vectors.max(value, lower[j]), upper[j]);
  }

  void set(int j, double from, double to) {
    lower[j] = from;
    upper[j] = to;
  }

  /** Returns a point drawn evenly from the box. A missing bound is taken to lie near a point. */
  double[] randomPoint(double[] near, Random random) {
    double[] x = new double[lower.length];
    for (int j = 0; j < x.length; j++) {
      x[j] = clip(j, Scatter.between(lower[j], upper[j], near[j], random));
    }
    return x;
  }
}
