package dev.centers.solver.search;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;

/**
 * Keeps the next direction to a length at which the last search found the model good. Lengths are
 * in scaled variables, and damping is in the objective's units.
 */
public final class StepControl {
  /** Wide, since Newton's step is usually right and the search is there when it is not. */
  public static final double FIRST_RADIUS = 100;

  private static final double WIDENING = 4;
  private static final double NARROWING = 10;

  /** A search that has to cut the step below this narrows the radius. */
  private static final double SHORT = 0.3;

  /** Damping fades over this many full steps in a row. */
  private static final int FADING_STEPS = 3;

  private static final double FIRST_FLOOR = 1e-10;

  /** The half-width of the box that bounds the direction. */
  public double radius;

  /** How far negative curvature is followed. */
  public double trusted;

  /** The longest first trial step. */
  private double stride;

  private double damping;
  private int fullSteps;

  /** The damping that makes a flat metric definite, as a share of the objective's scale. */
  private double floor;

  public void reset(double firstRadius) {
    radius = firstRadius;
    stride = Double.POSITIVE_INFINITY;
    trusted = 1;
    fullSteps = 0;
    damping = 0;
    floor = FIRST_FLOOR;
  }

  /** Returns the damping for a subproblem whose objective has this scale. */
  public double damping(double unit) {
    return floor * unit + damping;
  }

  /**
   * Returns the share of a direction to try first. This serves better than a narrow radius, which
   * makes the subproblem elastic and its multipliers huge.
   */
  public double firstShare(double length) {
    return min(stride / length, 1);
  }

  /** Begins again with short strides. */
  public void beCautious() {
    stride = 0.5;
  }

  public boolean isDamped() {
    return damping > 0;
  }

  /** For a subproblem that failed, or whose solution does not descend. */
  public void raiseDamping(double factor, double least) {
    fullSteps = 0;
    damping = max(factor * damping, least);
  }

  /**
   * After a first trial step of this length was accepted that was to lower the objective by {@code
   * fall}.
   */
  public void widen(double length, double fall, double unit) {
    radius = max(radius, WIDENING * length);
    stride = max(stride, 2 * length);
    trusted = max(trusted, 2 * length);
    damping = faded(damping, ++fullSteps);
    if (fall > 0 && length > 1e-6 && floor * unit * length * length > 0.01 * fall) {
      // It was the floor that ended the step, so some variable's scale is far too small.
      floor = max(1e-24, 0.01 * floor);
    }
  }

  /** Returns what is left of a damping after one more of so many full steps in a row. */
  static double faded(double damping, int fullSteps) {
    return fullSteps > FADING_STEPS ? 0 : 0.1 * damping;
  }

  /**
   * After a search that cut the direction to the share t.
   *
   * @param curvature that of the damped metric along the direction
   */
  public void narrow(double t, double length, double curvature) {
    if (t < SHORT) {
      radius = NARROWING * t * length;
    }
    fullSteps = 0;
    stride = 2 * t * length;
    trusted = min(trusted, t * length);
    // Levenberg's damping, enough to make the same direction twice as long as the step taken.
    damping += max(0, curvature) * max(0, 1 / (2 * t) - 1);
  }
}
