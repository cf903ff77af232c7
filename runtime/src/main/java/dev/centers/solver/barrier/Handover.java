package dev.centers.solver.barrier;

import static dev.centers.solver.tuning.BarrierTuning.CRAWLING_STEPS;
import static dev.centers.solver.tuning.BarrierTuning.FEW_GAPS;
import static dev.centers.solver.tuning.BarrierTuning.INTERIOR_RUNS;
import static dev.centers.solver.tuning.BarrierTuning.MANY_EQUALITIES;
import static dev.centers.solver.tuning.BarrierTuning.MANY_GAPS;
import static dev.centers.solver.tuning.BarrierTuning.MAX_RETURNS;
import static dev.centers.solver.tuning.BarrierTuning.NEAR_RESIDUAL;

import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.qp.Expense;
import dev.centers.solver.tuning.QpTuning;

/** Decides when SQP has become so costly that barrier steps should take over. */
final class Handover {
  /** Whether the working set is likely to change from step to step, and be dear to find. */
  final boolean isFavoured;

  /** Barrier steps are then much like Newton's, with one factorisation for each shift. */
  private final boolean hasMostlyEqualities;

  private boolean isAllowed;
  private int excursions;
  private int interiorRunsLeft;
  private int sqpSteps;
  private boolean isNear;

  Handover(Iterate start, boolean isAllowed) {
    this.isAllowed = isAllowed;
    boolean isCurved = isAllowed && start.rows.anyCurved();
    int gaps = isCurved ? new Gaps(start).count : 0;
    hasMostlyEqualities =
        isCurved && gaps <= FEW_GAPS * start.variables() && start.rows.count < MANY_EQUALITIES;
    isFavoured =
        isCurved
            && start.variables() + start.rows.count > QpTuning.CHEAP_NODES
            && gaps >= MANY_GAPS * start.variables();
    interiorRunsLeft = isFavoured ? 0 : INTERIOR_RUNS;
  }

  /** Takes note of a step that SQP is about to take, from a point with this residual. */
  void noteStep(double residual) {
    isNear = residual < NEAR_RESIDUAL && sqpSteps > 0;
    sqpSteps++;
  }

  boolean crawls() {
    return sqpSteps > CRAWLING_STEPS;
  }

  /** Returns whether SQP should give way and not incur this expense. */
  boolean isDue(Expense expense) {
    if (!isAllowed || (isNear && excursions == 0)) {
      return false;
    }
    return switch (expense) {
      case CONVEXIFICATION -> excursions == 0 && hasMostlyEqualities;
      case REDUCTION -> excursions == 0 && isFavoured && sqpSteps == 0;
      case INTERIOR_RUN -> interiorRunsLeft-- == 0;
    };
  }

  /** Takes note that it has given way, and returns how the barrier steps begin. */
  Entry setOut() {
    isAllowed = false;
    return excursions++ == 0 ? Entry.FIRST : Entry.AGAIN;
  }

  /** Lets them take over again, as where their answer proves to be a saddle. */
  void allowReturn() {
    isAllowed = excursions <= MAX_RETURNS;
    interiorRunsLeft = INTERIOR_RUNS;
  }
}
