package dev.centers.solver.barrier;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.tuning.TerminationTuning.FLAT_RESPONSE;
import static dev.centers.solver.tuning.TerminationTuning.FLAT_TILT;
import static dev.centers.solver.tuning.TerminationTuning.SHORTEST_FLAT_STEP;
import static dev.centers.solver.tuning.TerminationTuning.STEADY_MULTIPLIER;
import static java.lang.Math.abs;

import dev.centers.solver.linear.Vectors;
import dev.centers.solver.method.Method;
import dev.centers.solver.nlp.EvaluationFailure;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.nlp.Scales;
import dev.centers.solver.termination.ParallelNormals;
import dev.centers.solver.termination.SlopeHistory;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Examines an answer of the barrier method through its last matrix, with no factorisation. It can
 * clear a point. Whatever it doubts is left to SQP's checks.
 */
final class Sensitivity {
  /** A search along a line divides the length by this, from 1 down. */
  private static final double SEARCH_CUT = 4;

  private final PrimalDual point;
  private final NewtonSystem system;
  private final SlopeHistory slopes;
  private final Step move;
  private final double[] multipliers;

  /** Takes an iteration that has ended, and the multipliers of what binds. */
  Sensitivity(BarrierIteration iteration, double[] multipliers, SlopeHistory slopes) {
    this.slopes = slopes;
    point = iteration.point;
    system = iteration.system;
    move = new Step(point);
    this.multipliers = multipliers;
  }

  /**
   * Returns whether the point is a minimum. The matrix must have needed no shift, and Newton's step
   * must promise no clear fall. Where the matrix is nearly singular, terms of higher order decide,
   * so the values must not fall there.
   */
  boolean showsMinimum(double clearFall) {
    if (system.matrix.shift > 0 || !(promisedFall() <= clearFall)) {
      return false;
    }
    Iterate at = point.at();
    double size = point.unit;
    for (int j = 0; j < point.variables; j++) {
      size = max(size, slopes.steepest[j] * at.scales.extent[j]);
    }
    var random = new SplittableRandom(0);
    Arrays.fill(move.node, 0);
    for (int j = 0; j < point.variables; j++) {
      double push = random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1);
      move.node[j] = FLAT_TILT * size * push / at.scales.variable[j];
    }
    // The response to a random tilt lies mostly where the matrix is flattest.
    return system.matrix.solve(move.node, /* refine= */ true) && !fallsAlongMove(clearFall);
  }

  private double promisedFall() {
    Arrays.fill(move.node, 0);
    System.arraycopy(point.imbalance, 0, move.node, 0, point.variables);
    system.matrix.solve(move.node, /* refine= */ false);
    return Vectors.dot(point.imbalance, move.node);
  }

  /** See {@link Method#hasSteadyMultipliers}. */
  boolean hasSteadyMultipliers(int[] rows) {
    Scales scales = point.at().scales;
    Arrays.fill(move.node, 0);
    for (int row : rows) {
      move.node[point.variables + row] = -ParallelNormals.tightening(scales, row, multipliers[row]);
    }
    boolean steady = system.matrix.solve(move.node, /* refine= */ true);
    for (int row : rows) {
      steady &= abs(move.node[point.variables + row]) <= STEADY_MULTIPLIER * abs(multipliers[row]);
    }
    return steady;
  }

  /**
   * Searches to both sides of a long response. Bounds cut the move short, one variable at a time.
   */
  private boolean fallsAlongMove(double clearFall) {
    Iterate at = point.at();
    double length = 0;
    for (int j = 0; j < point.variables; j++) {
      length = max(length, abs(move.node[j]) / at.scales.variable[j]);
    }
    for (double reach = 1;
        length >= FLAT_RESPONSE && reach >= SHORTEST_FLAT_STEP;
        reach /= SEARCH_CUT) {
      if (fallsAt(reach / length, clearFall) || fallsAt(-reach / length, clearFall)) {
        return true;
      }
    }
    return false;
  }

  /**
   * With multipliers that move too, the Lagrangian along a tangent is the objective along the
   * curved rows, to third order. So no trial point has to be bent back to them.
   */
  private boolean fallsAt(double t, double clearFall) {
    Iterate at = point.at();
    Point trial = point.path.trial();
    at.bounds.move(at.point.x, move.node, t, trial.x);
    try {
      if (!InteriorStart.evaluate(at.program, trial)) {
        return false;
      }
    } catch (EvaluationFailure refused) {
      // The solve would not have come here by itself, so a model may refuse the point.
      return false;
    }
    double change = at.program.objective(trial) - at.objective();
    double noise = 0;
    for (int i = 0; i < multipliers.length; i++) {
      double error = trial.rows[i] - at.point.rows[i];
      if (multipliers[i] != 0 || at.rows.kind[i].isEquality()) {
        double moved = multipliers[i] + t * move.node[point.variables + i];
        change += moved * error;
        noise += abs(moved) * at.scales.rounding[i];
      } else if (trial.rows[i] > at.tolerance(i)) {
        return false;
      }
    }
    return change < -(clearFall + noise);
  }
}
