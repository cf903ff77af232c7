package dev.centers.solver.linear;

import java.util.Arrays;

/**
 * A matrix in compressed rows, refilled in place at each iterate. Row i has the entries from {@code
 * start[i]} up to {@code start[i + 1]}. A column occurs once in a row, in no particular order, and
 * a stored entry may be zero. (EJML compresses columns, and the solver works a row at a time.)
 */
public final class SparseRows {
  public final int columns;
  public int rows;
  public int[] start;
  public int[] column;
  public double[] value;

  /** Where each column was last stored, to find the repeats in a row. */
  private final int[] position;

  public SparseRows(int columns) {
    this(columns, 0, 0);
  }

  /** Makes an empty matrix with room for the given size; it grows past that as needed. */
  public SparseRows(int columns, int rowCapacity, int capacity) {
    this.columns = columns;
    start = new int[rowCapacity + 1];
    column = new int[capacity];
    value = new double[capacity];
    position = new int[columns];
  }

  public int nonzeros() {
    return start[rows];
  }

  /** Returns row i times v. */
  public double dot(int i, double[] v) {
    double sum = 0;
    for (int k = start[i], end = start[i + 1]; k < end; k++) {
      sum += value[k] * v[column[k]];
    }
    return sum;
  }

  /** Returns Σ |entry| |v| over row i: the size of the terms that {@link #dot} adds up. */
  public double absoluteDot(int i, double[] v) {
    double sum = 0;
    for (int k = start[i], end = start[i + 1]; k < end; k++) {
      sum += Math.abs(value[k] * v[column[k]]);
    }
    return sum;
  }

  /** Makes row i the only content of some entries, as their row 0. */
  public void copyRowTo(int i, Triplets out) {
    out.size = 0;
    for (int k = start[i]; k < start[i + 1]; k++) {
      out.add(0, column[k], value[k]);
    }
  }

  /** Returns the largest |entry| scale in row i. */
  public double largest(int i, double[] scale) {
    double largest = 0;
    for (int k = start[i], end = start[i + 1]; k < end; k++) {
      largest = Vectors.max(largest, Math.abs(value[k]) * scale[column[k]]);
    }
    return largest;
  }

  /** Adds a multiple of row i to {@code out}. */
  public void addRowTo(int i, double factor, double[] out) {
    for (int k = start[i], end = start[i + 1]; k < end; k++) {
      out[column[k]] += factor * value[k];
    }
  }

  /** Adds the transpose times {@code weights} to {@code out}. */
  public void addTransposeTimes(double[] weights, double[] out) {
    for (int i = 0; i < rows; i++) {
      if (weights[i] != 0) {
        addRowTo(i, weights[i], out);
      }
    }
  }

  /** Appends {@code count} rows, which {@code entries} numbers from 0. */
  public void append(Triplets entries, int count) {
    int first = nonzeros();
    reserve(rows + count, first + entries.size);
    if (count == 1) {
      start[rows + 1] = mergeRow(entries.column, entries.value, 0, entries.size, first);
    } else {
      sortIntoRows(entries, entries.value, count);
      int from = first;
      for (int i = rows; i < rows + count; i++) {
        int to = start[i + 1];
        start[i + 1] = mergeRow(column, value, from, to, start[i]);
        from = to;
      }
    }
    rows += count;
  }

  /** Appends the rows from {@code from} up to {@code to} of another matrix. */
  public void append(SparseRows other, int from, int to) {
    int first = nonzeros();
    int offset = other.start[from];
    int count = other.start[to] - offset;
    reserve(rows + to - from, first + count);
    System.arraycopy(other.column, offset, column, first, count);
    System.arraycopy(other.value, offset, value, first, count);
    for (int i = from; i < to; i++) {
      start[++rows] = other.start[i + 1] - offset + first;
    }
  }

  /** Returns what appending would give, but with values of 0, and writes each entry's place. */
  static SparseRows patternOf(Triplets entries, int count, int columns, int[] places) {
    var pattern = new SparseRows(columns, count, entries.size);
    double[] numbers = new double[entries.size];
    Arrays.setAll(numbers, k -> k);
    pattern.sortIntoRows(entries, numbers, count);
    for (int i = 0, p = 0, end = 0; i < count; i++) {
      for (int to = pattern.start[i + 1]; p < to; p++) {
        int j = pattern.column[p];
        int at = pattern.position[j];
        if (at < pattern.start[i] || at >= end || pattern.column[at] != j) {
          pattern.position[j] = end;
          pattern.column[end++] = j;
        }
        places[(int) pattern.value[p]] = pattern.position[j];
      }
      pattern.start[i + 1] = end;
    }
    pattern.rows = count;
    Arrays.fill(pattern.value, 0);
    return pattern;
  }

  /** A counting sort, in which {@code start[rows + i + 1]} is the cursor of row i. */
  private void sortIntoRows(Triplets entries, double[] values, int count) {
    int cursors = rows + 1;
    Arrays.fill(start, cursors, cursors + count, 0);
    for (int k = 0; k < entries.size; k++) {
      start[cursors + entries.row[k]]++;
    }
    for (int i = cursors, next = nonzeros(); i < cursors + count; i++) {
      int length = start[i];
      start[i] = next;
      next += length;
    }
    for (int k = 0; k < entries.size; k++) {
      int at = start[cursors + entries.row[k]]++;
      column[at] = entries.column[k];
      value[at] = values[k];
    }
  }

  /** Stores one row at {@code first} with its repeats summed, and returns where it ends. */
  private int mergeRow(int[] fromColumn, double[] fromValue, int from, int to, int first) {
    int end = first;
    for (int k = from; k < to; k++) {
      int j = fromColumn[k];
      int at = position[j];
      if (at >= first && at < end && column[at] == j) {
        value[at] += fromValue[k];
      } else {
        position[j] = end;
        column[end] = j;
        value[end++] = fromValue[k];
      }
    }
    return end;
  }

  private void reserve(int rowCount, int nonzeros) {
    if (rowCount >= start.length) {
      start = Arrays.copyOf(start, Math.max(rowCount + 1, 2 * start.length));
    }
    if (nonzeros > value.length) {
      int capacity = Math.max(nonzeros, 2 * value.length);
      column = Arrays.copyOf(column, capacity);
      value = Arrays.copyOf(value, capacity);
    }
  }
}
