package dev.centers.differentiation;

import java.util.Arrays;

/**
 * The inner loops of the matrix rules, in which 0 times infinity is 0. HotSpot vectorises a loop
 * over two arrays only if both have the same index, so a matrix is first split into its rows.
 */
final class Rows {
  private Rows() {}

  static double[][] split(double[] entries, int columns) {
    double[][] rows = new double[columns == 0 ? 0 : entries.length / columns][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(entries, i * columns, (i + 1) * columns));
    return rows;
  }

  static void join(double[][] rows, double[] entries) {
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(rows[i], 0, entries, i * rows[i].length, rows[i].length);
    }
  }

  /** Adds a multiple of one row to another, from a column on. */
  static void add(double[] row, double factor, double[] other, int first) {
    if (factor == 0 || !Double.isFinite(factor)) {
      Products.addMultiple(row, first, factor, other, first, row.length - first);
      return;
    }
    for (int j = first; j < row.length; j++) {
      row[j] += factor * other[j];
    }
  }

  /** Returns the sum of {@code matrix[start + k] * vector[k]} for k from first up to end. */
  static double dot(double[] matrix, int start, double[] vector, int first, int end) {
    double sum = 0;
    for (int k = first; k < end; k++) {
      sum += Products.times(matrix[start + k], vector[k]);
    }
    return sum;
  }

  /** Adds sign A B to C, given the rows and columns of B. */
  static void addProduct(double[] c, double sign, double[] a, double[] b, int length, int columns) {
    if (columns == 1) {
      Arrays.setAll(c, i -> c[i] + sign * dot(a, i * length, b, 0, length));
      return;
    }
    double[][] right = split(b, columns);
    double[][] sum = split(c, columns);
    for (int i = 0; i < sum.length; i++) {
      for (int k = 0; k < length; k++) {
        add(sum[i], sign * a[i * length + k], right[k], 0);
      }
    }
    join(sum, c);
  }
}
