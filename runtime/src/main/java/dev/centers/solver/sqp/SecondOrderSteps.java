package dev.centers.solver.sqp;

import static dev.centers.solver.linear.Vectors.dot;
import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.StepTuning.CURVATURE_PULL;
import static dev.centers.solver.tuning.StepTuning.SHORTEST_CURVATURE_STEP;
import static dev.centers.solver.tuning.StepTuning.SHORTEST_ESCAPE;
import static dev.centers.solver.tuning.TerminationTuning.FLAT_RESPONSE;
import static dev.centers.solver.tuning.TerminationTuning.SHORTEST_FLAT_STEP;

import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.termination.SlopeHistory;
import org.jspecify.annotations.Nullable;

/**
 * The steps that can lead down from a Kuhn-Tucker point. Each starts from the subproblem's last
 * solve, overwrites the direction, and returns whether its trial point was accepted.
 */
final class SecondOrderSteps {
  /** The last direction in which the Hessian was found singular, or null. */
  double @Nullable [] flatDirection;

  private final Subproblem subproblem;
  private final SufficientDecrease decrease;
  private final EscapeSteps escapes;
  private final QuadraticModel model;
  private final Direction direction;
  private final Tilt tilt;

  SecondOrderSteps(
      Subproblem subproblem,
      SufficientDecrease decrease,
      EscapeSteps escapes,
      QuadraticModel model,
      Direction direction,
      SlopeHistory slopes) {
    this.subproblem = subproblem;
    this.decrease = decrease;
    this.escapes = escapes;
    this.model = model;
    this.direction = direction;
    tilt = new Tilt(subproblem, escapes, model, direction, slopes);
  }

  /** Returns a direction of negative curvature that the last solve had to convexify, or null. */
  double @Nullable [] negativeCurvature() {
    if (!direction.isConvexified()) {
      return null;
    }
    double[] away = new double[subproblem.qp.variables];
    return subproblem.negativeCurvature(direction, away) ? away : null;
  }

  /** Leaves a saddle to either side along such a direction, as far as the constraints allow. */
  boolean alongNegativeCurvature(Iterate at, double[] away, double clearFall, Point trial) {
    double[] scale = at.scales.variable;
    double[] product = new double[scale.length];
    Vectors.scale(1 / Vectors.scaledLargest(away, scale), away);
    model.hessian.multiply(away, product);
    // The pull is weak, so that the gradient still holds the working set in place.
    double pull = -CURVATURE_PULL * dot(away, product) / Vectors.scaledSquare(away, scale);
    for (int side = 0; side < 2 && pull > 0; side++) {
      subproblem.setGradient(at.gradient());
      if (escapes.solveToward(away, pull) && direction.length > 1e-6) {
        model.hessian.multiply(direction.step(), product);
        double bend = dot(direction.step(), product);
        decrease.fit(at, subproblem, direction, model.size);
        decrease.demandFall(bend, clearFall);
        // A shorter step than this could not show a fall.
        double shortest = Math.sqrt((clearFall + decrease.noise) / -bend);
        if (bend < 0 && escapes.search(at, max(shortest, SHORTEST_CURVATURE_STEP), trial)) {
          return true;
        }
      }
      Vectors.scale(-1, away);
    }
    return false;
  }

  /** Follows Newton's direction if it promises a clear fall, and is longer than the tolerance. */
  boolean alongNewtonsDirection(Iterate at, double clearFall, double tolerance, Point trial) {
    decrease.fit(at, subproblem, direction, model.size);
    double shortest = (clearFall + decrease.noise) / -decrease.slope;
    if (!(shortest > 0 && shortest < 1) || direction.isWithin(tolerance, at.scales.extent)) {
      return false;
    }
    decrease.demandFall(0, 0.1 * clearFall);
    return escapes.search(at, max(shortest, SHORTEST_ESCAPE), trial);
  }

  /** Searches to both sides where the Hessian is singular, so that terms of higher order decide. */
  boolean alongFlatDirection(Iterate at, double clearFall, Point trial) {
    if (tilt.knownResponse(at) < FLAT_RESPONSE || direction.solution.costly) {
      return false;
    }
    return alongSlightVariables(at, clearFall, trial) || alongAllVariables(at, clearFall, trial);
  }

  private boolean alongSlightVariables(Iterate at, double clearFall, Point trial) {
    for (int side = 1; side >= -1; side -= 2) {
      subproblem.setGradient(at.gradient());
      if (!tilt.solveSlight(at, side) || direction.length < FLAT_RESPONSE) {
        return false;
      } else if (fallsAlongDirection(at, clearFall, trial)) {
        return true;
      }
    }
    return false;
  }

  private boolean alongAllVariables(Iterate at, double clearFall, Point trial) {
    subproblem.setGradient(at.gradient());
    double[] flattest = tilt.widespreadResponse(at);
    for (int side = 1; side >= -1; side -= 2) {
      subproblem.setGradient(at.gradient());
      boolean solved =
          flattest == null ? tilt.solve(at, side) : tilt.solveDamped(at, side, flattest);
      if (!solved || direction.length < FLAT_RESPONSE) {
        return false;
      }
      flatDirection = direction.step().clone();
      if (flattest == null && direction.solution.costly) {
        flattest = flatDirection; // The other side can then be had for less.
      }
      if (fallsAlongDirection(at, clearFall, trial)) {
        return true;
      }
    }
    return false;
  }

  private boolean fallsAlongDirection(Iterate at, double clearFall, Point trial) {
    decrease.fit(at, subproblem, direction, model.size);
    decrease.demandFall(0, clearFall);
    return escapes.search(at, min(1, SHORTEST_FLAT_STEP / direction.length), trial);
  }

  /**
   * Returns how far a tilt moves the last solution. That is far only where the Hessian is singular,
   * and 0 at a vertex. It is infinite if it cannot be told.
   */
  double responseToTilt(Iterate at) {
    double known = tilt.knownResponse(at);
    if (!Double.isNaN(known)) {
      return known;
    }
    double[] untilted = direction.step().clone();
    if (direction.solution.costly
        || tilt.widespreadResponse(at) != null
        || !tilt.solve(at, 1)
        || direction.isConvexified()) {
      return Double.POSITIVE_INFINITY;
    }
    Vectors.addScaled(-1, direction.step(), untilted);
    return Vectors.scaledLargest(untilted, at.scales.variable);
  }
}
