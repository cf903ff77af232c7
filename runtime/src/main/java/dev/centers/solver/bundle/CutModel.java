package dev.centers.solver.bundle;

import static dev.centers.solver.linear.Vectors.EPSILON;
import static dev.centers.solver.tuning.HessianTuning.DENSE_BFGS_VARIABLES;
import static dev.centers.solver.tuning.KinkTuning.CUT_PENALTY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.RowKind;
import dev.centers.solver.qp.QpSolution;
import dev.centers.solver.qp.QpSolver;
import dev.centers.solver.qp.QuadraticProgram;
import dev.centers.solver.qp.dense.DualActiveSet;
import dev.centers.solver.qp.sparse.SparseQpSolver;
import java.util.Arrays;
import java.util.List;

/**
 * The subproblem of the bundle method, and its latest solution:
 *
 * <pre>
 * minimise    τ + ½ dᵀHd + ½ damping |d|²
 * subject to  slope d − error ≤ τ               for each cut of the objective
 *             row + slope d − error + shift ≤ 0   for each cut of a row, and for the row itself
 * </pre>
 *
 * Equalities, and rows that the centre violates, may take a slack at a price.
 */
final class CutModel {
  final double[] step;

  /** For each row, summed over its cuts; and for the row's own linearisation alone. */
  final double[] multipliers;

  final double[] ownMultipliers;
  final double[] boundMultipliers;

  /** What each row is predicted to be after the step, without its shift. */
  final double[] predictedRows;

  double predictedChange;

  private final QpSolver solver;
  private final int variables;

  CutModel(int variables, int rows, Deadline deadline) {
    this.variables = variables;
    step = new double[variables];
    boundMultipliers = new double[variables];
    multipliers = new double[rows];
    ownMultipliers = new double[rows];
    predictedRows = new double[rows];
    solver =
        variables > DENSE_BFGS_VARIABLES
            ? new SparseQpSolver(deadline)
            : new DualActiveSet(deadline);
  }

  static boolean isSoft(Iterate at, int row) {
    RowKind kind = at.rows.kind[row];
    return kind == RowKind.SOFT_EQUALITY
        || (kind == RowKind.L2 && at.violation(row) > at.tolerance(row));
  }

  /** Returns false if there is no solution. */
  boolean solve(Iterate at, List<Cut> cuts, Proximity proximity, double[] shifts) {
    double unit = proximity.unit;
    int rows = at.rows.count;
    var qp = new QuadraticProgram(proximity.hessian, jacobian(at, cuts));
    qp.damping = proximity.damping;
    for (int j = 0; j < variables; j++) {
      qp.scale[j] = at.scales.variable[j];
      qp.lower[j] = at.bounds.lower[j] - at.point.x[j];
      qp.upper[j] = at.bounds.upper[j] - at.point.x[j];
    }
    // On this scale the damping of τ hardly counts.
    qp.scale[variables] = 30 * Math.sqrt(variables) * unit;
    boolean minimizes = at.program.hasObjective();
    qp.gradient[variables] = minimizes ? 1 : 0;
    qp.lower[variables] = minimizes ? -POSITIVE_INFINITY : 0;
    qp.upper[variables] = minimizes ? POSITIVE_INFINITY : 0;
    var solution = new QpSolution(qp.variables, qp.rows);
    System.arraycopy(boundMultipliers, 0, solution.boundMultipliers, 0, variables);
    for (int k = 0; k < qp.rows; k++) {
      Cut cut = k < rows ? null : cuts.get(k - rows);
      describe(qp, k, at, cut == null ? k : cut.row, unit, shifts);
      qp.value[k] -= cut == null ? 0 : cut.error;
      solution.multipliers[k] = cut == null ? ownMultipliers[k] : cut.multiplier;
    }
    solver.reset();
    if (!solver.solve(qp, solution)) {
      return false;
    }
    read(solution, at, cuts);
    return true;
  }

  private void describe(
      QuadraticProgram qp, int k, Iterate at, int row, double unit, double[] shifts) {
    qp.slackLimit[k] = POSITIVE_INFINITY;
    qp.penalty[k] = POSITIVE_INFINITY;
    if (row == Cut.OBJECTIVE) {
      qp.tolerance[k] = 100 * EPSILON * unit;
      return;
    }
    RowKind kind = at.rows.kind[row];
    double value = at.point.rows[row];
    boolean soft = isSoft(at, row);
    double margin = kind.isEquality() ? 0 : 2 * at.scales.rounding[row] - 0.5 * at.tolerance(row);
    qp.equality[k] = kind.isEquality();
    qp.value[k] = (soft || kind.isEquality() ? value : Math.min(value, 0)) + Math.max(0, margin);
    qp.value[k] += shifts[row];
    qp.tolerance[k] = Math.max(0.5 * at.scales.tolerance[row], 100 * at.scales.rounding[row]);
    if (soft || kind == RowKind.FREE) {
      qp.penalty[k] = soft ? CUT_PENALTY * unit / at.scales.row[row] : 0;
    }
  }

  private SparseRows jacobian(Iterate at, List<Cut> cuts) {
    var entries = new Triplets(cuts.size() * Math.min(variables + 1, 64));
    for (int k = 0; k < cuts.size(); k++) {
      double[] slope = cuts.get(k).slope;
      for (int j = 0; j < variables; j++) {
        if (slope[j] != 0) {
          entries.add(k, j, slope[j]);
        }
      }
      if (cuts.get(k).row == Cut.OBJECTIVE) {
        entries.add(k, variables, -1);
      }
    }
    var jacobian = new SparseRows(variables + 1);
    jacobian.append(at.point.jacobian, 0, at.rows.count);
    if (!cuts.isEmpty()) {
      jacobian.append(entries, cuts.size());
    }
    return jacobian;
  }

  private void read(QpSolution solution, Iterate at, List<Cut> cuts) {
    int rows = at.rows.count;
    double total = 0;
    for (int k = 0; k < cuts.size(); k++) {
      total += cuts.get(k).row == Cut.OBJECTIVE ? solution.multipliers[rows + k] : 0;
    }
    double factor = total > 0 ? 1 / total : 1;
    System.arraycopy(solution.direction, 0, step, 0, variables);
    Arrays.setAll(boundMultipliers, j -> factor * solution.boundMultipliers[j]);
    Arrays.setAll(ownMultipliers, i -> factor * solution.multipliers[i]);
    Vectors.copy(ownMultipliers, multipliers);
    Arrays.setAll(predictedRows, i -> at.point.rows[i] + at.point.jacobian.dot(i, step));
    double highest = at.program.hasObjective() ? -POSITIVE_INFINITY : 0;
    for (int k = 0; k < cuts.size(); k++) {
      Cut cut = cuts.get(k);
      cut.multiplier = factor * solution.multipliers[rows + k];
      cut.idle = cut.multiplier > 0 ? 0 : cut.idle + 1;
      double change = Vectors.dot(cut.slope, step) - cut.error;
      if (cut.row == Cut.OBJECTIVE) {
        highest = Math.max(highest, change);
      } else {
        multipliers[cut.row] += cut.multiplier;
        predictedRows[cut.row] = Math.max(predictedRows[cut.row], at.point.rows[cut.row] + change);
      }
    }
    predictedChange = highest;
  }
}
