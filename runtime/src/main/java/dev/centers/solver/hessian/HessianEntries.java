package dev.centers.solver.hessian;

import static dev.centers.solver.linear.Vectors.max;

import dev.centers.solver.linear.Triplets;

/** Receives the Hessian from the user's code, and trusts nothing about it. */
public final class HessianEntries extends Triplets {
  private long room;
  private boolean overflowed;

  public HessianEntries(int variables) {
    super(variables < 6 ? variables * variables + 4 : 5 * variables);
  }

  public void clear(long distinctEntries) {
    size = 0;
    room = distinctEntries;
    overflowed = false;
  }

  @Override
  public long room() {
    return room;
  }

  /** Returns whether an evaluator ignored {@link #room}, so that entries were dropped. */
  public boolean overflowed() {
    return overflowed;
  }

  @Override
  protected void makeRoom() {
    if (!overflowed) {
      super.makeRoom();
      // Each entry may have come in both triangles.
      overflowed = size / 2 > room;
    }
    size = overflowed ? 0 : size;
  }

  /**
   * Zeroes what is not finite, as at the edge of a power's domain, and returns the largest entry in
   * scaled variables.
   *
   * @throws IllegalArgumentException if an entry lies outside the matrix
   */
  public double sanitize(double[] scale) {
    double largest = 0;
    for (int k = 0; k < size; k++) {
      int i = row[k];
      int j = column[k];
      if (i < 0 || i >= scale.length || j < 0 || j >= scale.length) {
        throw new IllegalArgumentException(
            "the Hessian of " + scale.length + " variables has no entry (" + i + ", " + j + ")");
      }
      if (Double.isFinite(value[k])) {
        largest = max(largest, Math.abs(value[k]) * scale[i] * scale[j]);
      } else {
        value[k] = 0;
      }
    }
    return largest;
  }
}
