package dev.centers.differentiation;

import java.util.stream.IntStream;

/**
 * Gaussian elimination, P A Q = L U. EJML's has no complete pivoting, and works by inner products,
 * which HotSpot does not vectorise and which cannot skip the zeros of a banded matrix.
 */
final class Elimination {
  /** L below the diagonal, and U on and above it. */
  final double[] factors;

  /** Row i and column j of P A Q are these of A. */
  final int[] rowOrder;

  final int[] columnOrder;

  /** The determinant of P times that of Q. */
  double sign = 1;

  /** With complete pivoting, no entry of U is larger than the diagonal one in its row. */
  Elimination(Matrix a, boolean complete) {
    int size = a.rows;
    rowOrder = IntStream.range(0, size).toArray();
    columnOrder = rowOrder.clone();
    double[][] rows = Rows.split(a.values, size);
    for (int k = 0; k < size; k++) {
      pivot(rows, k, complete ? size : k + 1);
      for (int i = k + 1; i < size; i++) {
        if (rows[i][k] != 0) {
          rows[i][k] /= rows[k][k];
          Rows.add(rows[i], -rows[i][k], rows[k], k + 1);
        }
      }
    }
    factors = new double[size * size];
    Rows.join(rows, factors);
  }

  /** Brings the largest entry of the rows from k on, in the columns from k to end, to (k, k). */
  private void pivot(double[][] rows, int k, int end) {
    int row = k;
    int column = k;
    double largest = 0;
    for (int i = k; i < rows.length; i++) {
      for (int j = k; j < end; j++) {
        if (Math.abs(rows[i][j]) > largest) {
          largest = Math.abs(rows[i][j]);
          row = i;
          column = j;
        }
      }
    }
    double[] pivotRow = rows[row];
    rows[row] = rows[k];
    rows[k] = pivotRow;
    exchange(rowOrder, k, row);
    exchange(columnOrder, k, column);
    for (int i = 0; column != k && i < rows.length; i++) {
      double entry = rows[i][column];
      rows[i][column] = rows[i][k];
      rows[i][k] = entry;
    }
  }

  private void exchange(int[] order, int i, int j) {
    int index = order[i];
    order[i] = order[j];
    order[j] = index;
    sign = i == j ? sign : -sign;
  }
}
