package dev.centers.solver.fit;

import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.residuals.Linearization;
import org.jspecify.annotations.Nullable;

/**
 * Minimises 2 gᵀd + dᵀ(JᵀWJ + S + Λ)d on a working set, where S is a second-order term and Λ a
 * diagonal damping.
 */
interface StepAlgebra {
  /**
   * Takes the fit at an iterate.
   *
   * @param units the lengths of the columns, with something positive in place of 0
   */
  void load(Linearization at, double[] units);

  /**
   * Overwrites the entries of the step that are not held.
   *
   * @return false if the matrix is not positive definite there, or the working set is beyond it
   */
  boolean minimize(
      WorkingSet set, double[] damping, @Nullable SparseSymmetric second, double[] step);

  /** Returns whether that last matrix was singular, or nearly so. */
  boolean wasSingular();

  /** Overwrites v with that last matrix's solution for v, within the working set. */
  void solve(double[] v);

  /** Finds the working rows' multipliers for a slope, and adds their terms to it. */
  default void balance(WorkingSet set, double[] slope) {}

  /** Returns dᵀJᵀWJd, and overwrites {@code product} with JᵀWJd. */
  double multiply(double[] step, double[] product);

  /** Returns how often a step may change its working set. */
  int mostWorkingSets();
}
