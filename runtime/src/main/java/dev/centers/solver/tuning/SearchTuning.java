package dev.centers.solver.tuning;

/**
 * How the search over choices shares out its work. Effort is counted and never timed, so that a
 * search repeats; a unit is about a nanosecond.
 */
public final class SearchTuning {
  /** A relaxed value this near an allowed one, as a share of their spacing, is tried as that. */
  public static final double NEARLY_WHOLE = 1e-6;

  /** Two objectives that differ by this share are the same, as far as a solve can tell. */
  public static final double SAME_VALUE = 1e-7;

  /**
   * For the gap, an objective counts as at least this share of the largest seen, or of 1 if less.
   */
  public static final double GAP_FLOOR = 1e-3;

  /** The most lanes that a round has. It is the same for any executor, so the answer is too. */
  public static final int LANES = 8;

  /** The effort of one lane in one round. */
  public static final long ROUND_EFFORT = 2_000_000;

  /** Early rounds are shorter: a lane takes one node, and one more for so many that are done. */
  public static final int NODES_PER_ROUND_NODE = 10;

  /** Each lane's workspace is made only after this much more effort. */
  public static final long EFFORT_PER_LANE = 100_000_000;

  /** And after this many times the effort of the first round, much of which it must repeat. */
  public static final int ROOTS_PER_LANE = 10;

  /** Past this many bytes of open nodes, the deepest go first and new ones keep no warm start. */
  public static final long OPEN_BYTES = 32 << 20;

  /** The steps that a node gets at its first attempt. */
  public static final int NODE_ITERATIONS = 50;

  /** And at a later one, while some choice is open. */
  public static final int SECOND_ITERATIONS = 200;

  /** Unless a model looks convex, every choice is tried if that takes no more effort than this. */
  public static final double ENUMERATION_EFFORT = 5e7;

  /** The starts from which a node is tried before it counts as unsolved. */
  public static final int NODE_ATTEMPTS = 3;

  /** A nonconvex node has one hasty attempt, unless it is above this depth and so holds much. */
  public static final int CAREFUL_DEPTH = 8;

  /** A branch is given up at this depth, beyond {@link #DEPTH_PER_CHOICE} for each choice. */
  public static final int DEPTH = 2000;

  public static final int DEPTH_PER_CHOICE = 30;

  /** A pseudocost is trusted after this many observations. Until then both branches are solved. */
  public static final int RELIABLE = 2;

  /** Such trials end after this many in a row that are no better, at one node. */
  public static final int LOOKAHEAD = 4;

  /** The pivots of such a trial on the linear programme. */
  public static final int TRIAL_PIVOTS = 50;

  /** They may take this share of the effort. */
  public static final double TRIAL_SHARE = 0.5;

  /** The linear programme is used only if its inverse can have no more entries than this. */
  public static final long MOST_INVERSE_ENTRIES = 4_000_000;

  /** The most rounds of cuts at the root. */
  public static final int ROOT_CUT_ROUNDS = 30;

  /**
   * They end after so many in a row have each added less than this share to what they have gained.
   */
  public static final int IDLE_CUT_ROUNDS = 3;

  public static final double LEAST_CUT_GAIN = 0.01;

  /** One round's Gomory cuts have at most this many entries for each of the programme's own. */
  public static final double CUT_ENTRIES = 1;

  /** A Gomory cut with more entries would slow every pivot. */
  public static final int LONGEST_CUT = 30;

  /** Each new point tests this many of the latest tangents. */
  public static final int TESTED_TANGENTS = 200;

  /** The rounds of cuts at a point that is not whole, and at one that is. */
  public static final int FRACTIONAL_CUT_ROUNDS = 1;

  public static final int WHOLE_CUT_ROUNDS = 3;

  /** A tangent is added if it cuts off the point by this share of the size of its terms. */
  public static final double CUT_DEPTH = 1e-6;

  /** Idle cuts are dropped after this many new ones. */
  public static final int CUTS_PER_PURGE = 200;

  /** The random points at which a model must look convex. */
  public static final int CONVEXITY_SAMPLES = 3;

  /** The most Hessians that are tested at each. */
  public static final int MOST_HESSIANS = 200;

  /** Tangents describe curvature poorly where it couples a variable to more others than this. */
  public static final int MOST_PARTNERS = 15;

  /** Curvature is examined only in formulas of up to this many variables. */
  public static final int MOST_CURVED_VARIABLES = 600;

  /** While the tree is open, the local search gets this share of its effort. */
  public static final double CONVEX_LOCAL_SHARE = 0.15;

  public static final double NONCONVEX_LOCAL_SHARE = 1;

  /** A try is charged at least this, or one that finds nothing to do would have every turn. */
  public static final long LEAST_TRY_EFFORT = 100_000;

  /**
   * After that each kind goes on, for a nonconvex model, until so many tries in a row have failed.
   */
  public static final int PATIENCE = 5;

  /** It gets one more try for so many choices, up to the most. */
  public static final int CHOICES_PER_TRY = 1;

  public static final int MOST_PATIENCE = 60;

  /** It gets this many times as many while no feasible point is known. */
  public static final int FEASIBILITY_PATIENCE = 5;

  /** The share of the open choices that each step of rounding holds. */
  public static final double ROUNDED_SHARE = 0.25;

  /** The nodes of one neighbourhood. */
  public static final int NEIGHBOURHOOD_NODES = 20;

  /** And where a linear programme bounds them. */
  public static final int LINEAR_NEIGHBOURHOOD_NODES = 100;

  /** Or until this much effort has been fruitless, and as much as the tree took. */
  public static final long PATIENT_EFFORT = 2_000_000_000;

  /** The effort of one search through the tangents of a nonconvex model. */
  public static final long LINEARIZED_EFFORT = 5_000_000;

  /** Annealing ends when so many runs have come back to the best value, or so many have failed. */
  public static final int CONFIRMATIONS = 6;

  public static final int ANNEALING_PATIENCE = 15;

  /** The moves that each run adds to the last for each choice, and the most in a run. */
  public static final int MOVES_PER_CHOICE = 30;

  public static final int MOST_MOVES = 100_000;

  /** The first and last temperature, as shares of the median rise of a move. */
  public static final double HOT = 0.5;

  public static final double COLD = 0.03;

  /** The most variables that one move changes to keep the linear rows. */
  public static final int LONGEST_MOVE = 12;

  /** The most effort of one walk among unrelaxed choices. */
  public static final long MOST_WALK_EFFORT = 100_000_000;

  /** Each of its moves raises or lowers the price of a violation by this factor. */
  public static final double PENALTY_DRIFT = 1.02;

  private SearchTuning() {}
}
