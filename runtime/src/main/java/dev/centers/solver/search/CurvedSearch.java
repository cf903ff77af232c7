package dev.centers.solver.search;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;

import dev.centers.solver.direction.Linearization;
import dev.centers.solver.model.Model;
import dev.centers.solver.model.Point;
import dev.centers.solver.model.Role;
import dev.centers.solver.model.State;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Backtracks along the direction until the distance function falls enough. Before it shortens a
 * step that the rows' curvature spoilt, it tries {@link Correction}s.
 */
public final class CurvedSearch {
  /** Reached only where L1 has no interior, and corrections must converge to rounding. */
  private static final int MAX_CORRECTIONS = 30;

  /** After so many corrections, each further one must halve the miss. */
  private static final int FREE_CORRECTIONS = 3;

  /** A step that would have to be turned by more than this is shortened without correction. */
  private static final double MOST_ANGLE = 0.5;

  /** What became of a trial point. */
  public enum Verdict {
    ACCEPTED,
    UNDEFINED,
    CROSSES_L1,
    CROSSES_L2,
    TOO_HIGH,
    UNMOVED
  }

  /** The share t of the direction that was accepted, or that would have been tried next. */
  public double length;

  /** The last refusal of a point that did move; UNMOVED if there was none. */
  public Verdict refusal = Verdict.UNMOVED;

  /** The row that was crossed the most, if that was the refusal. */
  public int crossedRow;

  /** The first term of F at the last point that got that far. */
  public double change;

  private final State state;
  private final Linearization linearization;
  private final DistanceFunction distance;
  private final Forecast forecast;
  private final RowDamping rowDamping;
  private @Nullable Correction correction;

  /** By how much the last trial point failed its test. */
  private double miss;

  /** How often the model was undefined at a trial point that had just reached a bound. */
  private int undefinedOnBounds;

  public CurvedSearch(
      State state,
      Linearization linearization,
      DistanceFunction distance,
      Forecast forecast,
      RowDamping rowDamping) {
    this.state = state;
    this.linearization = linearization;
    this.distance = distance;
    this.forecast = forecast;
    this.rowDamping = rowDamping;
  }

  public void begin() {
    refusal = Verdict.UNMOVED;
    undefinedOnBounds = 0;
  }

  /** Returns whether it found a step between these shares, and leaves it at the trial point. */
  public boolean find(double longest, double shortest) {
    length = longest;
    rowDamping.beginSearch();
    while (length >= shortest) {
      Verdict verdict = judge(linearization.step.direction);
      boolean curable = isCurable(verdict);
      if (curable && length == longest) {
        rowDamping.observe(length, evaluatedRows(verdict));
      }
      double angle = 0;
      double cut = verdict == Verdict.TOO_HIGH ? interpolatedCut() : 0.5;
      if (verdict == Verdict.CROSSES_L1 || verdict == Verdict.CROSSES_L2) {
        angle = miss / (length * linearization.length);
        cut = max(0.1, min(0.5, max(0.9 * crossing(), 0.6 * MOST_ANGLE / angle)));
      }
      if (angle <= MOST_ANGLE && curable) {
        verdict = correct(verdict);
      }
      if (verdict == Verdict.UNMOVED) {
        return false;
      }
      if (verdict == Verdict.ACCEPTED && state.differentiateTrial()) {
        return true;
      }
      refusal = verdict == Verdict.ACCEPTED ? Verdict.UNDEFINED : verdict;
      if (refusal == Verdict.UNDEFINED && reachesBound() && ++undefinedOnBounds >= 3) {
        linearization.avoidsBounds = true;
      }
      length *= cut;
    }
    return false;
  }

  private int evaluatedRows(Verdict verdict) {
    return verdict == Verdict.CROSSES_L1 ? state.rows.unguardedCount() : state.rows.count;
  }

  private boolean reachesBound() {
    for (int j = 0; j < state.variables; j++) {
      double x = state.trial.x[j];
      if (x != state.current.x[j] && (x == state.lower[j] || x == state.upper[j])) {
        return true;
      }
    }
    return false;
  }

