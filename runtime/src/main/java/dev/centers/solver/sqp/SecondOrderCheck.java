package dev.centers.solver.sqp;

import static dev.centers.solver.linear.Vectors.EPSILON;
import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.tuning.TerminationTuning.FLAT_RESPONSE;
import static dev.centers.solver.tuning.TerminationTuning.SAME_HESSIAN_STEP;
import static dev.centers.solver.tuning.TerminationTuning.STEADY_MULTIPLIER;

import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.method.Method;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.qp.QpSolution;
import dev.centers.solver.termination.ParallelNormals;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Checks the conditions of second order at a Kuhn-Tucker point. It remembers how the last
 * subproblem was solved, since that usually settles the matter without another factorisation.
 */
final class SecondOrderCheck {
  /** Where the last subproblem was solved, if it was convex and had no damping. */
  private enum Place {
    NOWHERE,
    HERE,
    /** At the last iterate, and its whole step led here. */
    ONE_STEP_BACK
  }

  private final SecondOrderSteps steps;
  private final Subproblem subproblem;
  private final QuadraticModel model;
  private final Direction direction;
  private Place place = Place.NOWHERE;
  private boolean keptMultipliers;

  SecondOrderCheck(
      SecondOrderSteps steps, Subproblem subproblem, QuadraticModel model, Direction direction) {
    this.steps = steps;
    this.subproblem = subproblem;
    this.model = model;
    this.direction = direction;
  }

  /** {@code sameMultipliers} says whether the solution's are nearly those in its Hessian. */
  void noteSolve(boolean undamped, boolean sameMultipliers) {
    place = undamped && !direction.isConvexified() ? Place.HERE : Place.NOWHERE;
    keptMultipliers = sameMultipliers;
  }

  void noteStep(boolean byWholeDirection) {
    place = byWholeDirection && place == Place.HERE ? Place.ONE_STEP_BACK : Place.NOWHERE;
  }

  /** See {@link Method#takeFlatDirection}. */
  double @Nullable [] takeFlatDirection() {
    double[] flat = steps.flatDirection;
    steps.flatDirection = null;
    return flat;
  }

  void forgetSolve() {
    place = Place.NOWHERE;
  }

  /**
   * Returns whether the subproblem whose step led here proves a minimum. It must be regular, and
   * either its solution is a vertex or the Hessian has not changed since.
   */
  boolean lastSolveProvesMinimum(Iterate at, Consumer<Iterate> updateHessian) {
    if (place != Place.ONE_STEP_BACK || direction.elastic) {
      return false;
    }
    forgetSolve();
    boolean settled = keptMultipliers && direction.isWithin(SAME_HESSIAN_STEP, at.scales.extent);
    if (!settled && at.rows.anyCurved() && !direction.solution.isVertex()) {
      return false;
    }
    // A variable whose scale has since been lowered is that much flatter than the solve took it
    // for.
    double lowering = max(1, Vectors.scaledLargest(subproblem.qp.scale, at.scales.variable));
    double response = lowering * lowering * steps.responseToTilt(at);
    if (!(response < FLAT_RESPONSE)) {
      return false;
    }
    if (settled || (response <= 1000 * EPSILON && direction.solution.isVertex())) {
      return true;
    }
    if (at.rows.anyCurved()) {
      return false;
    }
    long before = model.checksum();
    updateHessian.accept(at);
    return model.hessian instanceof SparseSymmetric && model.checksum() == before;
  }

  /**
   * Returns whether a convex programme has no clear fall left. The damping and the trust region may
   * have cut the last step short, and the slope that they left tells what another such would gain.
   */
  boolean lastStepLeavesNoFall(Iterate at, double[] multipliers, double clearFall) {
    if (place == Place.NOWHERE || direction.elastic) {
      return false;
    } else if (place == Place.HERE) {
      return -Vectors.dot(at.gradient(), direction.step()) <= clearFall;
    }
    double[] slope = new double[at.variables()];
    at.lagrangianGradient(multipliers, slope);
    double fall = 0;
    for (int j = 0; j < slope.length; j++) {
      fall += at.bounds.isOnBound(j, at.point.x[j]) ? 0 : Math.abs(slope[j] * direction.step()[j]);
    }
    return fall <= clearFall;
  }

  /** Returns whether the last solve is the one that {@link #search} needs. */
  boolean lastSolveServes(Iterate at) {
    return place == Place.HERE
        && keptMultipliers
        && Arrays.equals(subproblem.qp.scale, at.scales.variable);
  }

  /**
   * Searches from an undamped solve at this point: along negative curvature, along Newton's
   * direction, and along a direction of no curvature. It leaves a lower point at the trial point.
   *
   * @param convex whether the programme is known to be convex, so that no flat direction falls
   */
  Method.SecondOrder search(
      Iterate at, boolean convex, double clearFall, double tolerance, Point trial) {
    forgetSolve();
    double[] away = steps.negativeCurvature();
    if (away != null) {
      return steps.alongNegativeCurvature(at, away, clearFall, trial)
          ? Method.SecondOrder.IMPROVED
          : Method.SecondOrder.DOUBTFUL;
    }
    return steps.alongNewtonsDirection(at, clearFall, tolerance, trial)
            || (!convex && steps.alongFlatDirection(at, clearFall, trial))
        ? Method.SecondOrder.IMPROVED
        : Method.SecondOrder.HOLDS;
  }

  /**
   * Solves the last subproblem again with these rows tightened, and compares their multipliers. Its
   * Hessian must have those multipliers in it, since the rows' curvature is what changes them.
   */
  boolean hasSteadyMultipliers(Iterate at, double[] multipliers, int[] rows) {
    double[] shifts = new double[multipliers.length];
    for (int row : rows) {
      shifts[row] = ParallelNormals.tightening(at.scales, row, multipliers[row]);
    }
    var tightened = new QpSolution(at.variables(), multipliers.length);
    if (!subproblem.solveShifted(shifts, tightened) || tightened.convexification > 0) {
      return false;
    }
    for (int row : rows) {
      double change = Math.abs(tightened.multipliers[row] - multipliers[row]);
      if (!(change <= STEADY_MULTIPLIER * Math.abs(multipliers[row]))) {
        return false;
      }
    }
    return true;
  }

  /** The same along negative curvature alone; returns whether the trial point is lower. */
  boolean leavesSaddle(Iterate at, Point trial) {
    double[] away = steps.negativeCurvature();
    return away != null && steps.alongNegativeCurvature(at, away, 0, trial);
  }
}
