package dev.centers.solver.fit;

import static java.util.Objects.requireNonNull;

import dev.centers.Curvature;
import dev.centers.LinearAlgebra;
import dev.centers.annotations.Loss;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.method.RoundingRepair;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.residuals.Linearization;
import dev.centers.solver.residuals.SparseJacobian;
import dev.centers.solver.residuals.SumOfLosses;
import dev.centers.solver.termination.SlopeHistory;
import dev.centers.solver.tuning.FitTuning;
import dev.centers.spi.Derivatives;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The trust-region iteration of Levenberg and Marquardt at feasible points, within the bounds and
 * the linear rows. Its model takes in the second-order term where the residuals are large. It knows
 * curved rows only as walls: it gives up on a step that crosses one.
 */
final class LevenbergMarquardt {
  /** Those of the last undamped step. */
  final double[] multipliers;

  private final SumOfLosses sum;
  private final SlopeHistory slopes;
  private final Deadline deadline;
  private final ConstrainedStep model;
  private final TrustRegion region;
  private final SecondOrderTerm second;
  private final Settling settling = new Settling();
  private final double[] units;
  private final double[] noDamping;
  private final double[] full;
  private final double[] step;
  private final double[] bend;
  private final double[] work;
  private double[] change = Vectors.EMPTY;
  private @Nullable StepAlgebra algebra;
  private @Nullable LinearAlgebra forced;
  private boolean usesSecond;
  private boolean settled;

  /** What the undamped step promises. */
  private double fullFall;

  /** By how much the last step's fall passed what Gauss and Newton promised; NaN before it. */
  private double surprise;

  private double lastFall;

  /** Whether the last step had to follow a curved valley, which no quadratic model foretells. */
  private boolean bent;

  /** Whether the last step was undamped and kept its promise, so that the next is likely to. */
  private boolean confident;

  LevenbergMarquardt(SumOfLosses sum, Iterate shape, SlopeHistory slopes, Deadline deadline) {
    this.sum = sum;
    this.slopes = slopes;
    this.deadline = deadline;
    int variables = shape.variables();
    multipliers = new double[shape.rows.count];
    model = new ConstrainedStep(variables, shape.rows.count);
    region = new TrustRegion(variables);
    second = new SecondOrderTerm(sum, variables);
    units = new double[variables];
    noDamping = new double[variables];
    full = new double[variables];
    step = new double[variables];
    bend = new double[variables];
    work = new double[variables];
  }

  /** Forgets any earlier solve. The multipliers are a guess at the rows that bind. */
  void begin(
      double[] guess, double tolerance, Curvature wanted, @Nullable LinearAlgebra forcedAlgebra) {
    Vectors.copy(guess, multipliers);
    forced = forcedAlgebra;
    algebra = algebra instanceof DenseAlgebra && forced != LinearAlgebra.SPARSE ? algebra : null;
    region.begin();
    second.begin(wanted == Curvature.EXACT);
    settling.begin(tolerance);
    surprise = Double.NaN;
    lastFall = Double.NaN;
    confident = false;
    usesSecond = false;
    settled = false;
  }

  /** Finds the undamped step at a feasible iterate, and returns whether it could. */
  boolean findDirection(Iterate at) {
    Linearization fit = linearize(at);

    if (!measureUnits(at, fit)) {
      return false;
    }
    StepAlgebra loaded = algebraFor(fit);
    loaded.load(fit, units);
    model.load(at, fit, loaded, multipliers);
    region.load(fit, units, at.scales.variable, sum.fit.hasLinearResiduals());
    slopes.observeCurvatures(at, work);
    if (!model.solve(noDamping, null, full)) {
      return false;
    }
    fullFall = model.fall;
    takeMultipliers();
    settling.load(at, sum, multipliers);
    usesSecond = false;
    settled = settling.isSettled(at, full, fullFall);
    if (!settled && needsSecondOrder(at)) {
      usesSecond = model.solve(noDamping, second.matrix, work);
      if (usesSecond) {
        Vectors.copy(work, full);
        fullFall = model.fall;
        takeMultipliers();
        settled = settling.isSettled(at, full, fullFall);
      } else if (!model.solve(noDamping, null, full)) {
        return false;
      }
    }
    settled |= fullFall <= settling.visibleFall && !region.contains(full);
    return true;
  }

  boolean isSettled() {
    return settled;
  }

  /** Returns whether neither values nor slopes show a gain any more. */
  boolean isIdle() {
    return settling.isIdle(fullFall);
  }

