package dev.centers.solver.fit;

import static java.util.Objects.requireNonNull;

import dev.centers.Curvature;
import dev.centers.LinearAlgebra;
import dev.centers.Status;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.limits.Stop;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.method.Method;
import dev.centers.solver.method.WarmStart;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Rows;
import dev.centers.solver.residuals.Linearization;
import dev.centers.solver.residuals.SumOfLosses;
import dev.centers.solver.sqp.VariableMetric;
import dev.centers.solver.termination.SlopeHistory;
import dev.centers.solver.tuning.FitTuning;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The default algorithm for a fit. {@link LevenbergMarquardt} steps wherever it can. The general
 * method steps at infeasible points, on the rows of a sparse fit, and wherever the other is stuck.
 * Its Hessian is JᵀWJ until the descent slows, and the exact one then.
 */
public final class FitMethod implements Method {
  private final SumOfLosses sum;
  private final LevenbergMarquardt marquardt;
  private final Settling settling = new Settling();
  private final Runaway runaway;
  private final double[] multipliers;
  private final double[] noBounds;

  @SuppressWarnings("NullAway.Init") // Set by prepare.
  private Function<Iterate, VariableMetric> generalMethod;

  private double tolerance;
  private Curvature wanted = Curvature.EXACT;
  private @Nullable LinearAlgebra forced;

  /** Null while the method of Levenberg and Marquardt has the solve. */
  private @Nullable VariableMetric general;

  private int returns;
  private int generalSteps;

  /** Whether the general method has done all that it can. */
  private boolean polishing;

  private boolean slow;
  private boolean settled;
  private double promised;

  /** The objective when it last changed clearly, and the steps since then. */
  private double lastGain;

  private int idleSteps;
  private double[] change = Vectors.EMPTY;

  /** Makes workspaces for iterates of this shape. */
  public FitMethod(SumOfLosses sum, Iterate shape, SlopeHistory slopes, Deadline deadline) {
    this.sum = sum;
    marquardt = new LevenbergMarquardt(sum, shape, slopes, deadline);
    multipliers = new double[shape.rows.count];
    runaway = new Runaway(shape.variables());
    noBounds = new double[shape.variables()];
  }

  public boolean fits(Rows rows) {
    return multipliers.length == rows.count;
  }

  /** Takes the options of the next solve, and a way to get the general method for it. */
  public void prepare(
      Function<Iterate, VariableMetric> generalMethod,
      double tolerance,
      Curvature wanted,
      @Nullable LinearAlgebra forced) {
    this.generalMethod = generalMethod;
    this.tolerance = tolerance;
    this.wanted = wanted;
    this.forced = forced;
    runaway.begin(sum.last());
    returns = 0;
  }

  @Override
  public @Nullable LinearAlgebra algebra() {
    return general != null
        ? null
        : marquardt.isDense() ? LinearAlgebra.DENSE : LinearAlgebra.SPARSE;
  }

  @Override
  public void begin(Iterate start, @Nullable WarmStart warm) {
    general = null;
    polishing = false;
    lastGain = Double.NaN;
    Arrays.fill(multipliers, 0);
    if (warm != null) {
      Vectors.copy(warm.multipliers, multipliers);
    }
    if (start.isFeasible()) {
      marquardt.begin(multipliers, tolerance, wanted, forced);
    } else {
      turnToGeneral(start, warm);
    }
  }

  @Override
  public void findDirection(Iterate at) {
    if (general != null
        && returns < FitTuning.MAX_RETURNS
        && (generalSteps > turn() || !bindsCurvedRow(at))
        && returnsAt(at)) {
      return;
    }
    if (general != null || (!polishing && marquardt.crossings > turn()) || !takeDirection(at)) {
      findGeneralDirection(at);
      if (settled && returns < 2 * FitTuning.MAX_RETURNS) {
        // The normal equations of the general method may have hidden a fall.
        polishing = returnsAt(at);
      }
    }
  }

  /**
   * Hands the solve back, if the general method has moved it to where the other has a direction.
   */
  private boolean returnsAt(Iterate at) {
    if (generalSteps > 0
        && at.isFeasible()
        && (marquardt.isDense()
            || (Vectors.largest(multipliers) == 0 && returns < FitTuning.MAX_SPARSE_RETURNS))) {
      generalSteps = 0;
      returns++;
      marquardt.begin(multipliers, tolerance, wanted, forced);
      general = takeDirection(at) ? null : general;
    }
    return general == null;
  }

  /** A trust region that the way here has narrowed may be all that stands in the way. */
  private boolean stepsAfresh(Path path) {
    if (settled || !marquardt.hasLearnt()) {
      return false;
    }
    marquardt.begin(multipliers, tolerance, wanted, forced);
    return takeDirection(path.current()) && marquardt.step(path);
  }

  /** Either method may be far the faster along curved rows, so they take ever longer turns. */
  private int turn() {
    return FitTuning.FIRST_TURN << Math.min(returns, FitTuning.MAX_RETURNS);
  }

  private boolean bindsCurvedRow(Iterate at) {
    for (int i = 0; i < multipliers.length; i++) {
      if (at.rows.isCurved(i) && (multipliers[i] != 0 || at.rows.kind[i].isEquality())) {
        return true;
      }
    }
    return false;
  }

