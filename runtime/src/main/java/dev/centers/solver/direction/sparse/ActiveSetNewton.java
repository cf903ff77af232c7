package dev.centers.solver.direction.sparse;

import static dev.centers.solver.direction.sparse.ScaledSubproblem.FLOOR;
import static dev.centers.solver.direction.sparse.WorkingSet.AT_LOWER;
import static dev.centers.solver.direction.sparse.WorkingSet.AT_SLACK_LIMIT;
import static dev.centers.solver.direction.sparse.WorkingSet.AT_UPPER;
import static dev.centers.solver.direction.sparse.WorkingSet.FREE;
import static java.lang.Math.abs;

import dev.centers.solver.direction.Step;

/**
 * The primal-dual active-set method: solve with the working set as equalities, then add all that is
 * violated and drop all that has the wrong sign. A good guess needs a factorisation or two, and the
 * answer is exact. A bad one may cycle, so once the changes stop shrinking the method leaves them
 * to a {@link Narrowing}, or gives up.
 */
final class ActiveSetNewton {
  private static final int MOST_ROUNDS = 30;
  private static final int MOST_SETBACKS = 5;

  /** A round is a setback unless it has at most this share of the fewest changes so far. */
  private static final double SHRINKAGE = 0.85;

  /** Setbacks with more changes than this count for more. */
  private static final int FEW = 20;

  /** The relative errors that count as a violation, of a row or bound and of a sign. */
  private static final double ROUNDING = 1e-13;

  private static final double DUAL_ROUNDING = 1e-11;

  private final ScaledSubproblem problem;
  private final KktSystem system;
  private final WorkingSet set;
  private final Equalities equalities;
  private final Contradiction contradiction;
  private final Narrowing narrowing;
  private final Caution caution;
  private final byte[] revised;

  ActiveSetNewton(
      ScaledSubproblem problem,
      KktSystem system,
      WorkingSet set,
      Equalities equalities,
      Contradiction contradiction,
      Narrowing narrowing) {
    this.problem = problem;
    this.system = system;
    this.set = set;
    this.equalities = equalities;
    this.contradiction = contradiction;
    this.narrowing = narrowing;
    caution = new Caution(problem, set, equalities);
    revised = new byte[problem.rowsEnd];
  }

  /** Starts from the working set, which it changes; writes the step only if it solves. */
  Ending solve(Step step) {
    int fewest = Integer.MAX_VALUE;
    int setbacks = 0;
    caution.begin();
    for (int round = 0; round < MOST_ROUNDS && setbacks < MOST_SETBACKS; round++) {
      if (!equalities.factor()) {
        return Ending.FAILED;
      }
      equalities.solve();
      if (!equalities.consistent && contradiction.isProvedBy(equalities.point)) {
        return Ending.INCONSISTENT;
      }
      int changes = revise();
      if (changes == 0 && equalities.rowError > ROUNDING && equalities.trySharper(ROUNDING)) {
        changes = revise();
      }
      if (changes == 0 && equalities.stationary && equalities.consistent) {
        set.write(equalities.point, equalities.residual, step);
        set.estimateFrom(equalities.point, problem.variables);
        return Ending.SOLVED;
      }
      if (changes == 0 && (equalities.stationary || !system.stabilise())) {
        return Ending.FAILED;
      }
      if (changes > 0 && caution.takesOver(revised, changes)) {
        fewest = Integer.MAX_VALUE;
        continue;
      }
      // After changes that clash, the next ones are noise, and it is the last that are in doubt.
      boolean clash =
          changes > 2L * fewest || (!equalities.consistent && (round > 0 || narrowing.tried));
      boolean setback = changes > SHRINKAGE * fewest;
      if (!clash) {
        narrowing.doubtChanges(revised);
        System.arraycopy(revised, 0, set.state, 0, revised.length);
      }
      if ((clash || setback) && narrowing.settle()) {
        fewest = Integer.MAX_VALUE;
        continue;
      }
      if (clash) {
        if (problem.isLarge() && changes > FEW) {
          return Ending.FAILED;
        }
        System.arraycopy(revised, 0, set.state, 0, revised.length);
      }
      if (setback) {
        setbacks += changes <= FEW ? 1 : changes <= 2L * fewest ? 3 : MOST_SETBACKS;
      }
      fewest = Math.min(fewest, changes);
    }
    return Ending.FAILED;
  }

  /** Finds the next state of each node; returns for how many it is new. */
  private int revise() {
    int changes = 0;
    for (int j = 0; j < problem.variables; j++) {
      revised[j] = revisedVariable(j);
      changes += revised[j] == set.state[j] ? 0 : 1;
    }
    for (int node = problem.variables; node < problem.rowsEnd; node++) {
      revised[node] = revisedRow(node);
      changes += revised[node] == set.state[node] ? 0 : 1;
    }
    return changes;
  }

  private byte revisedVariable(int j) {
    if (set.state[j] == FREE) {
      double value = equalities.point[j];
      double slop = ROUNDING * (abs(value) + FLOOR);
      return value < problem.lower[j] - slop
          ? AT_LOWER
          : value > problem.upper[j] + slop ? AT_UPPER : FREE;
    }
    double inward = set.state[j] == AT_LOWER ? -equalities.residual[j] : equalities.residual[j];
    boolean leaves = inward > DUAL_ROUNDING * (equalities.size[j] + equalities.dualFloor);
    return leaves && problem.lower[j] < problem.upper[j] ? FREE : set.state[j];
  }

  private byte revisedRow(int node) {
    double value = equalities.residual[node];
    double multiplier = equalities.point[node];
    double slop = ROUNDING * (equalities.size[node] + FLOOR);
    double dualSlop = DUAL_ROUNDING * equalities.dualFloor;
    return switch (set.state[node]) {
      case AT_LOWER -> value > slop ? FREE : AT_LOWER;
      case AT_UPPER -> {
        if (value > problem.slackLimit[node - problem.variables] + slop) {
          yield AT_SLACK_LIMIT;
        }
        yield value < -slop && problem.lower[node] < problem.upper[node] ? FREE : AT_UPPER;
      }
      case AT_SLACK_LIMIT ->
          multiplier < problem.upper[node] - dualSlop ? AT_UPPER : AT_SLACK_LIMIT;
      default ->
          multiplier < problem.lower[node] - dualSlop
              ? AT_LOWER
              : multiplier > problem.upper[node] + dualSlop ? AT_UPPER : FREE;
    };
  }
}
