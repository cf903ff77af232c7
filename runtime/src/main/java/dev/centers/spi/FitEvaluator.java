package dev.centers.spi;

import dev.centers.Evaluator;

/**
 * The evaluator of a problem whose objective is a {@link Fit}. It supplies the residuals as it does
 * the rows of a constraint. The library makes the objective and its derivatives from them.
 */
public interface FitEvaluator extends Evaluator {
  /** Returns the residuals, as {@link #constraint} returns rows. */
  double[] residuals(double[] x);

  /** Adds their Jacobian to {@code out} and returns them, as {@link #jacobian} does. */
  default double[] residualJacobian(double[] x, Entries out) {
    throw new UnsupportedOperationException("this evaluator does not implement residualJacobian");
  }

  /** Adds their weighted Hessians to {@code out}, as {@link #constraintHessian} does. */
  default boolean residualHessian(double[] x, double[] weights, Entries out) {
    return false;
  }

  /** Need not be implemented: {@code Problem.evaluator()} returns an evaluator that has it. */
  @Override
  default double objective(double[] x) {
    throw new UnsupportedOperationException("this evaluator has only the residuals");
  }
}
