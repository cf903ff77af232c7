package dev.centers.solver.covariance;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.residuals.NullSpace;

/** The bounds and rows that hold an answer in place. */
public final class Binding {
  /** The variables that are fixed, or pressed against a bound. */
  final boolean[] held;

  /** The gradients of the equalities, and of the inequalities that are pressed against. */
  final SparseRows rows;

  public Binding(boolean[] held, SparseRows rows) {
    this.held = held;
    this.rows = rows;
  }

  /** Returns a basis of the moves that they allow, in which a variable's unit is 1. */
  NullSpace moves(double[] units) {
    var basis = new NullSpace(units.length);
    basis.begin(held, units);
    for (int i = 0; i < rows.rows; i++) {
      var unused = basis.eliminate(rows, i);
    }
    return basis;
  }
}