  /** Tries ever shorter steps, and returns whether it has moved the path by one. */
  boolean step(Path path) {
    Iterate at = path.current();
    Point trial = path.trial();
    while (findStep()) {
      double promised = model.fall;
      double length = region.length(step);
      boolean undamped = Vectors.largest(region.damping) == 0;
      double expected = usesSecond ? model.gaussNewtonFall(step) : promised;
      if (!(promised > settling.visibleFall) && !undamped) {
        break;
      }
      boolean atOnce = confident && undamped;
      confident = false;
      if (!place(at, trial)) {
        if (!isUndefined) {
          break;
        }
        region.adapt(length, Double.NaN);
        continue;
      }
      double straight = gain(at, trial, promised, atOnce);
      double gain = straight;
      if (gain < FitTuning.GOOD_GAIN && !atOnce && promised > settling.visibleFall) {
        gain = correct(at, trial, promised, gain);
      }
      bent = gain > straight;
      if (gain > FitTuning.ACCEPTED_GAIN && (atOnce || differentiate(at, trial))) {
        region.adapt(length, gain);
        lastFall = at.objective() - trial.objective;
        surprise = lastFall - expected;
        confident =
            undamped
                && gain > FitTuning.GOOD_GAIN
                && second.isExact()
                && requireNonNull(algebra).keepsOwnCopy();
        settling.observe(fullFall);
        slopes.observeStep(path.advance(), path.current(), /* hasHessian= */ true);
        return true;
      }
      linearize(at);
      region.adapt(length, gain > FitTuning.ACCEPTED_GAIN ? Double.NaN : gain);
    }
    return false;
  }

  /** Returns whether it can prove, without the general method, that the point is a minimum. */
  boolean provesMinimum(Iterate at) {
    if (settling.isExactFit()
        || sum.fit.hasLinearResiduals() && sum.loss.loss() != Loss.CAUCHY && !at.rows.anyCurved()) {
      return true;
    }
    if (!second.isExact()) {
      return false;
    }
    // An older term will do if the model stays convex with twice as much of it.
    return (second.isNear(at) && !second.isAt(at) && isConvex(2))
        || ((second.isAt(at) || second.evaluate(at, multipliers, isDense()))
            && second.isExact()
            && isConvex(1));
  }

  Curvature curvature() {
    return second.isExact() ? Curvature.EXACT : isDense() ? Curvature.BFGS : Curvature.NONE;
  }

  boolean isDense() {
    return !(algebra instanceof SparseAlgebra);
  }

  private boolean isUndefined;

  private boolean isConvex(double factor) {
    Triplets entries = second.matrix.entries;
    Vectors.scale(factor, entries.value);

    boolean convex = model.isConvex(second.matrix);
    Vectors.scale(1 / factor, entries.value);
    return convex;
  }

  private Linearization linearize(Iterate at) {
    if (!sum.last().isAt(at.point.x) && !at.program.evaluateGradient(at.point)) {
      throw at.program.undefined(at.point);
    }
    return sum.last();
  }

  /** A column of zeros gets the units in which its variable would matter as much as any. */
  private boolean measureUnits(Iterate at, Linearization fit) {
    double effect = fit.size;
    for (int j = 0; j < units.length; j++) {
      effect = Math.max(effect, fit.norms[j] * at.scales.variable[j]);
      work[j] = 2 * fit.norms[j] * fit.norms[j];
    }
    for (int j = 0; j < units.length; j++) {
      units[j] =
          fit.norms[j] > 1e-140 ? fit.norms[j] : (effect > 0 ? effect : 1) / at.scales.variable[j];
    }
    return Vectors.allFinite(work, 0, work.length) && Double.isFinite(effect);
  }

  private StepAlgebra algebraFor(Linearization fit) {
    boolean dense =
        !(fit.jacobian instanceof SparseJacobian)
            || (forced == null ? fit.isDense() : forced == LinearAlgebra.DENSE);
    if (algebra == null || dense != isDense()) {
      boolean differenced = sum.fit.derivatives() == Derivatives.NONE;
      algebra =
          dense
              ? new DenseAlgebra(
                  units.length,
                  differenced ? FitTuning.SINGULAR_IF_DIFFERENCED : FitTuning.SINGULAR,
                  deadline::check)
              : new SparseAlgebra(units.length, fit.residuals.length, deadline::check);
    }
    return algebra;
  }

  private void takeMultipliers() {
    for (int i = 0; i < multipliers.length; i++) {
      multipliers[i] = 2 * model.set.multipliers[i];
    }
  }

