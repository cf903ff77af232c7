package dev.centers.solver.barrier;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.BarrierTuning.DAMPED_CUT;
import static dev.centers.solver.tuning.BarrierTuning.FINAL_ERROR;
import static dev.centers.solver.tuning.BarrierTuning.FINAL_PRODUCT;
import static dev.centers.solver.tuning.BarrierTuning.FIRST_SHIFT;
import static dev.centers.solver.tuning.BarrierTuning.HOPELESS_SHIFT;
import static dev.centers.solver.tuning.BarrierTuning.JITTER;
import static dev.centers.solver.tuning.BarrierTuning.MAX_BARRIER_STEPS;
import static dev.centers.solver.tuning.BarrierTuning.MAX_FAILURES;
import static dev.centers.solver.tuning.BarrierTuning.MAX_ROUND_STEPS;
import static dev.centers.solver.tuning.BarrierTuning.MAX_SHORT_STEPS;
import static dev.centers.solver.tuning.BarrierTuning.MAX_TRIALS;
import static dev.centers.solver.tuning.BarrierTuning.MOST_GROWTH;
import static dev.centers.solver.tuning.BarrierTuning.RUNAWAY_SHIFT;
import static dev.centers.solver.tuning.BarrierTuning.SHORT_STEP;

import dev.centers.solver.hessian.HessianModel;
import dev.centers.solver.ldl.SparseLdl;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.SymmetricMatrix;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Bounds;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The primal-dual barrier method, a step at a time. It first takes the rows as they are. If that
 * jams or drives the multipliers to infinity, it begins again with a {@link Relaxation}.
 */
final class BarrierIteration {
  /** The directions tried at one point, each with a larger shift. */
  private static final int MAX_DIRECTIONS = 3;

  final PrimalDual point;
  final NewtonSystem system;

  private final HessianModel hessianModel;
  private final BarrierParameter parameter;
  private final FilterSearch search;
  private final Step step;
  private final Step predicted;
  private final double[] start;
  private final double[] startScale;
  private double leastShift;
  private double runawayShift;
  private int steps;
  private int shortSteps;
  private int roundSteps;
  private int failures;

  /** Begins at a point that has been centred for this entry. */
  BarrierIteration(
      PrimalDual point, Entry entry, HessianModel hessianModel, SparseLdl ldl, Deadline deadline) {
    this.point = point;
    this.hessianModel = hessianModel;
    system = new NewtonSystem(point, ldl);
    search = new FilterSearch(point, system, deadline);
    parameter = new BarrierParameter(point);
    parameter.begin(entry.mu());
    step = new Step(point);
    predicted = new Step(point);
    start = point.at().point.x.clone();
    startScale = point.at().scales.variable.clone();
  }

  /** Takes a step, or prepares another way to take one; returns false if it gives up. */
  boolean advance() {
    Triplets hessian = steps++ < MAX_BARRIER_STEPS ? hessian() : null;
    if (hessian == null) {
      return false;
    }
    system.matrix.load(point, hessian);
    if (!takeStep()) {
      return recover();
    }
    if ((system.matrix.shift > HOPELESS_SHIFT && !mayRelax())
        || Vectors.scaledLargest(point.at().scales.variable, startScale) > MOST_GROWTH) {
      return false;
    }
    fitLeastShift();
    shortSteps = search.share < SHORT_STEP ? shortSteps + 1 : 0;
    if (shortSteps >= MAX_SHORT_STEPS) {
      return recover();
    } else if (point.relaxation.isOn()) {
      return reviewRound();
    }
    parameter.review(search, system.matrix.isIndefinite());
    return true;
  }

  /** Returns the Hessian of the Lagrangian at the point, or null if it cannot be had. */
  @Nullable Triplets hessian() {
    SymmetricMatrix hessian = hessianModel.at(point.at(), point.multipliers);
    return hessian instanceof SparseSymmetric sparse ? sparse.entries : null;
  }

