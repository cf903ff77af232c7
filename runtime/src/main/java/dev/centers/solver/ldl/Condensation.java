package dev.centers.solver.ldl;

import dev.centers.solver.linear.Triplets;

/**
 * What is left of a matrix when all but some nodes are eliminated: the Schur complement on the kept
 * nodes. A kept node is never a pivot. It passes from front to front for as long as it is joined to
 * a node that is yet to be eliminated, and is then written out.
 */
public final class Condensation {
  /** An entry of an equilibrated matrix that has decayed below this joins nothing. */
  private static final double NEGLIGIBLE = 1e-14;

  /** By node. It gains the nodes for which no pivot is to be had without the kept ones. */
  public final boolean[] kept;

  /** By node, with the diagonal, in either triangle, and with repeats that stand for sums. */
  public final Triplets entries = new Triplets(0);

  public Condensation(boolean[] kept) {
    this.kept = kept;
  }

  /** Returns those of a set of a thin front's rows whose nodes are not kept. */
  long unkept(Front front, long rows) {
    long unkept = rows;
    for (int row = front.border; row < front.order; row++) {
      unkept &= kept[front.nodes[row]] ? ~(1L << row) : -1L;
    }
    return unkept;
  }

  /** Moves the kept candidates next to the border; returns the first row of the others. */
  int separate(Front front) {
    int first = front.order;
    for (int row = front.order - 1; row >= front.border; row--) {
      if (!kept[front.nodes[row]]) {
        front.swap(row, --first);
      }
    }
    return first;
  }

  /** Writes out the candidates that no later elimination can change, and drops their rows. */
  void collect(Front front, int first) {
    for (int row = front.order - 1; row >= first; row--) {
      kept[front.nodes[row]] = !joinsUnkept(front, row, front.border);
    }
    for (int row = front.order - 1; row >= front.border; row--) {
      int node = front.nodes[row];
      if (kept[node] && !joinsUnkept(front, row, front.order)) {
        int last = front.order - 1;
        front.swap(row, last);
        for (int i = last; i >= 0; i--) {
          int other = front.nodes[i];
          if (kept[other] && front.entry(last, i) != 0) {
            entries.add(node, other, front.entry(last, i));
          }
        }
        front.order = last;
      }
    }
  }

  private boolean joinsUnkept(Front front, int row, int to) {
    for (int i = 0; i < to; i++) {
      if (Math.abs(front.entry(i, row)) > NEGLIGIBLE && !kept[front.nodes[i]]) {
        return true;
      }
    }
    return false;
  }
}
