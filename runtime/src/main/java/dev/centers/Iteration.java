package dev.centers;

import java.time.Duration;

/**
 * What a {@link Listener} sees of an iterate. It is valid only during that call. The solver
 * implements it, and a later release may add default methods.
 */
public interface Iteration {
  /** Returns the number of steps taken so far; the start is 0. With choices it counts nodes. */
  int number();

  /** Returns a copy of the point. With choices it is the best so far, or else the start. */
  double[] x();

  /** Returns the objective, or NaN while the solver still seeks a point that keeps L1. */
  double objective();

  /** Returns the largest violation of any constraint, in the user's units. */
  double violation();

  /**
   * Returns the latest relative Kuhn-Tucker residual, or NaN if there is none yet. With choices it
   * is the gap.
   */
  double optimality();

  /** Returns the time since the solve began. */
  Duration elapsed();
}
