package dev.centers.solver.qp.sparse;

import static java.util.Objects.requireNonNull;

import dev.centers.solver.ldl.SparseLdl;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.limits.Heap;
import dev.centers.solver.linear.DiagonalPlusLowRank;
import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.qp.Expense;
import dev.centers.solver.qp.QpSolution;
import dev.centers.solver.qp.QpSolver;
import dev.centers.solver.qp.QuadraticProgram;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Solves subproblems whose Hessian is a sparse Hessian or of limited memory. */
public final class SparseQpSolver implements QpSolver {
  private final Deadline deadline;
  private @Nullable HybridMethod method;
  private @Nullable SparseLdl ldl;
  private int nodes;
  private @Nullable Consumer<Expense> warning;

  public SparseQpSolver(Deadline deadline) {
    this.deadline = deadline;
  }

  @Override
  public void reset() {
    method = null;
  }

  /** Forgets the order of elimination, which {@link #reset} keeps. */
  public void forgetOrder() {
    method = null;
    ldl = null;
  }

  /**
   * Returns the factorisation that it uses for so many variables and rows. Others may use it
   * between its solves, which spares them an order of their own.
   *
   * @param bytesElsewhere what the rest of the solve needs of the heap
   */
  public SparseLdl factorisation(int variablesAndRows, double bytesElsewhere) {
    if (ldl == null || nodes != variablesAndRows) {
      forgetOrder();
      nodes = variablesAndRows;
      ldl = new SparseLdl(nodes, bytesElsewhere, deadline::check, deadline.workers);
    }
    return ldl;
  }

  /**
   * Sets what to tell before a subproblem takes many factorisations. It may end the solve by
   * throwing, after which the solver must be reset.
   */
  public void warnOfExpenses(@Nullable Consumer<Expense> newWarning) {
    warning = newWarning;
  }

  private void warn(Expense expense) {
    if (warning != null) {
      warning.accept(expense);
    }
  }

  @Override
  public boolean solve(QuadraticProgram qp, QpSolution solution) {
    double bytes = requireRoom(qp);
    if (method == null || !method.fits(qp)) {
      method = null; // Lets the collector have the old workspace before the new one is made.
      var problem = new ScaledQp(qp);
      method = new HybridMethod(problem, factorisation(problem.nodes, bytes), this::warn, deadline);
    }
    return method.solve(qp, solution);
  }

  @Override
  public boolean resolve(QuadraticProgram qp, QpSolution solution) {
    return requireNonNull(method).resolve(qp, solution);
  }

  @Override
  public boolean negativeCurvature(QuadraticProgram qp, QpSolution solution, double[] out) {
    return requireNonNull(method).negativeCurvature(qp, solution, out);
  }

  /** Returns about how much of the heap a solve needs beside its factor, if there is that much. */
  private static double requireRoom(QuadraticProgram qp) {
    long entries = qp.jacobian.nonzeros();
    if (qp.hessian instanceof SparseSymmetric sparse) {
      entries += sparse.entries.size;
    } else if (qp.hessian instanceof DiagonalPlusLowRank lowRank) {
      entries += (long) lowRank.terms() * qp.variables;
    }
    return Heap.requireForSparse(qp.variables, qp.rows, entries);
  }
}
