package dev.centers.adapter;

import dev.centers.Evaluator;
import dev.centers.differentiation.KinkRecord;
import dev.centers.differentiation.KinkSource;

/** An evaluator that can report the kinks of its formulas. For generated code only. */
@SuppressWarnings("exports") // Generated code implements only what is declared here.
public interface Piecewise extends Evaluator, KinkSource {
  /** Returns the object that this evaluator reports to. */
  Kinks kinks();

  /**
   * Evaluates a constraint, or for −1 the objective, and reports its kinks.
   *
   * @return false if it has none
   */
  boolean recordKinks(int index, double[] x);

  /** Returns whether a variable passes through abs, max, min or a sort. */
  @Override
  boolean hasCorners();

  @Override
  default boolean record(int index, double[] x, KinkRecord out) {
    kinks().forwardTo(out);
    return recordKinks(index, x);
  }
}
