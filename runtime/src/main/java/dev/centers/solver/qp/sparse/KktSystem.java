package dev.centers.solver.qp.sparse;

import static dev.centers.solver.tuning.QpTuning.CONDENSING_THRESHOLD;
import static dev.centers.solver.tuning.QpTuning.FIRST_CONVEXIFICATION;
import static dev.centers.solver.tuning.QpTuning.IN_TURN_THRESHOLD;
import static dev.centers.solver.tuning.QpTuning.LEAST_PIVOT_THRESHOLD;
import static dev.centers.solver.tuning.QpTuning.MAX_FACTORISATIONS;
import static dev.centers.solver.tuning.QpTuning.MOST_PIVOT_THRESHOLD;
import static dev.centers.solver.tuning.QpTuning.MOST_REGULARISATION;
import static dev.centers.solver.tuning.QpTuning.REGULARISATION;
import static dev.centers.solver.tuning.QpTuning.SHARP_REGULARISATION;

import dev.centers.solver.ldl.Condensation;
import dev.centers.solver.ldl.Graph;
import dev.centers.solver.ldl.SparseLdl;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.qp.Expense;
import java.util.function.Consumer;

/**
 * The factored matrix of a {@link ScaledQp} plus a diagonal. The subproblem is convex on the null
 * space of its rows exactly when the matrix has one negative eigenvalue a row, so the
 * convexification grows until it does. This is known as inertia correction.
 */
final class KktSystem {

  /** The caller's addition to the diagonal. An infinite entry holds its node where it is. */
  final double[] addition;

  /** Added to the damping. */
  double convexification;

  /** Counts the factorisations, so that a caller can tell whether its own still stands. */
  long version;

  /** See {@link SparseQpSolver#warnOfExpenses}. */
  final Consumer<Expense> warning;

  private final ScaledQp problem;
  private final SparseLdl ldl;
  private final double[] diagonal;
  private double lastConvexification;
  private double regularisation;
  private double threshold;

  /** The regularisation when rounding has given no trouble. */
  private double usual = REGULARISATION;

  private boolean triedSharp;

  KktSystem(ScaledQp problem, SparseLdl ldl, Consumer<Expense> warning) {
    this.warning = warning;
    this.problem = problem;
    this.ldl = ldl;
    addition = new double[problem.nodes];
    diagonal = new double[problem.nodes];
  }

  /** Begins on the matrix that the subproblem now holds. */
  void begin() {
    ldl.setPattern(problem.entries);
    triedSharp = false;
    restore(0);
  }

  /** Goes back to an earlier convexification, but remembers the size of the present one. */
  void restore(double earlier) {
    if (convexification > 0) {
      lastConvexification = convexification;
    }
    convexification = earlier;
    regularisation = usual;
    threshold = LEAST_PIVOT_THRESHOLD;
    version++;
  }

  /** Forgets the convexification, so that the next search for one starts small. */
  void forget() {
    restore(0);
    lastConvexification = 0;
  }

  /** Factors the matrix, convexifying as needed; returns false if nothing helps. */
  boolean factor() {
    for (int attempt = 0; attempt < MAX_FACTORISATIONS; attempt++) {
      int excess = excessNegatives();
      if (excess == 0) {
        return true;
      }
      if (excess > 0 && problem.takesMoreThan(convexification)) {
        warning.accept(Expense.CONVEXIFICATION);
        convexify(attempt);
      } else if (!stabilise()) {
        return false;
      }
    }
    return false;
  }

  /**
   * Factors the matrix of a convex subproblem with its pivots in their turn, which adds no fill. It
   * is quasi-definite, so any order will do (Vanderbei, 1995). Returns false if rounding has
   * changed the sign of a pivot.
   */
  boolean factorInTurn() {
    int expected = fillDiagonal();
    return ldl.factor(diagonal, problem.entries.value, IN_TURN_THRESHOLD) == expected;
  }

  /** Factors the matrix as it is; returns how many more negative eigenvalues it has than rows. */
  private int excessNegatives() {
    int expected = fillDiagonal();
    return ldl.factor(diagonal, problem.entries.value, threshold) - expected;
  }

