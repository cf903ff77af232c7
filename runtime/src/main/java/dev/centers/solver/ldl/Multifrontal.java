package dev.centers.solver.ldl;

import static dev.centers.solver.ldl.Elimination.ROOT;

import java.util.Arrays;

/** The numerical factorisation, on one assembly tree. */
final class Multifrontal {
  /**
   * Delayed pivots may enlarge a front by half, and by this many rows. Past that, poor pivots are
   * taken, or one dense row could draw every variable into the last front.
   */
  private static final int DELAY_ALLOWANCE = 24;

  /** The nodes that a condensation keeps may double a front, and add this many rows. */
  private static final int CARRY_ALLOWANCE = 48;

  private static final int ABSENT = -1;

  private final AssemblyTree tree;
  private final Runnable checkpoint;
  private final Front front;
  private final Contributions contributions;
  private final Factors factors;
  private final int mostCondensed;
  private final int[] rowOf;
  private final int[] delayedInto;
  private final double[] byRank;
  private final double[] solution;

  /** The entries that each rank shares with higher ones begin at {@code entryStart[rank]}. */
  private final int[] entryStart;

  private int[] entryRank = {};
  private int[] entrySource = {};

  Multifrontal(AssemblyTree tree, Factors factors, Runnable checkpoint) {
    int size = tree.rankOf.length;
    this.tree = tree;
    this.checkpoint = checkpoint;
    front = new Front(checkpoint);
    contributions = new Contributions(tree.fronts);
    this.factors = factors;
    mostCondensed = (factors.room() + size) / 3;
    rowOf = new int[size];
    delayedInto = new int[tree.fronts];
    byRank = new double[size];
    solution = new double[size];
    entryStart = new int[size + 2];
  }

  /** Files the entries under their fronts; returns false if the tree has no place for one. */
  boolean place(int[] rows, int[] columns, int count) {
    int[] rankOf = tree.rankOf;
    Arrays.fill(entryStart, 0);
    for (int e = 0; e < count; e++) {
      int lower = Math.min(rankOf[rows[e]], rankOf[columns[e]]);
      if (!tree.holds(lower, Math.max(rankOf[rows[e]], rankOf[columns[e]]))) {
        return false;
      }
      entryStart[lower + 2]++;
    }
    for (int rank = 2; rank < entryStart.length; rank++) {
      entryStart[rank] += entryStart[rank - 1];
    }
    if (entryRank.length < count) {
      entryRank = new int[count];
      entrySource = new int[count];
    }
    for (int e = 0; e < count; e++) {
      int slot = entryStart[Math.min(rankOf[rows[e]], rankOf[columns[e]]) + 1]++;
      entryRank[slot] = Math.max(rankOf[rows[e]], rankOf[columns[e]]);
      entrySource[slot] = e;
    }
    return true;
  }

  /** Returns the number of negative eigenvalues. */
  int factor(double[] diagonal, double[] values, double threshold) {
    begin(diagonal);
    int negative = 0;
    for (int f = 0; f < tree.fronts; f++) {
      int candidates = layOut(f);
      assemble(f, values);
      front.eliminate(candidates, threshold, tree.parent[f] == ROOT ? 0 : mayDelay(f), factors);
      negative += front.negativePivots;
      passOn(f, candidates);
    }
    return negative;
  }

  /** See {@link SparseLdl#condense}. */
  boolean condense(
      double[] diagonal, double[] values, double threshold, Condensation out, double[] b) {
    begin(diagonal);
    int[] nodeOf = tree.nodeOf;
    for (int f = 0; f < tree.fronts; f++) {
      if (delayedInto[f] > CARRY_ALLOWANCE + tree.order(f) || out.entries.size > mostCondensed) {
        return false;
      }
      int leading = layOut(f);
      assemble(f, values);
      int candidates = out.separate(front, leading, nodeOf);
      front.eliminate(candidates, threshold, candidates, factors);
      out.collect(front, candidates, leading, nodeOf);
      passOn(f, leading);
    }
    gather(b);
    factors.eliminateFrom(byRank);
    scatter(byRank, b);
    return true;
  }

  private void begin(double[] diagonal) {
    for (int rank = 0; rank < byRank.length; rank++) {
      byRank[rank] = diagonal[tree.nodeOf[rank]];
      rowOf[rank] = Double.isInfinite(byRank[rank]) ? ABSENT : 0;
    }
    Arrays.fill(delayedInto, 0);
    Arrays.fill(solution, 0);
    contributions.clear();
    factors.clear();
    front.clear(); // A checkpoint may have ended the last factorisation midway.
  }

  private int mayDelay(int f) {
    int parent = tree.parent[f];
    return DELAY_ALLOWANCE + tree.order(parent) / 2 - delayedInto[parent];
  }

  /**
   * Leaves the rest of a front for its parent, which takes over what is left of the leading rows.
   */
  private void passOn(int f, int leading) {
    if (tree.parent[f] != ROOT) {
      delayedInto[tree.parent[f]] += leading - front.eliminated;
      contributions.push(front, leading - front.eliminated);
    }
    front.clear();
    if (f % 256 == 0) {
      checkpoint.run();
    }
  }

  /** Gives the front its rows; returns how many of them, the first, may be pivots. */
  private int layOut(int f) {
    front.reset(tree.order(f) + delayedInto[f]);
    int[] ranks = front.ranks;
    for (int rank = tree.firstPivot[f]; rank < tree.firstPivot[f + 1]; rank++) {
      if (rowOf[rank] != ABSENT) {
        ranks[front.order++] = rank;
      }
    }
    if (delayedInto[f] > 0) {
      contributions.appendDelayed(tree.childCount[f], front);
    }
    int candidates = front.order;
    for (int p = tree.borderStart[f]; p < tree.borderStart[f + 1]; p++) {
      if (rowOf[tree.borders[p]] != ABSENT) {
        ranks[front.order++] = tree.borders[p];
      }
    }
    for (int row = 0; row < front.order; row++) {
      rowOf[ranks[row]] = row;
    }
    return candidates;
  }

  private void assemble(int f, double[] values) {
    for (int rank = tree.firstPivot[f]; rank < tree.firstPivot[f + 1]; rank++) {
      int j = rowOf[rank];
      if (j != ABSENT) {
        double[] column = front.columns[j];
        column[j] = byRank[rank];
        for (int p = entryStart[rank]; p < entryStart[rank + 1]; p++) {
          int i = rowOf[entryRank[p]];
          if (i != ABSENT) {
            column[i] += values[entrySource[p]];
          }
        }
      }
    }
    for (int child = 0; child < tree.childCount[f]; child++) {
      contributions.popInto(front, rowOf);
    }
  }

  void solve(double[] b, double[] x) {
    gather(b);
    factors.solve(byRank, solution);
    scatter(solution, x);
  }

  private void gather(double[] byNode) {
    int[] nodeOf = tree.nodeOf;
    for (int rank = 0; rank < nodeOf.length; rank++) {
      byRank[rank] = byNode[nodeOf[rank]];
    }
  }

  private void scatter(double[] ranked, double[] byNode) {
    int[] nodeOf = tree.nodeOf;
    for (int rank = 0; rank < nodeOf.length; rank++) {
      byNode[nodeOf[rank]] = ranked[rank];
    }
  }

  int factorEntries() {
    return factors.entries();
  }
}
