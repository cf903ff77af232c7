package dev.centers.solver.direction.sparse;

import static java.util.Objects.requireNonNull;

import dev.centers.solver.direction.Step;
import dev.centers.solver.direction.Subproblem;
import dev.centers.solver.direction.SubproblemSolver;
import dev.centers.solver.linear.Heap;
import dev.centers.solver.metric.LimitedMemoryBfgs;
import dev.centers.solver.metric.SparseMetric;
import dev.centers.solver.stopping.Deadline;
import org.jspecify.annotations.Nullable;

/** Solves subproblems whose metric is a sparse Hessian or of limited memory. */
public final class SparseSolver implements SubproblemSolver {
  private final Deadline deadline;
  private @Nullable Strategy strategy;

  public SparseSolver(Deadline deadline) {
    this.deadline = deadline;
  }

  @Override
  public void reset() {
    strategy = null;
  }

  @Override
  public boolean solve(Subproblem subproblem, Step step) {
    double bytes = requireRoom(subproblem);
    if (strategy == null || !strategy.fits(subproblem)) {
      strategy = null; // Lets the collector have the old workspace before the new one is made.
      strategy = new Strategy(new ScaledSubproblem(subproblem), bytes, deadline);
    }
    return strategy.solve(subproblem, step);
  }

  @Override
  public boolean resolve(Subproblem subproblem, Step step) {
    return requireNonNull(strategy).resolve(subproblem, step);
  }

  @Override
  public boolean negativeCurvature(Subproblem subproblem, Step step, double[] out) {
    return requireNonNull(strategy).negativeCurvature(subproblem, step, out);
  }

  /** Returns about how much of the heap a solve needs beside its factor, if there is that much. */
  private static double requireRoom(Subproblem subproblem) {
    long entries = subproblem.jacobian.nonzeros();
    if (subproblem.metric instanceof SparseMetric hessian) {
      entries += hessian.entries.size;
    } else if (subproblem.metric instanceof LimitedMemoryBfgs limited) {
      entries += (long) limited.terms() * subproblem.variables;
    }
    return Heap.requireForSparse(subproblem.variables, subproblem.rows, entries);
  }
}
