package dev.centers.solver.fit;

import dev.centers.Curvature;
import dev.centers.LinearAlgebra;
import dev.centers.annotations.Loss;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.residuals.Linearization;
import dev.centers.solver.residuals.SparseJacobian;
import dev.centers.solver.residuals.SumOfLosses;
import dev.centers.solver.termination.SlopeHistory;
import dev.centers.solver.tuning.FitTuning;
import dev.centers.solver.tuning.StepTuning;
import dev.centers.spi.Derivatives;
import org.jspecify.annotations.Nullable;

/**
 * The trust-region iteration of Levenberg and Marquardt, from one feasible point to the next. Its
 * model takes in the second-order term where the residuals are large.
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
  private final TrialStep trialStep;
  private final Settling settling = new Settling();
  private final double[] units;
  private final double[] full;
  private final double[] step;
  private final double[] work;
  private @Nullable StepAlgebra algebra;
  private @Nullable LinearAlgebra forced;
  private boolean usesSecond;
  private boolean settled;

  /** What the undamped step promises. */
  private double fullFall;

  /** The last step's fall, and by how much that passed what Gauss and Newton promised. */
  private double lastFall;

  private double surprise;

  /** The steps since it began that had to be bent back to the rows. */
  int crossings;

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
    second = new SecondOrderTerm(sum, variables, multipliers);
    trialStep = new TrialStep(sum, model, region, deadline);
    units = new double[variables];
    full = new double[variables];
    step = new double[variables];
    work = new double[variables];
  }

  /** Forgets any earlier solve. The multipliers are a guess at the rows that bind. */
  void begin(
      double[] guess, double tolerance, Curvature wanted, @Nullable LinearAlgebra forcedAlgebra) {
    Vectors.copy(guess, multipliers);
    forced = forcedAlgebra;
    algebra = isDense() ? algebra : null;
    region.begin();
    second.begin(wanted == Curvature.EXACT);
    settling.begin(tolerance);
    lastFall = Double.NaN;
    surprise = Double.NaN;
    confident = false;
    crossings = 0;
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
    region.load(fit, at.scales.variable, sum.fit.hasLinearResiduals() && !at.rows.anyCurved());
    boolean reuses =
        confident && usesSecond && second.isExact() && second.isNear(at) && solveUndamped(true);
    if (!reuses && !solveUndamped(false)) {
      return false;
    }
    second.load(at);
    settling.load(at, sum, multipliers);
    settled = settling.isSettled(at, full, fullFall);
    boolean serves = reuses && settling.contraction(fullFall) < FitTuning.FAST_CONTRACTION;
    if (!settled && !serves && needsSecondOrder(at)) {
      if (!solveUndamped(true) && !solveUndamped(false)) {
        return false;
      }
      settled = settling.isSettled(at, full, fullFall);
    }
    settled |= fullFall <= settling.visibleFall && !region.contains(full);
    return true;
  }

  /** Returns whether earlier steps may have narrowed the trust region, and no rows are to blame. */
  boolean hasLearnt() {
    return !Double.isNaN(lastFall) && !trialStep.blocked;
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
    int blocks = 0;

    for (int attempt = 0;
        attempt < StepTuning.MAX_REMEDIES
            && blocks < FitTuning.MAX_BLOCKS
            && findStep(attempt == 0);
        attempt++) {
      boolean undamped = !region.isDamped();
      double expected = usesSecond ? model.gaussNewtonFall(step) : model.fall;
      boolean atOnce = confident && undamped && second.isExact() && isDense();
      double gain = trialStep.gain(at, step, settling.visibleFall, atOnce, trial);
      crossings += trialStep.crossed ? 1 : 0;
      boolean accepted =
          gain > FitTuning.ACCEPTED_GAIN && (atOnce || second.differentiate(at, trial, isDense()));
      region.adapt(
          region.length(step), accepted || gain <= FitTuning.ACCEPTED_GAIN ? gain : Double.NaN);
      confident = accepted && undamped && gain > FitTuning.GOOD_GAIN;
      if (accepted) {
        lastFall = at.objective() - trial.objective;
        surprise = lastFall - expected;
        settling.observe(fullFall);
        slopes.observeStep(path.advance(), path.current(), /* hasHessian= */ true);
        return true;
      }
      blocks += trialStep.blocked ? 1 : 0;
      linearize(at);
    }
    return false;
  }

  /** Returns whether it can prove, without the general method, that the point is a minimum. */
  boolean provesMinimum(Iterate at) {
    boolean convex =
        sum.fit.hasLinearResiduals() && sum.loss.loss() != Loss.CAUCHY && !at.rows.anyCurved();
    if (convex || settling.isExactFit()) {
      return true;
    }
    // An older term will do if the model stays convex with twice as much of it.
    return second.isExact()
        && ((second.isNear(at) && isConvex(2))
            || (second.evaluate(at, isDense()) && second.isExact() && isConvex(1)));
  }

  Curvature curvature() {
    return second.isExact() ? Curvature.EXACT : isDense() ? Curvature.BFGS : Curvature.NONE;
  }

  boolean isDense() {
    return !(algebra instanceof SparseAlgebra);
  }

  private boolean solveUndamped(boolean withSecond) {
    usesSecond = withSecond;
    if (!model.solve(region.damping, withSecond ? second.matrix : null, full)) {
      return false;
    }
    fullFall = model.fall;
    for (int i = 0; i < multipliers.length; i++) {
      multipliers[i] = 2 * model.set.multipliers[i];
    }
    return true;
  }

  private boolean isConvex(double factor) {
    Vectors.scale(factor, second.matrix.entries.value);
    boolean convex = model.isConvex(second.matrix, multipliers);
    Vectors.scale(1 / factor, second.matrix.entries.value);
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
          fit.norms[j] > Linearization.LEAST_NORM
              ? fit.norms[j]
              : (effect > 0 ? effect : 1) / at.scales.variable[j];
    }
    if (!Vectors.allFinite(work, 0, work.length) || !Double.isFinite(effect)) {
      return false;
    }
    slopes.observeCurvatures(at, work);
    return true;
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
                  deadline)
              : new SparseAlgebra(units.length, fit.residuals.length, deadline);
    }
    return algebra;
  }

  /**
   * The term matters once most of the residuals are there to stay. Before that it is used only in a
   * slow descent, and only if it would have foretold the last step better. No quadratic model
   * foretells a step along a curved valley.
   */
  private boolean needsSecondOrder(Iterate at) {
    double value = at.objective();
    boolean large = fullFall < FitTuning.LARGE_RESIDUALS * value && region.contains(full);
    boolean slow =
        !trialStep.bent
            && lastFall < FitTuning.SLOW_FALL * value
            && Math.abs(surprise) > FitTuning.LEAST_SURPRISE * lastFall;
    if (second.vanishes() || !(large || slow)) {
      return false;
    }
    if (!second.evaluate(at, isDense())) {
      return false;
    }
    return (large && second.isExact())
        || Math.abs(surprise + second.along(step)) < Math.abs(surprise);
  }

  /** Makes {@link #step} the best within the trust region, unless values could not judge that. */
  private boolean findStep(boolean first) {
    deadline.check();
    if (first && region.contains(full)) {
      Vectors.copy(full, step);
      return true;
    }
    return fullFall > settling.visibleFall
        && region.shorten(model, usesSecond ? second.matrix : null, fullFall, step)
        && model.fall > settling.visibleFall;
  }
}