  /** Returns whether the point is feasible, and so near an answer that it shows what binds. */
  boolean isFinal() {
    return point.gaps.meanProduct() <= FINAL_PRODUCT * point.unit
        && max(point.primalError, point.dualError) <= FINAL_ERROR
        && point.at().isFeasible();
  }

  private boolean takeStep() {
    NewtonMatrix matrix = system.matrix;
    for (int attempt = 0; attempt < MAX_DIRECTIONS && matrix.factor(leastShift); attempt++) {
      runawayShift = steps == 1 ? RUNAWAY_SHIFT * max(1, matrix.shift) : runawayShift;
      if (matrix.shift > runawayShift && mayRelax()) {
        return false;
      }
      if (parameter.predicts && matrix.isIndefinite()) {
        // A shifted step is short, which would pass for a sign that μ can fall.
        parameter.hold(point.gaps.meanProduct());
      }
      if (parameter.predicts && takePredictedStep()) {
        return true;
      }
      system.aimAt(parameter.mu);
      if (!system.solve(point.residuals, /* refine= */ true, step) && matrix.stabilise()) {
        continue;
      }
      if (search.take(step, parameter.mu, MAX_TRIALS)) {
        return true;
      }
      if (point.relaxation.isOn()) {
        absorbResiduals();
      }
      leastShift = max(FIRST_SHIFT, 100 * matrix.shift);
    }
    return false;
  }

  /** The corrected step need not descend, so only its whole length is tried. */
  private boolean takePredictedStep() {
    system.aimAt(0);
    system.solve(point.residuals, /* refine= */ false, predicted);
    double share = parameter.predict(predicted);
    system.aimAt(parameter.mu, predicted, share);
    return system.solve(point.residuals, /* refine= */ true, step)
        && search.take(step, parameter.mu, 1);
  }

  /** Damps the next direction if the search had to cut this one hard, as Levenberg does. */
  private void fitLeastShift() {
    if (search.cut < DAMPED_CUT) {
      leastShift = max(FIRST_SHIFT, 4 * system.matrix.shift);
    } else if (search.cut == 1) {
      leastShift = leastShift > FIRST_SHIFT * FIRST_SHIFT ? leastShift / 10 : 0;
    }
  }

  /** Returns false if the rows stay violated though they can be made no stiffer. */
  private boolean reviewRound() {
    if (!parameter.isCentred(search) && ++roundSteps < MAX_ROUND_STEPS) {
      return true;
    }
    roundSteps = 0;
    search.forget();
    if (point.endRound(parameter.mu / point.unit) || point.at().isFeasible()) {
      parameter.lower();
      return true;
    }
    return !point.relaxation.isSpent() || ++failures < MAX_FAILURES;
  }

  private boolean mayRelax() {
    return !point.relaxation.isOn() && point.at().rows.anyCurved();
  }

  private boolean recover() {
    shortSteps = 0;
    if (point.relaxation.isOn()) {
      absorbResiduals();
      return ++failures < MAX_FAILURES;
    }
    if (!mayRelax() || !(evaluateNearStart() || point.path.evaluateTrial(start))) {
      return false;
    }
    point.path.advance();
    point.center(Entry.RELAXED, new double[point.multipliers.length]);
    point.relax();
    parameter.begin(Entry.RELAXED.mu());
    system.matrix.forget();
    search.forget();
    leastShift = 0;
    return true;
  }

  /**
   * A symmetric start makes the rows' gradients dependent, and no step would break the symmetry.
   */
  private boolean evaluateNearStart() {
    Bounds bounds = point.at().bounds;
    var random = new SplittableRandom(0);
    double[] x = start.clone();
    for (int j = 0; j < x.length; j++) {
      double room = min(x[j] - bounds.lower[j], bounds.upper[j] - x[j]);
      x[j] += JITTER * min(room, startScale[j]) * random.nextDouble(-1, 1);
    }
    return point.path.evaluateTrial(x);
  }

  private void absorbResiduals() {
    point.absorbResiduals();
    search.forget();
  }
}
