package dev.centers.solver;

import dev.centers.solver.limits.Stop;
import dev.centers.solver.nlp.Iterate;

/** What {@link MainLoop} tells of its iterates, and what allows it to go on. */
abstract class Monitor {
  /** The latest relative Kuhn-Tucker residual, or NaN. */
  double residual;

  /** Records the iterate after the steps counted so far. */
  abstract void record(Iterate at, double[] multipliers);

  /** Shows the recorded iterate to the listener, and throws {@link Stop} if the solve must end. */
  abstract void announce();

  /** Throws {@link Stop} at the limit on iterations. */
  abstract void requireStepLeft();

  abstract void countStep();

  /** Returns the steps counted so far. */
  public abstract int number();

  /** Returns whether the loop's answer will be taken further, and so needs no scrutiny. */
  boolean isProvisional() {
    return false;
  }

  /** Returns whether to try a step even from a point that passes the test. */
  boolean wantsStep() {
    return false;
  }
}
