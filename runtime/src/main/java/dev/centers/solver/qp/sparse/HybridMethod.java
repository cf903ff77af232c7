package dev.centers.solver.qp.sparse;

import static dev.centers.solver.tuning.QpTuning.MAX_RELIEFS;

import dev.centers.solver.ldl.SparseLdl;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.qp.Expense;
import dev.centers.solver.qp.QpSolution;
import dev.centers.solver.qp.QuadraticProgram;
import dev.centers.solver.tuning.Safeguards;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Tries the active-set method from the last working set, and falls back on an interior-point
 * method.
 */
final class HybridMethod {

  private final ScaledQp problem;
  private final KktSystem system;
  private final WorkingSet set;
  private final FarkasTest farkas;
  private final EqualityQp equalityQp;
  private final SchurReduction reduction;
  private final PrimalDualActiveSet activeSet;
  private final WorkingSet lastSolved;
  private @Nullable PathFollowing interior;

  HybridMethod(ScaledQp problem, SparseLdl ldl, Consumer<Expense> warning, Deadline deadline) {
    this.problem = problem;
    system = new KktSystem(problem, ldl, warning);
    set = new WorkingSet(problem);
    farkas = new FarkasTest(problem);
    equalityQp = new EqualityQp(problem, system, set, deadline);
    reduction = new SchurReduction(problem, system, set, equalityQp, deadline);
    activeSet = new PrimalDualActiveSet(problem, system, set, equalityQp, farkas, reduction);
    lastSolved = new WorkingSet(problem);
  }

  boolean fits(QuadraticProgram qp) {
    return problem.fits(qp);
  }

  boolean solve(QuadraticProgram qp, QpSolution solution) {
    problem.loadMatrix(qp);
    problem.loadVectors(qp);
    system.begin();
    set.guessFrom(solution);
    lastSolved.copyFrom(set);
    if (problem.needsLimits() && set.ignoresEveryLimit(solution)) {
      // Its answer is near a vertex, of which the equalities alone say nothing.
      reduction.begin();
      return acceptsFromInterior(solution);
    }
    double least = equalityQp.factor() ? system.convexification : Double.POSITIVE_INFINITY;
    if (!solveFromWorkingSet(solution)) {
      return false;
    }
    if (Safeguards.CONVEXIFICATION_RELIEF) {
      relieveToward(least, solution);
    }
    return true;
  }

  boolean resolve(QuadraticProgram qp, QpSolution solution) {
    problem.loadVectors(qp);
    set.copyFrom(lastSolved);
    set.fitLimits();
    return solveFromWorkingSet(solution);
  }

  boolean negativeCurvature(QuadraticProgram qp, QpSolution solution, double[] out) {
    double convexification = system.convexification;
    set.guessFrom(solution);
    system.forget();
    boolean found =
        equalityQp.factor()
            && system.convexification > 0
            && NegativeCurvature.find(problem, system, qp.hessian, out);
    system.restore(convexification);
    return found;
  }

  /** Solves a {@link ScaledQp#part}, and writes its states into the working set of the whole. */
  boolean settlePartOf(WorkingSet whole, int[] nodes) {
    system.begin();
    if (!solveFromInterior(new QpSolution(problem.variables, problem.rows))) {
      return false;
    }
    set.giveTo(whole, nodes);
    return true;
  }

  private boolean solveFromWorkingSet(QpSolution solution) {
    reduction.begin();
    double convexification = system.convexification;
    Ending ending = activeSet.solve(solution);
    if (ending != Ending.SOLVED) {
      system.restore(convexification);
      return ending != Ending.INCONSISTENT && acceptsFromInterior(solution);
    }
    accept(solution);
    solution.costly = false;
    return true;
  }

  private boolean acceptsFromInterior(QpSolution solution) {
    if (!solveFromInterior(solution)) {
      return false;
    }
    accept(solution);
    solution.costly = problem.isLarge();
    return true;
  }

  /**
   * On its way to an answer the solver tries smaller working sets, which need more convexification.
   * That shortens the step, so this takes it back for as long as the active-set method keeps up.
   */
  private void relieveToward(double least, QpSolution solution) {
    for (int round = 1; round <= MAX_RELIEFS && system.convexification > 4 * least; round++) {
      double solved = system.convexification;
      system.restore(round == MAX_RELIEFS ? least : Math.max(least, solved / 10));
      if (activeSet.solve(solution) != Ending.SOLVED) {
        system.restore(solved);
        return;
      }
      accept(solution);
      if (system.convexification >= solved) {
        return;
      }
    }
  }

  private void accept(QpSolution solution) {
    lastSolved.copyFrom(set);
    solution.convexification = system.convexification;
  }

  private boolean solveFromInterior(QpSolution solution) {
    system.warning.accept(Expense.INTERIOR_RUN);
    if (interior == null) {
      var path = new InteriorPoint(problem, system, farkas);
      interior = new PathFollowing(problem, path, system, set, activeSet, reduction);
    }
    return interior.solve(solution);
  }
}
