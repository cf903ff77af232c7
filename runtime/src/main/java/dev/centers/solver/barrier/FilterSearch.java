package dev.centers.solver.barrier;

import static dev.centers.solver.linear.Vectors.EPSILON;
import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.BarrierTuning.MAX_CORRECTIONS;
import static dev.centers.solver.tuning.BarrierTuning.MOST_VIOLATION;
import static dev.centers.solver.tuning.BarrierTuning.SMALL_VIOLATION;
import static dev.centers.solver.tuning.BarrierTuning.TO_BOUNDARY;
import static java.lang.Math.abs;

import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.NonlinearProgram;
import dev.centers.solver.nlp.Point;

/**
 * A backtracking search with a filter, in the manner of Wächter and Biegler. A trial point must
 * lower the violation or the barrier function f − μ Σ log gap. Near feasibility, along a direction
 * of descent, it must lower the barrier function.
 */
final class FilterSearch {
  /** The least shares of the violation, and of the predicted fall, that count as progress. */
  private static final double VIOLATION_FALL = 1e-5;

  private static final double OBJECTIVE_FALL = 1e-8;

  /** A fall of the violation does not excuse a rise of this many times the objective's size. */
  private static final double MOST_RISE = 1e5;

  /** A scaled step this short is lost in rounding, so nothing can judge it. */
  private static final double UNSEEN_STEP = 1e-13;

  private enum Verdict {
    ACCEPTED,
    REFUSED,
    CROSSES_L1,
    UNDEFINED
  }

  /** The share of Newton's step that was last taken. */
  double share;

  /** The same as a share of what the gaps allowed. */
  double cut;

  /** Whether that step was lost in rounding. */
  boolean unseen;

  private final PrimalDual point;
  private final NewtonSystem system;
  private final Deadline deadline;
  private final Filter filter = new Filter();
  private final Step corrected;
  private final double[] trialResiduals;
  private final double[] aimedResiduals;
  private final double firstViolation;
  private double mu;

  /** The barrier function, less a constant. */
  private double merit;

  private double slope;
  private double trialViolation;
  private double trialChange;
  private boolean mustDescend;

  FilterSearch(PrimalDual point, NewtonSystem system, Deadline deadline) {
    this.point = point;
    this.system = system;
    this.deadline = deadline;
    corrected = new Step(point);
    trialResiduals = new double[point.residuals.length];
    aimedResiduals = new double[trialResiduals.length];
    firstViolation = max(1, point.violation);
  }

  /** Forgets the earlier points, since what is minimised has changed. */
  void forget() {
    filter.clear();
  }

  /** Returns whether the violation is still far from small. */
  boolean isFarFromFeasible() {
    return point.violation > SMALL_VIOLATION * firstViolation;
  }

  /** Tries so many points along a step, and moves to the first that is accepted, if any. */
  boolean take(Step step, double itsMu, int trials) {
    if (itsMu != mu) {
      forget();
      mu = itsMu;
    }
    Iterate at = point.at();
    Gaps gaps = point.gaps;
    slope = gaps.slope(step, mu) + point.relaxation.meanSlope(step, 0);
    double length = 0;
    double[] gradient = at.gradient();
    for (int j = 0; j < gradient.length; j++) {
      slope += gradient[j] * step.node[j];
      length = max(length, abs(step.node[j]) / at.scales.variable[j]);
    }
    unseen = length < UNSEEN_STEP;
    double longest = gaps.longest(gaps.gap, step.gap, toBoundary());
    double t = longest;
    for (int trial = 1; trial <= trials && Double.isFinite(slope); trial++) {
      Verdict verdict = judge(step, t, t);
      cut = t / longest;
      if (verdict == Verdict.ACCEPTED && moveTo(step, t)) {
        return true;
      }
      boolean curvatureSpoilt =
          verdict == Verdict.CROSSES_L1
              || (trial == 1 && verdict == Verdict.REFUSED && trialViolation >= point.violation);
      if (curvatureSpoilt && at.rows.anyCurved() && takeCorrected(t)) {
        return true;
      }
      t *= trial < 3 ? 0.5 : 0.25;
    }
    return false;
  }

