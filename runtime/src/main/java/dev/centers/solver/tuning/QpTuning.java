package dev.centers.solver.tuning;

/** The constants of the QP solvers. All but the first two are the sparse solver's. */
public final class QpTuning {
  // Convexification.

  /**
   * A variable's shift is at most this many times what its row of the Hessian lacks of diagonal
   * dominance. Twice turns a lone negative curvature into its opposite.
   */
  public static final double MOST_SHIFT_IN_DEFICITS = 2;

  /** A row is taken to lack at least this share of its other entries, to outweigh rounding. */
  public static final double LEAST_DEFICIT = 1e-6;

  // The primal-dual active-set method.

  /** The most times that the working set is revised in one attempt. */
  public static final int MAX_ACTIVE_SET_ROUNDS = 30;

  /** The attempt fails after so many setbacks. */
  public static final int MAX_SETBACKS = 5;

  /** A round is a setback unless it has at most this share of the fewest changes so far. */
  public static final double SETBACK_SHARE = 0.85;

  /** Nor is it one if it only drops, at a pace that must end within so many rounds. */
  public static final int BRISK_ROUNDS = 15;

  /** A setback with more changes than this counts several times. */
  public static final int FEW_CHANGES = 20;

  /** On a mostly linear programme, it fails at once if this share of the nodes change too. */
  public static final double HOPELESS_SHARE = 0.1;

  /** Up to so many nodes, even the interior-point method takes next to no time. */
  public static final int CHEAP_NODES = 1000;

  /** The most rounds that drop only the worst constraint. */
  public static final int MAX_SINGLE_DROPS = 8;

  /** A round has dropped too much if the next undoes so many of its drops. */
  public static final int FEWEST_UNDONE = 20;

  /** They must also be this share of its drops. */
  public static final double LEAST_UNDONE = 0.25;

  /** Single drops go on only while they cut the changes by this factor a round. */
  public static final double SINGLE_DROP_SHRINKAGE = 0.7;

  // The reduction to a Schur complement.

  /** The first subdomain has at least this share of the nodes. */
  public static final double FIRST_SUBDOMAIN_SHARE = 0.02;

  /** It also has at least so many. */
  public static final int FEWEST_SUBDOMAIN_NODES = 100;

  /** Each further one is this many times larger. */
  public static final int SUBDOMAIN_GROWTH = 3;

  /** A subdomain with more than this share of the nodes saves too little. */
  public static final double MOST_SUBDOMAIN_SHARE = 0.25;

  /** The doubtful nodes and those up to so many entries away are its core. */
  public static final int CORE_RADIUS = 2;

  /** It has this many times the nodes of its core, for the changes to spread into. */
  public static final int SUBDOMAIN_MARGIN = 3;

  /** An interior-point guess that changes at this share of the nodes is nearly settled. */
  public static final double NEARLY_SETTLED = 0.004;

  /** With fewer nodes, a reduction costs more than the last iterations of such a run. */
  public static final int FEWEST_NODES_TO_CUT_SHORT = 10_000;

  /** The most reductions that one interior-point run tries. */
  public static final int MAX_REDUCTIONS = 2;

  // The interior-point method.

  /** A step goes at least this share of the way to the boundary. */
  public static final double TO_BOUNDARY = 0.995;

  /** The products s z may fall this far ahead of the residuals. */
  public static final double PRODUCT_LEAD = 0.01;

  /** The barrier pushes a gap to at most this many times the mean of the first ones. */
  public static final double DRAG_REACH = 10;

  /** A predictor shorter than this says little of the second-order term. */
  public static final double SHORT_PREDICTOR = 0.1;

  /** After two steps in a row as short as this, the method starts again with larger products. */
  public static final double SHORT_INTERIOR_STEP = 0.15;

  /** They are then this many times larger. */
  public static final double RECENTERING_GROWTH = 30;

  /** It does so at most so often. */
  public static final int MAX_RECENTERINGS = 6;

  /** The path is early until the products have fallen by this much. */
  public static final double EARLY_PATH = 1e-4;

  /** It is early for at most so many iterations. */
  public static final int MAX_EARLY_ITERATIONS = 12;

  /** The Newton system is refined once the products have fallen by this much. */
  public static final double ILL_CONDITIONED = 1e-8;

  /** The most runs for one QP. Each convexification begins another. */
  public static final int MAX_INTERIOR_RUNS = 12;

  /** The most iterations of one run. */
  public static final int MAX_INTERIOR_ITERATIONS = 250;

  /** A run stops after so many iterations without progress. */
  public static final int INTERIOR_PATIENCE = 25;

  /** Its relative error where it is done. */
  public static final double INTERIOR_CONVERGED = 1e-11;

  /** Its relative error where it will do, if it gets no further. */
  public static final double INTERIOR_ACCEPTABLE = 1e-7;

  // The KKT matrix.

  /** Subtracted from each row's diagonal, so that dependent rows leave the matrix regular. */
  public static final double REGULARISATION = 1e-14;

  /** The same when it must be told whether rows are dependent or only nearly so. */
  public static final double SHARP_REGULARISATION = 1e-30;

  /** The same in the interior-point method on a programme that is partly linear. */
  public static final double LINEAR_REGULARISATION = 1e-12;

  /** The same when the active set takes over from that. */
  public static final double FINISHING_REGULARISATION = 1e-10;

  /** The damping is then this many times larger too. */
  public static final double FINISHING_DAMPING = 1e4;

  /** Rows count as dependent if a multiplier is this many times the forces that it balances. */
  public static final double MOST_MULTIPLIER = 1e10;

  /** The most that the regularisation grows to when rounding gives trouble. */
  public static final double MOST_REGULARISATION = 1e-6;

  /** The least size of a pivot relative to its column, at first. */
  public static final double LEAST_PIVOT_THRESHOLD = 1e-8;

  /** The same where nearly every pivot is to be taken in its turn. */
  public static final double IN_TURN_THRESHOLD = 1e-20;

  /** The most that the threshold grows to when rounding gives trouble. */
  public static final double MOST_PIVOT_THRESHOLD = 0.01;

  /** The same for a Schur complement. Rows that depend on the kept nodes must fail it. */
  public static final double CONDENSING_THRESHOLD = 1e-6;

  /** The first convexification tried, relative to the Hessian, if there is none to go by. */
  public static final double FIRST_CONVEXIFICATION = 1e-5;

  /** The most factorisations in the search for the right inertia. */
  public static final int MAX_FACTORISATIONS = 40;

  /** How often a convexification that the answer does not need is cut. */
  public static final int MAX_RELIEFS = 5;

  private QpTuning() {}
}
