package dev.centers.solver;

import static dev.centers.solver.linear.Vectors.EPSILON;
import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.TerminationTuning.CLEAR_FALL_IN_NOISE;
import static dev.centers.solver.tuning.TerminationTuning.CLEAR_FALL_IN_ROUNDINGS;
import static dev.centers.solver.tuning.TerminationTuning.CLEAR_FALL_SHARE;

import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.nlp.RowKind;

/** A feasible point that may be the answer, and what another must achieve to refute that. */
final class Claim {
  final double[] x;
  final double objective;
  final double clearFall;

  /** Whether normals are nearly parallel here. Only a point well away from them then refutes it. */
  final boolean singular;

  /** Whether it has failed the Kuhn-Tucker test. A point as low that passes is then better. */
  final boolean unproved;

  final double[] multipliers;
  private final double[] rows;

  Claim(Iterate at, double[] multipliers, double clearFall, boolean singular, boolean unproved) {
    this.unproved = unproved;
    this.singular = singular;
    x = at.point.x.clone();
    objective = at.objective();
    rows = at.point.rows.clone();
    this.multipliers = multipliers.clone();
    this.clearFall = clearFall;
  }

  /** Returns the least fall of the objective that is worth a step, given its fall so far. */
  static double clearFall(Iterate at, double fallen) {
    double value = Math.abs(at.objective());
    return CLEAR_FALL_IN_ROUNDINGS * rounding(at)
        + CLEAR_FALL_IN_NOISE * at.program.noise().ofObjective()
        + CLEAR_FALL_SHARE * min(fallen, max(1, value));
  }

  /** Returns how much rounding changes the objective, in itself and in the free variables. */
  static double rounding(Iterate at) {
    double terms = Math.abs(at.objective());
    for (int j = 0; j < at.variables(); j++) {
      if (!at.bounds.isOnBound(j, at.point.x[j])) {
        terms = max(terms, Math.abs(at.gradient()[j]) * at.scales.variable[j]);
      }
    }
    return EPSILON * terms;
  }

  /** Returns a clear fall, and what could be gained by using up the rows' tolerances. */
  double fallPastTolerances(Iterate at) {
    double fall = clearFall;
    for (int i = 0; i < multipliers.length; i++) {
      fall += Math.abs(multipliers[i]) * at.tolerance(i);
    }
    return fall;
  }

  /** Returns whether an evaluated point, with these multipliers, is feasible and clearly lower. */
  boolean isRefutedBy(Point point, double[] itsMultipliers, Iterate near) {
    // What a point gains by using more of the rows' tolerances does not count.
    double fall = objective - near.program.objective(point);
    for (int i = 0; i < multipliers.length; i++) {
      RowKind kind = near.rows.kind[i];
      double violation = kind.violation(point.rows[i]);
      if (violation > near.tolerance(i)) {
        return false;
      }
      double more = kind.isEquality() ? Math.abs(point.rows[i] - rows[i]) : violation;
      double price = max(Math.abs(itsMultipliers[i]), singular ? 0 : Math.abs(multipliers[i]));
      fall -= 2 * price * (more + near.scales.rounding[i]);
    }
    return fall > clearFall;
  }
}
