package dev.centers.solver.ldl;

import java.util.Arrays;

/** An order of elimination, in steps that each remove a clique of nodes. */
final class Elimination {
  static final int ROOT = -1;

  /** The step that removes each node. */
  final int[] stepOf;

  /** The later step that takes over what each step leaves behind, or {@link #ROOT}. */
  final int[] parent;

  /** How many nodes each step removes. */
  final int[] pivots;

  /** How many remaining nodes those are joined to, at most. */
  final int[] border;

  int steps;

  Elimination(int size) {
    stepOf = new int[size];
    parent = new int[size];
    pivots = new int[size];
    border = new int[size];
    Arrays.fill(parent, ROOT);
  }

  /** Returns a bound on the nonzeros of the triangular factor. */
  long factorEntries() {
    long entries = 0;
    for (int step = 0; step < steps; step++) {
      entries += trapezium(pivots[step], border[step]);
    }
    return entries;
  }

  int largestClique() {
    int largest = 0;
    for (int step = 0; step < steps; step++) {
      largest = Math.max(largest, pivots[step] + border[step]);
    }
    return largest;
  }

  /** Returns about how many multiplications the factorisation takes. */
  double multiplications() {
    double count = 0;
    for (int step = 0; step < steps; step++) {
      count += multiplications(pivots[step], border[step]);
    }
    return count;
  }

  static double multiplications(double pivots, double border) {
    double order = pivots + border;
    return (order * order * order - border * border * border) / 6;
  }

  static long trapezium(long pivots, long border) {
    return pivots * (pivots - 1) / 2 + pivots * border;
  }
}