  private Verdict correct(Verdict first) {
    if (correction == null) {
      correction = new Correction(state, linearization, forecast);
    }
    correction.clear();
    double[] tried = linearization.step.direction;
    Verdict verdict = first;
    for (int count = 1; count <= MAX_CORRECTIONS; count++) {
      Verdict last = verdict;
      double lastMiss = miss;
      if (!correction.find(tried, length, evaluatedRows(last))) {
        break;
      }
      tried = correction.direction();
      verdict = judge(tried);
      if (verdict == Verdict.UNMOVED) {
        return last;
      }
      boolean free = count < FREE_CORRECTIONS;
      boolean gains = verdict != last || miss < (free ? 1 : 0.5) * lastMiss;
      if (!gains || (verdict == Verdict.TOO_HIGH && !free) || !isCurable(verdict)) {
        break;
      }
    }
    return verdict;
  }

  /** Evaluates as far as it may and must: L1, then the other rows, then the objective. */
  private Verdict judge(double[] direction) {
    state.deadline.check();
    Model model = state.model;
    Point trial = state.trial;
    state.placeTrial(direction, length);
    if (!model.evaluateUnguarded(trial)
        || !RoundingRepair.repair(state, length * linearization.length)) {
      return Verdict.UNDEFINED;
    }
    if (Arrays.equals(trial.x, state.current.x)) {
      return Verdict.UNMOVED;
    }
    if (crosses(0, state.rows.unguardedCount())) {
      return Verdict.CROSSES_L1;
    }
    if (!model.evaluateGuarded(trial)) {
      return Verdict.UNDEFINED;
    }
    if (crosses(state.rows.unguardedCount(), state.rows.count)) {
      return Verdict.CROSSES_L2;
    }
    if (!state.seeking && !model.evaluateObjective(trial)) {
      return Verdict.UNDEFINED;
    }
    change = distance.objectiveTerm(trial);
    miss = change - forecast.allowedChange(length);
    return miss <= 0 ? Verdict.ACCEPTED : Verdict.TOO_HIGH;
  }

  private boolean crosses(int from, int to) {
    miss = -1;
    for (int i = from; i < to; i++) {
      double value = state.trial.rows[i];
      if (value > 0 && value > forecast.limit(i, length)) {
        double excess = (value - forecast.limit(i, length)) / state.scales.row[i];
        crossedRow = excess > miss ? i : crossedRow;
        miss = max(excess, miss);
      }
    }
    return miss >= 0;
  }

  /** The share of the step at which a parabola through the crossed row meets its limit. */
  private double crossing() {
    double room = max(0, forecast.limit(crossedRow, length) - state.current.rows[crossedRow]);
    double rate = length * linearization.rates[crossedRow];
    double bend = state.trial.rows[crossedRow] - state.current.rows[crossedRow] - rate;
    return bend > 0 ? (Math.sqrt(rate * rate + 4 * bend * room) - rate) / (2 * bend) : 0.5;
  }

  /** The minimum of the parabola through the slope and the trial value, within safe limits. */
  private double interpolatedCut() {
    double linear = forecast.slope * length;
    double rise = change + distance.r * distance.phi() * (1 - length) - linear;
    return linear < 0 && rise > 0 ? max(0.1, min(0.5, -linear / (2 * rise))) : 0.5;
  }

  /** A point that is too high is worth correcting only if the rows' curvature made it so. */
  private boolean isCurable(Verdict verdict) {
    if (verdict != Verdict.TOO_HIGH) {
      return verdict == Verdict.CROSSES_L1 || verdict == Verdict.CROSSES_L2;
    }
    double[] multipliers = linearization.step.multipliers;
    double cured = miss;
    for (int i = 0; i < multipliers.length; i++) {
      if (!state.rows.linear[i]) {
        Role role = state.rows.role[i];
        double value = state.trial.rows[i];
        double predicted = state.current.rows[i] + length * linearization.rates[i];
        cured += distance.weights[i] * (role.violation(predicted) - role.violation(value));
        cured += multipliers[i] * (value - predicted);
      }
    }
    return cured <= 0;
  }
}
