package dev.centers.solver.fit;

import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.method.RoundingRepair;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.residuals.Linearization;
import dev.centers.solver.residuals.SumOfLosses;
import dev.centers.solver.tuning.FitTuning;
import dev.centers.solver.tuning.StepTuning;
import java.util.Arrays;

/** Tries a step of the model: it bends the step to the curved rows, and along a curved valley. */
final class TrialStep {
  /** Whether the rows could not be met at the end of the last step. */
  boolean blocked;

  /** Whether it had to be bent back to them. */
  boolean crossed;

  /** Whether the last step was the better for following a valley. */
  boolean bent;

  private final SumOfLosses sum;
  private final ConstrainedStep model;
  private final TrustRegion region;
  private final Deadline deadline;

  /** The model's step as the rows have corrected it, and what following the valley adds. */
  private final double[] corrected;

  private final double[] bend;
  private final double[] move;
  private final double[] errors;
  private double[] change = Vectors.EMPTY;
  private double promised;
  private double visibleFall;

  TrialStep(SumOfLosses sum, ConstrainedStep model, TrustRegion region, Deadline deadline) {
    this.sum = sum;
    this.model = model;
    this.region = region;
    this.deadline = deadline;
    corrected = new double[model.set.held.length];
    bend = new double[corrected.length];
    move = new double[corrected.length];
    errors = new double[model.set.working.length];
  }

  /**
   * Tries the model's last step, and returns the share of its promise that the trial point
   * delivers; NaN if that is undefined or not feasible.
   *
   * @param visibleFall the least change of the objective that its values can show
   * @param withDerivatives whether to differentiate the point in the same pass over the data
   */
  double gain(Iterate at, double[] step, double visibleFall, boolean withDerivatives, Point trial) {
    this.visibleFall = visibleFall;
    promised = model.fall;
    bent = false;
    crossed = false;
    Vectors.copy(step, corrected);
    Arrays.fill(bend, 0);
    Arrays.fill(errors, 0);
    double gain = place(at, trial) ? measure(at, withDerivatives, trial) : Double.NaN;
    if (!(gain < FitTuning.GOOD_GAIN)
        || withDerivatives
        || promised <= visibleFall
        || !findsBend(at, trial, gain)) {
      return gain;
    }
    double better = place(at, trial) ? measure(at, false, trial) : Double.NaN;
    blocked = false;
    bent = better > gain;
    if (bent || gain <= FitTuning.ACCEPTED_GAIN) {
      return bent ? better : gain;
    }
    Arrays.fill(bend, 0);
    return place(at, trial) ? measure(at, false, trial) : Double.NaN;
  }

  /** Puts the trial point at the end of the step, and returns whether it is new and feasible. */
  private boolean place(Iterate at, Point trial) {
    double lastMiss = Double.POSITIVE_INFINITY;
    blocked = false;
    for (int attempt = 0; ; attempt++) {
      Vectors.copy(corrected, move);
      Vectors.addScaled(1, bend, move);
      at.bounds.move(at.point.x, move, 1, trial.x);
      double length = Vectors.scaledLargest(move, at.scales.variable);
      if (!RoundingRepair.evaluate(at, trial, length, deadline)
          || Arrays.equals(trial.x, at.point.x)
          || (trial.keepsL1 && !at.program.evaluateGuarded(trial))) {
        return false;
      }
      int known = trial.keepsL1 ? at.rows.count : at.rows.unguarded;
      double miss = 0;
      for (int i = 0; i < known; i++) {
        double violation = at.rows.kind[i].violation(trial.rows[i]);
        miss = violation > at.tolerance(i) ? Math.max(miss, violation / at.scales.row[i]) : miss;
      }
      if (miss == 0) {
        return true;
      }
      crossed = true;
      if (attempt == FitTuning.MAX_CORRECTIONS
          || !(miss < FitTuning.CONTRACTION * lastMiss)
          || !correctsRows(at, trial, known, length)) {
        blocked = true;
        return false;
      }
      lastMiss = trial.keepsL1 || attempt > 0 ? miss : lastMiss;
    }
  }

  /**
   * Solves again with each row's observed error added. An inequality is aimed at from inside, by as
   * much as the correction may miss.
   */
  private boolean correctsRows(Iterate at, Point trial, int known, double length) {
    WorkingSet set = model.set;
    for (int i = 0; i < known; i++) {
      set.working[i] |= at.rows.kind[i].violation(trial.rows[i]) > at.tolerance(i);
      if (set.working[i]) {
        double error = trial.rows[i] - at.point.rows[i] - set.jacobian.dot(i, corrected);
        double share = errors[i] == 0 ? Math.min(length, StepTuning.MOST_CORRECTION_MARGIN) : 0.5;
        double margin = at.rows.kind[i].isEquality() ? 0 : share * Math.abs(error - errors[i]);
        set.shifts[i] = error + margin;
        errors[i] = error;
      }
    }
    return model.solveShifted(region.damping, corrected);
  }

  private double measure(Iterate at, boolean withDerivatives, Point trial) {
    if (!(withDerivatives
        ? at.program.differentiate(trial, at.point)
        : at.program.evaluateObjective(trial))) {
      return Double.NaN;
    }
    trial.objective = withDerivatives ? sum.last().value : trial.objective;
    double fall = at.objective() - trial.objective;
    for (int i = 0; i < errors.length; i++) {
      // What a point gains or loses within an equality's tolerance does not count.
      fall -= at.rows.kind[i].isEquality() ? 2 * model.set.multipliers[i] * trial.rows[i] : 0;
    }
    // Where values cannot tell, the next gradient will.
    return promised > visibleFall ? fall / promised : fall >= -visibleFall ? 1 : -1;
  }

  /**
   * The trial point has shown the error of the linearised residuals, and the same factor gives the
   * move that best cancels it. This is the geodesic acceleration of Transtrum and Sethna, with no
   * evaluation of its own. Returns whether the move is short, and would win back a good part of the
   * loss.
   */
  private boolean findsBend(Iterate at, Point trial, double gain) {
    Linearization fit = sum.last();
    double[] reached = sum.lastResiduals();
    if (change.length != reached.length) {
      change = new double[reached.length];
    }
    Arrays.setAll(move, j -> trial.x[j] - at.point.x[j]);
    fit.jacobian.times(move, change);
    for (int i = 0; i < change.length; i++) {
      change[i] =
          (fit.weights == null ? 1 : fit.weights[i]) * (fit.residuals[i] + change[i] - reached[i]);
    }
    fit.jacobian.transposeTimes(change, move);
    Vectors.copy(move, bend);
    model.algebra.solve(bend);
    return region.length(bend) <= FitTuning.MOST_BEND * region.length(corrected)
        && Vectors.dot(move, bend) >= FitTuning.LEAST_RECOVERY * (1 - gain) * promised;
  }
}
