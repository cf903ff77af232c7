package dev.centers.differences;

import dev.centers.spi.Entries;

/** The parts of one formula that have no derivatives. The rest has exact ones. */
public interface BlackBoxes {
  /** Returns all the variables that {@link #results} reads. */
  int[] variables();

  /** Returns, for each result, the variables that it depends on, in ascending order. */
  int[][] dependencies();

  /** Returns the parts' values, in an array that the next call may overwrite. */
  double[] results(double[] x);

  /**
   * Adds the formula's Jacobian to {@code out} by the chain rule, and returns its rows.
   *
   * @param slopes of each result by each of its {@link #dependencies}
   */
  double[] jacobian(double[] x, double[][] slopes, Entries out);
}
