package dev.centers.solver.tuning;

/**
 * A switch for each mechanism that the method could run without. All are on. To see what one is
 * worth, set it to false and run the tests and the judge.
 */
public final class Safeguards {
  /** The trust region shrinks after a line search that had to cut the step hard. */
  public static final boolean TRUST_REGION = true;

  /** A short step adds a multiple of the identity to the next Hessian. */
  public static final boolean LEVENBERG_DAMPING = true;

  /** A step that many curved rows cut short is damped by their own Hessians. */
  public static final boolean ROW_DAMPING = true;

  /** The least damping falls when it is what ends a step. */
  public static final boolean FALLING_LEAST_DAMPING = true;

  /** Steps stop short of the bounds once the model has proved undefined on them. */
  public static final boolean FRACTION_TO_BOUNDARY = true;

  /** A trial step is bent back to the curved rows before it is shortened. */
  public static final boolean SECOND_ORDER_CORRECTION = true;

  /** When rounding crosses many linear L1 rows, all of them get a margin. */
  public static final boolean SHARED_ROUNDING_MARGIN = true;

  /** A trial point that crosses L1 by rounding alone is moved back inside. */
  public static final boolean ROUNDING_REPAIR = true;

  /** A step that convexification has shortened is lengthened again. */
  public static final boolean PROXIMAL_STEPS = true;

  /** The penalty rises while that removes much more of the violation. */
  public static final boolean PENALTY_STEERING = true;

  /** Least-squares multipliers replace those that make the Hessian indefinite. */
  public static final boolean LEAST_SQUARES_MULTIPLIERS = true;

  /** Restoration that is stuck lowers the largest violation at the expense of the others. */
  public static final boolean MINIMAX_STEP = true;

  /** Restoration that is stuck tries again after a seeded random move. */
  public static final boolean RANDOM_RESTARTS = true;

  /** The scales of variables that have come to matter more are lowered from time to time. */
  public static final boolean SCALE_REVIEW = true;

  /** The sparse active-set method drops one constraint at a time after it has dropped too many. */
  public static final boolean SINGLE_DROPS = true;

  /** It settles its last changes on a Schur complement. */
  public static final boolean SCHUR_REDUCTION = true;

  /** It takes back the convexification that its answer does not need. */
  public static final boolean CONVEXIFICATION_RELIEF = true;

  /** Restoration that is stuck enlarges the scales of variables that seem to have no effect. */
  public static final boolean SCALE_WIDENING = true;

  /** A large problem takes barrier steps where SQP is costly or crawls. */
  public static final boolean BARRIER_STEPS = true;

  private Safeguards() {}
}
