package dev.centers.solver.tuning;

/**
 * The constants of the barrier steps. Lengths are shares of a variable's or a row's scale, and μ is
 * a share of the objective's.
 */
public final class BarrierTuning {
  // When they are taken.

  /** SQP may solve so many subproblems by the interior-point method before they are. */
  public static final int INTERIOR_RUNS = 1;

  /** With curved rows and at most so many gaps for each variable, it may not convexify. */
  public static final double FEW_GAPS = 0.01;

  /** It may on a chain of so many rows, where they take many times its factorisations. */
  public static final int MANY_EQUALITIES = 10_000;

  /**
   * It may solve none that way if there are curved rows, many variables and rows, and at least so
   * many bounds and inequalities for each variable.
   */
  public static final double MANY_GAPS = 0.25;

  /** Below this Kuhn-Tucker residual SQP is near enough to go on, whatever a subproblem costs. */
  public static final double NEAR_RESIDUAL = 1e-4;

  /** SQP is taken to crawl along curved rows after so many steps. */
  public static final int CRAWLING_STEPS = 70;

  /** They are given up after so many. */
  public static final int MAX_BARRIER_STEPS = 400;

  /**
   * They are also given up once a variable is this many times its first scale. The barrier pushes
   * the point along any ray on which slacks grow, until rounding spoils the rows.
   */
  public static final double MOST_GROWTH = 1e8;

  // The start.

  /** A variable starts at least this far inside its bounds. */
  public static final double BOUND_PUSH = 0.1;

  /** Where that breaks L1 or the model, the push is cut by this factor. */
  public static final double PUSH_CUT = 0.03;

  /** So many pushes are tried. */
  public static final int MAX_PUSHES = 5;

  /** A slack starts at least this large. */
  public static final double SLACK_PUSH = 0.01;

  /** The first μ. One that is too large costs a step or two; one too small, dozens. */
  public static final double FIRST_MU = 100;

  /** The first μ with relaxed rows. */
  public static final double FIRST_RELAXED_MU = 0.1;

  /** They may begin again so often, if SQP still proves costly after them. */
  public static final int MAX_RETURNS = 2;

  /** Those begin with this share of the pushes, and this μ. */
  public static final double LATER_PUSH = 0.01;

  public static final double LATER_MU = 1e-4;

  // The barrier parameter.

  /** The barrier pushes a variable at most the inverse of this from its only bound. */
  public static final double DRAG = 1e-5;

  /** The least μ at a feasible point. */
  public static final double LEAST_MU = 1e-24;

  /** The least μ elsewhere. */
  public static final double LEAST_INFEASIBLE_MU = 1e-12;

  /** Predicting μ goes on while the error is below the largest of so many earlier ones. */
  public static final int REMEMBERED_ERRORS = 4;

  /** Otherwise μ is held at this share of the mean product. */
  public static final double HELD_SHARE = 0.8;

  /** A held μ falls once the error is at most this many times μ. */
  public static final double CENTRED_ERROR = 10;

  /** The last step must also have been at least this share of Newton's. */
  public static final double CENTRED_STEP = 0.7;

  /** It falls by a factor between these two. */
  public static final double MILDEST_FALL = 0.2;

  public static final double DEEPEST_FALL = 0.01;

  /** A step that the gaps cut below this share is jammed. */
  public static final double JAMMED_STEP = 0.15;

  /** After so many in a row μ is raised. */
  public static final int JAMS_TO_RAISE = 3;

  /** It is then this many times the mean product. */
  public static final double RAISE = 10;

  /** That is done at most so often. */
  public static final int MAX_RAISES = 3;

  // The matrix.

  /** The shift that every variable has, so that one with no curvature leaves the matrix regular. */
  public static final double LEAST_SHIFT = 1e-12;

  /** The first shift tried, if there is none to go by. */
  public static final double FIRST_SHIFT = 1e-4;

  /** The search for a shift begins at the last one over this. */
  public static final double SHIFT_FADING = 3;

  /** It goes up by this factor. */
  public static final double SHIFT_GROWTH = 8;

  /** While shifts are needed, the matrix is tried without one at every so many steps. */
  public static final int UNSHIFTED_PERIOD = 4;

  /** A shift this many times the first step's, or 1, shows that the multipliers have run away. */
  public static final double RUNAWAY_SHIFT = 1e9;

  /** With the rows relaxed, one this large leaves steps that rounding cannot see. */
  public static final double HOPELESS_SHIFT = 1e17;

  /** A solution is refined while it leaves more than this share of the right side. */
  public static final double REFINED_DEFECT = 1e-6;

  /** If it leaves more than this, the matrix is factored again with more care. */
  public static final double USELESS_DEFECT = 1e-2;

  // The line search.

  /** A step goes at least this share of the way to the boundary, and more as μ falls. */
  public static final double TO_BOUNDARY = 0.99;

  /** The most trial points along one direction. */
  public static final int MAX_TRIALS = 12;

  /** The most second-order corrections of the first. */
  public static final int MAX_CORRECTIONS = 3;

  /** The violation may grow to this many times the first, or 1. */
  public static final double MOST_VIOLATION = 1e4;

  /** Below this share of that size, a direction of descent must lower the objective. */
  public static final double SMALL_VIOLATION = 1e-4;

  /** A search that cuts a step below this share shifts the next matrix. */
  public static final double DAMPED_CUT = 0.1;

  /** A step below this share of Newton's makes no headway. */
  public static final double SHORT_STEP = 0.01;

  /** After so many in a row the rows are relaxed. */
  public static final int MAX_SHORT_STEPS = 8;

  // Relaxed rows.

  /** They begin at a seeded random point this near the start. */
  public static final double JITTER = 0.05;

  /** How far a row gives at first, under a multiplier of the objective's scale. */
  public static final double FIRST_GIVE = 1;

  /** The give falls by this factor after a round that lowered the violation enough. */
  public static final double GIVE_AFTER_PROGRESS = 0.3;

  /** It falls by this factor after any other. */
  public static final double GIVE_AFTER_SETBACK = 0.1;

  /** Enough is to this share. */
  public static final double ROUND_PROGRESS = 0.25;

  /** A round has at most so many steps. */
  public static final int MAX_ROUND_STEPS = 30;

  /** The relaxed steps are given up after so many failed searches. */
  public static final int MAX_FAILURES = 6;

  // The finish.

  /** The answer is looked for once the mean product is below this. */
  public static final double FINAL_PRODUCT = 2e-9;

  /** The errors of the rows and of stationarity must be below this. */
  public static final double FINAL_ERROR = 1e-6;

  /** After so many such steps without an answer, SQP goes on from the last. */
  public static final int MAX_FINAL_STEPS = 6;

  /** A bound or a row may bind only if the point is this near it. */
  public static final double BINDING_GAP = 1e-7;

  /** This near it binds, whatever its multiplier. */
  public static final double TOUCHING_GAP = 1e-12;

  private BarrierTuning() {}
}
