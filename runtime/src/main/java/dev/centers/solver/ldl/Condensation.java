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

  /** Moves the kept ones among the leading rows behind the others; returns how many others. */
  int separate(Front front, int leading, int[] nodeOf) {
    int others = 0;
    for (int row = 0; row < leading; row++) {
      if (!kept[nodeOf[front.ranks[row]]]) {
        front.swap(others++, row);
      }
    }
    return others;
  }

  /** Writes out the leading rows that no later elimination can change, and counts them as done. */
  void collect(Front front, int candidates, int leading, int[] nodeOf) {
    for (int row = front.eliminated; row < candidates; row++) {
      kept[nodeOf[front.ranks[row]]] = !joinsUnkept(front, row, leading, nodeOf);
    }
    for (int row = front.eliminated; row < leading; row++) {
      int node = nodeOf[front.ranks[row]];
      if (kept[node] && !joinsUnkept(front, row, front.eliminated, nodeOf)) {
        int j = front.eliminated++;
        front.swap(j, row);
        for (int i = j; i < front.order; i++) {
          int other = nodeOf[front.ranks[i]];
          if (kept[other] && front.columns[j][i] != 0) {
            entries.add(node, other, front.columns[j][i]);
          }
        }
      }
    }
  }

  private boolean joinsUnkept(Front front, int row, int from, int[] nodeOf) {
    for (int i = from; i < front.order; i++) {
      if (Math.abs(front.entry(i, row)) > NEGLIGIBLE && !kept[nodeOf[front.ranks[i]]]) {
        return true;
      }
    }
    return false;
  }
}
