package dev.centers.solver.simplex;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Triplets;
import java.util.Arrays;

/**
 * Minimise costᵀx subject to limits on each variable and each row, stored in scaled units. Limit k
 * is that of variable k, or past the variables that of row k − variables.
 */
public final class LinearProgram {
  final int variables;
  final double[] scale;
  final double[] cost;
  final double costScale;
  final SparseRows rows;
  double[] low;
  double[] high;

  /** How far a row may be violated at a point that the caller would still call feasible. */
  double[] tolerance;

  private final Triplets row = new Triplets(16);

  /**
   * Begins with no rows and no bounds.
   *
   * @param scale the typical size of each variable
   */
  public LinearProgram(double[] cost, double[] scale) {
    variables = cost.length;
    this.scale = scale;
    double largest = 0;
    for (int j = 0; j < variables; j++) {
      largest = Math.max(largest, Math.abs(cost[j]) * scale[j]);
    }
    costScale = largest > 0 ? largest : 1;
    this.cost = new double[variables];
    Arrays.setAll(this.cost, j -> cost[j] * scale[j] / costScale);
    rows = new SparseRows(variables);
    low = new double[variables];
    high = new double[variables];
    tolerance = new double[variables];
    Arrays.fill(low, Double.NEGATIVE_INFINITY);
    Arrays.fill(high, Double.POSITIVE_INFINITY);
  }

  public int rowCount() {
    return rows.rows;
  }

  public void setBounds(int j, double lower, double upper) {
    low[j] = lower / scale[j];
    high[j] = upper / scale[j];
  }

  /** Adds row i of a matrix, with its limits. */
  public void addRow(SparseRows matrix, int i, double lower, double upper, double allowed) {
    double largest = matrix.largest(i, scale);
    double size = largest > 0 ? largest : 1;
    row.size = 0;
    for (int e = matrix.start[i]; e < matrix.start[i + 1]; e++) {
      if (matrix.value[e] != 0) {
        row.add(0, matrix.column[e], matrix.value[e] * scale[matrix.column[e]] / size);
      }
    }
    int k = limitCount();
    if (k == low.length) {
      low = Arrays.copyOf(low, 2 * k);
      high = Arrays.copyOf(high, 2 * k);
      tolerance = Arrays.copyOf(tolerance, 2 * k);
    }
    rows.append(row, 1);
    low[k] = lower / size;
    high[k] = upper / size;
    tolerance[k] = allowed / size;
  }

  /** Drops all but the first rows. A solver must then be reset. */
  public void keepRows(int count) {
    rows.rows = count;
  }

  int limitCount() {
    return variables + rows.rows;
  }
}
