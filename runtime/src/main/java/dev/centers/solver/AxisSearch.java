package dev.centers.solver;

import static dev.centers.solver.linear.Vectors.EPSILON;
import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.TerminationTuning.CLEAR_FALL_IN_ROUNDINGS;
import static dev.centers.solver.tuning.TerminationTuning.DOUBTFUL_RESCALING;
import static dev.centers.solver.tuning.TerminationTuning.FADED_SHARE;
import static dev.centers.solver.tuning.TerminationTuning.INVISIBLE_SHARE;
import static dev.centers.solver.tuning.TerminationTuning.MAX_AXIS_GROUPS;
import static dev.centers.solver.tuning.TerminationTuning.PLATEAU_SHARE;
import static dev.centers.solver.tuning.TerminationTuning.PROBE_LENGTH;
import static dev.centers.solver.tuning.TerminationTuning.RESCALING_FACTOR;
import static dev.centers.solver.tuning.TerminationTuning.UNMOVED_FACTOR;
import static dev.centers.solver.tuning.TerminationTuning.WEAK_SHARE;

import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.EvaluationFailure;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.NonlinearProgram;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.termination.SlopeHistory;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves variables one at a time, and looks at values alone. That finds the edge of a plateau or of
 * a rounded step. It also measures how far a variable must move to matter, which its scale may not
 * tell if it has hardly moved.
 */
final class AxisSearch {
  private static final double GROWTH = 10;
  private static final int MAX_GROWTHS = 16;
  private static final int BISECTIONS = 12;

  /** How a move changes the model. */
  private enum Effect {
    NONE,
    SLIGHT,
    VISIBLE,
    /** The model is undefined there. */
    BLOCKED,
    BETTER;

    boolean isSmall() {
      return this == NONE || this == SLIGHT;
    }
  }

  private final Path path;
  private final SlopeHistory slopes;
  private final Deadline deadline;
  private final Iterate at;

  /** How much the objective changes as the variables move by their extents. */
  private final double reference;

  private boolean changedScales;
  private boolean doubtful;
  private double @Nullable [] back;

  private boolean hasMetIdlers;

  /** {@code leastReference} is a change of the objective that is known to matter, or 0. */
  AxisSearch(Path path, SlopeHistory slopes, double leastReference, Deadline deadline) {
    this.path = path;
    this.slopes = slopes;
    this.deadline = deadline;
    at = path.current();
    double largest = leastReference;
    for (int j = 0; j < at.variables(); j++) {
      if (!at.bounds.isOnBound(j, at.point.x[j])) {
        largest = max(largest, effect(j, at.scales.extent[j]));
      }
    }
    reference = largest;
  }

  /**
   * Marks the variables whose derivatives or scale cannot be trusted; null if there are none. A
   * weak one has next to no effect on any formula. Another has hardly moved, and is marked if its
   * scale gives it an effect out of all proportion.
   *
   * @param doubted whether the point is in doubt already. More variables are then marked
   */
  boolean @Nullable [] unmeasuredVariables(boolean doubted, double[] multipliers) {
    double[] scale = at.scales.variable;
    double least = max(WEAK_SHARE * reference, EPSILON * Math.abs(at.objective()));
    double invisible = max(INVISIBLE_SHARE * reference, EPSILON * Math.abs(at.objective()));
    boolean[] marked = new boolean[scale.length];
    boolean any = false;
    for (int j = 0; j < scale.length; j++) {
      marked[j] =
          localEffect(j) <= (doubted || isUnmoved(j) || hasFaded(j) ? least : invisible)
              && at.bounds.lower[j] < at.bounds.upper[j]
              && (doubted || !isHeld(j));
      any |= marked[j];
    }
    SparseRows jacobian = at.point.jacobian;
    for (int i = 0; any && i < at.rows.count; i++) {
      for (int k = jacobian.start[i]; k < jacobian.start[i + 1]; k++) {
        int j = jacobian.column[k];
        marked[j] &= Math.abs(jacobian.value[k]) * scale[j] <= WEAK_SHARE * at.scales.row[i];
      }
    }
    any = false;
    double known = max(reference, effectOfLinearRows(multipliers));
    for (int j = 0; j < scale.length; j++) {
      if (isUnmoved(j) && !at.bounds.isOnBound(j, at.point.x[j])) {
        boolean isTinyStart = slopes.range(j) == 0 && !at.scales.isResidue(j, at.point.x[j]);
        boolean nearZero = RESCALING_FACTOR * at.scales.extent[j] < scale[j];
        marked[j] |=
            doubted || (nearZero && (isTinyStart || WEAK_SHARE * effect(j, scale[j]) > known));
      }
      any |= marked[j];
    }
    return any ? marked : null;
  }

