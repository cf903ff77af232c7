package dev.centers.solver.method;

import dev.centers.Curvature;
import dev.centers.LinearAlgebra;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import org.jspecify.annotations.Nullable;

/** An algorithm, which moves a {@link Path} one step at a time. The driver decides when to stop. */
public interface Method {
  /** How an attempt at a step ended. */
  enum StepResult {
    TAKEN,
    NO_PROGRESS,
    /** The point is not feasible, and no nearby point violates the constraints less. */
    LOCALLY_INFEASIBLE
  }

  /** What the conditions of second order say of a Kuhn-Tucker point. */
  enum SecondOrder {
    HOLDS,
    /** They hold, and the programme is a convex quadratic one, so no probe could find better. */
    CONVEX,
    /** They fail, and the method has stepped to a lower point. */
    IMPROVED,
    /** They seem to fail, but no step was found. */
    DOUBTFUL,
    /** There is no Hessian to tell. */
    UNKNOWN
  }

  /** Forgets any earlier solve, and begins at an iterate. */
  void begin(Iterate start, @Nullable WarmStart warm);

  /** Finds the direction at the current iterate, and the multipliers that go with it. */
  void findDirection(Iterate at);

  /**
   * Steps along that direction, if a step makes progress.
   *
   * @param residual the Kuhn-Tucker residual of the current iterate, or NaN
   */
  StepResult step(Path path, double residual);

  /**
   * Steps from a point that breaks the linear equalities straight to the answer, if the programme
   * is simple enough for that. Returns whether it has moved the path.
   */
  default boolean leap(Path path) {
    return false;
  }

  /** Returns the latest multipliers, one for each row. The caller must not change them. */
  double[] multipliers();

  /** Names the likely cause, in a sentence, after a step that made no progress. */
  String obstacle(Path path);

  /** Returns the scaled length of the first direction that the last step tried. */
  default double aimedLength() {
    return 0;
  }

  /** Returns the length of the last step, as a share of that. */
  default double stepShare() {
    return 1;
  }

  /** Returns the linear rows that it has proved to conflict, ascending; null if there are none. */
  default int @Nullable [] provedConflict() {
    return null;
  }

  /** Returns whether a point that passes the test is an answer only once its direction is known. */
  default boolean judgesByDirection() {
    return false;
  }

  /** Returns whether the direction promises so much that the point need not be tested again. */
  default boolean expectsProgress(double residual) {
    return false;
  }

  /**
   * Checks the conditions of second order at a Kuhn-Tucker point, if it has a Hessian.
   *
   * @param clearFall the least fall of the objective that is worth a step
   */
  default SecondOrder checkSecondOrder(Path path, double clearFall) {
    return SecondOrder.UNKNOWN;
  }

  /**
   * Checks them again after the scales have changed, where that costs much less than a probe.
   * Elsewhere it answers {@code UNKNOWN}.
   */
  default SecondOrder checkInNewScales(Path path, double clearFall) {
    return SecondOrder.UNKNOWN;
  }

  /** Returns a direction of no curvature that the last check searched, or null, and forgets it. */
  default double @Nullable [] takeFlatDirection() {
    return null;
  }

  /**
   * Returns whether these rows' multipliers stay much as they are when the rows are tightened by
   * far more than their tolerances. Near a point that has no multipliers they do not. It may be
   * asked once the conditions of second order hold, and answers false if it cannot tell.
   */
  default boolean hasSteadyMultipliers(Iterate at, int[] rows) {
    return false;
  }

  /** Returns which second derivatives it now uses. */
  default Curvature curvature() {
    return Curvature.NONE;
  }

  /**
   * Returns the algebra that it used, or null if that was the one chosen for the default method.
   */
  default @Nullable LinearAlgebra algebra() {
    return null;
  }

  /** Returns the Hessian that it has learnt, for a warm start; null if there is none. */
  default double @Nullable [][] learntHessian() {
    return null;
  }
}