  /**
   * The term matters once most of the residuals are there to stay. Before that it is used only in a
   * slow descent, and only if it would have foretold the last step better.
   */
  private boolean needsSecondOrder(Iterate at) {
    double value = at.objective();
    boolean large = fullFall < FitTuning.LARGE_RESIDUALS * value && region.contains(full);
    boolean slow =
        !bent && lastFall < FitTuning.SLOW_FALL * value && Math.abs(surprise) > 0.1 * lastFall;

    if (second.vanishes() || !(large || slow)) {
      return false;
    }
    boolean serves =
        large
            && second.isExact()
            && second.isNear(at)
            && settling.contraction(fullFall) < FitTuning.FAST_CONTRACTION;
    if (!serves && !second.evaluate(at, multipliers, isDense())) {
      return false;
    }
    return (large && second.isExact())
        || Math.abs(surprise + second.along(step)) < Math.abs(surprise);
  }

  /** Makes {@link #step} the best within the trust region. */
  private boolean findStep() {
    deadline.check();
    Vectors.copy(full, step);
    model.fall = fullFall;
    return (region.contains(full) && Vectors.largest(region.damping) == 0)
        || (fullFall > 0
            && region.shorten(
                model, requireNonNull(algebra), usesSecond ? second.matrix : null, fullFall, step));
  }

  /** Puts the trial point at the end of the step, and returns whether it is new and feasible. */
  private boolean place(Iterate at, Point trial) {
    at.bounds.move(at.point.x, step, 1, trial.x);
    isUndefined =
        !RoundingRepair.evaluate(
            at, trial, Vectors.scaledLargest(step, at.scales.variable), deadline);
    if (isUndefined || !trial.keepsL1 || Arrays.equals(trial.x, at.point.x)) {
      return false;
    }
    isUndefined = !at.program.evaluateGuarded(trial);
    for (int i = 0; !isUndefined && i < at.rows.count; i++) {
      if (at.rows.kind[i].violation(trial.rows[i]) > at.tolerance(i)) {
        return false;
      }
    }
    return !isUndefined;
  }

  /**
   * Returns the share of its promise that the trial point delivers; NaN if it is undefined.
   *
   * @param withDerivatives whether to differentiate it in the same pass over the data
   */
  private double gain(Iterate at, Point trial, double promised, boolean withDerivatives) {
    if (!(withDerivatives
        ? at.program.differentiate(trial, at.point)
        : at.program.evaluateObjective(trial))) {
      return Double.NaN;
    }
    trial.objective = withDerivatives ? sum.last().value : trial.objective;
    double fall = at.objective() - trial.objective;
    // Where values cannot tell, the next gradient will.
    return promised > settling.visibleFall
        ? fall / promised
        : fall >= -settling.visibleFall ? 1 : -1;
  }

  /**
   * Bends a step to follow a curved valley. The trial point has shown the error e of the linearised
   * residuals, and the same factor gives the move that best cancels it. This is the geodesic
   * acceleration of Transtrum and Sethna, for no extra evaluation unless it is tried.
   *
   * @return the gain of the better of the two points, which is then the trial point
   */
  private double correct(Iterate at, Point trial, double promised, double gain) {
    Linearization fit = sum.last();
    double[] reached = sum.lastResiduals();
    if (change.length != reached.length) {
      change = new double[reached.length];
    }
    fit.jacobian.times(step, change);
    for (int i = 0; i < change.length; i++) {
      change[i] =
          (fit.weights == null ? 1 : fit.weights[i]) * (fit.residuals[i] + change[i] - reached[i]);
    }
    fit.jacobian.transposeTimes(change, bend);
    Vectors.copy(bend, work);
    requireNonNull(algebra).solve(bend);
    // It is worth a try if it would bring back a good part of what was lost.
    if (!(region.length(bend) <= FitTuning.MOST_BEND * region.length(step))
        || Vectors.dot(work, bend) < 0.25 * (1 - gain) * promised) {
      return gain;
    }
    Vectors.copy(step, work);
    Vectors.addScaled(1, bend, step);
    double bent = place(at, trial) ? gain(at, trial, promised, false) : Double.NaN;
    if (bent > gain || gain <= FitTuning.ACCEPTED_GAIN) {
      return bent > gain ? bent : gain;
    }
    Vectors.copy(work, step);
    return place(at, trial) ? gain(at, trial, promised, false) : Double.NaN;
  }

  /** Differentiates the trial point, whose residuals were the last to be evaluated. */
  private boolean differentiate(Iterate at, Point trial) {
    if (second.isExact() || !isDense()) {
      return at.program.differentiate(trial, at.point);
    }
    double[] influences = sum.lastResiduals().clone();
    Arrays.setAll(influences, i -> influences[i] * sum.loss.weight(influences[i]));
    sum.last().jacobian.transposeTimes(influences, bend);
    if (!at.program.differentiate(trial, at.point)) {
      return false;
    }
    Arrays.setAll(bend, j -> 0.5 * trial.gradient[j] - bend[j]);
    Arrays.setAll(work, j -> 0.5 * (trial.gradient[j] - at.point.gradient[j]));
    second.learn(step, work, bend);
    return true;
  }
}
