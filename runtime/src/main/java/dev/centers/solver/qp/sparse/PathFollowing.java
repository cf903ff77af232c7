package dev.centers.solver.qp.sparse;

import static dev.centers.solver.tuning.QpTuning.FINISHING_DAMPING;
import static dev.centers.solver.tuning.QpTuning.FINISHING_REGULARISATION;
import static dev.centers.solver.tuning.QpTuning.INTERIOR_ACCEPTABLE;
import static dev.centers.solver.tuning.QpTuning.INTERIOR_CONVERGED;
import static dev.centers.solver.tuning.QpTuning.INTERIOR_PATIENCE;
import static dev.centers.solver.tuning.QpTuning.MAX_INTERIOR_ITERATIONS;
import static dev.centers.solver.tuning.QpTuning.MAX_INTERIOR_RUNS;
import static dev.centers.solver.tuning.QpTuning.MAX_REDUCTIONS;

import dev.centers.solver.qp.QpSolution;

/**
 * Follows the interior-point method until it suggests a working set from which the active-set
 * method can finish.
 */
final class PathFollowing {

  private final ScaledQp problem;
  private final InteriorPoint path;
  private final KktSystem system;
  private final WorkingSet set;
  private final PrimalDualActiveSet activeSet;
  private final SchurReduction reduction;

  PathFollowing(
      ScaledQp problem,
      InteriorPoint path,
      KktSystem system,
      WorkingSet set,
      PrimalDualActiveSet activeSet,
      SchurReduction reduction) {
    this.problem = problem;
    this.path = path;
    this.system = system;
    this.set = set;
    this.activeSet = activeSet;
    this.reduction = reduction;
  }

  /** Returns whether it solved the subproblem, and wrote the step and its working set. */
  boolean solve(QpSolution solution) {
    for (int attempt = 0; attempt < MAX_INTERIOR_RUNS && path.start(); attempt++) {
      Ending ending = follow(solution);
      if (ending != Ending.CONVEXIFIED) {
        return ending == Ending.SOLVED;
      }
    }
    return false;
  }

  /** Iterates, and tries to finish each time the guess settles at a much smaller barrier. */
  private Ending follow(QpSolution solution) {
    double nextFinish = 1e-2 * path.meanProduct;
    double nextReduction = nextFinish;
    double mark = Double.POSITIVE_INFINITY;
    double productMark = 0;
    double best = INTERIOR_ACCEPTABLE;
    boolean guessIsNew = true;
    int idle = 0;
    int reductions = 0;
    for (int iteration = 0;
        iteration < MAX_INTERIOR_ITERATIONS && idle < INTERIOR_PATIENCE;
        iteration++) {
      double convexification = system.convexification;
      int recenterings = path.recenterings;
      if (!path.iterate()) {
        break;
      }
      if (path.recenterings > recenterings) {
        // It gave up its progress on purpose, so the errors before say nothing of those to come.
        mark = Double.POSITIVE_INFINITY;
      }
      if (path.provesInconsistency()) {
        return Ending.INCONSISTENT;
      }
      if (system.convexification > convexification && iteration > 0) {
        return Ending.CONVEXIFIED;
      }
      double error = path.error;
      boolean settled = iteration > 2 && path.changedBounds == 0 && path.meanProduct <= nextFinish;
      if (iteration > 2 && path.meanProduct <= nextReduction && reduction.begin(path)) {
        if (reduction.settleOpenSubdomain() && finishFromSet(solution)) {
          return Ending.SOLVED;
        }
        nextReduction = ++reductions < MAX_REDUCTIONS ? 1e-2 * path.meanProduct : 0;
      }
      guessIsNew |= path.changedBounds > 0;
      if ((settled && guessIsNew) || error <= INTERIOR_CONVERGED) {
        if (finish(solution)) {
          return Ending.SOLVED;
        }
        guessIsNew = false;
        nextFinish = 1e-3 * path.meanProduct;
      }
      if (error < best) {
        best = error;
        path.write(set, solution);
        if (error <= INTERIOR_CONVERGED) {
          return Ending.SOLVED;
        }
      }
      // On a long chain of rows the error may stand still while the path moves on.
      boolean acceptable = best < INTERIOR_ACCEPTABLE;
      boolean gains = error < 0.9 * mark || (!acceptable && path.meanProduct < 0.5 * productMark);
      idle = gains ? 0 : idle + (acceptable ? INTERIOR_PATIENCE / 3 : 1);
      mark = gains ? Math.min(error, mark) : mark;
      productMark = gains ? path.meanProduct : productMark;
    }
    if (finish(solution)) {
      return Ending.SOLVED;
    }
    path.guess(set);
    return best < INTERIOR_ACCEPTABLE ? Ending.SOLVED : Ending.FAILED;
  }

  private boolean finish(QpSolution solution) {
    path.guess(set);
    reduction.begin();
    return finishFromSet(solution);
  }

  private boolean finishFromSet(QpSolution solution) {
    double convexification = system.convexification;
    // On a face that is not one point, rounding would otherwise carry the answer off the face.
    double factor = problem.isPartlyLinear() ? FINISHING_DAMPING : 1;
    problem.multiplyDamping(factor);
    system.regulariseAtLeast(problem.isPartlyLinear() ? FINISHING_REGULARISATION : 0);
    if (activeSet.solve(solution) == Ending.SOLVED) {
      return true;
    }
    problem.multiplyDamping(1 / factor);
    system.restore(convexification);
    return false;
  }
}
