package dev.centers.search;

import java.util.Arrays;

/** How much the bound has risen, for each unit that a branch moved a variable down or up. */
final class Pseudocosts {
  // Entry 2j is for moves down and 2j + 1 for moves up. The last is for all of them.
  private final double[] sum;
  private final int[] count;

  Pseudocosts(int variables) {
    sum = new double[2 * variables + 1];
    count = new int[sum.length];
  }

  void observe(int j, double move, double rise) {
    if (move != 0 && Double.isFinite(rise)) {
      add(index(j, move), Math.max(0, rise) / Math.abs(move));
      add(sum.length - 1, Math.max(0, rise) / Math.abs(move));
    }
  }

  /** Takes over what another has observed. */
  void drain(Pseudocosts other) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += other.sum[k];
      count[k] += other.count[k];
    }
    Arrays.fill(other.sum, 0);
    Arrays.fill(other.count, 0);
  }

  /** Counts the observations of these costs and of some more. */
  int observations(int j, double move, Pseudocosts more) {
    return count[index(j, move)] + more.count[index(j, move)];
  }

  /** Returns the rise to expect. A variable that has never moved is taken to be like the rest. */
  double rise(int j, double move, Pseudocosts more) {
    int k = observations(j, move, more) > 0 ? index(j, move) : sum.length - 1;
    int observed = count[k] + more.count[k];
    return Math.abs(move) * (observed == 0 ? 1 : (sum[k] + more.sum[k]) / observed);
  }

  private void add(int k, double cost) {
    sum[k] += cost;
    count[k]++;
  }

  private static int index(int j, double move) {
    return 2 * j + (move > 0 ? 1 : 0);
  }
}
