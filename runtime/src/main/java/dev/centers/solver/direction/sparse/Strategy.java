package dev.centers.solver.direction.sparse;

import dev.centers.solver.direction.Step;
import dev.centers.solver.direction.Subproblem;
import dev.centers.solver.stopping.Deadline;
import org.jspecify.annotations.Nullable;

/** Tries the active-set method from the last working set, and then {@link PathFollowing}. */
final class Strategy {
  /** How many times {@link #relaxToward} cuts the convexification. */
  private static final int RELAXATIONS = 5;

  private final ScaledSubproblem problem;
  private final KktSystem system;
  private final WorkingSet set;
  private final Contradiction contradiction;
  private final Equalities equalities;
  private final Narrowing narrowing;
  private final ActiveSetNewton activeSet;
  private final WorkingSet lastSolved;
  private @Nullable PathFollowing interior;

  Strategy(ScaledSubproblem problem, double bytes, Deadline deadline) {
    this.problem = problem;
    system = new KktSystem(problem, bytes, deadline);
    set = new WorkingSet(problem);
    contradiction = new Contradiction(problem);
    equalities = new Equalities(problem, system, set, deadline);
    narrowing = new Narrowing(problem, system, set, equalities, deadline);
    activeSet = new ActiveSetNewton(problem, system, set, equalities, contradiction, narrowing);
    lastSolved = new WorkingSet(problem);
  }

  boolean fits(Subproblem subproblem) {
    return problem.fits(subproblem);
  }

  boolean solve(Subproblem subproblem, Step step) {
    problem.loadMatrix(subproblem);
    problem.loadVectors(subproblem);
    system.begin();
    set.guessFrom(step);
    lastSolved.copyFrom(set);
    double least = equalities.factor() ? system.convexification : Double.POSITIVE_INFINITY;
    if (!solveFromWorkingSet(step)) {
      return false;
    }
    relaxToward(least, step);
    return true;
  }

  boolean resolve(Subproblem subproblem, Step step) {
    problem.loadVectors(subproblem);
    set.copyFrom(lastSolved);
    set.fitLimits();
    return solveFromWorkingSet(step);
  }

  boolean negativeCurvature(Subproblem subproblem, Step step, double[] out) {
    double convexification = system.convexification;
    set.guessFrom(step);
    system.forget();
    boolean found =
        equalities.factor()
            && system.convexification > 0
            && NegativeCurvature.find(problem, system, subproblem.metric, out);
    system.restore(convexification);
    return found;
  }

  /**
   * Solves a {@link ScaledSubproblem#part}, and writes its states into the working set of the
   * whole.
   */
  boolean settlePartOf(WorkingSet whole, int[] nodes) {
    system.begin();
    if (!solveFromInterior(new Step(problem.variables, problem.rows))) {
      return false;
    }
    set.giveTo(whole, nodes);
    return true;
  }

  private boolean solveFromWorkingSet(Step step) {
    narrowing.begin();
    double convexification = system.convexification;
    Ending ending = activeSet.solve(step);
    if (ending != Ending.SOLVED) {
      system.restore(convexification);
      if (ending == Ending.INCONSISTENT || !solveFromInterior(step)) {
        return false;
      }
    }
    accept(step);
    step.costly = ending != Ending.SOLVED && problem.isLarge();
    return true;
  }

  /**
   * On its way to an answer the solver frees more than the answer does, and so convexifies more
   * than it needs, which shortens the step. This takes that back for as long as the working set can
   * be followed.
   */
  private void relaxToward(double least, Step step) {
    for (int round = 1; round <= RELAXATIONS && system.convexification > 4 * least; round++) {
      double solved = system.convexification;
      system.restore(round == RELAXATIONS ? least : Math.max(least, solved / 10));
      if (activeSet.solve(step) != Ending.SOLVED) {
        system.restore(solved);
        return;
      }
      accept(step);
      if (system.convexification >= solved) {
        return;
      }
    }
  }

  private void accept(Step step) {
    lastSolved.copyFrom(set);
    step.convexification = system.convexification;
  }

  private boolean solveFromInterior(Step step) {
    if (interior == null) {
      var path = new InteriorPoint(problem, system, contradiction);
      interior = new PathFollowing(path, system, set, activeSet, narrowing);
    }
    return interior.solve(step);
  }
}
