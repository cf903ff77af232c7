package dev.centers.solver.qp.sparse;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.qp.sparse.ScaledQp.FLOOR;
import static dev.centers.solver.tuning.QpTuning.MOST_MULTIPLIER;
import static java.lang.Math.abs;

import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.Vectors;
import java.util.Arrays;

/** The QP with its working set as equalities, solved by iterative refinement. */
final class EqualityQp {
  private static final int MOST_REFINEMENTS = 12;

  /** Relative errors: where refinement stops, and what it must reach. */
  private static final double REFINED = 4e-15;

  private static final double SOLVED = 1e-10;

  final double[] point;

  /** The point's {@link ScaledQp#evaluate}. */
  final double[] residual;

  final double[] size;

  /** The largest relative error of a row. */
  double rowError;

  /** What the errors of the stationarity equations are measured against, at least. */
  double dualFloor;

  /** Whether the stationarity equations are solved, and whether the binding rows are. */
  boolean stationary;

  boolean consistent;

  private final ScaledQp problem;
  private final KktSystem system;
  private final WorkingSet set;
  private final Deadline deadline;
  private final double[] correction;
  private long factoredVersion = -1;

  EqualityQp(ScaledQp problem, KktSystem system, WorkingSet set, Deadline deadline) {
    this.problem = problem;
    this.system = system;
    this.set = set;
    this.deadline = deadline;
    point = new double[problem.nodes];
    residual = new double[problem.nodes];
    size = new double[problem.nodes];
    correction = new double[problem.nodes];
  }

  /** Factors the matrix of the working set, unless that is the one last factored. */
  boolean factor() {
    boolean same = holdWorkingSet() && factoredVersion == system.version;
    if (!same && !system.factor()) {
      return false;
    }
    factoredVersion = system.version;
    return true;
  }

  /** Returns whether the system held the same nodes already. */
  private boolean holdWorkingSet() {
    boolean same = true;
    for (int node = 0; node < problem.nodes; node++) {
      double addition = set.isHeld(node) ? Double.POSITIVE_INFINITY : 0;
      same &= system.addition[node] == addition;
      system.addition[node] = addition;
    }
    return same;
  }

  /** Solves with those factors. */
  void solve() {
    refineFromEstimate();
    if (multipliersCancel()) {
      // Rows that differ only by rounding have passed for independent, in a sharp factorisation or
      // in the estimate. Regularised and from 0, they share the least multipliers that will do.
      Arrays.fill(set.estimate, 0);
      if (system.isSharp()) {
        system.blunt();
      }
      if (factor()) {
        refineFromEstimate();
      }
    }
  }

  /** Returns whether a binding row's multiplier dwarfs every force that it could be balancing. */
  private boolean multipliersCancel() {
    double[] damped = problem.dampedDiagonal(system.convexification);
    double force = 0;
    double multiplier = 0;
    for (int node = 0; node < problem.rowsEnd; node++) {
      if (node < problem.variables) {
        double curved = damped[node] * point[node];
        force = max(force, abs(problem.constant[node]) + abs(curved));
      } else if (set.isHeld(node)) {
        force = max(force, abs(point[node]));
      } else {
        multiplier = max(multiplier, abs(point[node]));
      }
    }
    return multiplier > MOST_MULTIPLIER * force;
  }

  private void startAtEstimate() {
    for (int node = 0; node < problem.nodes; node++) {
      boolean isRow = node >= problem.variables && node < problem.rowsEnd;
      point[node] =
          set.isHeld(node) ? set.limit(node) : isRow ? set.estimate[node - problem.variables] : 0;
    }
  }

  private void refineFromEstimate() {
    startAtEstimate();
    double previous = Double.POSITIVE_INFINITY;
    for (int pass = 0; ; pass++) {
      deadline.check();
      double error = measure();
      if (error <= REFINED || pass == MOST_REFINEMENTS || (pass > 2 && !(error < previous / 2))) {
        return;
      }
      previous = error;
      system.solve(correction);
      Vectors.addScaled(1, correction, point);
    }
  }

  /**
   * Rows that refinement cannot meet either contradict each other, or are so nearly dependent that
   * the regularisation hides them. Only a factorisation without it can tell which.
   *
   * @param enough the error of the rows at which that factorisation is kept
   * @return whether it solved again
   */
  boolean trySharper(double enough) {
    if (!system.sharpen()) {
      return false;
    }
    solve();
    if (stationary && rowError <= enough) {
      factoredVersion = system.version;
    } else {
      system.blunt();
      if (factor()) {
        solve();
      }
    }
    return true;
  }

  /** Returns the largest relative error of the equations, whose defects it leaves to be solved. */
  private double measure() {
    problem.evaluate(point, system.convexification, residual, size);
    double primalFloor = findFloors();
    double others =
        max(
            measure(0, problem.variables, dualFloor),
            measure(problem.rowsEnd, problem.nodes, primalFloor));
    rowError = measure(problem.variables, problem.rowsEnd, primalFloor);
    stationary = others <= SOLVED;
    consistent = rowError <= SOLVED || meetsTolerances(primalFloor);
    return max(others, rowError);
  }

  /** Sets the floor of the stationarity equations, and returns that of the rows. */
  private double findFloors() {
    double longest = 1;
    double heaviest = Double.MIN_NORMAL;
    for (int j = 0; j < problem.variables; j++) {
      longest = max(longest, abs(point[j]));
      heaviest = max(heaviest, set.isHeld(j) ? 0 : size[j]);
    }
    dualFloor = FLOOR * heaviest;
    return FLOOR * longest;
  }

  private boolean meetsTolerances(double floor) {
    for (int row = 0; row < problem.rows; row++) {
      int node = problem.variables + row;
      if (!(abs(correction[node]) <= max(SOLVED * (size[node] + floor), problem.tolerance[row]))) {
        return false;
      }
    }
    return true;
  }

  private double measure(int from, int to, double floor) {
    double worst = 0;
    for (int node = from; node < to; node++) {
      double defect = set.isHeld(node) ? 0 : set.target(node) - residual[node];
      correction[node] = defect;
      if (!(abs(defect) <= worst * (size[node] + floor))) {
        if (Double.isNaN(defect + size[node])) {
          return Double.POSITIVE_INFINITY;
        }
        worst = abs(defect) / (size[node] + floor);
      }
    }
    return worst;
  }
}
