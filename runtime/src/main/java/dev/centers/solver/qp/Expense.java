package dev.centers.solver.qp;

/** Work that takes a sparse subproblem several factorisations. */
public enum Expense {
  /** The search for a shift that makes the Hessian convex. */
  CONVEXIFICATION,
  /** An interior-point run on a small part, where the active set has not settled. */
  REDUCTION,
  /** One on the whole. */
  INTERIOR_RUN
}
