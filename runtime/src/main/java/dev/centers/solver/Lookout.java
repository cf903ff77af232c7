package dev.centers.solver;

import static dev.centers.solver.tuning.KinkTuning.CUTS_BEFORE_SEARCH;
import static dev.centers.solver.tuning.KinkTuning.CUT_SHARE;
import static dev.centers.solver.tuning.KinkTuning.DEEP_CUT_SHARE;
import static dev.centers.solver.tuning.KinkTuning.ON_KINK;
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

    /** Does the same at a point from which no step is found, for the given reason. */
    default void lookAtStall(String reason) {}
  }

  /** Ends a descent that a kink is holding up. */
  static final class Obstruction extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The scaled distance within which the kink lies. */
    final double reach;

    final String reason;

    /** {@code reason} explains the stall, and is empty if there has been none. */
    Obstruction(double reach, String reason) {
      super(reason, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
      this.reach = reach;
      this.reason = reason;
    }
  }

  private final Guide guide;
  private int cuts;
  private int nextLook;

  Lookout(Guide guide) {
    this.guide = guide;
  }

  void begin() {
    cuts = 0;
    nextLook = 1;
  }

  /** It comes before the scrutiny, which would take the short steps for a sign of small units. */
  void observeStall(String reason) {
    guide.lookAtStall(reason);
  }

  /** Takes note of a step. It looks each time that the cuts have doubled, which costs little. */
  void observe(Iterate at, Method method) {
    double share = method.stepShare();
    cuts += share < DEEP_CUT_SHARE ? CUTS_BEFORE_SEARCH : share < CUT_SHARE ? 1 : 0;
    if (cuts >= nextLook) {
      nextLook = 2 * cuts;
      double aimed = method.aimedLength();
      double reach = Math.max(ON_KINK, aimed * Math.min(1, SEARCH_IN_STEPS * share));
      guide.lookAround(at, cuts, aimed, reach);
    }
  }
}
