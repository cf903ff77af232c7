package dev.centers.solver;

import dev.centers.Evaluator;
import dev.centers.spi.Layout;

/** A source of evaluators that can tell whether they compute what the user wrote. */
public interface Audit {
  /**
   * Called after a solve that was not cut short.
   *
   * @param cold whether it began at the layout's start
   * @throws IllegalStateException if the evaluator is at fault
   */
  void afterSolve(Layout layout, Evaluator evaluator, boolean cold, double[] answer);
}
