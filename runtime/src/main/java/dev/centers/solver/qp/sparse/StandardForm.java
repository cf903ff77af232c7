package dev.centers.solver.qp.sparse;

import static dev.centers.solver.qp.sparse.WorkingSet.AT_LOWER;
import static dev.centers.solver.qp.sparse.WorkingSet.AT_SLACK_LIMIT;
import static dev.centers.solver.qp.sparse.WorkingSet.AT_UPPER;
import static dev.centers.solver.qp.sparse.WorkingSet.FREE;

/**
 * A subproblem's inequalities as bounds alone, for the interior-point method. Each row becomes
 *
 * <pre>value + a d + shortfall − excess = 0,   shortfall ≥ 0,   0 ≤ excess ≤ slack limit,</pre>
 *
 * less the slacks that its penalty forbids. The slacks are unknowns numbered after the nodes. Bound
 * k asks that {@code side[k] (x[unknown[k]] − limit[k]) ≥ 0}.
 */
final class StandardForm {
  int slacks;

  /** Whether any slack has a cost. */
  boolean isElastic;

  /** The node of each slack's row. */
  final int[] slackRow;

  /** 1 for a shortfall and −1 for an excess. */
  final byte[] slackSign;

  int bounds;
  final int[] unknown;
  final byte[] side;
  final double[] limit;

  private final ScaledQp problem;

  StandardForm(ScaledQp problem) {
    this.problem = problem;
    slackRow = new int[2 * problem.rows];
    slackSign = new byte[slackRow.length];
    unknown = new int[2 * problem.variables + 3 * problem.rows];
    side = new byte[unknown.length];
    limit = new double[unknown.length];
  }

  /** Returns whether a node cannot move: a fixed variable, or a row that is left out. */
  boolean isFixed(int node) {
    return node < problem.rowsEnd
        && problem.lower[node] == problem.upper[node]
        && (node < problem.variables
            || Double.isInfinite(problem.slackLimit[node - problem.variables]));
  }

  /** Returns what a unit of a slack adds to the objective. */
  double cost(int slack) {
    int node = slackRow[slack];
    return slackSign[slack] > 0 ? -problem.lower[node] : problem.upper[node];
  }

  /** Returns the cost of the slack that bound k keeps at or above 0, or 0 for any other bound. */
  double costOfLeaving(int k) {
    return unknown[k] >= problem.nodes && side[k] > 0 ? cost(unknown[k] - problem.nodes) : 0;
  }

  /** Returns the variable or the row that bound k belongs to. */
  int nodeOf(int k) {
    return unknown[k] < problem.nodes ? unknown[k] : slackRow[unknown[k] - problem.nodes];
  }

  /** Returns whether bound k is the only one of its unknown. */
  boolean isAlone(int k) {
    return (k == 0 || unknown[k - 1] != unknown[k])
        && (k + 1 == bounds || unknown[k + 1] != unknown[k]);
  }

  /** Returns how far a point is inside bound k. */
  double gap(int k, double[] x) {
    return side[k] * (x[unknown[k]] - limit[k]);
  }

  void load() {
    slacks = 0;
    isElastic = false;
    bounds = 0;
    for (int node = 0; node < problem.rowsEnd; node++) {
      if (isFixed(node)) {
        continue;
      }
      if (node < problem.variables) {
        addBound(node, 1, problem.lower[node]);
        addBound(node, -1, problem.upper[node]);
        continue;
      }
      if (Double.isFinite(problem.lower[node])) {
        addSlack(node, 1, Double.POSITIVE_INFINITY);
      }
      if (Double.isFinite(problem.upper[node])) {
        addSlack(node, -1, problem.slackLimit[node - problem.variables]);
      }
    }
  }

  private void addSlack(int node, int sign, double most) {
    addBound(problem.nodes + slacks, 1, 0);
    addBound(problem.nodes + slacks, -1, most);
    slackRow[slacks] = node;
    slackSign[slacks] = (byte) sign;
    isElastic |= cost(slacks++) != 0;
  }

  private void addBound(int index, int sign, double value) {
    if (Double.isFinite(value)) {
      unknown[bounds] = index;
      side[bounds] = (byte) sign;
      limit[bounds++] = value;
    }
  }

  /** Sets the working set from which of the bounds bind. */
  void write(boolean[] binds, WorkingSet set) {
    for (int node = 0; node < problem.rowsEnd; node++) {
      set.state[node] = isFixed(node) ? AT_UPPER : FREE;
    }
    for (int k = 0; k < bounds; k++) {
      int slack = unknown[k] - problem.nodes;
      if (slack < 0 && binds[k]) {
        set.state[unknown[k]] = side[k] > 0 ? AT_LOWER : AT_UPPER;
      } else if (slack >= 0 && side[k] < 0 && binds[k]) {
        set.state[slackRow[slack]] = AT_SLACK_LIMIT;
      } else if (slack >= 0 && side[k] > 0 && !binds[k]) {
        set.state[slackRow[slack]] = slackSign[slack] > 0 ? AT_LOWER : AT_UPPER;
      }
    }
  }
}
