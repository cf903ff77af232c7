package dev.centers.solver.sqp;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.tuning.TerminationTuning.FAINT_TILT;
import static dev.centers.solver.tuning.TerminationTuning.FEW_BLOCKED;
import static dev.centers.solver.tuning.TerminationTuning.FINE_GRID;
import static dev.centers.solver.tuning.TerminationTuning.FLAT_TILT;
import static dev.centers.solver.tuning.TerminationTuning.SLIGHT_TERMS;
import static dev.centers.solver.tuning.TerminationTuning.SLIGHT_TILT;

import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.termination.SlopeHistory;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A slight random change of the last subproblem's gradient, which pulls away from the bounds. The
 * solution moves far only along directions with next to no curvature.
 */
final class Tilt {
  private final Subproblem subproblem;
  private final EscapeSteps escapes;
  private final QuadraticModel model;
  private final Direction direction;
  private final SlopeHistory slopes;

  /** Each solve overwrites the direction. */
  Tilt(
      Subproblem subproblem,
      EscapeSteps escapes,
      QuadraticModel model,
      Direction direction,
      SlopeHistory slopes) {
    this.subproblem = subproblem;
    this.escapes = escapes;
    this.model = model;
    this.direction = direction;
    this.slopes = slopes;
  }

  /** Returns how far it would move the solution, or NaN if only a solve can tell. */
  double knownResponse(Iterate at) {
    double size = size(at);
    return size * subproblem.compliance(size);
  }

  /** Solves again, tilted to one side. */
  boolean solve(Iterate at, int side) {
    push(at, side, size(at));
    return subproblem.resolve(direction);
  }

  /**
   * Solves again with only the slight variables tilted, each in proportion to its own terms. The
   * usual tilt drives those to the trust region's corners, however they are curved.
   *
   * @return false if there are none, or the solve fails
   */
  boolean solveSlight(Iterate at, int side) {
    double most = SLIGHT_TERMS * size(at) / FLAT_TILT;
    IntToDoubleFunction sizes =
        j -> {
          double scale = at.scales.variable[j];
          double slope = slopes.steepest[j] * at.scales.extent[j];
          double own = max(slopes.curvature[j] * scale * scale, slope);
          return own < most && at.bounds.lower[j] < at.bounds.upper[j] ? SLIGHT_TILT * own : 0;
        };
    if (IntStream.range(0, at.variables()).allMatch(j -> sizes.applyAsDouble(j) == 0)) {
      return false;
    }
    push(at, side, sizes);
    return subproblem.resolve(direction);
  }

  /**
   * Returns the shape of the response if it would take many variables past the trust region, or
   * else null. The smooth shapes of a fine grid do that, and to find where they touch the region
   * takes more factorisations than all the rest of the solve.
   */
  double @Nullable [] widespreadResponse(Iterate at) {
    if (at.variables() + at.rows.count < FINE_GRID) {
      return null;
    }
    double[] gradient = subproblem.qp.gradient.clone();
    double[] response = direction.step().clone();
    double[] lower = subproblem.qp.lower.clone();
    double[] upper = subproblem.qp.upper.clone();
    escapes.liftTrustRegion();
    push(at, 1, FAINT_TILT * size(at));
    boolean solved = subproblem.resolve(direction);
    subproblem.setGradient(gradient);
    Vectors.copy(lower, subproblem.qp.lower);
    Vectors.copy(upper, subproblem.qp.upper);
    int blocked = 0;
    for (int j = 0; j < response.length; j++) {
      response[j] = direction.step()[j] - response[j];
      blocked += Math.abs(response[j]) > FAINT_TILT * at.scales.variable[j] ? 1 : 0;
    }
    return solved && blocked > FEW_BLOCKED ? response : null;
  }

  /**
   * Solves with a damping of twice the tilt, which then limits the step in the trust region's
   * stead. Each flat direction still moves in proportion to its own part of the tilt. That part is
   * small for a shape that is spread over many variables, so the damping pulls toward the flattest.
   */
  boolean solveDamped(Iterate at, int side, double[] flattest) {
    double[] scale = at.scales.variable;
    double size = size(at);
    double damping = 2 * size;
    double pull = side * 0.25 * damping / Vectors.scaledLargest(flattest, scale);
    escapes.liftTrustRegion();
    push(at, side, size);
    for (int j = 0; j < scale.length; j++) {
      subproblem.qp.gradient[j] -= pull * flattest[j] / (scale[j] * scale[j]);
    }
    if (subproblem.qp.damping == damping) {
      return subproblem.resolve(direction);
    }
    // The search's corrections pull against the damping, and must not find slacks cheaper.
    Vectors.scale(Subproblem.PROHIBITIVE, subproblem.qp.penalty);
    return subproblem.solve(subproblem.qp.hessian, damping, direction);
  }

  private double size(Iterate at) {
    double size = model.size;
    for (int j = 0; j < at.variables(); j++) {
      size = max(size, slopes.steepest[j] * at.scales.extent[j]);
    }
    return FLAT_TILT * (size > 0 ? size : model.unit);
  }

  private void push(Iterate at, int side, double size) {
    push(at, side, j -> size);
  }

  private void push(Iterate at, int side, IntToDoubleFunction sizes) {
    double[] scale = at.scales.variable;
    var random = new SplittableRandom(0);
    for (int j = 0; j < scale.length; j++) {
      double push = random.nextDouble(0.5, 1) * (random.nextBoolean() ? side : -side);
      if (at.bounds.isOnBound(j, at.point.x[j])) {
        push = at.point.x[j] == at.bounds.lower[j] ? Math.abs(push) : -Math.abs(push);
      }
      subproblem.qp.gradient[j] -= sizes.applyAsDouble(j) * push / scale[j];
    }
  }
}
