package dev.centers.solver.sqp;

import static dev.centers.solver.tuning.StepTuning.MAX_REMEDIES;
import static dev.centers.solver.tuning.TerminationTuning.FIRST_PROBE_RADIUS;

import dev.centers.Curvature;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.method.Method;
import dev.centers.solver.method.WarmStart;
import dev.centers.solver.nlp.FeasibilityProblem;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Rows;
import dev.centers.solver.termination.KuhnTuckerTest;
import dev.centers.solver.termination.SlopeHistory;
import org.jspecify.annotations.Nullable;

/**
 * The default algorithm. It runs {@link Sqp} on the programme. Where that is stuck at an infeasible
 * point, it runs the same iteration on the {@link FeasibilityProblem} until it can go back.
 */
public final class VariableMetric implements Method {
  private final Sqp sqp;
  private final Restoration restoration;
  private final Deadline deadline;
  private double optimalityTolerance;
  private boolean hasObjective;
  private int @Nullable [] provedConflict;

  /** The programme that restoration is solving, or null outside restoration. */
  private @Nullable FeasibilityProblem feasibility;

  /** Makes workspaces for programmes whose Jacobian has this shape. */
  public VariableMetric(
      SparseRows jacobian, Algebra algebra, SlopeHistory slopes, Deadline deadline) {
    this.deadline = deadline;
    sqp = new Sqp(jacobian, algebra, slopes, deadline);
    restoration = new Restoration(jacobian.columns);
  }

  public boolean fits(Rows rows) {
    return sqp.multipliers.length == rows.count;
  }

  /**
   * Sets the residual at which the driver will be content, for the next solve.
   *
   * @param persists false to accept the first dead end of restoration
   */
  public void aimAt(double tolerance, boolean persists) {
    restoration.persists = persists;
    optimalityTolerance = tolerance;
  }

  @Override
  public void begin(Iterate start, @Nullable WarmStart warm) {
    feasibility = null;
    hasObjective = start.program.hasObjective();
    provedConflict = null;
    restoration.begin(start);
    sqp.begin(start, optimalityTolerance, warm);
  }

  /**
   * Begins near an answer, at a point that may be a little short of the bounds that have
   * multipliers.
   */
  public void beginNear(Iterate start, WarmStart warm) {
    begin(start, warm);
    sqp.expectBounds(start);
  }

  @Override
  public void findDirection(Iterate iterate) {
    Iterate at = inPhase(iterate);
    double violation = sqp.linearize(at);
    if (feasibility != null && restoration.isDone(at, violation)) {
      at = leaveRestoration(iterate);
      sqp.linearize(at);
    }
    restoration.observe(at);
    sqp.findDirection(at);
  }

  @Override
  public boolean leap(Path path) {
    return sqp.leap(path);
  }

  /** Searches along the direction. If that fails, it tries ever stronger remedies. */
  @Override
  public StepResult step(Path path, double residual) {
    if (provedConflict != null) {
      return StepResult.LOCALLY_INFEASIBLE;
    }
    Iterate iterate = path.current();
    sqp.stepShare = 1;
    for (int attempt = 0; attempt < MAX_REMEDIES; attempt++) {
      Iterate at = inPhase(iterate);

      Sqp.Attempt result = sqp.step(at, path, residual, attempt);
      if (result == Sqp.Attempt.STEPPED) {
        return StepResult.TAKEN;
      } else if (result == Sqp.Attempt.SHORTENED) {
        continue;
      }
      if (sqp.hasLearnt()) {
        sqp.restart(at);
      } else if (at.isFeasible()) {
        return StepResult.NO_PROGRESS;
      } else if (at.program.hasObjective()) {
        sqp.raisePenalty();
        enterRestoration(iterate);
      } else if (restoration.widenScales(path)) {
        enterRestoration(iterate);
      } else {
        return leaveDeadEnd(at, path);
      }
      findDirection(iterate);
    }
    return StepResult.NO_PROGRESS;
  }

