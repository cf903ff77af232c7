package dev.centers.solver.kinks;

import static dev.centers.solver.tuning.HessianTuning.DENSE_VARIABLES;
import static dev.centers.solver.tuning.KinkTuning.NEAR_PIN;
import static dev.centers.solver.tuning.KinkTuning.OVERSHOOT;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.nlp.Bounds;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.qp.QpSolution;
import dev.centers.solver.qp.QpSolver;
import dev.centers.solver.qp.QuadraticProgram;
import dev.centers.solver.qp.dense.DualActiveSet;
import dev.centers.solver.qp.sparse.SparseQpSolver;
import java.util.Arrays;

/** The ends of the held pieces on which an iterate of a lifted programme lies. */
public final class Ends {
  /** The error, as a share of a row's scale, to which a move of about 1 must meet its target. */
  private static final double MET = 1e-6;

  private final Iterate at;
  private final Bounds bounds;
  private final Crossing crossing;

  /** {@code bounds} are without those that stand for pins. */
  public Ends(Iterate at, Bounds bounds, Crossing crossing) {
    this.bounds = bounds;
    this.at = at;
    this.crossing = crossing;
  }

  /** Returns the iterate's variables, moved just past each end that it only touches. */
  public double[] pastTouched() {
    SparseRows jacobian = at.point.jacobian;
    double[] scale = at.scales.variable;
    double[] move = new double[scale.length];
    for (Crossing.Pin pin : crossing.touched) {
      double square = 0;
      for (int k = jacobian.start[pin.row()]; k < jacobian.start[pin.row() + 1]; k++) {
        square += Math.pow(jacobian.value[k] * scale[jacobian.column[k]], 2);
      }
      for (int k = jacobian.start[pin.row()];
          square > 0 && k < jacobian.start[pin.row() + 1];
          k++) {
        int j = jacobian.column[k];
        move[j] += 0.5 * pin.overshoot() * jacobian.value[k] * scale[j] * scale[j] / square;
      }
    }
    double[] past = new double[move.length];
    bounds.move(at.point.x, move, 1, past);
    return past;
  }

  /**
   * Returns whether the ends are independent of each other and of what binds, which is Griewank and
   * Walther's kink qualification. The side of each can then be judged alone. They are independent
   * if one move reaches all their uneven pins and leaves the rest as it is.
   */
  public boolean areIndependent(Deadline deadline) {
    var qp = new QuadraticProgram(SparseSymmetric.ZERO, at.point.jacobian);
    qp.damping = 1;
    Arrays.setAll(qp.scale, j -> at.scales.variable[j]);
    Arrays.setAll(qp.upper, j -> bounds.isOnBound(j, at.point.x[j]) ? 0 : POSITIVE_INFINITY);
    Arrays.setAll(qp.lower, j -> -qp.upper[j]);
    Arrays.fill(qp.slackLimit, POSITIVE_INFINITY);
    for (int i = 0; i < qp.rows; i++) {
      double near = NEAR_PIN * OVERSHOOT * at.scales.row[i];
      qp.equality[i] = at.rows.kind[i].isEquality() || at.point.rows[i] > -near;
      qp.tolerance[i] = MET * at.scales.row[i];
    }
    for (Crossing.Pin pin : crossing.near) {
      qp.equality[pin.row()] = !endsAtBound(pin.row(), qp.upper);
      qp.value[pin.row()] = -pin.overshoot() / OVERSHOOT;
    }
    Arrays.setAll(qp.penalty, i -> qp.equality[i] ? POSITIVE_INFINITY : 0);
    QpSolver solver =
        qp.variables > DENSE_VARIABLES ? new SparseQpSolver(deadline) : new DualActiveSet(deadline);
    solver.reset();
    var solution = new QpSolution(qp.variables, qp.rows);
    boolean met = solver.solve(qp, solution);
    for (int i = 0; met && i < qp.rows; i++) {
      double miss = Math.abs(qp.value[i] + qp.jacobian.dot(i, solution.direction));
      met = !qp.equality[i] || miss <= qp.tolerance[i];
    }
    return met;
  }

  /** Such a piece has only one side within the bounds. */
  private boolean endsAtBound(int row, double[] room) {
    SparseRows jacobian = at.point.jacobian;
    int first = jacobian.start[row];
    return jacobian.start[row + 1] == first + 1 && room[jacobian.column[first]] == 0;
  }
}
