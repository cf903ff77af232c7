package dev.centers.search;

import dev.centers.Status;
import dev.centers.search.Workspace.Care;
import dev.centers.solver.Outcome;
import dev.centers.solver.SolveFailure;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.tuning.SearchTuning;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Solves the relaxation within a box with the continuous solver, and reads what that shows. */
final class Relaxations {
  private final Space space;
  private final Workspace workspace;
  private final Box bounds;

  Relaxations(Space space, Workspace workspace) {
    this.space = space;
    this.workspace = workspace;
    bounds = new Box(space.size);
  }

  /**
   * While a solve shows nothing, it goes on from where that ended, or else from a random start. A
   * quick solve with one attempt is one that no proof rests on, so it is hasty.
   */
  Relaxed solve(Box box, Outcome start, Care care, int attempts) {
    boolean point = takeBounds(box);
    Care first = care == Care.QUICK && attempts == 1 ? Care.HASTY : care;
    if (point && space.choices.length > 0) {
      first = Care.EVALUATE;
    }
    Outcome best = null;
    SolveFailure failure = null;
    boolean alwaysInfinite = true;
    Random random = null;
    for (int attempt = 0; attempt < attempts; attempt++) {
      Outcome from = start;
      if (attempt == 1 && best != null && care == Care.QUICK) {
        from = best.asStartAt(best.x);
      } else if (attempt > 0) {
        random = random == null ? new Random(attempt) : random;
        from = Outcome.startAt(space.layout, box.randomPoint(start.x, random));
      }
      try {
        Outcome outcome = workspace.solve(bounds, from, attempt > 0 ? Care.THOROUGH : first);
        boolean conflicts = outcome.status == Status.INFEASIBLE || (point && !outcome.feasible);
        if (conflicts && (best == null || !best.feasible)) {
          return read(Double.POSITIVE_INFINITY, outcome);
        } else if (outcome.status == Status.CONVERGED && !isClearlyBetter(best, outcome)) {
          return read(space.valueOf(outcome), outcome);
        }
        best = best == null || isClearlyBetter(outcome, best) ? outcome : best;
        if (outcome.status == Status.UNBOUNDED) {
          best = outcome;
          break;
        }
      } catch (SolveFailure thrown) {
        if (thrown.undefined == 0) {
          throw thrown;
        }
        failure = failure == null ? thrown : failure;
        alwaysInfinite &= !thrown.inDerivative && thrown.undefined == Double.POSITIVE_INFINITY;
        if (point && (alwaysInfinite || Double.isNaN(thrown.undefined))) {
          return Relaxed.INFEASIBLE;
        }
      }
    }
    if (best != null) {
      return read(Double.NEGATIVE_INFINITY, best);
    } else if (alwaysInfinite && attempts > 1 && box.firstOpen(space.choices) < 0) {
      // Such as a cost of a / n with n held at 0.
      return Relaxed.INFEASIBLE;
    }
    var unknown = new Relaxed(Double.NEGATIVE_INFINITY, space.nearest(start.x, box));
    unknown.undefined = failure;
    unknown.obstacle = failure == null ? "" : failure.getMessage() + ".";
    return unknown;
  }

  /**
   * The solver gets a continuous variable's own bounds, since implied ones would only bind twice.
   * But one that the rows force onto a bound is held there, where its slope may be infinite.
   *
   * @return whether the bounds leave a single point
   */
  private boolean takeBounds(Box box) {
    boolean point = true;
    for (int j = 0; j < space.size; j++) {
      boolean onBound =
          box.upper[j] == space.whole.lower[j] || box.lower[j] == space.whole.upper[j];
      Box source = space.isChoice(j) || onBound ? box : space.whole;
      bounds.set(j, source.lower[j], source.upper[j]);
      point &= bounds.isFixed(j);
    }
    return point;
  }

  private boolean isClearlyBetter(@Nullable Outcome one, Outcome other) {
    return one != null
        && one.feasible
        && (!other.feasible
            || space.valueOf(one)
                < space.valueOf(other) - SearchTuning.SAME_VALUE * Math.abs(other.objective));
  }

  private static Relaxed read(double value, Outcome outcome) {
    var relaxed = new Relaxed(value, outcome.x);
    relaxed.outcome = outcome;
    relaxed.obstacle = outcome.message;
    if (Double.isFinite(value)) {
      relaxed.reducedCosts = outcome.boundMultipliers.clone();
      Vectors.scale(-1, relaxed.reducedCosts);
    }
    return relaxed;
  }
}