  /** Marks the variables that have a slope, but next to none beside the steepest. */
  boolean[] dwarfedVariables() {
    boolean[] marked = new boolean[at.variables()];
    for (int j = 0; j < marked.length; j++) {
      double effect = Math.abs(at.gradient()[j]) * at.scales.variable[j];
      marked[j] =
          effect > 0
              && effect <= WEAK_SHARE * at.scales.objective
              && at.bounds.lower[j] < at.bounds.upper[j];
    }
    return marked;
  }

  /** Their terms in the Lagrangian may be large where they cancel and the objective has none. */
  private double effectOfLinearRows(double[] multipliers) {
    double largest = 0;
    for (int i = 0; i < at.rows.count; i++) {
      if (at.rows.linear[i] && multipliers[i] != 0) {
        double terms = at.point.jacobian.largest(i, at.scales.extent);
        largest = max(largest, Math.abs(multipliers[i]) * terms);
      }
    }
    return largest;
  }

  /** Returns a short length for each variable, from its scale and how far it has moved. */
  double[] guessLengths() {
    double[] lengths = new double[at.variables()];
    for (int j = 0; j < lengths.length; j++) {
      double scale = at.scales.variable[j];
      lengths[j] = PROBE_LENGTH * (isUnmoved(j) ? scale : min(scale, slopes.range(j)));
    }
    return lengths;
  }

  /**
   * Returns whether it has found a scale far off, or met variables that may matter only together.
   */
  boolean leavesDoubt() {
    return doubtful || hasMetIdlers;
  }

  /** Returns whether it has met variables that have no slope or curvature, yet matter together. */
  boolean hasMetIdlers() {
    return hasMetIdlers;
  }

  /**
   * Searches along the marked variables, and makes their lengths such that a move is just visible.
   *
   * @return whether it has moved the path to a point that refutes the claim
   */
  boolean findsBetter(Claim claim, boolean[] marked, double[] lengths) {
    int[] chosen = IntStream.range(0, marked.length).filter(j -> marked[j]).toArray();
    int[] idle = Arrays.stream(chosen).filter(j -> effect(j, 1) == 0).toArray();
    hasMetIdlers = idle.length > 1 && matterTogether(idle, claim, lengths);
    boolean better = anyGroup(chosen, group -> new Axis(claim, group, lengths).findsBetter());
    if (!better && changedScales) {
      path.updateScales();
    }
    return better;
  }

  /** Returns false only if moving them all at once changes no slope of the Lagrangian at all. */
  private boolean matterTogether(int[] variables, Claim claim, double[] lengths) {
    double[] x = claim.x.clone();
    var random = new SplittableRandom(0);
    for (int j : variables) {
      double move = lengths[j] * random.nextDouble(0.3, 1) * (random.nextBoolean() ? 1 : -1);
      x[j] = at.bounds.moveInward(j, x[j], move);
    }
    if (!at.program.branches().isEmpty() || !path.evaluateTrialUnlessRefused(x)) {
      return true;
    }
    double[] here = new double[x.length];
    double[] there = new double[x.length];
    at.lagrangianGradient(claim.multipliers, here);
    at.at(path.trial()).lagrangianGradient(claim.multipliers, there);
    return !Arrays.equals(here, there);
  }