  private @Nullable String ranOff(Iterate at) {
    return sum.fit.hasLinearResiduals() || !marquardt.isDense()
        ? null
        : runaway.describe(sum.at(at.point.x), at.program.names());
  }

  /** Returns whether it only creeps, as it does from side to side of a kink. */
  private boolean crawls(Iterate at) {
    boolean moved =
        !at.isFeasible()
            || !(Math.abs(at.objective() - lastGain) <= FitTuning.CRAWLING_FALL * lastGain);
    lastGain = moved ? at.objective() : lastGain;
    idleSteps = moved ? 0 : idleSteps + 1;
    return idleSteps > FitTuning.CRAWLING_STEPS;
  }

  private boolean takeDirection(Iterate at) {
    if (!marquardt.findDirection(at)) {
      return false;
    }
    Vectors.copy(marquardt.multipliers, multipliers);
    settled = marquardt.isSettled();
    return true;
  }

  @Override
  public StepResult step(Path path, double residual) {
    Iterate at = path.current();
    if (crawls(at)) {
      return StepResult.NO_PROGRESS;
    }
    if (general == null) {
      boolean idle = marquardt.isIdle();
      // If the test fails among rows, the general method may yet find better multipliers.
      if (idle && multipliers.length == 0) {
        return StepResult.NO_PROGRESS;
      }
      if (!idle && (marquardt.step(path) || stepsAfresh(path))) {
        return StepResult.TAKEN;
      }
      returns = idle ? Integer.MAX_VALUE : returns;
      findGeneralDirection(at);
    }
    double before = at.objective();
    sum.terms = terms();
    StepResult result = requireNonNull(general).step(path, residual);
    sum.terms = SumOfLosses.Terms.BOTH;
    Vectors.copy(general.multipliers(), multipliers);
    if (result == StepResult.NO_PROGRESS && !slow) {
      slow = true;
      general.begin(at, warmStart());
      findGeneralDirection(at);
      return step(path, residual);
    }
    slow = Math.abs(before - path.current().objective()) < FitTuning.SLOW_FALL * before;
    settling.observe(promised);
    generalSteps++;
    return result;
  }

  @Override
  public boolean judgesByDirection() {
    return true;
  }

  @Override
  public boolean expectsProgress(double residual) {
    return !settled;
  }

  @Override
  public SecondOrder checkSecondOrder(Path path, double clearFall) {
    Iterate at = path.current();
    if (general == null && marquardt.provesMinimum(at)) {
      return SecondOrder.HOLDS;
    }
    boolean exact = wanted == Curvature.EXACT && sum.hasSecondOrder();
    String ranOff = exact || general != null ? ranOff(at) : null;
    if (ranOff != null) {
      // The rounding of such terms would excuse any slope.
      throw new Stop(Status.STALLED, ranOff);
    }
    if (!exact) {
      return SecondOrder.UNKNOWN;
    }
    VariableMetric checker = general;
    if (checker == null || !slow) {
      checker = generalMethod.apply(at);
      checker.begin(at, warmStart());
    }
    SecondOrder found = checker.checkSecondOrder(path, clearFall);
    if (found == SecondOrder.IMPROVED) {
      begin(path.current(), warmStart());
    }
    return found == SecondOrder.HOLDS && !sum.hasSecondOrder() ? SecondOrder.UNKNOWN : found;
  }

  @Override
  public double[] multipliers() {
    return multipliers;
  }

  @Override
  public String obstacle(Path path) {
    String ranOff = ranOff(path.current());
    if (ranOff != null) {
      return ranOff;
    }
    if (general == null) {
      findGeneralDirection(path.current());
    }
    return requireNonNull(general).obstacle(path);
  }

  @Override
  public int @Nullable [] provedConflict() {
    return general == null ? null : general.provedConflict();
  }

  @Override
  public Curvature curvature() {
    Curvature used = general == null ? marquardt.curvature() : general.curvature();
    return used == Curvature.EXACT && !sum.hasSecondOrder() ? Curvature.NONE : used;
  }

  private void turnToGeneral(Iterate at, @Nullable WarmStart warm) {
    general = generalMethod.apply(at);
    general.begin(at, warm);
    settling.begin(tolerance);
    generalSteps = 0;
    slow = false;
  }

  private void findGeneralDirection(Iterate at) {
    if (general == null) {
      turnToGeneral(at, warmStart());
    }
    VariableMetric method = requireNonNull(general);
    sum.terms = terms();
    method.findDirection(at);
    sum.terms = SumOfLosses.Terms.BOTH;
    Vectors.copy(method.multipliers(), multipliers);
    Linearization fit = sum.at(at.point.x);

    if (change.length != fit.residuals.length) {
      change = new double[fit.residuals.length];
    }
    fit.jacobian.times(method.direction(), change);
    promised = 0;
    for (int i = 0; i < change.length; i++) {
      promised += (fit.weights == null ? 1 : fit.weights[i]) * change[i] * change[i];
    }
    settling.load(at, sum, multipliers);
    settled = settling.isSettled(at, method.direction(), promised);
  }

  private SumOfLosses.Terms terms() {
    return slow ? SumOfLosses.Terms.BOTH : SumOfLosses.Terms.GAUSS_NEWTON;
  }

  private WarmStart warmStart() {
    return new WarmStart(multipliers.clone(), noBounds, null);
  }
}
