package dev.centers.search;

import static dev.centers.solver.tuning.SearchTuning.COLD;
import static dev.centers.solver.tuning.SearchTuning.HOT;
import static dev.centers.solver.tuning.SearchTuning.MOST_WALK_EFFORT;
import static dev.centers.solver.tuning.SearchTuning.MOVES_PER_CHOICE;
import static dev.centers.solver.tuning.SearchTuning.PENALTY_DRIFT;

import dev.centers.ConstraintKind;
import dev.centers.search.Workspace.Care;
import dev.centers.solver.Outcome;
import dev.centers.solver.SolveFailure;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing for a model with unrelaxed choices, of which no row is known to be linear or
 * even to exist. Each move is a solve with the choices held. It may cross infeasible points, at a
 * price that rises while it is among them and falls while it is not.
 */
final class Walk {
  /**
   * A point of the walk.
   *
   * @param value NaN if the point breaks L1
   */
  private record Visit(Outcome outcome, double value, double violation) {}

  private final Space space;
  private final Lane lane;
  private final Random random;
  private final boolean onlyChoices;

  // The sums of the changes that the moves have made, which give the units of both.
  private double valueChanges;
  private double violationChanges;
  private int compared;

  Walk(Space space, Lane lane, Random random) {
    this.space = space;
    this.lane = lane;
    this.random = random;
    onlyChoices = space.hasOnlyChoices(space.whole);
  }

  /** Walks from a whole point, and offers each that beats the best. Each run is longer. */
  void run(double[] from, int earlierRuns) {
    double moves = MOVES_PER_CHOICE * (1.0 + earlierRuns) * space.choices.length;
    long began = lane.effort();
    Visit at = visit(from);
    double price = 1;
    double done = 0;
    for (int move = 0; done < 1; move++) {
      Visit next = visit(moved(at == null ? from : at.outcome.x));
      double heat = HOT * StrictMath.pow(COLD / HOT, done);
      if (next != null && (at == null || accepts(at, next, price, heat))) {
        at = next;
      }
      price *= at == null || at.violation > 0 ? PENALTY_DRIFT : 1 / PENALTY_DRIFT;
      price = Math.max(0.1, Math.min(1e3, price));
      done = Math.max(move / moves, (double) (lane.effort() - began) / MOST_WALK_EFFORT);
    }
  }

  private boolean accepts(Visit at, Visit next, double price, double heat) {
    double rise = next.value - at.value;
    double worsening = next.violation - at.violation;
    if (Double.isNaN(rise)) {
      return Double.isNaN(at.value) && (worsening <= 0 || !Double.isNaN(next.value));
    }
    valueChanges += Math.abs(rise);
    violationChanges += Math.abs(worsening);
    compared++;
    double change =
        (rise == 0 ? 0 : rise / valueChanges)
            + (worsening == 0 ? 0 : price * worsening / violationChanges);
    return change * compared <= -heat * StrictMath.log(1 - random.nextDouble());
  }

  /** Changes one choice. Half the time another takes its old value, if it had the new one. */
  private double[] moved(double[] x) {
    double[] next = x.clone();
    int count = space.choices.length;
    int j = space.choices[random.nextInt(count)];
    next[j] = space.randomOther(j, x[j], space.whole, random);
    for (int tries = random.nextBoolean() ? count : 0; tries > 0; tries--) {
      int other = space.choices[random.nextInt(count)];
      if (x[other] == next[j] && space.nearest(other, x[j], space.whole) == x[j]) {
        next[other] = x[j];
        break;
      }
    }
    return next;
  }

  /** Returns null where the model is undefined. */
  private @Nullable Visit visit(double[] x) {
    Outcome outcome;
    try {
      outcome =
          lane.workspace.solve(
              space.holding(x),
              Outcome.startAt(space.layout, x),
              onlyChoices ? Care.EVALUATE : Care.HASTY);
    } catch (SolveFailure failure) {
      if (failure.undefined == 0) {
        throw failure;
      }
      return null;
    }
    if (outcome.feasible && space.valueOf(outcome) < lane.findings.cutoff()) {
      lane.points.tryNear(outcome.x);
    }
    return new Visit(outcome, space.valueOf(outcome), outcome.feasible ? 0 : violationOf(outcome));
  }

  /** The sum guides it better than the largest, which most moves leave as it is. */
  private double violationOf(Outcome outcome) {
    double sum = 0;
    for (int k = 0; k + 1 < outcome.firstRow.length; k++) {
      boolean equality = space.layout.constraints().get(k).kind() == ConstraintKind.EQUALITY;
      for (int i = outcome.firstRow[k]; i < outcome.firstRow[k + 1]; i++) {
        sum +=
            outcome.rows[i] > 0 || (equality && outcome.rows[i] < 0)
                ? Math.abs(outcome.rows[i])
                : 0;
      }
    }
    return sum;
  }
}
