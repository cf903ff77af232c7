package dev.centers.solver;

import static dev.centers.solver.tuning.KinkTuning.IDLE_ROUNDS_IF_INDEPENDENT;
import static dev.centers.solver.tuning.KinkTuning.LEAST_GAIN_IN_VIOLATION;
import static dev.centers.solver.tuning.KinkTuning.MOST_IDLE_ROUNDS;

import dev.centers.solver.kinks.Crossing;
import dev.centers.solver.kinks.Plan;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What the {@link Rounds} have reached, and whether more of them could reach anything new. */
final class Gains {
  /** The rounds since the last gain. */
  int idle;

  private double leastViolation = Double.POSITIVE_INFINITY;
  private double leastObjective = Double.POSITIVE_INFINITY;

  // The signatures of the last two rounds, if they were solved and no switch strayed.
  private @Nullable Long last;
  private @Nullable Long beforeLast;

  /** Takes the end of a round. Its violation is 0 if its rows hold. */
  void note(double violation, double objective, double negligibleFall) {
    boolean gained =
        violation > 0
            ? violation < (1 - LEAST_GAIN_IN_VIOLATION) * leastViolation
            : objective < leastObjective - negligibleFall;
    leastViolation = Math.min(leastViolation, violation);
    leastObjective = violation > 0 ? leastObjective : Math.min(leastObjective, objective);
    idle = gained ? 0 : idle + 1;
  }

  /**
   * Takes the pieces of a solved round. A kink between two pieces is a minimum when each piece's
   * solution lies just inside the other. Their multipliers then add up to the change of slope, so 0
   * is a subgradient.
   */
  boolean haveTriedAllSides(Plan plan, Crossing crossing, BooleanSupplier independent) {
    Long signature = crossing.strayed == 0 ? plan.signature : null;
    boolean returned = signature != null && signature.equals(beforeLast) && last != null;
    beforeLast = last;
    last = signature;
    int turns = Math.max(plan.turnsForTies(), crossing.touchesAny() ? 2 : 1);
    return idle >= Math.min(turns, MOST_IDLE_ROUNDS)
        && (returned
            || crossing.reached + crossing.strayed == 0
            || (idle >= IDLE_ROUNDS_IF_INDEPENDENT && independent.getAsBoolean()));
  }

  /** The rounds so far have solved another problem than those to come. */
  void forget() {
    idle = 0;
    leastObjective = Double.POSITIVE_INFINITY;
    forgetPieces();
  }

  void forgetPieces() {
    last = null;
    beforeLast = null;
  }
}
