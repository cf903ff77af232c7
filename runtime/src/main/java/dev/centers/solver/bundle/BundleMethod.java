package dev.centers.solver.bundle;

import static dev.centers.solver.linear.Vectors.EPSILON;
import static dev.centers.solver.tuning.KinkTuning.BLOCKED_FALL;
import static dev.centers.solver.tuning.KinkTuning.MOST_CUT_VARIABLES;
import static dev.centers.solver.tuning.KinkTuning.NULL_STEPS;
import static dev.centers.solver.tuning.KinkTuning.NULL_STEPS_A_VARIABLE;
import static dev.centers.solver.tuning.KinkTuning.SERIOUS_SHARE;
import static dev.centers.solver.tuning.KinkTuning.UNSEEN_FALL;
import static dev.centers.solver.tuning.KinkTuning.UNSEEN_SLOPE_FACTOR;

import dev.centers.Curvature;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.NonlinearProgram;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.nlp.RowKind;
import java.util.Arrays;

/**
 * A proximal bundle method with constraints. A trial point that fails is a null step: its gradients
 * become cuts, and the centre stays. The inequalities that hold at the centre keep holding.
 */
public final class BundleMethod {
  /** How an attempt at a step ended. */
  public enum Step {
    TAKEN,
    /** The centre is stationary, or feasible if there is no objective. */
    SOLVED,
    LOCALLY_INFEASIBLE,
    NO_PROGRESS
  }

  private final Path path;
  private final double tolerance;
  private final Deadline deadline;
  private final Bundle bundle = new Bundle();
  private final CutModel model;
  private final Proximity proximity;

  /** What is added to each row at this centre, since it has turned out higher than predicted. */
  private final double[] shifts;

  private final double[] penalties;
  private double residual = Double.NaN;

  public BundleMethod(Path path, double tolerance, Curvature curvature, Deadline deadline) {
    this.path = path;
    this.tolerance = tolerance;
    this.deadline = deadline;
    Iterate at = path.current();
    model = new CutModel(at.variables(), at.rows.count, deadline);
    proximity = new Proximity(at, curvature == Curvature.EXACT && at.program.hasHessian());
    shifts = new double[at.rows.count];
    penalties = new double[at.rows.count];
    bundle.centreOn(at);
  }

  /** Cuts are dense, and a differenced gradient blurs the pieces. */
  public static boolean suits(NonlinearProgram program) {
    return program.bounds().size() <= MOST_CUT_VARIABLES && !program.hasBlackBoxes();
  }

  public double[] multipliers() {
    return model.multipliers;
  }

  public double[] boundMultipliers() {
    return model.boundMultipliers;
  }

  public double residual() {
    return residual;
  }

  /** Takes null steps until the centre moves, or is shown to be an end. */
  public Step step() {
    Iterate at = path.current();
    if (!at.program.hasObjective() && at.isFeasible()) {
      return Step.SOLVED;
    }
    proximity.centreOn(at, model.multipliers, bundle.size(at));
    // Rows that must hold exactly are reached only in the limit, unless the steps aim inside.
    Arrays.setAll(
        shifts, i -> at.rows.exact && !at.rows.kind[i].isEquality() ? 0.1 * at.violation(i) : 0);
    for (int left = NULL_STEPS + NULL_STEPS_A_VARIABLE * at.variables(); left > 0; left--) {
      deadline.check();
      boolean solved = model.solve(at, bundle.cuts, proximity, shifts);
      double fall = solved ? predictedFall(at) : 0;
      boolean isPlain = solved && Vectors.largest(shifts) == 0;
      boolean stationary = isPlain && isStationary(at, fall);
      boolean blocked = isPlain && !bundle.hasPulledIn() && fall <= BLOCKED_FALL * proximity.unit;
      if ((stationary || blocked) && bundle.pullIn(at, path.trial())) {
        continue;
      } else if (stationary) {
        return at.isFeasible() ? Step.SOLVED : Step.LOCALLY_INFEASIBLE;
      } else if (isPlain && fall <= noise(at)) {
        // Values cannot show what slope is left. Longer steps will use it, or cancel it.
        if (!proximity.loosen()) {
          break;
        }
      } else if (fall <= 0) {
        // The shifts have cost more than the step gains. A shorter one needs less.
        Arrays.fill(shifts, 0);
        proximity.tighten(4);
      } else if (tryStep(at, fall)) {
        return Step.TAKEN;
      }
      if (proximity.leavesNoStep()) {
        break;
      }
    }
    return Step.NO_PROGRESS;
  }

