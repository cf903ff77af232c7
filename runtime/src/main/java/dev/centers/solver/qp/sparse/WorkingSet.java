package dev.centers.solver.qp.sparse;

import dev.centers.solver.linear.Vectors;
import dev.centers.solver.qp.QpSolution;

/**
 * Which limit, if any, holds each node. A variable at a limit is on a bound. A row that is {@link
 * #FREE} binds; at a limit its multiplier is 0 or ± its penalty, and the row takes any value.
 */
final class WorkingSet {
  static final byte FREE = 0;
  static final byte AT_LOWER = 1;
  static final byte AT_UPPER = 2;

  /** An elastic inequality that binds at its slack limit, with a multiplier above its penalty. */
  static final byte AT_SLACK_LIMIT = 3;

  final byte[] state;

  /**
   * An estimate of each row's multiplier. The multipliers of dependent rows are not unique. The
   * solver then takes those nearest to this estimate, whose signs are right.
   */
  final double[] estimate;

  private final ScaledQp problem;

  WorkingSet(ScaledQp problem) {
    this.problem = problem;
    state = new byte[problem.nodes];
    estimate = new double[problem.rows];
  }

  void copyFrom(WorkingSet other) {
    System.arraycopy(other.state, 0, state, 0, state.length);
    estimateFrom(other.estimate, 0);
  }

  void estimateFrom(double[] multipliers, int first) {
    System.arraycopy(multipliers, first, estimate, 0, estimate.length);
  }

  boolean isHeld(int node) {
    return state[node] == AT_LOWER || state[node] == AT_UPPER;
  }

  /** Returns whether a node is a variable on a bound that it could leave, or such a row. */
  boolean bindsAsInequality(int node) {
    return node < problem.variables
        ? isHeld(node) && problem.lower[node] < problem.upper[node]
        : !isHeld(node) && problem.lower[node] == 0;
  }

  /** Returns the limit that holds a node. */
  double limit(int node) {
    return state[node] == AT_LOWER ? problem.lower[node] : problem.upper[node];
  }

  /** Returns the value that the equation of a node that is not held must take. */
  double target(int node) {
    return state[node] == AT_SLACK_LIMIT ? problem.slackLimit[node - problem.variables] : 0;
  }

  /** Writes the states and estimates over those of these nodes of a larger working set. */
  void giveTo(WorkingSet whole, int[] nodes) {
    for (int k = 0; k < nodes.length; k++) {
      whole.state[nodes[k]] = state[k];
      if (k >= problem.variables) {
        whole.estimate[nodes[k] - whole.problem.variables] = estimate[k - problem.variables];
      }
    }
  }

  /** Takes the bounds and rows that have multipliers, all equalities and the violated rows. */
  void guessFrom(QpSolution solution) {
    for (int j = 0; j < problem.variables; j++) {
      double multiplier = solution.boundMultipliers[j];
      state[j] = multiplier == 0 ? FREE : multiplier < 0 ? AT_LOWER : AT_UPPER;
    }
    for (int node = problem.variables; node < problem.rowsEnd; node++) {
      double multiplier = solution.multipliers[node - problem.variables];
      boolean binds = multiplier != 0 || problem.lower[node] < 0 || problem.constant[node] > 0;
      estimate[node - problem.variables] =
          multiplier * problem.objectiveScale / problem.nodeScale[node];
      double estimated = estimate[node - problem.variables];
      state[node] =
          estimated >= problem.upper[node]
              ? AT_UPPER
              : binds && (estimated == 0 || estimated > problem.lower[node]) ? FREE : AT_LOWER;
    }
    fitLimits();
  }

  /** Returns whether there are bounds or inequalities, and a guess has a multiplier for none. */
  boolean ignoresEveryLimit(QpSolution guess) {
    boolean limited = false;
    for (int j = 0; j < problem.variables; j++) {
      limited |=
          problem.lower[j] < problem.upper[j]
              && Double.isFinite(Math.min(-problem.lower[j], problem.upper[j]));
    }
    for (int node = problem.variables; node < problem.rowsEnd; node++) {
      limited |= problem.lower[node] == 0 && problem.upper[node] > 0;
    }
    return limited
        && Vectors.largest(guess.multipliers) + Vectors.largest(guess.boundMultipliers) == 0;
  }

  /** Frees what an infinite limit would hold, and holds what has no room to move. */
  void fitLimits() {
    for (int node = 0; node < problem.rowsEnd; node++) {
      if (state[node] == AT_SLACK_LIMIT
          && Double.isFinite(problem.slackLimit[node - problem.variables])) {
        continue;
      }
      if (problem.lower[node] == problem.upper[node]) {
        state[node] = AT_UPPER;
      } else if (!isHeld(node) || Double.isInfinite(limit(node))) {
        state[node] = FREE;
      }
    }
  }

  /** Writes a point and its {@link ScaledQp#evaluate} as a step in the user's units. */
  void write(double[] point, double[] residual, QpSolution solution) {
    double[] scale = problem.nodeScale;
    for (int j = 0; j < problem.variables; j++) {
      double multiplier = isHeld(j) ? -residual[j] / (problem.objectiveScale * scale[j]) : 0;
      if (problem.lower[j] < problem.upper[j]) {
        multiplier = state[j] == AT_LOWER ? Math.min(multiplier, 0) : Math.max(multiplier, 0);
      }
      solution.direction[j] = scale[j] * within(j, point[j], problem.upper[j]);
      solution.boundMultipliers[j] = multiplier;
    }
    for (int node = problem.variables; node < problem.rowsEnd; node++) {
      double most = state[node] == AT_SLACK_LIMIT ? Double.POSITIVE_INFINITY : problem.upper[node];
      solution.multipliers[node - problem.variables] =
          within(node, point[node], most) * scale[node] / problem.objectiveScale;
    }
  }

  private double within(int node, double value, double most) {
    return isHeld(node) ? limit(node) : Math.max(problem.lower[node], Math.min(value, most));
  }
}
