package dev.centers.adapter;

import dev.centers.solver.limits.Heap;
import dev.centers.solver.limits.Stop;

/**
 * What a relaxed {@code on ? a : b} needs, since it runs both branches. For generated code only.
 */
public final class Switches {
  private Switches() {}

  /** Returns the value of the one branch at 1 or 0, whatever the other's is, and else the blend. */
  public static double select(double on, double then, double otherwise, double blend) {
    return on == 1 ? then : on == 0 ? otherwise : blend;
  }

  /**
   * Throws what a branch has thrown if the model's own method would have taken that branch.
   * Otherwise the branch only has no value.
   *
   * @param share that of the branch in the blend
   */
  public static void rethrowIfTaken(Throwable thrown, double share) {
    if (share == 1
        || thrown instanceof Error
        || thrown instanceof Obstacle
        || thrown instanceof Stop
        || thrown instanceof Heap.Refusal) {
      throw Members.rethrow(thrown);
    }
  }
}
