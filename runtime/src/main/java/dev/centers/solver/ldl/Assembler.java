package dev.centers.solver.ldl;

import static dev.centers.solver.ldl.Elimination.ROOT;

import dev.centers.solver.limits.Workers;

/** One thread's workspace, in which it builds and eliminates fronts one after another. */
final class Assembler {
  /**
   * Delayed pivots may enlarge a front by half, and by this many rows. Past that, poor pivots are
   * taken, or one dense row could draw every variable into the last front.
   */
  private static final int DELAY_ALLOWANCE = 24;

  /** The nodes that a condensation keeps may double a front, and add this many rows. */
  private static final int CARRY_ALLOWANCE = 48;

  private static final int ABSENT = -1;

  private final AssemblyTree tree;
  private final PlacedMatrix matrix;
  private final Runnable checkpoint;
  private final Front front = new Front();
  private final Pivoting pivoting;

  /** The row of each rank in the present front. */
  private final int[] rowOf;

  /** The same for each row that the tree planned, or {@link #ABSENT}. */
  private final int[] actualRow;

  /** By front, and shared by all threads. A front's children all go to one thread at a time. */
  private final int[] delayedInto;

  /** The workers share the updates of large fronts. */
  Assembler(
      AssemblyTree tree,
      PlacedMatrix matrix,
      int[] delayedInto,
      Workers workers,
      Runnable checkpoint) {
    this.tree = tree;
    this.matrix = matrix;
    this.delayedInto = delayedInto;
    this.checkpoint = checkpoint;
    pivoting = new Pivoting(front, workers, checkpoint);
    actualRow = new int[tree.largestOrder];
    rowOf = new int[tree.rankOf.length];
  }

  /** Eliminates front f, whose children's contributions are on top of the stack. */
  void factor(int f, double threshold, Contributions stack, Factors out) {
    assemble(f, stack);
    pivoting.eliminate(front.border, threshold, mayDelay(f), out);
    passOn(f, stack);
  }

  /** The same, but for the kept nodes. Returns false if too many have been carried into it. */
  boolean condense(int f, double threshold, Contributions stack, Factors out, Condensation left) {
    if (delayedInto[f] > CARRY_ALLOWANCE + tree.order(f)) {
      return false;
    }
    assemble(f, stack);
    int first = left.separate(front, tree.nodeOf);
    pivoting.eliminate(first, threshold, front.order, out);
    left.collect(front, first, tree.nodeOf);
    passOn(f, stack);
    return true;
  }

  private int mayDelay(int f) {
    int parent = tree.parent[f];
    return parent == ROOT ? 0 : DELAY_ALLOWANCE + tree.order(parent) / 2 - delayedInto[parent];
  }

  /** Leaves the rest of a front for its parent, which takes over the pivots that are left. */
  private void passOn(int f, Contributions stack) {
    if (tree.parent[f] != ROOT) {
      delayedInto[tree.parent[f]] += front.order - front.border;
      stack.push(front);
    }
    if (f % 256 == 0) {
      checkpoint.run();
    }
  }

  private void assemble(int f, Contributions stack) {
    int from = tree.rowStart[f];
    int planned = tree.order(f);
    int border = planned - tree.pivots(f);
    front.reserve(planned + delayedInto[f]);
    front.order = 0;
    appendRows(from, 0, border);
    front.border = front.order;
    if (delayedInto[f] > 0) {
      stack.appendDelayed(tree.childCount[f], front, rowOf);
    }
    int firstOwn = front.order;
    appendRows(from, border, planned);
    front.fillWithZeros();
    addEntries(f, firstOwn);
    for (int child = 0; child < tree.childCount[f]; child++) {
      stack.popInto(front, rowOf);
    }
  }

  private void appendRows(int rowStart, int from, int to) {
    int order = front.order;
    for (int planned = from; planned < to; planned++) {
      int rank = tree.rows[rowStart + planned];
      if (Math.abs(matrix.diagonal[rank]) == Double.POSITIVE_INFINITY) {
        actualRow[planned] = ABSENT;
      } else {
        actualRow[planned] = order;
        rowOf[rank] = order;
        front.ranks[order++] = rank;
      }
    }
    front.order = order;
  }

  private void addEntries(int f, int firstOwn) {
    double[] values = front.values;
    for (int row = firstOwn; row < front.order; row++) {
      values[Front.start(row) + row] = matrix.diagonal[front.ranks[row]];
    }
    for (int p = matrix.start[f], to = matrix.start[f + 1]; p < to; p++) {
      int i = actualRow[matrix.pivotRow[p]];
      int j = actualRow[matrix.otherRow[p]];
      if ((i | j) != ABSENT) {
        values[Front.start(i) + j] = matrix.values[p];
      }
    }
  }
}
