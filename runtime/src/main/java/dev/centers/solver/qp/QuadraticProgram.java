package dev.centers.solver.qp;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.SymmetricMatrix;

/**
 * The quadratic programme of one iteration, in the user's units:
 *
 * <pre>
 * minimise    gradientᵀd + ½ dᵀHd + ½ damping Σ (d_j / scale_j)² + Σ penalty_i s_i
 * subject to   value_i + jacobian_i d  ≤ s_i,  0 ≤ s_i ≤ slackLimit_i   for an inequality
 *             |value_i + jacobian_i d| ≤ s_i                            for an equality
 *             lower ≤ d ≤ upper
 * </pre>
 *
 * An infinite penalty makes a row hard (s = 0), and a penalty of 0 with no slack limit leaves it
 * out. Rows may be repeated, dependent or empty. Every array has exactly its row's or variable's
 * count of entries, and a solver changes none.
 */
public final class QuadraticProgram {
  public final int variables;
  public final int rows;

  public SymmetricMatrix hessian;
  public SparseRows jacobian;

  /** Positive, though it may be tiny, so a Hessian that is only semidefinite has one solution. */
  public double damping;

  /**
   * Whether the Hessian is known to be convex, and the damping is there only for rounding's sake. A
   * solver may then centre that on any point near the solution, so that it holds no long step back.
   */
  public boolean isConvex;

  /** The typical size of each variable; positive. */
  public final double[] scale;

  public final double[] gradient;

  /** At or below 0, and may be infinite. It equals {@link #upper} for a fixed variable. */
  public final double[] lower;

  /** At or above 0, and may be infinite. */
  public final double[] upper;

  public final double[] value;
  public final boolean[] equality;
  public final double[] penalty;

  /** Positive, and may be infinite. Read only for an inequality with a finite penalty. */
  public final double[] slackLimit;

  /**
   * Rows are met as exactly as rounding allows. One that contradicts the others by no more than its
   * tolerance does not make the subproblem inconsistent.
   */
  public final double[] tolerance;

  public QuadraticProgram(SymmetricMatrix hessian, SparseRows jacobian) {
    this.hessian = hessian;
    this.jacobian = jacobian;
    variables = jacobian.columns;
    rows = jacobian.rows;
    scale = new double[variables];
    gradient = new double[variables];
    lower = new double[variables];
    upper = new double[variables];
    value = new double[rows];
    equality = new boolean[rows];
    penalty = new double[rows];
    slackLimit = new double[rows];
    tolerance = new double[rows];
  }
}
