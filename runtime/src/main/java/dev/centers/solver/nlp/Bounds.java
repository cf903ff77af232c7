package dev.centers.solver.nlp;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;

/** The lower and upper bound of each variable. Either may be infinite. */
public final class Bounds {
  public final double[] lower;
  public final double[] upper;

  public Bounds(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  public int size() {
    return lower.length;
  }

  public double clip(int j, double value) {
    return min(max(value, lower[j]), upper[j]);
  }

  public boolean isOnBound(int j, double value) {
    return value == lower[j] || value == upper[j];
  }

  /**
   * Overwrites {@code out} with from + length · direction, exactly on any bound that it reaches.
   */
  public void move(double[] from, double[] direction, double length, double[] out) {
    for (int j = 0; j < out.length; j++) {
      double move = length * direction[j];
      if (move <= lower[j] - from[j]) {
        out[j] = lower[j];
      } else {
        out[j] = move >= upper[j] - from[j] ? upper[j] : clip(j, from[j] + move);
      }
    }
  }

  /** Returns these bounds moved inward, by a share of each variable's size at x or of its range. */
  public Bounds inset(double share, double[] x) {
    var inner = new Bounds(new double[x.length], new double[x.length]);
    for (int j = 0; j < x.length; j++) {
      double inset = share * Math.min(Math.max(1, Math.abs(x[j])), upper[j] - lower[j]);
      inner.lower[j] = lower[j] + inset;
      inner.upper[j] = upper[j] - inset;
    }
    return inner;
  }

  /** Returns a move from a value, reversed if it would cross a bound. */
  public double turnInward(int j, double from, double move) {
    double to = from + move;
    return clip(j, to) == to ? move : -move;
  }

  /** Returns where such a move ends, within the bounds. */
  public double moveInward(int j, double from, double move) {
    return clip(j, from + turnInward(j, from, move));
  }
}