  /**
   * See {@link SparseLdl#condense}. No refinement will take the regularisation out again, so it is
   * centred on an estimate of the multipliers, and the kept rows get none.
   */
  boolean condense(Condensation out, double[] constant, double[] estimate) {
    fillDiagonal();
    for (int node = problem.variables; node < problem.rowsEnd; node++) {
      if (out.kept[node]) {
        diagonal[node] = problem.diagonal[node];
      } else {
        constant[node] += regularisation * estimate[node - problem.variables];
      }
    }
    return ldl.condense(diagonal, problem.entries.value, CONDENSING_THRESHOLD, out, constant);
  }

  Graph pattern() {
    return ldl.pattern();
  }

  /** Returns how many negative eigenvalues the matrix has if the subproblem is convex. */
  private int fillDiagonal() {
    double[] damped = problem.dampedDiagonal(convexification);
    for (int node = 0; node < problem.nodes; node++) {
      diagonal[node] = damped[node] + addition[node];
    }
    int expected = 0;
    for (int node = problem.variables; node < problem.nodes; node++) {
      if (Double.isFinite(diagonal[node])) {
        diagonal[node] -= node < problem.rowsEnd ? regularisationOf(node) : 0;
        expected += node < problem.rowsEnd || diagonal[node] < 0 ? 1 : 0;
      }
    }
    version++;
    return expected;
  }

  /**
   * A barrier's term keeps a row regular by itself. Any more would swamp that term on a long chain
   * of rows, and stall the path.
   */
  private double regularisationOf(int row) {
    boolean hasBarrier = problem.isConvex && addition[row] < 0;
    return hasBarrier && regularisation <= REGULARISATION ? 0 : regularisation;
  }

  private void convexify(int attempt) {
    if (convexification > 0) {
      convexification *= attempt <= 3 && lastConvexification > 0 ? 4 : 10;
    } else {
      convexification =
          lastConvexification > 0
              ? Math.max(lastConvexification / 4, problem.damping)
              : FIRST_CONVEXIFICATION * problem.curvatureSize;
    }
  }

  /**
   * Factors the matrix with next to no regularisation, which then stays so until {@link #blunt}.
   * Returns false if that was tried for this matrix before.
   */
  boolean sharpen() {
    if (triedSharp || isSharp()) {
      return false;
    }
    triedSharp = true;
    usual = SHARP_REGULARISATION;
    regularisation = usual;
    excessNegatives();
    return true;
  }

  boolean isSharp() {
    return regularisation < REGULARISATION;
  }

  /** Takes back {@link #sharpen}. */
  void blunt() {
    usual = REGULARISATION;
    regularisation = Math.max(regularisation, usual);
    version++;
  }

  /** Makes the next factorisation safer from rounding; returns false if it cannot be. */
  boolean stabilise() {
    blunt();
    if (regularisation >= MOST_REGULARISATION) {
      return false;
    }
    regularisation *= 100;
    threshold = Math.min(100 * threshold, MOST_PIVOT_THRESHOLD);
    return true;
  }

  /** Stabilises until the regularisation is about this large. */
  void regulariseAtLeast(double least) {
    boolean grows = true;
    while (grows && regularisation < least / 2) {
      grows = stabilise();
    }
  }

  /** Replaces a right side with the solution. */
  void solve(double[] x) {
    ldl.solve(x, x);
  }

  /** The same, with one step of iterative refinement. */
  void solveRefined(double[] x, double[] work) {
    System.arraycopy(x, 0, work, 0, problem.nodes);
    solve(x);
    subtractProduct(x, work);
    solve(work);
    Vectors.addScaled(1, work, x, 0, problem.nodes);
  }

  /** Subtracts from b the factored matrix, less its regularisation, times a solution x. */
  private void subtractProduct(double[] x, double[] b) {
    double[] damped = problem.dampedDiagonal(convexification);
    for (int node = 0; node < problem.nodes; node++) {
      if (Double.isFinite(addition[node])) {
        b[node] -= (damped[node] + addition[node]) * x[node];
      }
    }
    Triplets entries = problem.entries;
    for (int k = 0; k < entries.size; k++) {
      b[entries.row[k]] -= entries.value[k] * x[entries.column[k]];
      b[entries.column[k]] -= entries.value[k] * x[entries.row[k]];
    }
  }
}
