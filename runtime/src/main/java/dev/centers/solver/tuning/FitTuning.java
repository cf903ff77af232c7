package dev.centers.solver.tuning;

/** The constants of fits. A fall is one of the objective, and a share is of its value. */
public final class FitTuning {
  /** A fit of up to so many parameters is dense however few nonzeros it has. */
  public static final int DENSE_PARAMETERS = 150;

  // Storage and algebra.

  /** The Jacobian of up to so many variables is stored in full, whatever its zeros. */
  public static final int FULL_JACOBIAN_VARIABLES = 12;

  /** Any other is stored in full once this share of its entries have come. */
  public static final double FULL_JACOBIAN_SHARE = 0.2;

  /** The normal equations serve up to this condition number of theirs, with unit columns. */
  public static final double NORMAL_CONDITION = 1e9;

  /** A singular value of the unit columns counts as 0 below this. */
  public static final double SINGULAR = 1e-13;

  /** The same for columns that come from differences. */
  public static final double SINGULAR_IF_DIFFERENCED = 1e-9;

  /** A sparse row with more entries than this stays out of the normal equations. */
  public static final int LONG_ROW = 100;

  // The trust region.

  /** The first radius is this many times the scaled size of the start, or of its residuals. */
  public static final double FIRST_RADIUS = 1;

  /** A variable's scale in the trust region falls to no less than this share in one step. */
  public static final double SCALE_MEMORY = 0.8;

  /** A step is accepted if it delivers this share of the fall that it promised. */
  public static final double ACCEPTED_GAIN = 1e-4;

  /** The radius shrinks after a step that delivers less than this. */
  public static final double POOR_GAIN = 0.25;

  /** It grows after one that delivers more than this. */
  public static final double GOOD_GAIN = 0.75;

  /** It then becomes this many times the step. */
  public static final double RADIUS_GROWTH = 2;

  /** A damped step may miss the radius by this share. */
  public static final double RADIUS_SLACK = 0.1;

  /** The most dampings that are tried for one radius. */
  public static final int MAX_DAMPINGS = 12;

  /** A correction for the residuals' curvature may be at most this share of the step. */
  public static final double MOST_BEND = 0.5;

  /** It must also promise to win back this share of what the step lost. */
  public static final double LEAST_RECOVERY = 0.25;

  /** The most corrections that bring one step back to the rows. */
  public static final int MAX_CORRECTIONS = 12;

  /**
   * The general method takes over after so many steps from one point that could not be brought
   * back.
   */
  public static final int MAX_BLOCKS = 3;

  /** Along curved rows the two methods take turns, the first of so many steps. */
  public static final int FIRST_TURN = 10;

  /** The most changes of the working set for one step. The general method then takes over. */
  public static final int MAX_WORKING_SETS = 40;

  /** The same with sparse algebra, where the general method is the sooner better. */
  public static final int MAX_SPARSE_WORKING_SETS = 8;

  /** The general method hands a solve back at most so often. */
  public static final int MAX_RETURNS = 10;

  /** The same with sparse algebra, where each try takes factorisations. */
  public static final int MAX_SPARSE_RETURNS = 1;

  // The second-order term.

  /** The residuals are large if no step of Gauss and Newton promises this share. */
  public static final double LARGE_RESIDUALS = 0.01;

  /** They may also be large if the last step's fall was less than this share. */
  public static final double SLOW_FALL = 0.2;

  /** That step must have missed the model of Gauss and Newton by this share of its fall. */
  public static final double LEAST_SURPRISE = 0.1;

  /** The term is evaluated again unless each step cuts the promised fall to this share. */
  public static final double FAST_CONTRACTION = 1e-3;

  /** It is too old to prove a minimum once a variable has moved by this share of its extent. */
  public static final double NEARBY = 0.02;

  // The end.

  /** Steps go on until they are this share of the optimality tolerance. */
  public static final double SETTLED_SHARE = 1e-3;

  /** Values can tell a fall of this many times their noise. */
  public static final double VISIBLE_FALL_IN_NOISE = 16;

  /** Below that, steps go on while each cuts the promised fall to this share. */
  public static final double CONTRACTION = 0.5;

  /**
   * Parameters have run off once their terms are this many times those of the start, with its
   * residuals.
   */
  public static final double RUNAWAY = 1e3;

  /** A fit has stalled if so many steps in a row have changed it by less than the next share. */
  public static final int CRAWLING_STEPS = 50;

  public static final double CRAWLING_FALL = 1e-10;

  private FitTuning() {}
}
