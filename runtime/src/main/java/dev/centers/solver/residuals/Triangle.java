package dev.centers.solver.residuals;

import dev.centers.solver.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The least-squares problem |R d + c|² with R upper triangular, to which rows can be added by
 * Householder's reflections. EJML has no factorisation that can be updated, and its QR would need a
 * second copy of all the rows.
 */
public final class Triangle {
  /** Row j has R's entries from j on, and then c at {@link #size}. */
  public final double[][] rows;

  public int size;

  public Triangle(int capacity) {
    rows = Vectors.square(capacity + 1);
  }

  Triangle copy() {
    var copy = new Triangle(size);
    copy.size = size;
    for (int j = 0; j < size; j++) {
      Vectors.copy(rows[j], copy.rows[j]);
    }
    return copy;
  }

  /** Makes it 0, in so many variables. */
  public void clear(int variables) {
    size = variables;
    for (int j = 0; j < size; j++) {
      Arrays.fill(rows[j], 0);
    }
  }

  /** Takes in so many rows, given as a column for each variable and one more. It spoils them. */
  public void absorb(double[][] columns, int count) {
    for (int j = 0; j < size; j++) {
      double[] column = columns[j];
      double below = Vectors.dot(column, column, 0, count);
      if (below < Double.MIN_NORMAL) {
        continue;
      }
      double[] row = rows[j];
      double norm = Math.copySign(Math.sqrt(row[j] * row[j] + below), row[j]);
      double head = row[j] + norm;
      double inverse = 1 / (norm * head);
      row[j] = -norm;
      for (int k = j + 1; k <= size; k++) {
        double[] other = columns[k];
        double factor = (head * row[k] + Vectors.dot(column, other, 0, count)) * inverse;
        row[k] -= factor * head;
        for (int i = 0; i < count; i++) {
          other[i] -= factor * column[i];
        }
      }
    }
  }

  /**
   * Takes the rows to hold the upper triangle of a matrix H and then a vector g, and turns them
   * into R and c with RᵀR = H and Rᵀc = g.
   *
   * @return false if H is not positive definite
   */
  public boolean factorInPlace() {
    for (int j = 0; j < size; j++) {
      double[] row = rows[j];
      if (!(row[j] > 0)) {
        return false;
      }
      double inverse = 1 / Math.sqrt(row[j]);
      for (int k = j; k <= size; k++) {
        row[k] *= inverse;
      }
      for (int i = j + 1; i < size; i++) {
        double factor = row[i];
        double[] later = rows[i];
        for (int k = i; factor != 0 && k <= size; k++) {
          later[k] -= factor * row[k];
        }
      }
    }
    return true;
  }

  /** Overwrites the start of v with R⁻¹v. */
  public void solve(double[] v) {
    for (int j = size - 1; j >= 0; j--) {
      v[j] = (v[j] - times(j, j + 1, v)) / rows[j][j];
    }
  }

  /** Overwrites the start of v with R⁻ᵀv. */
  public void solveTransposed(double[] v) {
    for (int j = 0; j < size; j++) {
      double[] row = rows[j];
      double entry = v[j] / row[j];
      v[j] = entry;
      for (int k = j + 1; entry != 0 && k < size; k++) {
        v[k] -= entry * row[k];
      }
    }
  }

  /** Returns entry j of R v. */
  public double times(int j, double[] v) {
    return times(j, j, v);
  }

  private double times(int j, int from, double[] v) {
    double[] row = rows[j];
    double sum = 0;
    for (int k = from; k < size; k++) {
      sum += row[k] * v[k];
    }
    return sum;
  }

  /**
   * Returns the largest diagonal entry of (RᵀR)⁻¹, with the columns divided by their units;
   * infinite or NaN if there is none. For unit columns it is the squared condition number, within
   * n².
   */
  public double largestVariance(double @Nullable [] units, double[] work) {
    double largest = 0;
    for (int j = 0; j < size; j++) {
      // Row j of R⁻¹, which begins on the diagonal.
      double variance = 0;
      for (int k = j; k < size; k++) {
        double sum = k > j ? 0 : units == null ? 1 : units[j];
        for (int i = j; i < k; i++) {
          sum -= work[i] * rows[i][k];
        }
        work[k] = sum / rows[k][k];
        variance += work[k] * work[k];
      }
      largest = Math.max(largest, variance);
    }
    return largest;
  }
}
