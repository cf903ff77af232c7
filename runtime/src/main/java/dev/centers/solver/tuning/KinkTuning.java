package dev.centers.solver.tuning;

/** The constants of the solve at kinks. Distances are in scaled variables. */
public final class KinkTuning {
  /** A step of less than this share of its direction counts as cut. */
  public static final double CUT_SHARE = 0.5;

  /** After so many cut steps, the solver looks for a switch, a norm or a hidden kink. */
  public static final int CUTS_BEFORE_SEARCH = 4;

  /** A step of less than this share counts as that many. */
  public static final double DEEP_CUT_SHARE = 1e-6;

  /** It looks this many times as far as the last step went. */
  public static final double SEARCH_IN_STEPS = 32;

  /** A point this near a kink lies on it. */
  public static final double ON_KINK = 1e-7;

  /** A kink this near a point where the method has stalled may be the cause. */
  public static final double NEAR_STALL = 1e-4;

  /** A slope by a corner that falls below this share at the kink is taken to vanish there. */
  public static final double SHARP_SHARE = 0.1;

  /** The least size of an added row. A power of 2, so that it costs no bit. */
  public static final double ROW_MAGNIFICATION = 256;

  /** A site of norms, or of corners under a branch, is lifted once one comes this near its kink. */
  public static final double NEAR_KINK = 0.1;

  /** How far the apex of a norm is rounded off in the first rounds, and in the last. */
  public static final double FIRST_SMOOTHING = 1e-4;

  public static final double LAST_SMOOTHING = 1e-9;

  /** A norm's dual rises by at most this share of its distance from 1. */
  public static final double DUAL_APPROACH = 0.9;

  /** How far a pin lies beyond the end of its piece. It must clearly exceed the tolerances. */
  public static final double OVERSHOOT = 1e-6;

  /**
   * At a kink values can vanish, which looks like small units. Scales fall to no less than this.
   */
  public static final double LEAST_SCALE_SHARE = 1e-3;

  /** How far short of it the last round stays, so that rounding does not cross a jump. */
  public static final double UNDERSHOOT = 1e-14;

  /** A point has reached a pin if it is within this share of the overshoot. */
  public static final double ON_PIN = 0.05;

  /** It is near the end of a piece if it is within this many overshoots of the pin. */
  public static final double NEAR_PIN = 10;

  /** The margin inside an L1 row with held switches, in what their overshoots could change it. */
  public static final double L1_MARGIN = 4;

  /** The most steps that may be taken to get that far inside. */
  public static final int MOST_STEPS_INSIDE = 10;

  /** A change below this share of what the overshoot explains shows that a switch is no kink. */
  public static final double SMOOTH_IN_OVERSHOOTS = 1e-3;

  /** A change of this many times what the overshoot explains is a jump. */
  public static final double JUMP_IN_OVERSHOOTS = 30;

  /** The most rows that the sorts of one formula add. */
  public static final int MOST_TAIL_ROWS = 200_000;

  /** A round that is not feasible has gained if it lowers the violation by this share. */
  public static final double LEAST_GAIN_IN_VIOLATION = 1e-7;

  /** After so many rounds without a gain, independent switches have all been tried both ways. */
  public static final int IDLE_ROUNDS_IF_INDEPENDENT = 3;

  /** The most rounds in a row without a gain, to try the sides of ties and of switches. */
  public static final int MOST_IDLE_ROUNDS = 8;

  /** The bisections that tell a hidden kink from curvature. */
  public static final int BISECTIONS = 24;

  /** It is a kink if so many in a row leave less than this share of the change in one half. */
  public static final int LOPSIDED_BISECTIONS = 6;

  public static final double LOPSIDED_SHARE = 0.02;

  /** The directions that are searched from a stall, if there are unguarded rows. */
  public static final int DIRECTIONS_AT_L1 = 5;

  /** A shorter segment is lost in the rounding of the variables. */
  public static final double SHORTEST_SEGMENT = 1e-13;

  /** A change of a scaled slope below this is no kink. */
  public static final double LEAST_KINK = 1e-6;

  /** The most variables for which cuts are tried. */
  public static final int MOST_CUT_VARIABLES = 1000;

  /** The bundle keeps two cuts for each variable, and so many more. */
  public static final int SPARE_CUTS = 20;

  /** The most null steps in a row: so many, and so many more for each variable. */
  public static final int NULL_STEPS = 200;

  public static final int NULL_STEPS_A_VARIABLE = 30;

  /** A step is serious if it gains this share of what the cuts predict. */
  public static final double SERIOUS_SHARE = 0.1;

  /** The price of a unit of scaled violation, in the objective's scale. */
  public static final double CUT_PENALTY = 1e4;

  /** The first damping, in the objective's scale. */
  public static final double FIRST_DAMPING = 10;

  /** The error that a cut from a distance of 1 is given once far cuts have misled. */
  public static final double FIRST_DISTRUST = 1e-3;

  /** A damping of this many times the objective's scale leaves no step that rounding would keep. */
  public static final double MOST_DAMPING = 1e16;

  /** Only cuts from this near can prove a point stationary. */
  public static final double CUT_RADIUS = 1e-4;

  /**
   * Far cuts are also checked once a step promises less than this share of the objective's scale.
   */
  public static final double BLOCKED_FALL = 1e-10;

  /** Their errors must be below this share of the optimality tolerance. */
  public static final double CUT_ERROR_SHARE = 0.01;

  /** Where a step promises less than this share of the objective's scale, more slope is excused. */
  public static final double UNSEEN_FALL = 1e-14;

  public static final double UNSEEN_SLOPE_FACTOR = 100;

  private KinkTuning() {}
}
