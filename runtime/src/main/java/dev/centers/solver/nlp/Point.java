package dev.centers.solver.nlp;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Vectors;

/** A point, with what a {@link NonlinearProgram} has evaluated there. */
public final class Point {
  public final double[] x;

  /** The user's objective, turned into one to be minimised; NaN until it is evaluated. */
  public double objective;

  /** In the order of {@link Rows}. The array may be longer than their count. */
  public double[] rows;

  public final double[] gradient;
  public final SparseRows jacobian;

  /** Whether the user's L1 rows all held when they were last evaluated here. */
  public boolean keepsL1;

  public Point(int variables, int rowCapacity) {
    x = new double[variables];
    gradient = new double[variables];
    rows = new double[rowCapacity];
    jacobian = new SparseRows(variables, rowCapacity, rowCapacity * Math.min(variables, 6));
  }

  /** Takes all that is known of a point of the same programme. */
  public void copyFrom(Point other) {
    Vectors.copy(other.x, x);
    Vectors.copy(other.gradient, gradient);
    objective = other.objective;
    keepsL1 = other.keepsL1;
    if (rows.length < other.rows.length) {
      rows = new double[other.rows.length];
    }
    System.arraycopy(other.rows, 0, rows, 0, other.rows.length);
    jacobian.rows = 0;
    jacobian.append(other.jacobian, 0, other.jacobian.rows);
  }
}
