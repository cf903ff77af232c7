package dev.centers.solver.fit;

import dev.centers.solver.linear.SparseRows;

/** The bounds and the rows that a step holds at their limits. */
final class WorkingSet {
  final boolean[] held;
  final boolean[] working;

  /** How far each row may change, or must if it is working. */
  final double[] room;

  /** What a correction takes off that. */
  final double[] shifts;

  /** Half the multipliers of the last solution; 0 for a row that is not working. */
  final double[] multipliers;

  @SuppressWarnings("NullAway.Init") // Set at each iterate.
  SparseRows jacobian;

  WorkingSet(int variables, int rows) {
    held = new boolean[variables];
    working = new boolean[rows];
    room = new double[rows];
    shifts = new double[rows];
    multipliers = new double[rows];
  }

  boolean hasRows() {
    for (boolean each : working) {
      if (each) {
        return true;
      }
    }
    return false;
  }
}
