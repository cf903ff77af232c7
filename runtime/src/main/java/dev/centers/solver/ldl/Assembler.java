package dev.centers.solver.ldl;

import static dev.centers.solver.ldl.Elimination.ROOT;

import dev.centers.solver.limits.Workers;
import java.util.Arrays;

/** One thread's workspace, in which it builds and eliminates fronts one after another. */
final class Assembler {
  /**
   * Delayed pivots may enlarge a front by half, and by this many rows. Past that, poor pivots are
   * taken, or one dense row could draw every variable into the last front.
   */
  private static final int DELAY_ALLOWANCE = 24;

  /** The nodes that a condensation keeps may double a front, and add this many rows. */
  private static final int CARRY_ALLOWANCE = 48;

  /** More delayed pivots than this fill a thin front. */
  private static final int FEW_DELAYED = 6;

  private static final int ABSENT = -1;

  private final AssemblyTree tree;
  private final PlacedMatrix matrix;
  private final Runnable checkpoint;
  private final Front front = new Front();
  private final Pivoting pivoting;
  private final ThinPivoting thinPivoting = new ThinPivoting(front);

  /** The row of each node in the present front. */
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
    rowOf = new int[tree.size];
  }

  /** Eliminates front f, whose children's contributions are on top of the stack. */
  void factor(int f, double threshold, Contributions stack, Factors out) {
    assemble(f, stack);
    if (front.thin) {
      thinPivoting.eliminate(candidates(), tree.order(f), threshold, out);
    }
    if (front.order > front.border) {
      pivoting.eliminate(front.border, threshold, mayDelay(f), out);
    }
    passOn(f, stack);
  }

  /** The same, but for the kept nodes. Returns false if too many have been carried into it. */
  boolean condense(int f, double threshold, Contributions stack, Factors out, Condensation left) {
    if (delayedInto[f] > CARRY_ALLOWANCE + tree.order(f)) {
      return false;
    }
    assemble(f, stack);
    if (front.thin) {
      thinPivoting.eliminate(left.unkept(front, candidates()), tree.order(f), threshold, out);
    }
    int first = left.separate(front);
    pivoting.eliminate(first, threshold, front.order, out);
    left.collect(front, first);
    passOn(f, stack);
    return true;
  }

  private long candidates() {
    return front.left & ~Front.rowsBelow(front.border);
  }

  private int mayDelay(int f) {
    int parent = tree.parent[f];
    if (parent == ROOT) {
      return 0;
    }
    int order = tree.isThin(parent) ? Amalgamation.ALWAYS_MERGED : tree.order(parent);
    return DELAY_ALLOWANCE + order / 2 - delayedInto[parent];
  }

  /** Leaves the rest of a front for its parent, which takes over the pivots that are left. */
  private void passOn(int f, Contributions stack) {
    if (tree.parent[f] != ROOT) {
      delayedInto[tree.parent[f]] += front.order - front.border;
      stack.push(front);
    }
    if (f % 64 == 0) {
      checkpoint.run();
    }
  }

  private void assemble(int f, Contributions stack) {
    front.reserve(tree.order(f) + delayedInto[f]);
    front.thin = tree.isThin(f) && delayedInto[f] <= FEW_DELAYED;
    if (front.thin) {
      layOutThin(f, stack);
    } else {
      layOut(f, stack);
    }
    for (int child = 0; child < tree.childCount[f]; child++) {
      stack.popInto(front, rowOf);
    }
  }

  /** Each row stands where the tree planned it, even if it is left out. Delayed rows come last. */
  private void layOutThin(int f, Contributions stack) {
    int planned = tree.order(f);
    front.order = planned;
    front.border = planned - tree.pivots(f);
    System.arraycopy(tree.rows, tree.rowStart[f], front.nodes, 0, planned);
    System.arraycopy(matrix.joined, tree.rowStart[f], front.joined, 0, planned);
    if (delayedInto[f] > 0) {
      stack.appendDelayed(tree.childCount[f], front, rowOf);
      Arrays.fill(front.joined, planned, front.order, 0);
    }
    front.fillWithZeros();
    front.left = Front.rowsBelow(front.order) & ~addThinDiagonal(planned);
    addThinEntries(f);
  }

  /** Returns the set of the rows that are left out. */
  private long addThinDiagonal(int planned) {
    double[] values = front.values;
    double[] diagonal = matrix.diagonal;
    int[] nodes = front.nodes;
    int border = front.border;
    long absent = 0;
    for (int row = 0; row < planned; row++) {
      int node = nodes[row];
      double entry = diagonal[node];
      rowOf[node] = row;
      if (Math.abs(entry) > Double.MAX_VALUE) {
        absent |= 1L << row;
      } else if (row >= border) {
        values[Front.start(row) + row] = entry;
      }
    }
    return absent;
  }

  private void addThinEntries(int f) {
    double[] values = front.values;
    double[] given = matrix.values;
    for (int p = matrix.start[f], to = matrix.start[f + 1]; p < to; p++) {
      values[matrix.position[p]] += given[matrix.source[p]];
    }
  }

  /**
   * The rows that are left out get no place. Delayed rows come between the border and the pivots.
   */
  private void layOut(int f, Contributions stack) {
    int from = tree.rowStart[f];
    int planned = tree.order(f);
    int border = planned - tree.pivots(f);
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
  }

  private void appendRows(int rowStart, int from, int to) {
    int order = front.order;
    for (int planned = from; planned < to; planned++) {
      int node = tree.rows[rowStart + planned];
      if (Math.abs(matrix.diagonal[node]) == Double.POSITIVE_INFINITY) {
        actualRow[planned] = ABSENT;
      } else {
        actualRow[planned] = order;
        rowOf[node] = order;
        front.nodes[order++] = node;
      }
    }
    front.order = order;
  }

  private void addEntries(int f, int firstOwn) {
    double[] values = front.values;
    for (int row = firstOwn; row < front.order; row++) {
      values[Front.start(row) + row] = matrix.diagonal[front.nodes[row]];
    }
    for (int p = matrix.start[f], to = matrix.start[f + 1]; p < to; p++) {
      int i = actualRow[matrix.pivotRow[p]];
      int j = actualRow[matrix.otherRow[p]];
      if ((i | j) != ABSENT) {
        values[Front.start(i) + j] += matrix.values[matrix.source[p]];
      }
    }
  }
}
