package dev.centers.solver.residuals;

import dev.centers.solver.limits.Heap;
import dev.centers.solver.linear.Vectors;
import dev.centers.spi.Entries;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A Jacobian with every entry stored, column by column. */
final class FullJacobian implements Jacobian, Entries {
  /** So many rows of every column stay in the cache together. */
  private static final int BLOCK = 512;

  private final double[][] columns;
  private final int rows;
  private double[] weighted = Vectors.EMPTY;

  FullJacobian(int rows, int variables) {
    double bytes = Double.BYTES * (double) rows * (variables + 3);
    if (bytes > 1e6) {
      String cause = "a Jacobian of " + rows + " residuals by " + variables + " variables";
      Heap.require(bytes, cause, "fit fewer residuals at once");
    }
    this.rows = rows;
    columns = new double[variables][];
    for (int j = 0; j < variables; j++) {
      columns[j] = new double[rows];
    }
  }

  void clear() {
    for (double[] column : columns) {
      Arrays.fill(column, 0);
    }
  }

  @Override
  public void add(int row, int column, double value) {
    columns[column][row] += value;
  }

  @Override
  public void times(double[] v, double[] out) {
    Arrays.fill(out, 0);
    for (int j = 0; j < columns.length; j++) {
      Vectors.addScaled(v[j], columns[j], out);
    }
  }

  @Override
  public void transposeTimes(double[] v, double[] out) {
    Arrays.fill(out, 0);
    for (int from = 0; from < rows; from += BLOCK) {
      for (int j = 0; j < columns.length; j++) {
        out[j] += Vectors.dot(columns[j], v, from, Math.min(from + BLOCK, rows));
      }
    }
  }

  @Override
  public void squaredNorms(double @Nullable [] weights, double[] out) {
    for (int j = 0; j < columns.length; j++) {
      out[j] = Vectors.dot(columns[j], weigh(weights, j, 0, rows));
    }
  }

  @Override
  public void addGram(double @Nullable [] weights, double[][] out, Runnable checkpoint) {
    for (int from = 0; from < rows; from += BLOCK) {
      checkpoint.run();
      int to = Math.min(from + BLOCK, rows);
      for (int j = 0; j < columns.length; j++) {
        double[] column = weigh(weights, j, from, to);
        for (int k = j; k < columns.length; k++) {
          out[j][k] += Vectors.dot(column, columns[k], from, to);
        }
      }
    }
  }

  @Override
  public void copyRows(int from, int to, double[][] block) {
    for (int j = 0; j < columns.length; j++) {
      System.arraycopy(columns[j], from, block[j], 0, to - from);
    }
  }

  /** Returns an array that has a column times the weights, within a range. */
  private double[] weigh(double @Nullable [] weights, int j, int from, int to) {
    double[] column = columns[j];
    if (weights == null) {
      return column;
    }
    if (weighted.length != rows) {
      weighted = new double[rows];
    }
    for (int i = from; i < to; i++) {
      weighted[i] = weights[i] * column[i];
    }
    return weighted;
  }
}
