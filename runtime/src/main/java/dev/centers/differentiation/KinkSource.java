package dev.centers.differentiation;

/** An evaluator that can record its formulas together with their kinks. */
public interface KinkSource {
  /** Stands for the objective where the index of a constraint is expected. */
  int OBJECTIVE = -1;

  /** Returns false if {@link #record} would return false for every formula. */
  default boolean hasKinks() {
    return true;
  }

  /** Returns whether a variable passes through abs, max, min or a sort. */
  boolean hasCorners();

  /**
   * Evaluates a formula, with second derivatives if it has them. The record lasts until the
   * evaluator's next call.
   *
   * @return false if the formula has no kinks; nothing was then evaluated
   */
  boolean record(int index, double[] x, KinkRecord out);
}
