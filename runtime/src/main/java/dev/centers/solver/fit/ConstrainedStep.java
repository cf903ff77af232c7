package dev.centers.solver.fit;

import static dev.centers.solver.linear.Vectors.EPSILON;

import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Rows;
import dev.centers.solver.residuals.Linearization;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the model within the bounds and the linearised rows, by a primal active-set method that
 * starts from no step at a feasible iterate.
 */
final class ConstrainedStep {
  final WorkingSet set;

  /** The fall of the objective that the last step promises, without the damping. */
  double fall;

  private final double[] gradient;
  private final double[] slopeError;
  private final double[] lower;
  private final double[] upper;
  private final double[] target;
  private final double[] slope;
  private final double[] work;
  private final boolean[] startsHeld;
  private final boolean[] startsWorking;

  @SuppressWarnings("NullAway.Init") // Set by load.
  StepAlgebra algebra;

  @SuppressWarnings("NullAway.Init") // Set by load.
  private Rows rows;

  private @Nullable SparseSymmetric second;

  ConstrainedStep(int variables, int rowCount) {
    set = new WorkingSet(variables, rowCount);
    gradient = new double[variables];
    slopeError = new double[variables];
    lower = new double[variables];
    upper = new double[variables];
    target = new double[variables];
    slope = new double[variables];
    work = new double[variables];
    startsHeld = new boolean[variables];
    startsWorking = new boolean[rowCount];
  }

  /** Takes an iterate, whose multipliers are a guess at the rows that bind. */
  void load(Iterate at, Linearization fit, StepAlgebra loaded, double[] multipliers) {
    algebra = loaded;
    rows = at.rows;
    set.jacobian = at.point.jacobian;
    Vectors.copy(fit.gradient, gradient);
    Vectors.copy(fit.gradientRounding, slopeError);
    at.lagrangianGradient(multipliers, slope);
    for (int j = 0; j < lower.length; j++) {
      lower[j] = at.bounds.lower[j] - at.point.x[j];
      upper[j] = at.bounds.upper[j] - at.point.x[j];
      startsHeld[j] = (lower[j] == 0 && slope[j] >= 0) || (upper[j] == 0 && slope[j] <= 0);
    }
    for (int i = 0; i < rows.count; i++) {
      double value = at.point.rows[i];
      boolean equality = rows.kind[i].isEquality();
      // A row with no tolerance is aimed at from inside, by more than its rounding.
      double margin = Math.max(0, 2 * at.scales.rounding[i] - 0.5 * at.tolerance(i));
      set.room[i] = equality ? -value : -Math.min(value, 0) - margin;
      startsWorking[i] =
          equality
              || (multipliers[i] > 0 && (!rows.linear[i] || set.room[i] <= at.scales.tolerance[i]));
    }
  }

  /** Overwrites {@code step} with the solution, or returns false if it finds none. */
  boolean solve(double[] damping, @Nullable SparseSymmetric secondOrder, double[] step) {
    second = secondOrder;
    System.arraycopy(startsHeld, 0, set.held, 0, startsHeld.length);
    System.arraycopy(startsWorking, 0, set.working, 0, startsWorking.length);
    Arrays.fill(set.shifts, 0);
    Arrays.fill(step, 0);
    double lowest = Double.POSITIVE_INFINITY;
    for (int round = 0; round < algebra.mostWorkingSets(); round++) {
      Vectors.copy(step, target);
      if (!algebra.minimize(set, damping, second, target)) {
        return false;
      }
      if (reachesTarget(damping, step)) {
        double value = measure(damping, step);
        Arrays.fill(set.multipliers, 0);
        algebra.balance(set, slope);
        // Only rounding can lead back to a working set.
        if (!(value < lowest) || !release(step)) {
          return true;
        }
        lowest = value;
      }
    }
    return false;
  }

  /** Solves the last model again on its working set, whose rows have been given shifts. */
  boolean solveShifted(double[] damping, double[] step) {
    return algebra.minimize(set, damping, second, step);
  }

