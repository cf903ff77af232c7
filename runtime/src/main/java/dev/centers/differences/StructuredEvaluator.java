package dev.centers.differences;

import dev.centers.Evaluator;
import org.jspecify.annotations.Nullable;

/**
 * An evaluator that can tell which parts of a formula lack derivatives. Null asks for the formula
 * to be differenced as a whole.
 */
public interface StructuredEvaluator extends Evaluator {
  @Nullable BlackBoxes blackBoxesOfObjective();

  @Nullable BlackBoxes blackBoxes(int constraint);

  /** Returns whether the objective is known to have no terms beyond the second degree. */
  default boolean hasQuadraticObjective() {
    return false;
  }
}
