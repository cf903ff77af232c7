package dev.centers.solver.barrier;

import dev.centers.Curvature;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.method.Method;
import dev.centers.solver.method.WarmStart;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.sqp.Algebra;
import dev.centers.solver.sqp.VariableMetric;
import dev.centers.solver.termination.SlopeHistory;
import dev.centers.solver.tuning.Safeguards;
import org.jspecify.annotations.Nullable;

/**
 * The default algorithm for large problems. It is SQP until that proves costly or crawls. Then it
 * takes barrier steps. If they reach no answer, SQP goes on.
 *
 * <p>The barrier's points are only trial points of the solve. The path follows those that keep its
 * promises and are better than where it is.
 */
public final class BarrierMethod implements Method {
  private final VariableMetric sqp;
  private final Algebra algebra;
  private final SlopeHistory slopes;
  private final Deadline deadline;
  private final double feasibilityTolerance;
  private final double optimalityTolerance;

  /** Where the solve began; null once barrier steps have been tried, or may not be. */
  private @Nullable Place start;

  private boolean hasBegun;

  @SuppressWarnings("NullAway.Init") // Set by begin.
  private Handover handover;

  private @Nullable Excursion excursion;

  /** Not null while the path is at an answer that the barrier steps have found. */
  private @Nullable Sensitivity answer;

  /** Makes the method for one solve. */
  public BarrierMethod(
      VariableMetric sqp,
      Algebra algebra,
      SlopeHistory slopes,
      Deadline deadline,
      double feasibilityTolerance,
      double optimalityTolerance) {
    this.sqp = sqp;
    this.algebra = algebra;
    this.slopes = slopes;
    this.deadline = deadline;
    this.feasibilityTolerance = feasibilityTolerance;
    this.optimalityTolerance = optimalityTolerance;
  }

  /** Returns whether barrier steps suit a programme for which the algebra has been chosen. */
  public static boolean suits(Iterate start, Algebra algebra) {
    return Safeguards.BARRIER_STEPS
        && algebra.isLargeAndExact()
        && start.program.hasObjective()
        && start.program.branches().isEmpty();
  }

  @Override
  public void begin(Iterate at, @Nullable WarmStart warm) {
    sqp.begin(at, warm);
    excursion = null;
    answer = null;
    start = hasBegun || warm != null ? null : Place.of(at);
    hasBegun = true;
    handover = new Handover(at, start != null);
  }

  @Override
  public void findDirection(Iterate at) {
    answer = null;
    if (excursion == null) {
      try {
        watchCost();
        sqp.findDirection(at);
      } catch (TooCostly costly) {
        setOutFrom(at);
        findDirection(at);
      } finally {
        algebra.warnOfExpenses(null);
      }
    }
  }

  @Override
  public StepResult step(Path path, double residual) {
    Iterate at = path.current();
    handover.noteStep(residual);
    if (start != null && at.rows.anyCurved() && (handover.crawls() || sqp.isRestoring())) {
      setOut(start, new double[at.rows.count], at);
      findDirection(at);
    }
    if (excursion != null && follow(excursion, path)) {
      return StepResult.TAKEN;
    }
    try {
      watchCost();
      return sqp.step(path, residual);
    } catch (TooCostly costly) {
      setOutFrom(at);
      findDirection(at);
      return step(path, residual);
    } finally {
      algebra.warnOfExpenses(null);
    }
  }

  @Override
  public boolean leap(Path path) {
    return sqp.leap(path);
  }

  /** Makes SQP's next subproblems throw {@link TooCostly} where barrier steps would do better. */
  private void watchCost() {
    algebra.warnOfExpenses(
        expense -> {
          // On a convex quadratic programme they would only repeat the interior-point method.
          if (!sqp.isConvexQuadratic() && handover.isDue(expense)) {
            throw new TooCostly();
          }
        });
  }

