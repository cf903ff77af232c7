package dev.centers.solver.sqp;

import static dev.centers.solver.linear.Vectors.EPSILON;
import static dev.centers.solver.linear.Vectors.dot;
import static dev.centers.solver.tuning.TerminationTuning.CLEAR_FALL_IN_ROUNDINGS;

import dev.centers.names.Listing;
import dev.centers.names.Numbers;
import dev.centers.solver.nlp.EvaluationFailure;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Names;
import dev.centers.solver.nlp.Point;
import java.util.Arrays;
import java.util.List;

/**
 * Finds out why a formula does not change as its derivatives predict. It measures the error of the
 * linearisation over two short steps. That error shrinks with the square of the step where the
 * formula is smooth, in proportion at a kink or with a wrong derivative, and not at all at a jump.
 */
final class Discrepancy {
  private static final String ROUNDING =
      "The steps are lost in the rounding of the model's values."
          + " Raise optimalityTolerance, or remove large constants and cancellation from the model.";

  /** The scaled length of the shorter step, and how many times longer the other is. */
  private static final double SHORT = 1e-7;

  private static final double RATIO = 100;

  /** Stands for the objective where a row's number is expected. */
  private static final int OBJECTIVE = -1;

  private final Iterate at;
  private final Point trial;
  private final double[] step;

  private Discrepancy(Iterate at, Point trial) {
    this.at = at;
    this.trial = trial;
    step = new double[at.variables()];
  }

  /** Explains a row that even the shortest step crosses. */
  static String ofRow(Iterate at, int row) {
    return "Even the shortest step crosses "
        + at.program.names().row(row)
        + ", against what its derivatives predict. It has a kink, a jump or noise here"
        + (at.program.hasHandWrittenDerivatives()
            ? ", or a hand-written derivative may be wrong: try Centers.checkDerivatives."
            : ": write it as several smooth constraints.")
        + branches(at);
  }

  /** Explains a direction along which the merit function does not fall. It overwrites the trial. */
  static String along(Iterate at, Direction direction, double[] multipliers, Point trial) {
    try {
      return new Discrepancy(at, trial).measure(direction, multipliers);
    } catch (EvaluationFailure failure) {
      return undefined(failure);
    }
  }

  static String undefined(EvaluationFailure failure) {
    return failure.getMessage()
        + " just beyond this point: state its domain as a bound or an L1 inequality.";
  }

  private String measure(Direction direction, double[] multipliers) {
    if (!(direction.length > 0) || !tryStep(direction, SHORT)) {
      return ROUNDING;
    }
    int culprit = culprit(multipliers);
    double error = error(culprit);
    boolean slopeChanges =
        at.program.differentiate(trial, at.point)
            && Math.abs(slope(culprit, trial) - slope(culprit, at.point)) > 0.5 * error;
    if (error <= CLEAR_FALL_IN_ROUNDINGS * rounding(culprit)
        || !tryStep(direction, RATIO * SHORT)) {
      return ROUNDING;
    }
    double order = Math.log(error(culprit) / error) / Math.log(RATIO);
    Names names = at.program.names();
    String name = culprit == OBJECTIVE ? names.objective() : names.row(culprit);
    return order > 1.5 ? ROUNDING : describe(name, order, error, slopeChanges) + branches(at);
  }

  private String describe(String name, double order, double error, boolean slopeChanges) {
    if (order < 0.5) {
      return "The value of %s jumps by %s over the shortest step."
              .formatted(name, Numbers.size(error))
          + " Make it continuous or, if that is noise, compute it more precisely.";
    }
    if (slopeChanges) {
      return "The slope of %s changes abruptly here, as at a kink of abs, max or min."
              .formatted(name)
          + " Write it with Math.abs, max or min where the processor or the DSL can see it.";
    }
    return "The value of %s does not change as its slope predicts.".formatted(name)
        + (at.program.hasHandWrittenDerivatives()
            ? " A hand-written derivative may be wrong: try Centers.checkDerivatives."
            : " It may be rounded to steps, or come from a loop that stops at a tolerance.");
  }

  /** Evaluates a step of this scaled length; returns false if that is not possible. */
  private boolean tryStep(Direction direction, double length) {
    at.bounds.move(at.point.x, direction.step(), length / direction.length, trial.x);
    Arrays.setAll(step, j -> trial.x[j] - at.point.x[j]);
    return at.program.evaluateUnguarded(trial)
        && at.rows.keepsL1(trial)
        && at.program.evaluateGuarded(trial)
        && at.program.evaluateObjective(trial);
  }

  /** Returns the formula whose error weighs most in the merit function. */
  private int culprit(double[] multipliers) {
    boolean feasible = at.isFeasible();
    int culprit = OBJECTIVE;
    double largest = feasible ? error(OBJECTIVE) : -1;
    for (int i = 0; i < at.rows.count; i++) {
      double weight =
          feasible ? Math.abs(multipliers[i]) : Math.signum(at.violation(i)) / at.scales.row[i];
      if (weight * error(i) > largest) {
        largest = weight * error(i);
        culprit = i;
      }
    }
    return culprit;
  }

  private double error(int formula) {
    double change =
        formula == OBJECTIVE
            ? trial.objective - at.point.objective
            : trial.rows[formula] - at.point.rows[formula];
    return Math.abs(change - slope(formula, at.point));
  }

  private double slope(int formula, Point point) {
    return formula == OBJECTIVE ? dot(point.gradient, step) : point.jacobian.dot(formula, step);
  }

  private double rounding(int formula) {
    return formula == OBJECTIVE
        ? EPSILON * (Math.abs(at.point.objective) + at.scales.objectiveSum)
        : at.scales.rounding[formula];
  }

  private static String branches(Iterate at) {
    List<String> places = at.program.branches();
    return places.isEmpty() ? "" : " A variable decides a branch at " + Listing.of(places) + ".";
  }
}
