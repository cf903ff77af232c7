package dev.centers.solver.simplex;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Triplets;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Minimise costᵀx subject to limits on each variable and each row, stored in scaled units. Limit k
 * is that of variable k, or past the variables that of row k − variables.
 */
public final class LinearProgram {
  final int variables;
  final double[] scale;
  final double[] cost;
  final double costScale;
  SparseRows rows;
  double[] low;
  double[] high;

  /** How far a row may be violated at a point that the caller would still call feasible. */
  double[] tolerance;

  // Each variable's entries in the rows, as a chain that ends in -1.
  final int[] lastEntry;
  int[] earlierEntry = {};
  int[] limitOfEntry = {};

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
    lastEntry = new int[variables];
    Arrays.fill(lastEntry, -1);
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

  public int entryCount() {
    return rows.nonzeros();
  }

  /** Adds a row, whose entries are numbered as row 0. It scales them in place. */
  public void addRow(Triplets row, double lower, double upper, double allowed) {
    for (int e = 0; e < row.size; e++) {
      row.value[e] *= scale[row.column[e]];
    }
    addScaledRow(row, lower, upper, allowed);
  }

  /** Adds the rows of a programme that has the same scales. */
  public void addRowsOf(LinearProgram other) {
    addRows(other.rows, other.low, other.high, other.tolerance, k -> true);
  }

  /** Returns a programme with the same scales and rows, and no bounds. */
  public LinearProgram copyOfRows() {
    var copy = new LinearProgram(new double[variables], scale);
    copy.addRowsOf(this);
    return copy;
  }

  void addScaledRow(Triplets row, double lower, double upper, double allowed) {
    double largest = 0;
    for (int e = 0; e < row.size; e++) {
      largest = Math.max(largest, Math.abs(row.value[e]));
    }
    double size = largest > 0 ? largest : 1;
    int k = limitCount();
    if (k == low.length) {
      low = Arrays.copyOf(low, 2 * k);
      high = Arrays.copyOf(high, 2 * k);
      tolerance = Arrays.copyOf(tolerance, 2 * k);
    }
    int first = rows.nonzeros();
    rows.append(row, 1);
    if (rows.nonzeros() > earlierEntry.length) {
      earlierEntry = Arrays.copyOf(earlierEntry, 2 * rows.nonzeros());
      limitOfEntry = Arrays.copyOf(limitOfEntry, earlierEntry.length);
    }
    for (int e = first; e < rows.nonzeros(); e++) {
      rows.value[e] /= size;
      limitOfEntry[e] = k;
      earlierEntry[e] = lastEntry[rows.column[e]];
      lastEntry[rows.column[e]] = e;
    }
    low[k] = lower / size;
    high[k] = upper / size;
    tolerance[k] = allowed / size;
  }

  /** Drops each row whose limit is not among these, and closes the gaps. */
  void keepRows(IntPredicate limits) {
    SparseRows all = rows;
    rows = new SparseRows(variables, all.rows, all.nonzeros());
    Arrays.fill(lastEntry, -1);
    addRows(all, low, high, tolerance, limits);
  }

  private void addRows(
      SparseRows source, double[] lower, double[] upper, double[] allowed, IntPredicate limits) {
    var row = new Triplets(16);
    for (int i = 0; i < source.rows; i++) {
      int k = variables + i;
      if (limits.test(k)) {
        source.copyRowTo(i, row);
        addScaledRow(row, lower[k], upper[k], allowed[k]);
      }
    }
  }

  void addNormalTo(int k, double weight, double[] out) {
    if (k < variables) {
      out[k] += weight;
    } else {
      rows.addRowTo(k - variables, weight, out);
    }
  }

  int limitCount() {
    return variables + rows.rows;
  }
}
