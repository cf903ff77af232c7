package dev.centers.solver.tuning;

/** The choice between dense and sparse algebra, and the constants of BFGS. */
public final class HessianTuning {
  /** The most variables for which dense algebra is chosen whatever the density. */
  public static final int DENSE_VARIABLES = 100;

  /** The same without a Hessian: full BFGS takes far fewer steps than limited memory. */
  public static final int DENSE_BFGS_VARIABLES = 500;

  /** A Jacobian with this share of n² nonzeros has a dense factor anyway. */
  public static final double DENSE_SHARE = 0.1;

  /** Sparse algebra takes a Hessian of this many entries. */
  public static final long HESSIAN_ENTRIES = 600_000;

  /** It also takes one with this many entries for each variable. */
  public static final long HESSIAN_ENTRIES_A_VARIABLE = 40;

  /** The first guess of BFGS, as a multiple of the objective's scale. It limits the first step. */
  public static final double FIRST_CURVATURE = 3;

  /** The same where there is no objective, so that the first step is nearly Gauss-Newton's. */
  public static final double FIRST_FEASIBILITY_CURVATURE = 1e-2;

  /** Powell's damping keeps at least this share of the curvature along a step. */
  public static final double LEAST_KEPT_CURVATURE = 0.2;

  /** A full matrix that overestimates the curvature is scaled down, by at most this factor. */
  public static final double LEAST_RESCALING = 0.5;

  /** Limited-memory BFGS keeps this many steps. */
  public static final int MEMORY = 6;

  /** It keeps this many for up to {@link #LONG_MEMORY_VARIABLES} variables. */
  public static final int LONG_MEMORY = 20;

  public static final int LONG_MEMORY_VARIABLES = 1000;

  private HessianTuning() {}
}
