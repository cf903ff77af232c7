package dev.centers.solver;

import dev.centers.Curvature;
import dev.centers.LinearAlgebra;
import dev.centers.Status;
import dev.centers.spi.Layout;
import org.jspecify.annotations.Nullable;

/**
 * What a solve found, by index and in the user's units. The solver fills it in once and keeps none
 * of its arrays; {@code Result} adds the names.
 */
public final class Outcome {
  private static final double[] NONE = {};

  public final Layout layout;

  public Status status = Status.STALLED;

  /** A sentence on why the solve ended, or empty if the status says it all. */
  public String message = "";

  public double[] x = NONE;

  /** With the user's sign; NaN if no point that keeps L1 was found. */
  public double objective = Double.NaN;

  public double violation = Double.NaN;
  public double optimality = Double.NaN;
  public boolean feasible;

  /**
   * Constraint k has the rows from {@code firstRow[k]} up to {@code firstRow[k + 1]}; none if it
   * could never be evaluated.
   */
  public int[] firstRow = {};

  public double[] rows = NONE;

  /** How far each row may be violated and still hold, unless it is L1. */
  public double[] tolerances = NONE;

  /** For the minimised objective: ∇f + Σ multiplier ∇row + boundMultipliers = 0. */
  public double[] multipliers = NONE;

  /** Positive at an upper bound and negative at a lower one. */
  public double[] boundMultipliers = NONE;

  /** The rows that hold at their limit. With the multipliers, it gives the working set. */
  public boolean[] binding = {};

  /** The rows that cannot hold together, ascending, if the status is INFEASIBLE. */
  public int[] conflictingRows = {};

  /** The full BFGS matrix at the end, if there was one, for a warm start. */
  public double @Nullable [][] hessian;

  /** Null unless the objective is a fit, and the solve had time to evaluate its last point. */
  public @Nullable FitRecord fit;

  public int iterations;
  public int objectiveEvaluations;
  public int gradientEvaluations;
  public int hessianEvaluations;
  public Curvature curvature = Curvature.NONE;
  public LinearAlgebra linearAlgebra = LinearAlgebra.DENSE;

  /** The objective and the violation of iterates 0, 1 and so on, interleaved. */
  public double[] history = NONE;

  /** For a problem of two variables, the coordinates of those iterates, interleaved. */
  public double[] path = NONE;

  /** Null unless the problem has choices. {@link #layout} then has them held. */
  public @Nullable SearchRecord search;

  Outcome(Layout layout) {
    this.layout = layout;
  }

  /** Returns only what a warm start needs, and with another point. */
  public Outcome asStartAt(double[] point) {
    var start = new Outcome(layout);
    start.x = point;
    start.firstRow = firstRow;
    start.multipliers = multipliers;
    start.boundMultipliers = boundMultipliers;
    start.hessian = hessian;
    return start;
  }

  /** Returns a start that has only a point. */
  public static Outcome startAt(Layout layout, double[] point) {
    var start = new Outcome(layout);
    start.boundMultipliers = new double[point.length];
    start.x = point;
    return start;
  }
}
