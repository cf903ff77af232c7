package dev.centers.solver.residuals;

import dev.centers.solver.linear.SparseRows;
import dev.centers.spi.Entries;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A Jacobian with only its nonzeros stored, row by row. */
public final class SparseJacobian implements Jacobian {
  public final SparseRows matrix;

  public SparseJacobian(int variables) {
    matrix = new SparseRows(variables);
  }

  public SparseJacobian copy() {
    var copy = new SparseJacobian(matrix.columns);
    copy.matrix.append(matrix, 0, matrix.rows);
    return copy;
  }

  public int length(int row) {
    return matrix.start[row + 1] - matrix.start[row];
  }

  @Override
  public void times(double[] v, double[] out) {
    for (int i = 0; i < matrix.rows; i++) {
      out[i] = matrix.dot(i, v);
    }
  }

  @Override
  public void transposeTimes(double[] v, double[] out) {
    Arrays.fill(out, 0);
    for (int i = 0; i < matrix.rows; i++) {
      matrix.addRowTo(i, v[i], out);
    }
  }

  @Override
  public void squaredNorms(double @Nullable [] weights, double[] out) {
    Arrays.fill(out, 0);
    for (int i = 0; i < matrix.rows; i++) {
      double weight = weights == null ? 1 : weights[i];
      for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
        out[matrix.column[k]] += weight * matrix.value[k] * matrix.value[k];
      }
    }
  }

  @Override
  public void addGram(double @Nullable [] weights, double[][] out, Runnable checkpoint) {
    addGram(weights, Integer.MAX_VALUE, (j, k, entry) -> out[j][k] += entry, checkpoint);
  }

  /**
   * Adds the upper triangle of JᵀWJ over the rows of up to some length, each entry once.
   *
   * @return false if it gave up for lack of {@link Entries#room}
   */
  public boolean addGram(
      double @Nullable [] weights, int longest, Entries out, Runnable checkpoint) {
    int size = matrix.columns;
    int[] first = new int[size + 1];
    int[] rowOf = new int[matrix.nonzeros()];
    double[] valueOf = new double[rowOf.length];
    transpose(longest, first, rowOf, valueOf);
    double[] sums = new double[size];
    int[] touched = new int[size];
    boolean[] isTouched = new boolean[size];
    long room = out.room();
    for (int j = 0; j < size && room >= 0; j++) {
      checkpoint.run();
      int count = 0;
      for (int at = first[j]; at < first[j + 1]; at++) {
        int i = rowOf[at];
        double factor = weights == null ? valueOf[at] : weights[i] * valueOf[at];
        for (int e = matrix.start[i]; e < matrix.start[i + 1]; e++) {
          int k = matrix.column[e];
          if (k >= j) {
            if (!isTouched[k]) {
              isTouched[k] = true;
              touched[count++] = k;
            }
            sums[k] += factor * matrix.value[e];
          }
        }
      }
      room -= count;
      for (int at = 0; at < count; at++) {
        int k = touched[at];
        out.add(j, k, sums[k]);
        sums[k] = 0;
        isTouched[k] = false;
      }
    }
    return room >= 0;
  }

  @Override
  public void copyRows(int from, int to, double[][] block) {
    for (int j = 0; j < matrix.columns; j++) {
      Arrays.fill(block[j], 0);
    }
    for (int i = from; i < to; i++) {
      for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
        block[matrix.column[k]][i - from] = matrix.value[k];
      }
    }
  }

  /** Lists the entries of the rows of up to some length by column, with a counting sort. */
  private void transpose(int longest, int[] first, int[] rowOf, double[] valueOf) {
    for (int i = 0; i < matrix.rows; i++) {
      for (int k = matrix.start[i]; length(i) <= longest && k < matrix.start[i + 1]; k++) {
        first[matrix.column[k]]++;
      }
    }
    Arrays.setAll(first, j -> j == 0 ? first[0] : first[j - 1] + first[j]);
    for (int i = matrix.rows - 1; i >= 0; i--) {
      for (int k = matrix.start[i]; length(i) <= longest && k < matrix.start[i + 1]; k++) {
        int at = --first[matrix.column[k]];
        rowOf[at] = i;
        valueOf[at] = matrix.value[k];
      }
    }
  }
}
