package dev.centers.solver.ldl;

import java.util.Arrays;

/**
 * The supernodes of L: blocks of columns that share one list of rows. The pivots of a block are its
 * last rows, taken backwards, and the column of row j has an entry for each row below j.
 */
final class DenseBlocks {
  private double[] values;
  private int[] nodes = {};
  private int[] valuesStart = new int[16];
  private int[] nodesStart = new int[16];
  private int[] widths = new int[16];
  private int count;

  /** The rows of one block, gathered from a vector. */
  private double[] work = {};

  DenseBlocks(int room) {
    values = new double[room];
  }

  void clear() {
    count = 0;
  }

  int count() {
    return count;
  }

  int entries() {
    return valuesStart[count];
  }

  boolean holds(long more) {
    return entries() + more <= values.length;
  }

  void grow(long more) {
    values = Arrays.copyOf(values, Math.toIntExact(entries() + more + entries() / 4));
  }

  /** Adds a block with these rows, and the first {@code width} of these columns. */
  void add(int[] rows, int order, double[][] columns, int width) {
    if (count + 1 == widths.length) {
      valuesStart = Arrays.copyOf(valuesStart, 2 * count);
      nodesStart = Arrays.copyOf(nodesStart, 2 * count);
      widths = Arrays.copyOf(widths, 2 * count);
    }
    if (nodesStart[count] + order > nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * (nodesStart[count] + order));
    }
    if (order > work.length) {
      work = new double[2 * order];
    }
    System.arraycopy(rows, 0, nodes, nodesStart[count], order);
    nodesStart[count + 1] = nodesStart[count] + order;
    int end = valuesStart[count];
    for (int k = 0; k < width; k++) {
      System.arraycopy(columns[k], 0, values, end, order - 1 - k);
      end += order - 1 - k;
    }
    widths[count++] = width;
    valuesStart[count] = end;
  }

  /** Applies the inverse of a block to b, two columns at a time. */
  void forward(int block, double[] b) {
    int order = gather(block, b);
    int border = order - widths[block];
    double[] x = work;
    int first = valuesStart[block];
    int j = order - 1;
    for (; j > border; j -= 2) {
      int second = first + j;
      double u = x[j];
      double v = x[j - 1] -= values[second - 1] * u;
      for (int i = 0; i < j - 1; i++) {
        x[i] -= values[first + i] * u + values[second + i] * v;
      }
      first = second + j - 1;
    }
    if (j == border) {
      double u = x[j];
      for (int i = 0; i < j; i++) {
        x[i] -= values[first + i] * u;
      }
    }
    scatter(block, 0, order, b);
  }

  /** Applies the inverse of its transpose. */
  void backward(int block, double[] b) {
    int order = gather(block, b);
    int border = order - widths[block];
    double[] x = work;
    int end = valuesStart[block + 1];
    int j = border;
    for (; j + 1 < order; j += 2) {
      int first = end - j;
      int second = first - j - 1;
      double u = x[j];
      double v = x[j + 1];
      for (int i = 0; i < j; i++) {
        u -= values[first + i] * x[i];
        v -= values[second + i] * x[i];
      }
      x[j] = u;
      x[j + 1] = v - values[second + j] * u;
      end = second;
    }
    if (j < order) {
      double u = x[j];
      for (int i = 0; i < j; i++) {
        u -= values[end - j + i] * x[i];
      }
      x[j] = u;
    }
    scatter(block, border, order, b);
  }

  /** Returns the block's order. */
  private int gather(int block, double[] b) {
    int from = nodesStart[block];
    int order = nodesStart[block + 1] - from;
    for (int i = 0; i < order; i++) {
      work[i] = b[nodes[from + i]];
    }
    return order;
  }

  private void scatter(int block, int firstRow, int order, double[] b) {
    for (int i = firstRow, from = nodesStart[block]; i < order; i++) {
      b[nodes[from + i]] = work[i];
    }
  }
}
