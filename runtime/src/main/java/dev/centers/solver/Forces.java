package dev.centers.solver;

import dev.centers.ConstraintKind;
import dev.centers.Evaluator;
import dev.centers.solver.covariance.Binding;
import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.residuals.Linearization;
import dev.centers.spi.Layout;

/** Finds the bounds and rows that hold a converged answer in place. */
final class Forces {
  /**
   * A limit binds if the free answer would lie this many standard errors beyond it, or about so.
   */
  static final double LEAST_PULL = 1e-6;

  private Forces() {}

  /**
   * Returns them. A limit that is met with no force does not count: the data may not determine its
   * variable at all.
   *
   * @param units how fast each variable changes what is fitted
   * @param least the least multiplier, in those units, that is a force
   */
  static Binding at(Outcome outcome, Evaluator evaluator, double[] units, double least) {
    Layout layout = outcome.layout;
    boolean[] held = new boolean[units.length];
    for (int j = 0; j < held.length; j++) {
      held[j] =
          layout.lower(j) == layout.upper(j)
              || Math.abs(outcome.boundMultipliers[j]) > least * units[j];
    }
    var binding = new SparseRows(units.length);
    for (int k = 0; k < layout.constraints().size(); k++) {
      boolean equality = layout.constraints().get(k).kind() == ConstraintKind.EQUALITY;
      int first = outcome.firstRow[k];
      SparseRows rows = null;
      for (int i = 0; first + i < outcome.firstRow[k + 1]; i++) {
        double multiplier = outcome.multipliers[first + i];
        if (equality || multiplier != 0) {
          rows = rows == null ? jacobian(outcome, evaluator, k) : rows;
          if (equality || multiplier * scaledLength(rows, i, units) > least) {
            binding.append(rows, i, i + 1);
          }
        }
      }
    }
    return new Binding(held, binding);
  }

  /**
   * Turns the columns' lengths into units. A variable that only constraints read gets those in
   * which its size matters as much as any other's.
   */
  static double[] unitsOf(double[] lengths, double[] x) {
    double effect = 0;
    for (int j = 0; j < x.length; j++) {
      effect = Math.max(effect, lengths[j] * (x[j] == 0 ? 1 : Math.abs(x[j])));
    }
    double[] units = lengths.clone();
    for (int j = 0; j < x.length; j++) {
      if (!(units[j] > Linearization.LEAST_NORM)) {
        units[j] = (effect > 0 ? effect : 1) / Math.max(1, Math.abs(x[j]));
      }
    }
    return units;
  }

  private static SparseRows jacobian(Outcome outcome, Evaluator evaluator, int constraint) {
    var entries = new Triplets(outcome.x.length);
    int count = evaluator.jacobian(constraint, outcome.x, entries).length;
    var rows = new SparseRows(outcome.x.length);
    rows.append(entries, count);
    return rows;
  }

  private static double scaledLength(SparseRows rows, int row, double[] units) {
    double largest = 0;
    for (int k = rows.start[row]; k < rows.start[row + 1]; k++) {
      largest = Math.max(largest, Math.abs(rows.value[k]) / units[rows.column[k]]);
    }
    return largest;
  }
}
