package dev.centers.solver.tuning;

import java.util.List;

/** The thresholds of the final test, and of the signs that a solve gets nowhere. */
public final class TerminationTuning {
  /** A variable's own scale counts for at least this share of the largest. */
  public static final double LEAST_SHARE = 1e-3;

  /** A bound nearer than this may take up a slope, at the price of a complementarity gap. */
  public static final double NEAR_BOUND = 1e-3;

  /** The most that a multiplier's term may be, as a multiple of the gradient's scale. */
  public static final double LARGEST_TERM = 1e10;

  /**
   * Steps from noisy slopes scatter, so where none gains, this many times their error is excused.
   */
  public static final double STUCK_ERRORS = 4;

  /** Over a shorter step, a change of the gradient may be rounding or a kink. */
  public static final double SHORTEST_SECANT = 1e-6;

  /** A step no longer than this stays near the point. */
  public static final double LOCAL_STEP = 1e-2;

  /** An objective is far from quadratic if the trapezoid rule misses its change by this share. */
  public static final double FAR_FROM_QUADRATIC = 0.2;

  /** A point with a residual above this is not tested again if its direction promises a fall. */
  public static final double LARGE_RESIDUAL = 1e-3;

  /** That fall must be this share of the objective's scale or curvature. */
  public static final double LARGE_FALL = 1e-4;

  /** The method stagnates after more than so many steps with no gain. */
  public static final int PATIENCE = 10;

  /** A noisy equality is not chased below this many standard deviations. */
  public static final double EQUALITY_IN_NOISE = 2.5;

  /** Black boxes are checked for noise after every so many steps. */
  public static final int NOISE_PERIOD = 40;

  /** The merit function gains if it falls by this many times its rounding error. */
  public static final double GAIN_IN_ROUNDINGS = 30;

  /** A residual gains if it falls below this share of what it was. */
  public static final double GAIN_SHARE = 0.9;

  /** An objective or a point this many times its size at the start is unbounded. */
  public static final double UNBOUNDED = 1e20;

  /** A multiplier whose terms are this many times max(1, |∇f|) stands for an infinite one. */
  public static final double HUGE_MULTIPLIER = 1e7;

  /** A row whose scaled multiplier is above this takes part in a conflict. */
  public static final double CONFLICT_MULTIPLIER = 1e-6;

  /** In a proof of infeasibility, a sum below this share of its terms is rounding. */
  public static final double CERTIFICATE_ROUNDING = 1e-13;

  /** The search for that proof leaves out the weights below these shares, in turn. */
  public static final List<Double> NEGLIGIBLE_WEIGHTS = List.of(1e-6, 1e-9, 1e-12, 0.0);

  /** A variable this near a bound is reported with that bound's multiplier. */
  public static final double ON_BOUND = 1e-7;

  // The scrutiny of a point that has passed the Kuhn-Tucker test.

  /** A fall is clear if it is this many times the rounding of the objective's value. */
  public static final double CLEAR_FALL_IN_ROUNDINGS = 100;

  /** To that are added so many standard deviations of a black box's noise. */
  public static final double CLEAR_FALL_IN_NOISE = 15;

  /** To that is also added this share of the fall since the start, or of max(1, |f|) if less. */
  public static final double CLEAR_FALL_SHARE = 1e-9;

  /** After a Newton step within this share of the extents, the Hessian is taken to be the same. */
  public static final double SAME_HESSIAN_STEP = 1e-3;

  /** For that, no multiplier in it may have changed by more than this share. */
  public static final double SAME_MULTIPLIER = 0.05;

  /** The tilt that finds a flat direction, as a share of the largest slope or curvature seen. */
  public static final double FLAT_TILT = 1e-6;

  /** The Hessian is taken to be singular if that tilt moves the solution this far. */
  public static final double FLAT_RESPONSE = 1e-3;

  /** The search along that direction ends at this length. */
  public static final double SHORTEST_FLAT_STEP = 5e-3;

  /** A grid with fewer variables and rows than this is too coarse for its shapes to look flat. */
  public static final int FINE_GRID = 10_000;

  /** Up to so many variables can meet the trust region at little cost. */
  public static final int FEW_BLOCKED = 100;

  /** A tilt of this share of the usual one seldom changes which constraints bind. */
  public static final double FAINT_TILT = 1e-6;

  /** A variable is slight if its terms are less than this share of the largest. */
  public static final double SLIGHT_TERMS = 1e-4;

  /** Its tilt is this share of its own terms. */
  public static final double SLIGHT_TILT = 1e-5;

  /** A scale is lowered to an extent that is this many times smaller, if that has mattered. */
  public static final double EXTENT_FACTOR = 5;

  /** A tolerance is tightened if it lets a row be violated by this share of its terms. */
  public static final double LOOSE_TOLERANCE = 3e-6;

  /** A curved row's multiplier is doubted past this many times the objective's whole slope. */
  public static final double DOUBTFUL_MULTIPLIER = 100;

  /** A multiplier is also doubted if each of the last two steps has multiplied it by this. */
  public static final double DOUBTFUL_GROWTH = 1.3;

  /** On a large problem such rows are first tightened by this many times their tolerances. */
  public static final double TIGHTENING_IN_TOLERANCES = 10;

  /** They need no probe if that changes each multiplier by less than this share. */
  public static final double STEADY_MULTIPLIER = 0.1;

  /** A variable is weak if it has less than this share of the largest effect on each formula. */
  public static final double WEAK_SHARE = 1e-6;

  /** One that has moved and kept its curvature is weak only below this share. */
  public static final double INVISIBLE_SHARE = 1e-9;

  /** Its slope has faded if it is less than this share of what it once was. */
  public static final double FADED_SHARE = 1e-5;

  /**
   * It is on a plateau if a short move changes the objective by less than this share of a clear
   * fall.
   */
  public static final double PLATEAU_SHARE = 1e-5;

  /** Weak variables are moved in at most so many groups. */
  public static final int MAX_AXIS_GROUPS = 16;

  /** A scale is corrected if values show it to be wrong by more than this factor. */
  public static final double RESCALING_FACTOR = 30;

  /** If it is wrong by this factor, the second-order check may have missed something. */
  public static final double DOUBTFUL_RESCALING = 1000;

  /** A variable has hardly moved if its range is this many times smaller than its scale. */
  public static final double UNMOVED_FACTOR = 1000;

  /** A probe starts this far from the point. */
  public static final double PROBE_LENGTH = 1e-2;

  /** Another starts this many times as far, to get clear of parallel normals or of a branch. */
  public static final double FAR_PROBE_FACTOR = 10;

  /** Its first steps are at most this many times that long. */
  public static final double FIRST_PROBE_RADIUS = 2;

  /** It ends when it has come back to within this share of that length. */
  public static final double RETURNED_SHARE = 0.1;

  /** The most stalls of one solve that are probed. */
  public static final int MAX_PROBED_STALLS = 4;

  /** A probe also ends after so many steps. */
  public static final int MAX_PROBE_STEPS = 30;

  private TerminationTuning() {}
}
