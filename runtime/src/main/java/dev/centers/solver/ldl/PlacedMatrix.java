package dev.centers.solver.ldl;

import java.util.Arrays;

/**
 * The matrix to be factored, with its repeats summed and its entries in the order that the fronts
 * take them.
 */
final class PlacedMatrix {
  /** By rank. An infinite entry leaves its row and column out. */
  final double[] diagonal;

  /** The entries of front f begin at {@code start[f]}. */
  final int[] start;

  /** The two rows of each entry, counted among those that the tree gives its front. */
  char[] pivotRow = {};

  char[] otherRow = {};
  double[] values = {};

  private final AssemblyTree tree;

  /** The places last given, which most calls give again. */
  private int[] rows = {};

  private int[] columns = {};

  /** The entry that each of those adds to. */
  private int[] entryOf = {};

  PlacedMatrix(AssemblyTree tree) {
    this.tree = tree;
    diagonal = new double[tree.rankOf.length];
    start = new int[tree.fronts + 1];
  }

  /** Files the entries; returns false, and is of no more use, if the tree has no place for one. */
  boolean place(int[] newRows, int[] newColumns, int count) {
    if (Arrays.equals(rows, 0, rows.length, newRows, 0, count)
        && Arrays.equals(columns, 0, columns.length, newColumns, 0, count)) {
      return true;
    }
    rows = Arrays.copyOf(newRows, count);
    columns = Arrays.copyOf(newColumns, count);
    if (entryOf.length < count) {
      entryOf = new int[count];
      pivotRow = new char[count];
      otherRow = new char[count];
    }
    if (!file()) {
      return false;
    }
    if (values.length < start[tree.fronts]) {
      values = new double[start[tree.fronts]];
    }
    return true;
  }

  private boolean file() {
    int[] rankOf = tree.rankOf;
    int[] firstOfRank = linkByLowerRank();
    int[] rowOf = new int[diagonal.length];
    int[] lastEntryOfRow = new int[tree.largestOrder];
    Arrays.fill(lastEntryOfRow, -1);
    int entries = 0;
    for (int f = 0; f < tree.fronts; f++) {
      int from = tree.rowStart[f];
      int order = tree.order(f);
      for (int row = 0; row < order; row++) {
        rowOf[tree.rows[from + row]] = row;
      }
      for (int pivot = tree.firstPivot[f]; pivot < tree.firstPivot[f + 1]; pivot++) {
        int firstEntry = entries;
        for (int e = firstOfRank[pivot], next; e >= 0; e = next) {
          next = entryOf[e];
          int other = Math.max(rankOf[rows[e]], rankOf[columns[e]]);
          int row = rowOf[other];
          if (row >= order || tree.rows[from + row] != other) {
            return false;
          }
          if (lastEntryOfRow[row] < firstEntry) {
            pivotRow[entries] = (char) rowOf[pivot];
            otherRow[entries] = (char) row;
            lastEntryOfRow[row] = entries++;
          }
          entryOf[e] = lastEntryOfRow[row];
        }
      }
      start[f + 1] = entries;
    }
    return true;
  }

  /** Returns the head of each rank's list of places. The lists borrow {@link #entryOf}. */
  private int[] linkByLowerRank() {
    int[] first = new int[diagonal.length];
    Arrays.fill(first, -1);
    for (int e = 0; e < rows.length; e++) {
      int lower = Math.min(tree.rankOf[rows[e]], tree.rankOf[columns[e]]);
      entryOf[e] = first[lower];
      first[lower] = e;
    }
    return first;
  }

  /** Takes the diagonal by node, and a value for each of the places last given. */
  void load(double[] byNode, double[] given) {
    tree.gather(byNode, diagonal);
    Arrays.fill(values, 0);
    for (int e = 0; e < rows.length; e++) {
      values[entryOf[e]] += given[e];
    }
  }
}
