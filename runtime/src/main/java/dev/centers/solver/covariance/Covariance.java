package dev.centers.solver.covariance;

/** The inverse of an information matrix, on the moves that the binding constraints allow. */
public interface Covariance {
  /** Returns the number of independent directions that the data determine. */
  int rank();

  boolean isDetermined(int variable);

  /** Returns an entry for two variables that are determined. */
  double entry(int first, int second);

  /** Returns the others that move with an undetermined variable where the data cannot tell. */
  int[] partners(int variable);
}