  private boolean isStationary(Iterate at, double fall) {
    var test = new Subgradient(at, bundle.cuts, model, proximity.unit);
    residual = Math.max(test.slope, test.gap);
    if (at.isFeasible()) {
      // With little damping, a slope that promises no more than rounding is held back by curvature.
      boolean unseen = proximity.damping <= proximity.unit && fall <= UNSEEN_FALL * proximity.unit;
      return test.gap <= tolerance && test.slope <= (unseen ? UNSEEN_SLOPE_FACTOR : 1) * tolerance;
    }
    double violation = 0;
    double left = 0;
    for (int i = 0; i < shifts.length; i++) {
      violation += at.violation(i) / at.scales.row[i];
      left += at.rows.kind[i].violation(model.predictedRows[i]) / at.scales.row[i];
    }
    return test.slope <= Math.sqrt(tolerance) && violation - left <= tolerance * violation;
  }

  /** Returns the least fall of the merit function that rounding does not blur. */
  private double noise(Iterate at) {
    double terms = Math.abs(at.objective()) + proximity.unit;
    for (int j = 0; j < at.variables(); j++) {
      terms += Math.abs(at.gradient()[j] * at.point.x[j]);
    }
    double noise = EPSILON * terms;
    for (int i = 0; i < shifts.length; i++) {
      noise += Math.abs(model.multipliers[i]) * at.scales.rounding[i];
    }
    return 30 * noise;
  }

  /** Fits the penalties to the step, and returns how far the merit function should fall. */
  private double predictedFall(Iterate at) {
    double fall = -model.predictedChange;
    for (int i = 0; i < penalties.length; i++) {
      double least = at.program.hasObjective() ? 0 : proximity.unit / at.scales.row[i];
      double fitting = Math.max(2 * Math.abs(model.multipliers[i]), least);
      penalties[i] = CutModel.isSoft(at, i) ? Math.max(fitting, 0.5 * (penalties[i] + fitting)) : 0;
      fall += penalties[i] * (at.violation(i) - at.rows.kind[i].violation(model.predictedRows[i]));
    }
    return fall;
  }

  /** Returns whether the model's step was serious. Otherwise it learns from the trial point. */
  private boolean tryStep(Iterate at, double predicted) {
    Point trial = path.trial();
    at.bounds.move(at.point.x, model.step, 1, trial.x);
    Sample sample = Sample.take(at, trial);
    if (sample == Sample.UNDEFINED) {
      proximity.tighten(10);
      return false;
    }
    boolean holds = sample == Sample.COMPLETE;
    double change = holds ? at.program.objective(trial) - at.objective() : Double.NaN;
    double fall = -change;
    for (int i = 0; i < at.rows.count && sample.has(i, at); i++) {
      fall += penalties[i] * (at.violation(i) - at.rows.kind[i].violation(trial.rows[i]));
      holds &= learnRow(at, trial, i);
    }
    if (holds && fall >= SERIOUS_SHARE * predicted) {
      proximity.rate(fall / predicted);
      bundle.keepRows(at, model.ownMultipliers);
      path.advance();
      bundle.centreOn(path.current());
      return true;
    }
    double surprise = change - model.predictedChange;
    if (at.program.hasObjective() && surprise > 0.5 * predicted) {
      Cut cut = bundle.add(Cut.OBJECTIVE, trial, at);
      double raised = Vectors.dot(cut.slope, model.step) - cut.error - model.predictedChange;
      // Where the function is not convex along the step, the cut misses it.
      proximity.tighten(raised < 0.3 * predicted ? 4 : cut.error > 3 * predicted ? 2 : 1);
    } else if (holds) {
      proximity.tighten(2);
    }
    return false;
  }

  /**
   * Learns from a row at the trial point. Returns false if it held at the centre, and now fails.
   */
  private boolean learnRow(Iterate at, Point trial, int row) {
    RowKind kind = at.rows.kind[row];
    double surprise = trial.rows[row] - model.predictedRows[row];
    if (kind.isEquality()) {
      // This is a second-order correction, on every other try.
      shifts[row] = kind == RowKind.SOFT_EQUALITY && shifts[row] == 0 ? surprise : 0;
      return true;
    }
    double violation = kind.violation(trial.rows[row]);
    boolean breaks =
        !CutModel.isSoft(at, row)
            && violation > Math.max(at.violation(row), 0.5 * at.tolerance(row));
    if (breaks || (violation > 0 && surprise > at.scales.rounding[row])) {
      Cut cut = bundle.add(row, trial, at);
      double length = Vectors.scaledLargest(model.step, at.scales.variable);
      double raised = at.point.rows[row] + Vectors.dot(cut.slope, model.step) - cut.error;
      proximity.tighten(raised - model.predictedRows[row] < 0.3 * surprise ? 2 : 1);
      // A new piece is settled by its cut. A curved one would be crossed again, less and less.
      boolean curved = surprise < 0.1 * length * cut.size(at.scales.variable);
      shifts[row] = breaks && curved ? 0.5 * (shifts[row] + surprise) + at.scales.rounding[row] : 0;
    }
    return !breaks;
  }
}
