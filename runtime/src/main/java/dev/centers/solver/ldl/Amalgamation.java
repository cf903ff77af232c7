package dev.centers.solver.ldl;

import static dev.centers.solver.ldl.Elimination.ROOT;

import java.util.Arrays;

/** Merges the steps of an elimination into fronts, where that costs less than it saves. */
final class Amalgamation {
  /** Up to this order, a front's overhead costs more than the zeros that merging brings in. */
  static final int ALWAYS_MERGED = 14;

  /** The limits of a thin front: its order, its border, and the nonzeros of its average column. */
  private static final int THIN_ORDER = Front.SMALL;

  private static final int THIN_BORDER = 10;
  private static final int THIN_COLUMN = 8;

  /** The share of zeros that is allowed: more in a front whose assembly outweighs its pivots. */
  private static final double ZEROS_ALLOWED = 0.1;

  private static final double ZEROS_IN_MEDIUM = 0.25;
  private static final int MEDIUM_ORDER = 64;

  private static final int NONE = -1;

  /** The step that each ends up in, which is never an earlier one. */
  final int[] host;

  /** The entries that each host adds to L, without the zeros that merging brought in. */
  final long[] nonzeros;

  private final int[] pivots;
  private final int[] border;

  /** Changes the pivots and borders of the hosts to those of their fronts. */
  Amalgamation(Elimination elimination) {
    int steps = elimination.steps;
    pivots = elimination.pivots;
    border = elimination.border;
    host = new int[steps];
    nonzeros = new long[steps];
    // The roots count as the children of one more step, which has no rows.
    int[] clique = new int[steps + 1];
    int[] lastChild = new int[steps + 1];
    Arrays.fill(lastChild, NONE);
    for (int step = 0; step < steps; step++) {
      host[step] = step;
      nonzeros[step] = Elimination.trapezium(pivots[step], border[step]);
      clique[step] = pivots[step] + border[step];
    }
    for (int step = 0; step < steps; step++) {
      int above = elimination.parent[step] == ROOT ? steps : elimination.parent[step];
      if (above < steps && (staysThin(step, above, border[above]) || staysFull(step, above))) {
        merge(step, above);
        continue;
      }
      int sibling = lastChild[above];
      if (sibling != NONE) {
        int shared = Math.min(border[sibling] + border[step], clique[above]);
        if (staysThin(sibling, step, shared)) {
          merge(sibling, step);
          border[step] = shared;
        }
      }
      lastChild[above] = step;
    }
    for (int step = steps - 1; step >= 0; step--) {
      host[step] = host[host[step]];
    }
  }

  /** Returns whether a front suits {@link ThinPivoting}. */
  static boolean isThin(int pivots, int border, long nonzeros) {
    return pivots + border <= THIN_ORDER
        && border <= THIN_BORDER
        && nonzeros <= (long) THIN_COLUMN * pivots;
  }

  private boolean staysThin(int step, int into, int itsBorder) {
    return isThin(pivots[step] + pivots[into], itsBorder, nonzeros[step] + nonzeros[into]);
  }

  private boolean staysFull(int step, int into) {
    int merged = pivots[step] + pivots[into];
    int order = merged + border[into];
    long all = Elimination.trapezium(merged, border[into]);
    double allowed = order <= MEDIUM_ORDER ? ZEROS_IN_MEDIUM : ZEROS_ALLOWED;
    return order <= ALWAYS_MERGED || all - nonzeros[step] - nonzeros[into] <= allowed * all;
  }

  private void merge(int step, int into) {
    host[step] = into;
    pivots[into] += pivots[step];
    nonzeros[into] += nonzeros[step];
  }
}
