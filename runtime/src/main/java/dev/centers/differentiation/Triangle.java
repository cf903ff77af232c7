package dev.centers.differentiation;

import java.util.Arrays;

/** A constant triangular matrix T, which is one half of a square array. */
final class Triangle {
  private final double[] entries;
  private final int size;
  private final boolean lower;

  /** Whether the diagonal counts as 1, whatever the array has there. */
  private final boolean unit;

  private Triangle(double[] entries, int size, boolean lower, boolean unit) {
    this.entries = entries;
    this.size = size;
    this.lower = lower;
    this.unit = unit;
  }

  static Triangle lower(double[] entries, int size, boolean unit) {
    return new Triangle(entries, size, true, unit);
  }

  static Triangle upper(double[] entries, int size, boolean unit) {
    return new Triangle(entries, size, false, unit);
  }

  Triangle transpose() {
    double[] mirrored = Matrix.constant(size, size, entries).transpose().values;
    return new Triangle(mirrored, size, !lower, unit);
  }

  /** Replaces the values of a matrix B, of this many columns, by those of T⁻¹ B. */
  void solve(double[] b, int columns) {
    double[][] rows = columns == 1 ? new double[0][] : Rows.split(b, columns);
    for (int step = 0; step < size; step++) {
      int i = lower ? step : size - 1 - step;
      double diagonal = diagonal(i);
      if (columns == 1) {
        b[i] = (b[i] - Rows.dot(entries, i * size, b, first(i), end(i))) / diagonal;
      } else if (columns > 1) {
        double[] row = rows[i];
        for (int k = first(i); k < end(i); k++) {
          Rows.add(row, -entries[i * size + k], rows[k], 0);
        }
        Arrays.setAll(row, c -> row[c] / diagonal);
      }
    }
    Rows.join(rows, b);
  }

  /** Replaces them by those of T⁻ᵀ B. */
  private void solveTransposed(double[] b, int columns) {
    if (columns > 1) {
      transpose().solve(b, columns);
      return;
    }
    for (int step = 0; step < size; step++) {
      int i = lower ? size - 1 - step : step;
      b[i] /= diagonal(i);
      Products.addMultiple(b, first(i), -b[i], entries, i * size + first(i), end(i) - first(i));
    }
  }

  private double diagonal(int i) {
    return unit ? 1 : entries[i * size + i];
  }

  /** Replaces the ids of such a matrix by those of T⁻¹ B, which it records. */
  void record(MatrixProducts products, int[] ids, int columns) {
    if (!products.isBlock((long) size * size / 2 * columns, 1)) {
      record(products.graph, ids, columns);
      return;
    }
    int[] given = ids.clone();
    products.block(
        ids,
        (adjoint, all) -> {
          solveTransposed(adjoint, columns);
          MatrixProducts.pass(adjoint, given, all);
        });
  }

  private void record(Graph graph, int[] ids, int columns) {
    for (int step = 0; step < size; step++) {
      int i = lower ? step : size - 1 - step;
      double scale = 1 / diagonal(i);
      for (int c = 0; c < columns; c++) {
        int before = graph.edges;
        for (int k = first(i), end = end(i); k < end; k++) {
          double entry = entries[i * size + k];
          int id = ids[k * columns + c];
          if (entry != 0 && id != Graph.CONSTANT) {
            graph.edge(id, -entry * scale);
          }
        }
        int own = ids[i * columns + c];
        if (graph.edges > before || (own != Graph.CONSTANT && scale != 1)) {
          ids[i * columns + c] = graph.node(own, scale);
        }
      }
    }
  }

  /** The entries of row i that are off the diagonal run from here up to {@link #end}. */
  private int first(int i) {
    return lower ? 0 : i + 1;
  }

  private int end(int i) {
    return lower ? i : size;
  }
}
