package dev.centers.solver.sqp;

import static dev.centers.solver.tuning.HessianTuning.DENSE_BFGS_VARIABLES;
import static dev.centers.solver.tuning.HessianTuning.DENSE_SHARE;
import static dev.centers.solver.tuning.HessianTuning.DENSE_VARIABLES;
import static dev.centers.solver.tuning.HessianTuning.HESSIAN_ENTRIES;
import static dev.centers.solver.tuning.HessianTuning.HESSIAN_ENTRIES_A_VARIABLE;

import dev.centers.Curvature;
import dev.centers.LinearAlgebra;
import dev.centers.solver.hessian.DampedBfgs;
import dev.centers.solver.hessian.ExactHessian;
import dev.centers.solver.hessian.HessianModel;
import dev.centers.solver.ldl.SparseLdl;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.limits.Heap;
import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.qp.Expense;
import dev.centers.solver.qp.QpSolver;
import dev.centers.solver.qp.dense.DualActiveSet;
import dev.centers.solver.qp.sparse.SparseQpSolver;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Chooses the QP solver and the Hessian model, and keeps their workspaces between solves. */
public final class Algebra {
  private final int variables;
  private final Deadline deadline;
  private boolean hasTakenWholeStep;
  private boolean isSparse;
  private boolean exact;
  private boolean limitedMemory;
  private @Nullable QpSolver dense;
  private final SparseQpSolver sparse;
  private @Nullable ExactHessian hessian;
  private @Nullable HessianModel bfgs;

  public Algebra(int variables, Deadline deadline) {
    this.variables = variables;
    this.deadline = deadline;
    sparse = new SparseQpSolver(deadline);
  }

  /**
   * Chooses for a programme, given its first iterate.
   *
   * @param forced null to choose by size and density
   * @throws IllegalStateException if dense algebra is chosen and does not fit in the heap
   */
  public void choose(Iterate start, Curvature wanted, @Nullable LinearAlgebra forced) {
    sparse.forgetOrder();
    hasTakenWholeStep = false;
    exact = wanted == Curvature.EXACT && start.program.hasHessian();
    limitedMemory = wanted == Curvature.LIMITED_MEMORY_BFGS;
    isSparse =
        forced == null ? prefersSparse(start.point.jacobian) : forced == LinearAlgebra.SPARSE;
    limitedMemory |= isSparse;
    if (!isSparse && variables > DENSE_VARIABLES) {
      String cause = "dense algebra on " + variables + " variables";
      Heap.require(denseBytes(), cause, "choose LinearAlgebra.SPARSE");
    }
  }

  public LinearAlgebra chosen() {
    return isSparse ? LinearAlgebra.SPARSE : LinearAlgebra.DENSE;
  }

  QpSolver qpSolver() {
    if (isSparse) {
      return sparse;
    }
    if (dense == null) {
      dense = new DualActiveSet(deadline);
    }
    return dense;
  }

  /** Returns whether the programme has a Hessian, and too many variables to count as small. */
  public boolean isLargeAndExact() {
    return exact && variables > DENSE_VARIABLES;
  }

  /** Returns true only the first time that it is asked after a choice. */
  boolean takeWholeStep() {
    boolean isFirst = !hasTakenWholeStep;
    hasTakenWholeStep = true;
    return isFirst;
  }

  /** Returns the sparse solver's factorisation, so that one order of elimination serves a solve. */
  public SparseLdl factorisation(Iterate at) {
    int rows = at.rows.count;
    double bytes = Heap.requireForSparse(variables, rows, at.point.jacobian.nonzeros());
    return sparse.factorisation(variables + rows, bytes);
  }

  /** See {@link SparseQpSolver#warnOfExpenses}. */
  public void warnOfExpenses(@Nullable Consumer<Expense> warning) {
    sparse.warnOfExpenses(warning);
  }

  public HessianModel hessianModel() {
    if (!exact) {
      return quasiNewton();
    }
    if (hessian == null) {
      hessian = new ExactHessian(variables);
    }
    long room = Math.max(HESSIAN_ENTRIES, HESSIAN_ENTRIES_A_VARIABLE * variables);
    hessian.limitTo(isSparse ? room : Long.MAX_VALUE);
    return hessian;
  }

  /** Returns the model to use where the Hessian is not wanted or cannot be had. */
  HessianModel quasiNewton() {
    if (bfgs == null || (bfgs.kind() == Curvature.LIMITED_MEMORY_BFGS) != limitedMemory) {
      bfgs = new DampedBfgs(variables, limitedMemory);
    }
    return bfgs;
  }

  private boolean prefersSparse(SparseRows jacobian) {
    return variables > (exact || limitedMemory ? DENSE_VARIABLES : DENSE_BFGS_VARIABLES)
        && (jacobian.nonzeros() < DENSE_SHARE * variables * variables || !Heap.holds(denseBytes()));
  }

  /** The basis, a copy of the Hessian, and the Hessian itself. */
  private double denseBytes() {
    return 3.0 * Double.BYTES * variables * variables;
  }
}
