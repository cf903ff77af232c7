package dev.centers.solver.qp.sparse;

import static dev.centers.solver.linear.Vectors.max;
import static java.lang.Math.abs;

import java.util.Arrays;

/**
 * The gap s and the multiplier z of each bound of {@link StandardForm}. Both stay positive while
 * their products go to 0 together. A gap need not agree with the point until the end.
 */
final class Barrier {
  /** No gap or multiplier starts below this. */
  static final double LEAST_START = 1e-15;

  final double[] s;
  final double[] z;

  /** Whether each bound seems to bind at the solution. */
  final boolean[] binds;

  /** Whether it was last judged otherwise than the time before. */
  final boolean[] changed;

  private final StandardForm form;
  private final double[] moveS;
  private final double[] moveZ;

  Barrier(StandardForm form) {
    this.form = form;
    s = new double[form.unknown.length];
    z = new double[s.length];
    moveS = new double[s.length];
    moveZ = new double[s.length];
    changed = new boolean[s.length];
    binds = new boolean[s.length];
  }

  /** Makes every product 1. A penalised slack starts near 0, with its cost as its multiplier. */
  void center(double[] x) {
    Arrays.fill(binds, false);
    for (int k = 0; k < form.bounds; k++) {
      double cost = form.costOfLeaving(k);
      s[k] = cost > 1 ? 1 / cost : max(form.gap(k, x), 1);
      z[k] = 1 / s[k];
    }
  }

  /** Takes the whole move, reflects what it makes negative, and lifts products below the mean. */
  void recenter(double leastMean) {
    double mean = 0;
    for (int k = 0; k < form.bounds; k++) {
      mean += abs((s[k] + moveS[k]) * (z[k] + moveZ[k])) / form.bounds;
    }
    mean = max(mean, leastMean);
    double root = Math.sqrt(mean);
    for (int k = 0; k < form.bounds; k++) {
      double gap = abs(s[k] + moveS[k]);
      double multiplier = abs(z[k] + moveZ[k]);
      s[k] = max(gap, mean / max(multiplier, root));
      z[k] = max(multiplier, mean / max(gap, root));
    }
  }

  /** Takes the whole move, and then raises all gaps alike and all multipliers alike (Mehrotra). */
  void shiftInside() {
    advance(1, 1);
    double shiftS = 0;
    double shiftZ = 0;
    for (int k = 0; k < form.bounds; k++) {
      shiftS = max(shiftS, -1.5 * s[k]);
      shiftZ = max(shiftZ, -1.5 * z[k]);
    }
    double products = 0;
    double sumS = LEAST_START;
    double sumZ = LEAST_START;
    for (int k = 0; k < form.bounds; k++) {
      products += (s[k] + shiftS) * (z[k] + shiftZ);
      sumS += s[k] + shiftS;
      sumZ += z[k] + shiftZ;
    }
    for (int k = 0; k < form.bounds; k++) {
      s[k] += shiftS + 0.5 * products / sumZ + LEAST_START;
      z[k] += shiftZ + 0.5 * products / sumS + LEAST_START;
    }
  }

  void advance(double primal, double dual) {
    for (int k = 0; k < form.bounds; k++) {
      s[k] += primal * moveS[k];
      z[k] += dual * moveZ[k];
    }
  }

  /** Adds z / s, which eliminating a bound leaves on its unknown's diagonal. */
  void addCurvature(double[] diagonal) {
    for (int k = 0; k < form.bounds; k++) {
      diagonal[form.unknown[k]] += z[k] / s[k];
    }
  }

  /**
   * Adds what eliminating the bounds leaves on the right side, for a move toward s z = target that
   * allows for this share of the last move's second-order term. {@link #follow} must come next.
   */
  void addPull(double[] x, double target, double secondOrder, double[] rightSide) {
    for (int k = 0; k < form.bounds; k++) {
      double product = secondOrder == 0 ? target : target - secondOrder * moveS[k] * moveZ[k];
      moveS[k] = form.gap(k, x) - s[k];
      moveZ[k] = product;
      rightSide[form.unknown[k]] += form.side[k] * (product - z[k] * moveS[k]) / s[k];
    }
  }

  /** Adds a cost for each unit of a gap that nothing else keeps from growing without limit. */
  void addDrag(double cost, double[] rightSide) {
    for (int k = 0; k < form.bounds; k++) {
      rightSide[form.unknown[k]] -= form.isAlone(k) ? form.side[k] * cost : 0;
    }
  }

  double meanGap() {
    return Arrays.stream(s, 0, form.bounds).average().orElse(1);
  }

  /** Completes the moves of s and z from that of the unknowns. */
  void follow(double[] move) {
    for (int k = 0; k < form.bounds; k++) {
      moveS[k] += form.side[k] * move[form.unknown[k]];
      moveZ[k] = (moveZ[k] - z[k] * moveS[k]) / s[k] - z[k];
    }
  }

  /**
   * A bound binds if the move shrinks its gap by a larger share than its multiplier. Returns how
   * many are judged otherwise than last time.
   */
  int judge() {
    int changes = 0;
    for (int k = 0; k < form.bounds; k++) {
      boolean binding = moveS[k] * z[k] < moveZ[k] * s[k];
      changed[k] = binding != binds[k];
      changes += changed[k] ? 1 : 0;
      binds[k] = binding;
    }
    return changes;
  }

  /** Returns the multiple of the move at which an s reaches 0, or 2 if that is less. */
  double longestPrimal() {
    return longest(s, moveS);
  }

  /** The same for a z. */
  double longestDual() {
    return longest(z, moveZ);
  }

  private double longest(double[] values, double[] move) {
    double length = 2;
    for (int k = 0; k < form.bounds; k++) {
      if (values[k] + length * move[k] < 0) {
        length = -values[k] / move[k];
      }
    }
    return length;
  }

  /** Returns the mean of s z after these multiples of their moves. */
  double meanProduct(double primal, double dual) {
    double products = 0;
    for (int k = 0; k < form.bounds; k++) {
      products += (s[k] + primal * moveS[k]) * (z[k] + dual * moveZ[k]);
    }
    return products / Math.max(1, form.bounds);
  }
}
