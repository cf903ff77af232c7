package dev.centers.solver.nlp;

import dev.centers.spi.Entries;
import java.util.List;

/**
 * Minimise an objective subject to bounds and rows. The user's model, the search for a start and
 * feasibility restoration all reach a method in this form.
 *
 * <p>A point is evaluated in order: the unguarded rows, then the guarded rows and the objective if
 * it keeps L1, then the derivatives. An evaluation returns false if it meets NaN or infinity.
 */
public interface NonlinearProgram {
  Bounds bounds();

  Rows rows();

  Names names();

  /** Returns false if any feasible point will do. A method then minimises the violation. */
  boolean hasObjective();

  /** Returns what this programme minimises, at an evaluated point. */
  default double objective(Point point) {
    return point.objective;
  }

  /** Returns the gradient of that, at a differentiated point. The caller must not change it. */
  default double[] gradient(Point point) {
    return point.gradient;
  }

  /** Returns whether the objective is known to be linear. */
  boolean hasLinearObjective();

  /** Returns whether it is known to have no terms beyond the second degree. */
  default boolean hasQuadraticObjective() {
    return hasLinearObjective();
  }

  /** Returns whether every formula declares second derivatives, or is linear. */
  boolean hasHessian();

  /** Returns whether any slopes are finite differences. */
  boolean hasBlackBoxes();

  /** Returns the errors of the values and slopes that come from black boxes. */
  Noise noise();

  /** Returns where a variable decides a branch, so that the derivatives may hide a slope. */
  List<String> branches();

  /** Returns whether a person wrote any of the derivatives. */
  boolean hasHandWrittenDerivatives();

  /** Evaluates the rows that may be evaluated anywhere within the bounds. */
  boolean evaluateUnguarded(Point point);

  /** Evaluates the other rows, at a point that keeps L1. */
  boolean evaluateGuarded(Point point);

  /** Evaluates the objective, at a point that keeps L1. */
  boolean evaluateObjective(Point point);

  /** Evaluates the gradient at an evaluated point. */
  boolean evaluateGradient(Point point);

  /** Evaluates the Jacobian at an evaluated point, taking the linear rows from an earlier one. */
  boolean evaluateJacobian(Point point, Point earlier);

  /** Evaluates the Jacobian of the unguarded rows alone, which may be done outside L1. */
  boolean evaluateUnguardedJacobian(Point point);

  /**
   * Adds objectiveWeight ∇²f + Σ multiplier ∇²row to {@code out}.
   *
   * @return false if it cannot be had
   */
  boolean evaluateHessian(Point point, double objectiveWeight, double[] multipliers, Entries out);

  /** Describes the last NaN or infinity, which was met at this point. */
  EvaluationFailure undefined(Point point);

  /** Evaluates the gradient and the Jacobian at an evaluated point. */
  default boolean differentiate(Point point, Point earlier) {
    return evaluateGradient(point) && evaluateJacobian(point, earlier);
  }
}