  private void setOutFrom(Iterate at) {
    // With no multipliers a linear objective has no Hessian, unless the gaps give it one.
    boolean needsGuess = at.program.hasLinearObjective() && !handover.isFavoured;
    double[] guess = needsGuess ? sqp.hessianWeights().clone() : new double[at.rows.count];
    setOut(Place.of(at), guess, at);
  }

  /**
   * Begins barrier steps from a place, if it has room. SQP is left ready to begin again.
   *
   * @param guess at the multipliers there
   */
  private void setOut(Place from, double[] guess, Iterate at) {
    start = null;
    Entry entry = handover.setOut();
    sqp.begin(at, null);
    Path own = InteriorStart.near(from.x(), from.scale(), entry, at, feasibilityTolerance);
    PrimalDual point = own == null ? null : new PrimalDual(own);
    if (point != null && point.center(entry, guess)) {
      var iteration =
          new BarrierIteration(
              point, entry, algebra.hessianModel(), algebra.factorisation(at), deadline);
      excursion = new Excursion(iteration, at, slopes, optimalityTolerance);
    }
  }

  /** Returns whether the path has moved. If not, the excursion is over and SQP has a direction. */
  private boolean follow(Excursion running, Path path) {
    Iterate from = path.current();
    Excursion.Stage stage = running.advance(path);
    WarmStart found = running.multipliers();
    if (stage == Excursion.Stage.UNDER_WAY) {
      Vectors.copy(found.multipliers, sqp.multipliers());
      return true;
    }
    excursion = null;
    if (stage != Excursion.Stage.FAILED || handover.isFavoured) {
      handover.allowReturn();
    }
    if (stage == Excursion.Stage.FAILED) {
      sqp.begin(path.current(), null);
    } else {
      sqp.beginNear(path.current(), found);
      answer = stage == Excursion.Stage.ANSWERED ? running.sensitivity() : null;
    }
    boolean moved = !path.current().equals(from);
    if (!moved) {
      findDirection(from);
    }
    return moved;
  }

  @Override
  public SecondOrder checkSecondOrder(Path path, double clearFall) {
    excursion = null;
    if (answer != null && answer.showsMinimum(clearFall)) {
      return SecondOrder.HOLDS;
    }
    answer = null;
    return sqp.checkSecondOrder(path, clearFall);
  }

  @Override
  public SecondOrder checkInNewScales(Path path, double clearFall) {
    answer = null;
    return sqp.checkSecondOrder(path, clearFall);
  }

  @Override
  public double @Nullable [] takeFlatDirection() {
    return sqp.takeFlatDirection();
  }

  @Override
  public boolean hasSteadyMultipliers(Iterate at, int[] rows) {
    return answer == null ? sqp.hasSteadyMultipliers(at, rows) : answer.hasSteadyMultipliers(rows);
  }

  /** On the way the multipliers are guesses, which must not pass for an answer's. */
  @Override
  public boolean judgesByDirection() {
    return excursion != null;
  }

  @Override
  public boolean expectsProgress(double residual) {
    return excursion != null || sqp.expectsProgress(residual);
  }

  @Override
  public double aimedLength() {
    return sqp.aimedLength();
  }

  @Override
  public double stepShare() {
    return excursion == null && answer == null ? sqp.stepShare() : 1;
  }

  @Override
  public double[] multipliers() {
    return sqp.multipliers();
  }

  @Override
  public String obstacle(Path path) {
    return sqp.obstacle(path);
  }

  @Override
  public int @Nullable [] provedConflict() {
    return sqp.provedConflict();
  }

  @Override
  public Curvature curvature() {
    return sqp.curvature();
  }

  @Override
  public double @Nullable [][] learntHessian() {
    return sqp.learntHessian();
  }

  /** A point, and the scales that its variables had there. */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are its own copies.
  private record Place(double[] x, double[] scale) {
    static Place of(Iterate at) {
      return new Place(at.point.x.clone(), at.scales.variable.clone());
    }
  }

  /** Ends a subproblem that is about to take many factorisations. */
  private static final class TooCostly extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooCostly() {
      super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    }
  }
}
