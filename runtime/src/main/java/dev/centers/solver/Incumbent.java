package dev.centers.solver;

import static dev.centers.solver.linear.Vectors.max;

import dev.centers.Status;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.method.WarmStart;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.termination.KuhnTuckerTest;
import dev.centers.solver.tuning.TerminationTuning;
import dev.centers.solver.user.UserProgram;
import java.util.Arrays;

/**
 * The best iterate so far: the lowest of the feasible ones, or else the least violated. With
 * nonlinear equalities that need not be the last.
 */
final class Incumbent {
  private final double[] x;
  private final double[] boundMultipliers;
  private double[] values = Vectors.EMPTY;
  private double[] multipliers = Vectors.EMPTY;
  private double[] tolerances = Vectors.EMPTY;
  private double feasibilityTolerance;

  /** NaN at a point that is not yet in R1. */
  private double objective;

  private double violation;
  private double residual;
  private boolean feasible;
  private boolean holds;
  private boolean keepsL2;
  private boolean exists;
  private int rowCount;

  Incumbent(int variables) {
    x = new double[variables];
    boundMultipliers = new double[variables];
  }

  void clear(double tolerance) {
    exists = false;
    feasibilityTolerance = tolerance;
  }

  boolean exists() {
    return exists;
  }

  boolean isFeasible() {
    return exists && feasible;
  }

  /** Returns whether its rows hold, whether or not it has an objective yet. */
  boolean holds() {
    return exists && holds;
  }

  // The caller must not change these arrays.

  double[] x() {
    return x;
  }

  double[] rows() {
    return values;
  }

  double[] multipliers() {
    return multipliers;
  }

  double[] boundMultipliers() {
    return boundMultipliers;
  }

  double objective() {
    return objective;
  }

  double violation() {
    return violation;
  }

  double residual() {
    return residual;
  }

  WarmStart asWarmStart() {
    return new WarmStart(Arrays.copyOf(multipliers, rowCount), boundMultipliers, null);
  }

  /** On a kink the gradient does not give them. There may be more, of variables that it lacks. */
  void replaceBoundMultipliers(double[] given) {
    System.arraycopy(given, 0, boundMultipliers, 0, boundMultipliers.length);
  }

  double row(int index) {
    return values[index];
  }

  /** Drops its claim to be feasible if the tolerances have been tightened at this iterate. */
  void review(Iterate at) {
    for (int i = 0; i < rowCount; i++) {
      feasible &= at.rows.kind[i].violation(values[i]) <= at.tolerance(i);
    }
  }

  /** Takes an iterate, unless an earlier one is better. */
  void offer(Iterate at, double[] estimate, double itsResidual) {
    boolean better;
    if (!exists
        || Double.isNaN(objective) != Double.isNaN(at.point.objective)
        || rowCount != at.rows.count) {
      better = true;
    } else if (feasible) {
      better = at.point.objective <= objective && at.isFeasible();
    } else {
      better = at.violation() <= violation || keepsL2 != at.keepsL2();
    }
    if (better) {
      take(at, estimate, itsResidual);
    }
  }

  /** Takes an iterate, with an estimate of its multipliers. */
  void take(Iterate at, double[] estimate, double itsResidual) {
    Point point = at.point;
    rowCount = at.rows.count;
    if (values.length < rowCount) {
      values = new double[at.rows.linear.length];
      multipliers = new double[values.length];
      tolerances = new double[values.length];
    }
    exists = true;
    objective = point.objective;
    violation = at.violation();
    residual = itsResidual;
    holds = at.isFeasible();
    feasible = !Double.isNaN(objective) && holds;
    for (int i = 0; i < rowCount; i++) {
      tolerances[i] = max(feasibilityTolerance, at.scales.tolerance[i]);
      feasible &= at.violation(i) <= tolerances[i];
    }
    keepsL2 = at.keepsL2();
    Vectors.copy(point.x, x);
    System.arraycopy(point.rows, 0, values, 0, rowCount);
    KuhnTuckerTest.admit(at, estimate, multipliers);
    at.lagrangianGradient(multipliers, boundMultipliers);
    for (int j = 0; j < x.length; j++) {
      double pull = -boundMultipliers[j];
      double room = pull > 0 ? at.bounds.upper[j] - x[j] : x[j] - at.bounds.lower[j];
      boolean onBound = room <= TerminationTuning.ON_BOUND * at.scales.variable[j];
      boundMultipliers[j] = onBound ? pull + 0.0 : 0;
    }
  }

  /** Writes it in the user's signs and order, to an outcome that has its status. */
  void writeTo(Outcome outcome, UserProgram program) {
    program.truncateTo(rowCount);
    outcome.x = x.clone();
    outcome.objective = program.withUsersSign(objective);
    outcome.violation = violation;
    outcome.optimality = residual;
    outcome.feasible = feasible;
    outcome.firstRow = program.order.declaredStarts();
    outcome.rows = program.order.toDeclared(values, outcome.firstRow);
    boolean priced = !Double.isNaN(objective) && outcome.status != Status.INFEASIBLE;
    outcome.multipliers =
        priced ? program.order.toDeclared(multipliers, outcome.firstRow) : new double[rowCount];
    outcome.boundMultipliers = priced ? boundMultipliers.clone() : new double[x.length];
    outcome.tolerances = program.order.toDeclared(tolerances, outcome.firstRow);
    outcome.binding = new boolean[rowCount];
    for (int i = 0; i < rowCount; i++) {
      boolean pulls = outcome.multipliers[i] != 0 && outcome.status == Status.CONVERGED;
      outcome.binding[i] = Math.abs(outcome.rows[i]) <= outcome.tolerances[i] || pulls;
    }
  }
}