  /** Returns whether the model is strictly convex on all moves but those that a force opposes. */
  boolean isConvex(SparseSymmetric secondOrder, double[] multipliers) {
    Vectors.copy(gradient, slope);
    Vectors.scale(2, slope);
    set.jacobian.addTransposeTimes(multipliers, slope);
    for (int j = 0; j < slope.length; j++) {
      set.held[j] =
          lower[j] == upper[j] || (startsHeld[j] && Math.abs(slope[j]) > 100 * slopeError[j]);
    }
    for (int i = 0; i < rows.count; i++) {
      set.working[i] = startsWorking[i] && (rows.kind[i].isEquality() || multipliers[i] > 0);
    }
    Arrays.fill(target, 0);
    Arrays.fill(work, 0);
    return algebra.minimize(set, work, secondOrder, target) && !algebra.wasSingular();
  }

  /** Returns the fall that the model of Gauss and Newton promises for any step. */
  double gaussNewtonFall(double[] step) {
    return -2 * Vectors.dot(gradient, step) - algebra.multiply(step, work);
  }

  /** Moves the step toward the target. If something is in the way, that joins the working set. */
  private boolean reachesTarget(double[] damping, double[] step) {
    double share = 1;
    for (int j = 0; j < step.length; j++) {
      share = Math.min(share, shareToBound(j, step));
    }
    int blockingRow = -1;
    for (int i = 0; i < rows.count; i++) {
      if (!set.working[i]) {
        double from = set.jacobian.dot(i, step);
        double rise = set.jacobian.dot(i, target) - from;
        double room = Math.max(0, set.room[i] - from);
        if (rise > 16 * EPSILON * set.jacobian.absoluteDot(i, target) && room < share * rise) {
          share = room / rise;
          blockingRow = i;
        }
      }
    }
    if (share == 1) {
      Vectors.copy(target, step);
      return true;
    }
    if (rows.count == 0 && projects(damping, step)) {
      return false;
    }
    for (int j = 0; j < step.length; j++) {
      if (shareToBound(j, step) <= share) {
        set.held[j] = true;
        step[j] = clip(j, target[j]);
      } else {
        step[j] = clip(j, step[j] + share * (target[j] - step[j]));
      }
    }
    if (blockingRow >= 0) {
      set.working[blockingRow] = true;
    }
    return false;
  }

  /**
   * Clips the target to the bounds, and takes that if it is lower. Many bounds then join at once.
   */
  private boolean projects(double[] damping, double[] step) {
    double[] clipped = new double[step.length];
    Arrays.setAll(clipped, j -> clip(j, target[j]));
    if (!(measure(damping, clipped) < measure(damping, step))) {
      return false;
    }
    for (int j = 0; j < step.length; j++) {
      set.held[j] |= clipped[j] != target[j];
      step[j] = clipped[j];
    }
    return true;
  }

  private double shareToBound(int j, double[] step) {
    double clipped = clip(j, target[j]);
    return clipped == target[j]
        ? 1
        : Math.min(Math.nextDown(1.0), (clipped - step[j]) / (target[j] - step[j]));
  }

  private double clip(int j, double move) {
    return Vectors.min(Vectors.max(move, lower[j]), upper[j]);
  }

  /** Returns the damped model at a step, and sets {@link #slope} and {@link #fall}. */
  private double measure(double[] damping, double[] step) {
    fall = -2 * Vectors.dot(gradient, step) - algebra.multiply(step, slope);
    if (second != null) {
      second.multiply(step, work);
      fall -= Vectors.dot(step, work);
      Vectors.addScaled(1, work, slope);
    }
    double value = -fall;
    for (int j = 0; j < step.length; j++) {
      slope[j] += gradient[j] + damping[j] * step[j];
      value += damping[j] * step[j] * step[j];
    }
    return value;
  }

  /** Lets go of every bound and row that pulls the wrong way; returns whether there was any. */
  private boolean release(double[] step) {
    boolean any = false;
    for (int j = 0; j < step.length; j++) {
      boolean hasRoom = slope[j] < 0 ? step[j] < upper[j] : step[j] > lower[j];
      if (set.held[j] && hasRoom && Math.abs(slope[j]) > slopeError[j]) {
        set.held[j] = false;
        any = true;
      }
    }
    for (int i = 0; i < rows.count; i++) {
      if (set.multipliers[i] < 0 && !rows.kind[i].isEquality()) {
        set.working[i] = false;
        any = true;
      }
    }
    return any;
  }
}
