package dev.centers.solver.simplex;

import java.util.Arrays;

/**
 * Works out what some multipliers prove about a linear programme, from the programme alone. For any
 * y, costᵀx = Σ y_i row_i(x) + rᵀx with r = cost − Σ y_i row_i, and each term is least at one of
 * its limits. So rounding in the simplex method can weaken a bound, but cannot make it wrong.
 */
final class DualBound {
  /** What is left of a sum that cancels to this share of its terms is rounding. */
  private static final double CANCELLED = 1e-10;

  /** A multiplier below this share of the largest is rounding. */
  private static final double NEGLIGIBLE = 1e-13;

  /** A variable that has such a remainder and no bound is taken to stay this near, in its sizes. */
  private static final double REACH = 10;

  private static final double ROUNDING = 1e-15;

  /** The r of the last bound. */
  final double[] reducedCost;

  private final LinearProgram program;
  private final double[] terms;
  private double sum;
  private double error;
  private double allowance;

  DualBound(LinearProgram program) {
    this.program = program;
    reducedCost = new double[program.variables];
    terms = new double[program.variables];
  }

  /** Returns a bound on the scaled cost, given a multiplier for each of some limits. */
  double onCost(int[] limits, double[] multipliers, double[] x) {
    for (int j = 0; j < terms.length; j++) {
      reducedCost[j] = program.cost[j];
      terms[j] = Math.abs(program.cost[j]);
    }
    return least(limits, multipliers, x);
  }

  /** Returns whether the multipliers prove that no point meets the rows within their tolerances. */
  boolean provesConflict(int[] limits, double[] multipliers, double[] x) {
    Arrays.fill(reducedCost, 0);
    Arrays.fill(terms, 0);
    return least(limits, multipliers, x) > allowance;
  }

  private double least(int[] limits, double[] multipliers, double[] x) {
    double largest = 0;
    for (double multiplier : multipliers) {
      largest = Math.max(largest, Math.abs(multiplier));
    }
    sum = 0;
    error = 0;
    allowance = 0;
    for (int s = 0; s < multipliers.length; s++) {
      if (limits[s] >= program.variables && Math.abs(multipliers[s]) > NEGLIGIBLE * largest) {
        addRow(limits[s], multipliers[s]);
      }
    }
    for (int j = 0; j < terms.length; j++) {
      double r = reducedCost[j];
      if (r != 0) {
        double limit = r > 0 ? program.low[j] : program.high[j];
        // However small a cost is, it is no rounding unless some row has offset it.
        boolean offset = terms[j] >= 1.5 * Math.abs(program.cost[j]);
        boolean rounding = offset && Math.abs(r) <= CANCELLED * (terms[j] + largest);
        boolean adrift = rounding && Double.isInfinite(limit);
        add(r * (adrift ? Math.copySign(REACH * (1 + Math.abs(x[j])), -r) : limit));
        error += adrift ? 0 : ROUNDING * terms[j] * Math.abs(limit);
      }
    }
    return sum - error;
  }

  private void addRow(int k, double multiplier) {
    double limit = multiplier > 0 ? program.low[k] : program.high[k];
    if (Double.isInfinite(limit)) {
      return;
    }
    add(multiplier * limit);
    allowance += Math.abs(multiplier) * program.tolerance[k];
    int i = k - program.variables;
    for (int e = program.rows.start[i]; e < program.rows.start[i + 1]; e++) {
      double term = multiplier * program.rows.value[e];
      reducedCost[program.rows.column[e]] -= term;
      terms[program.rows.column[e]] += Math.abs(term);
    }
  }

  private void add(double term) {
    sum += term;
    error += ROUNDING * Math.abs(term);
  }
}
