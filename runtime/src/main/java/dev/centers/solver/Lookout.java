package dev.centers.solver;

import static dev.centers.solver.tuning.KinkTuning.CUT_SHARE;
import static dev.centers.solver.tuning.KinkTuning.SEARCH_IN_STEPS;

import dev.centers.solver.method.Method;
import dev.centers.solver.nlp.Iterate;

/** Counts the steps that were cut short, and from time to time asks whether a kink is to blame. */
final class Lookout {
  /** Knows where the kinks are. */
  interface Guide {
    /**
     * Throws {@link Obstruction} if a kink is in the way.
     *
     * @param cuts how many steps have been cut
     * @param aimed the scaled length of the last direction
     * @param reach the scaled distance within which a kink must lie to have cut the step
     */
    void lookAround(Iterate at, int cuts, double aimed, double reach);
  }

  /** Ends a descent that a kink is holding up. */
  static final class Obstruction extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The scaled distance within which the kink lies. */
    final double reach;

    Obstruction(double reach) {
      super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
      this.reach = reach;
    }
  }

  private final Guide guide;
  private int cuts;

  Lookout(Guide guide) {
    this.guide = guide;
  }

  void begin() {
    cuts = 0;
  }

  /** Takes note of a step. It looks each time that the cuts have doubled, which costs little. */
  void observe(Iterate at, Method method) {
    double share = method.stepShare();
    if (share < CUT_SHARE && Integer.bitCount(++cuts) == 1) {
      double aimed = method.aimedLength();
      guide.lookAround(at, cuts, aimed, aimed * Math.min(1, SEARCH_IN_STEPS * share));
    }
  }
}