  /**
   * Moves the variables of these rows downhill. Where the feasible set narrows to a point and opens
   * again, no linearisation leads through.
   *
   * @return whether it has moved the path to a point that refutes the claim
   */
  boolean findsBetterPast(Claim claim, int[] rows, double[] lengths) {
    SparseRows jacobian = at.point.jacobian;
    double[] downhill = new double[lengths.length];
    for (int i : rows) {
      for (int k = jacobian.start[i]; k < jacobian.start[i + 1]; k++) {
        int j = jacobian.column[k];
        downhill[j] = -Math.signum(at.gradient()[j]) * lengths[j];
      }
    }
    int[] chosen = IntStream.range(0, lengths.length).filter(j -> downhill[j] != 0).toArray();
    return anyGroup(chosen, group -> new Axis(claim, group, downhill).tryMove(1) == Effect.BETTER);
  }

  /** Many variables move in groups, so the work does not grow with the square of their number. */
  private boolean anyGroup(int[] chosen, Predicate<int[]> leavesBetterTrial) {
    long groups = Math.min(chosen.length, MAX_AXIS_GROUPS);
    for (int g = 0; g < groups; g++) {
      int first = (int) (g * (long) chosen.length / groups);
      int end = (int) ((g + 1L) * chosen.length / groups);
      if (leavesBetterTrial.test(Arrays.copyOfRange(chosen, first, end))) {
        slopes.observeStep(path.advance(), path.current(), /* hasHessian= */ true);
        return true;
      }
    }
    return false;
  }

  /** Returns the move back to where the variables found on a plateau had a slope, or null. */
  double @Nullable [] wayOffPlateau() {
    return back;
  }

  /** Returns whether the objective's slope presses a variable against a bound. */
  private boolean isHeld(int j) {
    double slope = at.gradient()[j];
    return (at.point.x[j] == at.bounds.lower[j] && slope > 0)
        || (at.point.x[j] == at.bounds.upper[j] && slope < 0);
  }

  private boolean hasFaded(int j) {
    double now = max(Math.abs(at.gradient()[j]), slopes.localCurvature(j) * at.scales.extent[j]);
    return now <= FADED_SHARE * slopes.steepest[j];
  }

  private boolean isUnmoved(int j) {
    return UNMOVED_FACTOR * slopes.range(j) < at.scales.variable[j];
  }

  /** Returns how much the objective changes as a variable moves so far. */
  private double effect(int j, double length) {
    return max(Math.abs(at.gradient()[j]), slopes.curvature[j] * length) * length;
  }

  /** The same for a move by its scale, counting only what was measured at the point. */
  private double localEffect(int j) {
    double scale = at.scales.variable[j];
    return max(Math.abs(at.gradient()[j]), slopes.localCurvature(j) * scale) * scale;
  }

  /** The search along one group of variables. Its moves are multiples of their lengths. */
  private final class Axis {
    private final Claim claim;
    private final int[] group;
    private final double[] lengths;
    private double factor = 1;

    Axis(Claim claim, int[] group, double[] lengths) {
      this.claim = claim;
      this.group = group;
      this.lengths = lengths;
    }

    /** Returns whether it has left a better point at the trial point. */
    boolean findsBetter() {
      double shortest = Double.POSITIVE_INFINITY;
      for (int side = 1; side >= -1; side -= 2) {
        Effect effect = measure(side);
        if (effect == Effect.BETTER && goesOn(side)) {
          rescale(factor * PROBE_LENGTH);
          return true;
        }
        shortest = effect == Effect.VISIBLE ? min(shortest, factor) : shortest;
        factor = shortest < Double.POSITIVE_INFINITY ? shortest : 1;
      }
      rescale(factor);
      return false;
    }

    /** Lengthens a better move while that pays; returns whether the trial point is then better. */
    private boolean goesOn(int side) {
      for (int k = 0; k < MAX_GROWTHS; k++) {
        double lowest = path.trial().objective;
        if (tryMove(side * factor * GROWTH) != Effect.BETTER
            || !(path.trial().objective < lowest)) {
          break;
        }
        factor *= GROWTH;
      }
      return tryMove(side * factor) == Effect.BETTER;
    }

