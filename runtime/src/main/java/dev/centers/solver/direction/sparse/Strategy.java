package dev.centers.solver.direction.sparse;

import dev.centers.solver.direction.Step;
import dev.centers.solver.direction.Subproblem;
import dev.centers.solver.stopping.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * Tries the active-set method from the last working set. If that fails, follows the interior-point
 * method until it suggests a working set from which the active-set method can finish.
 */
final class Strategy {
  /** How many times {@link #relaxToward} cuts the convexification. */
  private static final int RELAXATIONS = 5;

  private static final int MOST_RESTARTS = 12;
  private static final int MOST_NARROWINGS = 2;
  private static final int MOST_ITERATIONS = 150;

  /** The interior-point method stops after this many iterations without progress. */
  private static final int PATIENCE = 25;

  /** Its relative error where it is done, and where it will do if it gets no further. */
  private static final double CONVERGED = 1e-11;

  private static final double ACCEPTABLE = 1e-7;

  private final ScaledSubproblem problem;
  private final KktSystem system;
  private final WorkingSet set;
  private final Contradiction contradiction;
  private final Equalities equalities;
  private final Narrowing narrowing;
  private final ActiveSetNewton activeSet;
  private final WorkingSet lastSolved;
  private @Nullable InteriorPoint interior;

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
    remember();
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

  /** Solves a {@link ScaledSubproblem#part}, from and for the working set of the whole. */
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
    remember();
    step.convexification = system.convexification;
  }

  private void remember() {
    lastSolved.copyFrom(set);
  }

  private boolean solveFromInterior(Step step) {
    if (interior == null) {
      interior = new InteriorPoint(problem, system, contradiction);
    }
    for (int attempt = 0; attempt < MOST_RESTARTS && interior.start(); attempt++) {
      Ending ending = follow(interior, step);
      if (ending != Ending.CONVEXIFIED) {
        return ending == Ending.SOLVED;
      }
    }
    return false;
  }

  /** Iterates, and tries to finish each time the guess settles at a much smaller barrier. */
  private Ending follow(InteriorPoint path, Step step) {
    double nextFinish = 1e-2 * path.meanProduct;
    double nextNarrowing = nextFinish;
    double mark = Double.POSITIVE_INFINITY;
    double best = ACCEPTABLE;
    boolean guessIsNew = true;
    int idle = 0;
    int narrowings = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS && idle < PATIENCE; iteration++) {
      double convexification = system.convexification;
      if (!path.iterate()) {
        break;
      }
      if (path.findsContradiction()) {
        return Ending.INCONSISTENT;
      }
      if (system.convexification > convexification && iteration > 0) {
        return Ending.CONVEXIFIED;
      }
      double error = path.error;
      boolean settled = iteration > 2 && path.changedBounds == 0 && path.meanProduct <= nextFinish;
      if (iteration > 2 && path.meanProduct <= nextNarrowing && narrowing.begin(path)) {
        if (finishNarrowed(step)) {
          return Ending.SOLVED;
        }
        nextNarrowing = ++narrowings < MOST_NARROWINGS ? 1e-2 * path.meanProduct : 0;
      }
      guessIsNew |= path.changedBounds > 0;
      if ((settled && guessIsNew) || error <= CONVERGED) {
        if (finish(path, step)) {
          return Ending.SOLVED;
        }
        guessIsNew = false;
        nextFinish = 1e-3 * path.meanProduct;
      }
      if (error < best) {
        best = error;
        path.write(set, step);
        if (error <= CONVERGED) {
          return Ending.SOLVED;
        }
      }
      idle = error < 0.9 * mark ? 0 : idle + (best < ACCEPTABLE ? PATIENCE / 3 : 1);
      mark = idle == 0 ? error : mark;
    }
    if (finish(path, step)) {
      return Ending.SOLVED;
    }
    path.guess(set);
    return best < ACCEPTABLE ? Ending.SOLVED : Ending.FAILED;
  }

  private boolean finishNarrowed(Step step) {
    double convexification = system.convexification;
    if (narrowing.settle() && activeSet.solve(step) == Ending.SOLVED) {
      return true;
    }
    system.restore(convexification);
    return false;
  }

  private boolean finish(InteriorPoint from, Step step) {
    double convexification = system.convexification;
    from.guess(set);
    narrowing.begin();
    if (activeSet.solve(step) == Ending.SOLVED) {
      return true;
    }
    system.restore(convexification);
    return false;
  }
}
