package dev.centers.solver.sqp;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.tuning.FeasibilityTuning.LEAST_MINIMAX_FALL;
import static dev.centers.solver.tuning.StepTuning.FIRST_RADIUS;
import static dev.centers.solver.tuning.StepTuning.SHORTEST_ESCAPE;

import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Point;
import java.util.SplittableRandom;

/**
 * The steps that do not follow the direction: a minimax step and a forced move. Each goes through
 * the subproblem and the line search like any other, and returns whether its trial point was
 * accepted.
 */
final class EscapeSteps {
  private static final int BISECTIONS = 24;

  private final Subproblem subproblem;
  private final SufficientDecrease decrease;
  private final LineSearch search;
  private final StepControl control;
  private final QuadraticModel model;
  private final Direction direction;

  /** Each step overwrites the direction. */
  EscapeSteps(
      Subproblem subproblem,
      SufficientDecrease decrease,
      LineSearch search,
      StepControl control,
      QuadraticModel model,
      Direction direction) {
    this.subproblem = subproblem;
    this.decrease = decrease;
    this.search = search;
    this.control = control;
    this.model = model;
    this.direction = direction;
  }

  /** Lowers the largest violation at the others' expense, where their sum cannot fall. */
  boolean minimax(Iterate at, Point trial) {
    double phi = decrease.distance.phi(at);
    double admitted = phi * (1 - LEAST_MINIMAX_FALL);
    if (subproblem.keepsL2 || !admits(admitted)) {
      return false;
    }
    double refused = 0;
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = 0.5 * (refused + admitted);
      if (admits(middle)) {
        admitted = middle;
      } else {
        refused = middle;
      }
    }
    if (!admits(admitted)) {
      return false;
    }
    decrease.fit(at, subproblem, direction, model.size);
    decrease.demandOnly(0.5 * (1 - admitted / phi));
    return search(at, SHORTEST_ESCAPE, trial);
  }

  /**
   * Makes a seeded random move of about this scaled size, for points where every derivative that
   * the method has is 0. It keeps the hard rows, and may raise the violation of the soft ones.
   */
  boolean atRandom(Iterate at, double size, long seed, Point trial) {
    var random = new SplittableRandom(seed);
    double[] move = new double[at.variables()];
    for (int j = 0; j < move.length; j++) {
      move[j] = size * (2 * random.nextDouble() - 1) * at.scales.variable[j];
      move[j] = at.bounds.turnInward(j, at.point.x[j], move[j]);
    }
    return toward(at, move, trial);
  }

  /**
   * The same with one move for all the variables that have no bounds. It keeps their differences,
   * and gives them all this sign.
   */
  boolean together(Iterate at, int sign, Point trial) {
    double[] move = new double[at.variables()];
    double largest = 0;
    for (int j = 0; j < move.length; j++) {
      if (Double.isInfinite(at.bounds.lower[j]) && Double.isInfinite(at.bounds.upper[j])) {
        move[j] = sign;
        largest = max(largest, at.scales.variable[j]);
      }
    }
    Vectors.scale(2 * largest, move);
    return largest > 0 && toward(at, move, trial);
  }

  /** Makes the move nearest to a given one that keeps the hard rows, on a feasibility problem. */
  boolean toward(Iterate at, double[] move, Point trial) {
    double size = Vectors.scaledLargest(move, at.scales.variable);
    subproblem.linearize(at, Double.POSITIVE_INFINITY);
    subproblem.setGradient(at.gradient());
    subproblem.setPenalty(1e-6 * size);
    subproblem.setTrustRegion(max(FIRST_RADIUS, size), control.reachesBounds());
    return solveToward(move, 1) && whateverItCosts(at, SHORTEST_ESCAPE, trial);
  }

  /** Searches along the direction for any point that keeps the hard rows. */
  boolean whateverItCosts(Iterate at, double shortest, Point trial) {
    decrease.fit(at, subproblem, direction, model.size);
    decrease.demandOnly(Double.NEGATIVE_INFINITY);
    return search(at, shortest, trial);
  }

  boolean search(Iterate at, double shortest, Point trial) {
    SearchResult result = search.search(at, direction, shortest, trial);
    control.observe(result);
    return result.accepted;
  }

  /** Leaves the subproblem only the variables' own bounds. */
  void liftTrustRegion() {
    subproblem.setTrustRegion(Double.POSITIVE_INFINITY, control.reachesBounds());
  }

  private boolean admits(double level) {
    subproblem.limitSlacks(level);
    return subproblem.resolve(direction);
  }

  /** Adds ½ pull |d − move|² to the linear objective. */
  boolean solveToward(double[] move, double pull) {
    double[] scale = subproblem.qp.scale;
    for (int j = 0; j < move.length; j++) {
      subproblem.qp.gradient[j] -= pull * move[j] / (scale[j] * scale[j]);
    }
    return subproblem.solve(SparseSymmetric.ZERO, pull, direction);
  }
}
