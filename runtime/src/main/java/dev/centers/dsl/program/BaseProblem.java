package dev.centers.dsl.program;

import dev.centers.Evaluator;
import dev.centers.differences.DifferencedEvaluator;
import dev.centers.solver.residuals.SumOfLosses;
import dev.centers.spi.Layout;
import java.util.function.Supplier;

/** The problem that a model extends: its layout, and a source of its evaluators. */
public record BaseProblem(Layout layout, Supplier<Evaluator> evaluators) {
  /**
   * Returns a new evaluator that does no differencing. The extension does that itself, because the
   * differences must keep to the extension's bounds and L1.
   */
  Evaluator undifferencedEvaluator() {
    return DifferencedEvaluator.sourceOf(SumOfLosses.sourceOf(evaluators.get()));
  }
}
