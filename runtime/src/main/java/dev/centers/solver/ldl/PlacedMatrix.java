package dev.centers.solver.ldl;

import java.util.Arrays;

/** The matrix to be factored, with its entries filed under the fronts that take them. */
final class PlacedMatrix {
  /** The caller's, by node. An infinite entry leaves its row and column out. */
  double[] diagonal = {};

  /** The caller's, one for each of the places last given. */
  double[] values = {};

  /** The entries of front f begin at {@code start[f]}. */
  final int[] start;

  /** Which of the values each entry is. */
  int[] source = {};

  /** The two rows of each entry, counted among those that the tree gives its front. */
  char[] pivotRow = {};

  char[] otherRow = {};

  /** Where each entry of a thin front goes among its values. */
  char[] position = {};

  /** For each of the tree's rows that is in a thin front, the set of its entries' columns. */
  final long[] joined;

  private final AssemblyTree tree;

  /** The places last given, which most calls give again. */
  private int[] rows = {};

  private int[] columns = {};

  PlacedMatrix(AssemblyTree tree) {
    this.tree = tree;
    start = new int[tree.fronts + 2];
    joined = new long[tree.rowStart[tree.fronts]];
  }

  /** Files the entries; returns false, and is of no more use, if the tree has no place for one. */
  boolean place(int[] newRows, int[] newColumns, int count) {
    if (Arrays.equals(rows, 0, rows.length, newRows, 0, count)
        && Arrays.equals(columns, 0, columns.length, newColumns, 0, count)) {
      return true;
    }
    rows = Arrays.copyOf(newRows, count);
    columns = Arrays.copyOf(newColumns, count);
    if (source.length < count) {
      source = new int[count];
      pivotRow = new char[count];
      otherRow = new char[count];
      position = new char[count];
    }
    sortByFront();
    Arrays.fill(joined, 0);
    int[] rowOf = new int[tree.size];
    for (int f = 0; f < tree.fronts; f++) {
      if (!findRows(f, rowOf)) {
        return false;
      }
    }
    return true;
  }

  private void sortByFront() {
    Arrays.fill(start, 0);
    for (int e = 0; e < rows.length; e++) {
      start[frontOf(e) + 2]++;
    }
    for (int f = 2; f < start.length; f++) {
      start[f] += start[f - 1];
    }
    for (int e = 0; e < rows.length; e++) {
      source[start[frontOf(e) + 1]++] = e;
    }
  }

  private int frontOf(int e) {
    return Math.min(tree.frontOf[rows[e]], tree.frontOf[columns[e]]);
  }

  /**
   * {@code rowOf} holds places in the tree's rows, so those of earlier fronts come out negative.
   */
  private boolean findRows(int f, int[] rowOf) {
    int first = tree.rowStart[f];
    boolean thin = tree.isThin(f);
    for (int p = first; p < tree.rowStart[f + 1]; p++) {
      rowOf[tree.rows[p]] = p + 1;
    }
    for (int p = start[f]; p < start[f + 1]; p++) {
      int i = rowOf[rows[source[p]]] - first - 1;
      int j = rowOf[columns[source[p]]] - first - 1;
      if ((i | j) < 0) {
        return false;
      }
      pivotRow[p] = (char) Math.max(i, j);
      otherRow[p] = (char) Math.min(i, j);
      if (thin) {
        position[p] = (char) Front.place(i, j);
        joined[first + i] |= 1L << j;
        joined[first + j] |= 1L << i;
      }
    }
    return true;
  }
}