  /** Restoration finds no step, and the point is not feasible. */
  private StepResult leaveDeadEnd(Iterate at, Path path) {
    if (Diagnosis.lostInRounding(at) != null) {
      return StepResult.NO_PROGRESS;
    }
    boolean stationary = sqp.isViolationStationary();
    // After a proof, one minimax step still shares out the violation.
    provedConflict = ConflictSearch.provedRows(at, sqp.multipliers, deadline);
    if (stationary && restoration.stepByMinimax(at, path, sqp)) {
      return StepResult.TAKEN;
    }
    if (provedConflict != null) {
      return StepResult.LOCALLY_INFEASIBLE;
    }
    if (restoration.restart(at, path, sqp)) {
      enterRestoration(path.current());
      return StepResult.TAKEN;
    }
    return stationary ? StepResult.LOCALLY_INFEASIBLE : StepResult.NO_PROGRESS;
  }

  @Override
  public SecondOrder checkSecondOrder(Path path, double clearFall) {
    Iterate at = path.current();
    if (!sqp.hasExactHessian()) {
      return SecondOrder.UNKNOWN;
    }
    KuhnTuckerTest.admit(at, sqp.multipliers, sqp.multipliers);
    return sqp.checkSecondOrder(feasibility == null ? at : leaveRestoration(at), path, clearFall);
  }

  @Override
  public double @Nullable [] takeFlatDirection() {
    return sqp.secondOrder.takeFlatDirection();
  }

  @Override
  public boolean hasSteadyMultipliers(Iterate at, int[] rows) {
    return sqp.hasSteadyMultipliers(at, rows);
  }

  /**
   * Moves the path by about this much, as far as the hard rows allow and whatever that does to the
   * objective, and begins there. The steps that follow begin no longer than a few of the given
   * lengths.
   *
   * @return false if it could not move
   */
  public boolean beginAfter(double[] move, Path path, @Nullable WarmStart warm, double[] lengths) {
    Iterate at = path.current();
    begin(at, null);
    if (!sqp.escapes().toward(at.in(new FeasibilityProblem(at.program)), move, path.trial())) {
      return false;
    }
    sqp.advance(path);
    begin(path.current(), warm);
    sqp.limitSteps(FIRST_PROBE_RADIUS * Vectors.scaledLargest(lengths, at.scales.variable));
    return true;
  }

  /** Returns whether it has set the objective aside, to restore feasibility. */
  public boolean isRestoring() {
    return feasibility != null;
  }

  /** Returns whether it has found the programme to be a large convex quadratic one. */
  public boolean isConvexQuadratic() {
    return sqp.isConvexQuadratic;
  }

  /** Returns the multipliers in the latest Hessian. The caller must not change them. */
  public double[] hessianWeights() {
    return sqp.hessianWeights();
  }

  /** Returns the latest direction. The caller must not change it. */
  public double[] direction() {
    return sqp.direction();
  }

  @Override
  public double[] multipliers() {
    return sqp.multipliers;
  }

  @Override
  public double aimedLength() {
    return sqp.aimedLength;
  }

  @Override
  public double stepShare() {
    return sqp.stepShare;
  }

  @Override
  public int @Nullable [] provedConflict() {
    return provedConflict;
  }

  @Override
  public boolean expectsProgress(double residual) {
    return sqp.expectsProgress(residual);
  }

  @Override
  public String obstacle(Path path) {
    return sqp.obstacle(path.current(), path.trial());
  }

  @Override
  public Curvature curvature() {
    return sqp.hessianModel().kind();
  }

  @Override
  public double @Nullable [][] learntHessian() {
    return feasibility == null && hasObjective ? sqp.hessianModel().save() : null;
  }

  /** Returns an iterate as one of the programme that is now being solved. */
  private Iterate inPhase(Iterate iterate) {
    return feasibility == null ? iterate : iterate.in(feasibility);
  }

  private void enterRestoration(Iterate iterate) {
    if (feasibility == null && iterate.program.hasObjective()) {
      feasibility = new FeasibilityProblem(iterate.program);
    }
    Iterate at = inPhase(iterate);
    sqp.restart(at);
    restoration.enter(sqp.linearize(at));
  }

  private Iterate leaveRestoration(Iterate iterate) {
    feasibility = null;
    sqp.restart(iterate);
    return iterate;
  }
}
