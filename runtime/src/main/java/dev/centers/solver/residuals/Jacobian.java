package dev.centers.solver.residuals;

import org.jspecify.annotations.Nullable;

/** The Jacobian J of the residuals. Where a method takes the rows' weights W, null stands for 1. */
public sealed interface Jacobian permits FullJacobian, SparseJacobian {
  /** Overwrites {@code out} with J v. */
  void times(double[] v, double[] out);

  /** Overwrites {@code out} with Jᵀv. */
  void transposeTimes(double[] v, double[] out);

  /** Overwrites {@code out} with the diagonal of JᵀWJ. */
  void squaredNorms(double @Nullable [] weights, double[] out);

  /** Adds JᵀWJ to the upper triangle of {@code out}. */
  void addGram(double @Nullable [] weights, double[][] out, Runnable checkpoint);

  /** Overwrites the start of each column of {@code block} with a range of rows. */
  void copyRows(int from, int to, double[][] block);
}