    /** Changes the factor until a move to one side just has an effect, and returns that effect. */
    private Effect measure(int side) {
      Effect effect = tryMove(side * factor);
      if (effect == Effect.NONE && factor == 1) {
        notePlateau();
      }
      if (!effect.isSmall()) {
        for (int k = 0; k < MAX_GROWTHS && effect != Effect.BETTER; k++) {
          Effect nearer = tryMove(side * factor / GROWTH);
          if (nearer.isSmall()) {
            break;
          }
          effect = nearer;
          factor /= GROWTH;
        }
        return effect;
      }
      Effect last = effect;
      for (int k = 0; k < MAX_GROWTHS && effect.isSmall(); k++) {
        last = effect;
        factor *= GROWTH;
        effect = tryMove(side * factor);
      }
      // The first change beyond a plateau may be a dip that the last move has jumped over.
      double flat = factor / GROWTH;
      for (int k = 0; k < BISECTIONS && last == Effect.NONE; k++) {
        if (effect.isSmall() || effect == Effect.BETTER) {
          break;
        }
        double middle = 0.5 * (flat + factor);
        Effect there = tryMove(side * middle);
        flat = there.isSmall() ? middle : flat;
        factor = there.isSmall() ? factor : middle;
        effect = there.isSmall() ? effect : there;
      }
      return effect;
    }

    private void notePlateau() {
      for (int j : group) {
        if (slopes.steepest[j] > 0 && hasFaded(j) && slopes.steepestAt[j] != claim.x[j]) {
          back = back == null ? new double[lengths.length] : back;
          back[j] = slopes.steepestAt[j] - claim.x[j];
        }
      }
    }

    private Effect tryMove(double multiple) {
      deadline.check();
      Point trial = path.trial();
      Vectors.copy(claim.x, trial.x);
      for (int j : group) {
        trial.x[j] = at.bounds.clip(j, claim.x[j] + multiple * lengths[j]);
      }
      try {
        return Arrays.equals(trial.x, claim.x) ? Effect.NONE : effectAt(trial);
      } catch (EvaluationFailure refused) {
        // The solve would not have come here by itself, so a model may refuse the point.
        return Effect.BLOCKED;
      }
    }

    private Effect effectAt(Point trial) {
      NonlinearProgram program = at.program;
      if (!program.evaluateUnguarded(trial)) {
        return Effect.BLOCKED;
      }
      if (!trial.keepsL1) {
        return changesRows(trial, at.rows.unguarded) ? Effect.VISIBLE : Effect.SLIGHT;
      }
      if (!program.evaluateGuarded(trial) || !program.evaluateObjective(trial)) {
        return Effect.BLOCKED;
      }
      if (claim.isRefutedBy(trial, claim.multipliers, at)
          && program.differentiate(trial, at.point)) {
        return Effect.BETTER;
      }
      double change = Math.abs(program.objective(trial) - claim.objective);
      double size = reference > 0 ? reference : Math.abs(claim.objective);
      double visible = max(claim.clearFall, PROBE_LENGTH * PROBE_LENGTH * size);
      if ((visible > 0 && change > visible) || changesRows(trial, at.rows.count)) {
        return Effect.VISIBLE;
      }
      double rounding = CLEAR_FALL_IN_ROUNDINGS * EPSILON * Math.abs(claim.objective);
      return change > rounding + PLATEAU_SHARE * claim.clearFall ? Effect.SLIGHT : Effect.NONE;
    }

    private boolean changesRows(Point trial, int count) {
      for (int i = 0; i < count; i++) {
        double value = at.point.rows[i];
        double change = Math.abs(trial.rows[i] - value);
        if (change > 0) {
          double size = max(Math.abs(value), at.point.jacobian.largest(i, at.scales.extent));
          if (size > 0 && change > PROBE_LENGTH * PROBE_LENGTH * size) {
            return true;
          }
        }
      }
      return false;
    }

    private void rescale(double multiple) {
      for (int j : group) {
        lengths[j] *= multiple;
        double scale = max(Math.abs(claim.x[j]), lengths[j] / PROBE_LENGTH);
        double ratio = scale / at.scales.variable[j];
        if (ratio > RESCALING_FACTOR || ratio < 1 / RESCALING_FACTOR) {
          path.setTypicalSize(j, scale);
          changedScales = true;
          doubtful |= ratio > DOUBTFUL_RESCALING || ratio < 1 / DOUBTFUL_RESCALING;
        }
      }
    }
  }
}