  /** Solves again with the errors that the rows showed at the trial point, and tries that step. */
  private boolean takeCorrected(double t) {
    Vectors.copy(point.residuals, aimedResiduals);
    double tried = t;
    for (int count = 0; count < MAX_CORRECTIONS; count++) {
      double before = trialViolation;
      for (int i = 0; i < aimedResiduals.length; i++) {
        aimedResiduals[i] += (trialResiduals[i] - (1 - tried) * point.residuals[i]) / tried;
      }
      system.solve(aimedResiduals, /* refine= */ false, corrected);
      tried = min(t, point.gaps.longest(point.gaps.gap, corrected.gap, toBoundary()));
      Verdict verdict = tried > 0 ? judge(corrected, tried, t) : Verdict.UNDEFINED;
      if (verdict == Verdict.ACCEPTED) {
        return moveTo(corrected, tried);
      } else if (verdict == Verdict.UNDEFINED || !(trialViolation < 0.9 * before)) {
        break;
      }
    }
    return false;
  }

  /** Judges a share t of a step, which stands for the share {@code aimed} of Newton's. */
  private Verdict judge(Step step, double t, double aimed) {
    deadline.check();
    Iterate at = point.at();
    NonlinearProgram program = at.program;
    Point trial = point.path.trial();
    at.bounds.move(at.point.x, step.node, t, trial.x);
    if (!Vectors.allFinite(trial.x, 0, trial.x.length) || !program.evaluateUnguarded(trial)) {
      return Verdict.UNDEFINED;
    }
    if (!at.rows.keepsL1(trial)) {
      measureUnguarded(step, t);
      return Verdict.CROSSES_L1;
    }
    if (!program.evaluateGuarded(trial) || !program.evaluateObjective(trial)) {
      return Verdict.UNDEFINED;
    }
    trialViolation = point.residualsAfter(step, t, trial.rows, trialResiduals);
    trialChange =
        (program.objective(trial) - at.objective())
            + point.gaps.change(step, t, mu)
            + t * point.relaxation.meanSlope(step, t);
    // The exponents make the rule switch to descent only where that outweighs the violation.
    double violation = max(0, point.violation - point.violationNoise);
    mustDescend =
        slope < 0
            && !isFarFromFeasible()
            && aimed * Math.pow(-slope / point.unit, 2.3) > Math.pow(violation, 1.1);
    return unseen || isProgress(aimed) ? Verdict.ACCEPTED : Verdict.REFUSED;
  }

  /** Outside L1 the guarded rows are taken to have followed their linearisations. */
  private void measureUnguarded(Step step, double t) {
    point.residualsAfter(step, t, point.path.trial().rows, trialResiduals);
    trialViolation = 0;
    for (int i = 0; i < trialResiduals.length; i++) {
      if (i >= point.at().rows.unguarded) {
        trialResiduals[i] = (1 - t) * point.residuals[i];
      }
      trialViolation += abs(trialResiduals[i]) / point.rowScale[i];
    }
  }

  private boolean isProgress(double aimed) {
    Iterate at = point.at();
    double size = abs(at.objective()) + max(at.scales.objectiveSum, point.unit);
    size += mu * point.gaps.count;
    double change = trialChange - 10 * EPSILON * size;
    boolean withinNoise = trialViolation <= point.violationNoise;
    if (!(trialViolation <= MOST_VIOLATION * firstViolation && change <= MOST_RISE * size)
        || !(withinNoise || filter.admits(trialViolation, merit + change))) {
      return false;
    }
    if (mustDescend) {
      return change <= OBJECTIVE_FALL * aimed * slope;
    }
    return withinNoise
        || trialViolation <= (1 - VIOLATION_FALL) * point.violation
        || change <= -OBJECTIVE_FALL * point.unit * point.violation;
  }

  private boolean moveTo(Step step, double t) {
    Iterate at = point.at();
    if (!at.program.differentiate(point.path.trial(), at.point)) {
      return false;
    }
    if (!mustDescend) {
      double violation = point.violation;
      filter.add((1 - VIOLATION_FALL) * violation, merit - OBJECTIVE_FALL * point.unit * violation);
    }
    share = t;
    double dualShare = point.gaps.longest(point.gaps.dual, step.dual, toBoundary());
    merit += trialChange - mu * point.advance(step, t, dualShare);
    return true;
  }

  private double toBoundary() {
    return min(max(TO_BOUNDARY, 1 - mu / point.unit), 0.99999);
  }
}
