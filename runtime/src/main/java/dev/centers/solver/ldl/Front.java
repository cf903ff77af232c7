package dev.centers.solver.ldl;

import java.util.Arrays;

/**
 * A dense symmetric matrix, as its lower triangle packed by rows. Pivots are taken from the last
 * row backwards, so what they leave is always a prefix of the same array.
 */
final class Front {
  /** Up to this order each pivot is applied at once, which skips its zeros at the least cost. */
  static final int SMALL = 32;

  /** The most rows that a thin front can have, which is one for each bit of a long. */
  static final int THIN = Long.SIZE;

  /** Entry (i, j) is at {@code start(i) + j}, for j ≤ i. */
  double[] values = {};

  /** The node in each row. */
  int[] nodes = {};

  /** Whether it is laid out for {@link ThinPivoting}. */
  boolean thin;

  /** For each row of a thin front, the set of the columns in which it may have nonzeros. */
  final long[] joined = new long[THIN];

  /** The set of a thin front's rows that are neither eliminated nor left out. */
  long left;

  /** How many rows are left. */
  int order;

  /** The rows below this one are only updated. The others are to be eliminated. */
  int border;

  /** Returns where a row begins, which is also the size of a triangle of that order. */
  static int start(int row) {
    return (row * (row + 1)) >>> 1;
  }

  static int place(int i, int j) {
    return start(Math.max(i, j)) + Math.min(i, j);
  }

  /** Returns the set of a thin front's first rows. */
  static long rowsBelow(int end) {
    return end == THIN ? -1L : (1L << end) - 1;
  }

  /** Makes room for so many rows. */
  void reserve(int capacity) {
    if (capacity > nodes.length) {
      int room = capacity + capacity / 8;
      values = new double[Math.toIntExact(room * (room + 1L) / 2)];
      nodes = new int[room];
    }
  }

  void fillWithZeros() {
    Arrays.fill(values, 0, start(order), 0);
  }

  /** Moves the rows that are {@link #left} in a thin front together, as in any other. */
  void closeUp() {
    border = Long.bitCount(left & rowsBelow(border));
    order = Long.numberOfTrailingZeros(~left);
    for (long rest = left & ~rowsBelow(order); rest != 0; rest &= rest - 1) {
      int row = Long.numberOfTrailingZeros(rest);
      int to = start(order);
      for (long columns = left & rowsBelow(row + 1); columns != 0; columns &= columns - 1) {
        values[to++] = values[start(row) + Long.numberOfTrailingZeros(columns)];
      }
      nodes[order++] = nodes[row];
    }
  }

  double entry(int i, int j) {
    return values[place(i, j)];
  }

  /** Copies a whole row, on both sides of the diagonal. */
  void copyRow(int row, double[] out) {
    System.arraycopy(values, start(row), out, 0, row + 1);
    for (int i = row + 1; i < order; i++) {
      out[i] = values[start(i) + row];
    }
  }

  /** Exchanges rows and columns j ≤ k. */
  void swap(int j, int k) {
    if (j == k) {
      return;
    }
    int rowJ = start(j);
    int rowK = start(k);
    for (int i = 0; i < j; i++) {
      exchange(values, rowJ + i, rowK + i);
    }
    exchange(values, rowJ + j, rowK + k);
    for (int i = j + 1; i < k; i++) {
      exchange(values, start(i) + j, rowK + i);
    }
    for (int i = k + 1; i < order; i++) {
      exchange(values, start(i) + j, start(i) + k);
    }
    int node = nodes[j];
    nodes[j] = nodes[k];
    nodes[k] = node;
  }

  static void exchange(double[] array, int i, int j) {
    double held = array[i];
    array[i] = array[j];
    array[j] = held;
  }
}
