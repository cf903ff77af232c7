package dev.centers.solver.tuning;

/** How the default method limits a direction, and searches along it. */
public final class StepTuning {
  // The trust region and the damping.

  /** The first radius is wide, since Newton's step is usually right. */
  public static final double FIRST_RADIUS = 100;

  /** After a full step, the radius is at least this many times that step. */
  public static final double RADIUS_AFTER_FULL_STEP = 4;

  /** After a short step, the radius is this many times that step. */
  public static final double RADIUS_AFTER_SHORT_STEP = 10;

  /** A step is short if it is less than this share of the direction. */
  public static final double SHORT_STEP = 0.3;

  /** Each full step multiplies the damping by this. */
  public static final double FADING = 0.1;

  /** After more than so many full steps in a row, the damping is 0. */
  public static final int FADING_STEPS = 3;

  /** The least damping, as a share of the objective's scale. It makes a flat Hessian definite. */
  public static final double LEAST_DAMPING = 1e-10;

  /** The same in the one step that solves a convex quadratic programme whole. */
  public static final double QUADRATIC_DAMPING = 1e-14;

  /** That step may be this long. */
  public static final double LONGEST_WHOLE_STEP = 1e8;

  /**
   * The least damping is multiplied by this when it accounts for more than this share of a step's
   * fall.
   */
  public static final double LEAST_DAMPING_SHARE = 0.01;

  /** It never falls below this. */
  public static final double LOWEST_DAMPING = 1e-24;

  /** The damping grows by this factor after a subproblem that failed. */
  public static final double DAMPING_AFTER_FAILURE = 100;

  /** It is then at least this share of the objective's scale or curvature. */
  public static final double DAMPING_SHARE_AFTER_FAILURE = 1e-6;

  /** It grows by this factor after a direction that climbs. */
  public static final double DAMPING_AFTER_ASCENT = 4;

  /** The most subproblems that are tried for one direction. */
  public static final int MAX_SUBPROBLEMS = 8;

  /** Row damping needs so many curved rows. Fewer soon all have their multipliers. */
  public static final int FEWEST_DAMPED_ROWS = 50;

  /** It is raised at most so often at one point. Levenberg's damping then takes over. */
  public static final int MAX_ROW_DAMPINGS = 4;

  /** The most proximal steps that lengthen one direction. */
  public static final int MAX_PROXIMAL_STEPS = 20;

  /** They end when one moves the direction by less than this share of its length. */
  public static final double PROXIMAL_SETTLED = 0.2;

  /** After the model was undefined on a bound so often, steps stop short of the bounds. */
  public static final int UNDEFINED_ON_BOUNDS = 3;

  /** They then go this share of the way. */
  public static final double FRACTION_TO_BOUNDARY = 0.99;

  /** A convexified direction shorter than this crawls. */
  public static final double CRAWLING_STEP = 0.05;

  /** After more than so many in a row, a step along negative curvature is tried. */
  public static final int MAX_CRAWLING_STEPS = 8;

  // The line search.

  /** The share of the predicted fall that a step must deliver: Armijo's constant. */
  public static final double SUFFICIENT_DECREASE = 1e-4;

  /** The same along negative curvature, as a share of dᵀHd. */
  public static final double SUFFICIENT_CURVATURE_DECREASE = 0.05;

  /** A rejected step is cut to a share between these two. */
  public static final double DEEPEST_CUT = 0.1;

  public static final double MILDEST_CUT = 0.5;

  /** Below this share of the direction, a new direction is the better try. */
  public static final double SHORTEST_STEP = 0.2;

  /** A search for a step off a stationary point gives up below this share. */
  public static final double SHORTEST_ESCAPE = 1e-3;

  /** A step is pulled along negative curvature with this share of that curvature. */
  public static final double CURVATURE_PULL = 0.01;

  /** Along negative curvature a fall is sure, and the search goes down to this share. */
  public static final double SHORTEST_CURVATURE_STEP = 1e-13;

  /** The most new directions and restarts at one point. */
  public static final int MAX_REMEDIES = 100;

  /** The most second-order corrections of a step. Only L1 rows with no interior need so many. */
  public static final int MAX_CORRECTIONS = 30;

  /** After so many corrections, each further one must halve the miss. */
  public static final int FREE_CORRECTIONS = 3;

  /** A step that a correction would turn by more than this angle is shortened instead. */
  public static final double MOST_CORRECTION_ANGLE = 0.5;

  /** A first correction aims inside a row by at most this share of the row's error. */
  public static final double MOST_CORRECTION_MARGIN = 0.1;

  /** Once rounding crosses more linear L1 rows than this, all of them get a margin. */
  public static final int FEW_CROSSED_ROWS = 3;

  // The multipliers that weigh the rows' Hessians.

  /** An inequality within this many of its scales may have a least-squares multiplier. */
  public static final double NEAR_ROW = 0.5;

  /** Multipliers lag if a direction is shorter than this, with a residual above the next. */
  public static final double LAGGING_LENGTH = 1e-3;

  public static final double LAGGING_RESIDUAL = 0.1;

  /** Least-squares multipliers are tested if they leave this share of the tolerance. */
  public static final double LEAST_SQUARES_FIT = 1e-3;

  private StepTuning() {}
}
