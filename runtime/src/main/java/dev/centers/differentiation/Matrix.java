package dev.centers.differentiation;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * A matrix of values with their ids in a {@link Graph}, row by row. It is not changed once made.
 */
public final class Matrix {
  public final int rows;
  public final int columns;
  public final double[] values;
  public final int[] ids;

  public Matrix(int rows, int columns, double[] values, int[] ids) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
    this.ids = ids;
  }

  static Matrix constant(int rows, int columns, double[] values) {
    int[] ids = new int[values.length];
    Arrays.fill(ids, Graph.CONSTANT);
    return new Matrix(rows, columns, values, ids);
  }

  static Matrix zero(int rows, int columns) {
    return constant(rows, columns, new double[Math.multiplyExact(rows, columns)]);
  }

  static Matrix identity(int size) {
    Matrix identity = zero(size, size);
    for (int i = 0; i < size; i++) {
      identity.values[i * size + i] = 1;
    }
    return identity;
  }

  /** Returns whether any entry depends on a variable. */
  public boolean varies() {
    for (int id : ids) {
      if (id != Graph.CONSTANT) {
        return true;
      }
    }
    return false;
  }

  public Matrix transpose() {
    return pick(columns, rows, (i, j) -> j * columns + i);
  }

  /** Returns the symmetric matrix that one triangle of this one stands for. */
  public Matrix symmetric(boolean fromUpper) {
    return pick(rows, columns, (i, j) -> (i < j) == fromUpper ? i * columns + j : j * columns + i);
  }

  /** Returns the matrix whose entry (i, j) is the one here at the given place in the arrays. */
  Matrix pick(int newRows, int newColumns, IntBinaryOperator place) {
    int size = newRows * newColumns;
    var picked = new Matrix(newRows, newColumns, new double[size], new int[size]);
    for (int i = 0, at = 0; i < newRows; i++) {
      for (int j = 0; j < newColumns; j++, at++) {
        int from = place.applyAsInt(i, j);
        picked.values[at] = values[from];
        picked.ids[at] = ids[from];
      }
    }
    return picked;
  }
}
