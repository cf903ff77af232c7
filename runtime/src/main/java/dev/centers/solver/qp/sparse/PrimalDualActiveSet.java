package dev.centers.solver.qp.sparse;

import static dev.centers.solver.qp.sparse.ScaledQp.FLOOR;
import static dev.centers.solver.qp.sparse.WorkingSet.AT_LOWER;
import static dev.centers.solver.qp.sparse.WorkingSet.AT_SLACK_LIMIT;
import static dev.centers.solver.qp.sparse.WorkingSet.AT_UPPER;
import static dev.centers.solver.qp.sparse.WorkingSet.FREE;
import static dev.centers.solver.tuning.QpTuning.BRISK_ROUNDS;
import static dev.centers.solver.tuning.QpTuning.FEW_CHANGES;
import static dev.centers.solver.tuning.QpTuning.HOPELESS_SHARE;
import static dev.centers.solver.tuning.QpTuning.MAX_ACTIVE_SET_ROUNDS;
import static dev.centers.solver.tuning.QpTuning.MAX_SETBACKS;
import static dev.centers.solver.tuning.QpTuning.SETBACK_SHARE;
import static java.lang.Math.abs;

import dev.centers.solver.qp.QpSolution;

/**
 * The primal-dual active-set method (Hintermüller, Ito and Kunisch, 2002, section 2). Solve with
 * the working set as equalities, then add all that is violated and drop all that has the wrong
 * sign. A good guess needs a factorisation or two, and the answer is exact. A bad one may cycle, so
 * once the changes stop shrinking the method leaves them to a {@link SchurReduction}, or gives up.
 */
final class PrimalDualActiveSet {

  /** The relative errors that count as a violation, of a row or bound and of a sign. */
  private static final double ROUNDING = 1e-13;

  private static final double DUAL_ROUNDING = 1e-11;

  private final ScaledQp problem;
  private final KktSystem system;
  private final WorkingSet set;
  private final EqualityQp equalityQp;
  private final FarkasTest farkas;
  private final SchurReduction reduction;
  private final SingleDrops singleDrops;
  private final byte[] revised;

  PrimalDualActiveSet(
      ScaledQp problem,
      KktSystem system,
      WorkingSet set,
      EqualityQp equalityQp,
      FarkasTest farkas,
      SchurReduction reduction) {
    this.problem = problem;
    this.system = system;
    this.set = set;
    this.equalityQp = equalityQp;
    this.farkas = farkas;
    this.reduction = reduction;
    singleDrops = new SingleDrops(problem, set, equalityQp);
    revised = new byte[problem.rowsEnd];
  }

  /** Starts from the working set, which it changes; writes the step only if it solves. */
  Ending solve(QpSolution solution) {
    int fewest = Integer.MAX_VALUE;
    int setbacks = 0;
    singleDrops.begin();
    for (int round = 0; round < MAX_ACTIVE_SET_ROUNDS && setbacks < MAX_SETBACKS; round++) {
      if (!equalityQp.factor()) {
        return Ending.FAILED;
      }
      equalityQp.solve();
      if (!equalityQp.consistent && farkas.provesInconsistency(equalityQp.point)) {
        return Ending.INCONSISTENT;
      }
      int changes = revise();
      if (changes == 0 && equalityQp.rowError > ROUNDING && equalityQp.trySharper(ROUNDING)) {
        changes = revise();
      }
      if (changes == 0 && equalityQp.stationary && equalityQp.consistent) {
        set.write(equalityQp.point, equalityQp.residual, solution);
        set.estimateFrom(equalityQp.point, problem.variables);
        return Ending.SOLVED;
      }
      if (changes == 0 && (equalityQp.stationary || !system.stabilise())) {
        return Ending.FAILED;
      }
      if (problem.isMostlyLinear() && changes > FEW_CHANGES + HOPELESS_SHARE * problem.nodes) {
        return Ending.FAILED;
      }
      if (changes > 0 && singleDrops.takesOver(revised, changes)) {
        fewest = Integer.MAX_VALUE;
        continue;
      }
      // Changes clash if they cause many more, or contradict each other. The changes that they
      // cause then mean nothing, so the doubt stays on the ones that clashed.
      boolean clash =
          changes > 2L * fewest || (!equalityQp.consistent && (round > 0 || reduction.tried));
      boolean setback = changes > SETBACK_SHARE * fewest && !dropsBriskly(changes);
      if (!clash) {
        reduction.doubtChanges(revised);
        System.arraycopy(revised, 0, set.state, 0, revised.length);
      }
      if ((clash || setback) && reduction.settle()) {
        fewest = Integer.MAX_VALUE;
        continue;
      }
      if (clash) {
        if ((problem.isLarge() || problem.isConvex) && changes > FEW_CHANGES) {
          return Ending.FAILED;
        }
        System.arraycopy(revised, 0, set.state, 0, revised.length);
      }
      if (setback) {
        setbacks += changes <= FEW_CHANGES ? 1 : changes <= 2L * fewest ? 3 : MAX_SETBACKS;
      }
      fewest = Math.min(fewest, changes);
    }
    return Ending.FAILED;
  }

  /** The edge of an obstacle's contact recedes so: by one line of a grid in each round. */
  private boolean dropsBriskly(int changes) {
    if (!problem.isConvex) {
      return false;
    }
    int binding = 0;
    for (int node = 0; node < revised.length; node++) {
      if (set.bindsAsInequality(node)) {
        binding++;
      } else if (revised[node] != set.state[node]) {
        return false;
      }
    }
    return binding <= (long) BRISK_ROUNDS * changes;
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
      double value = equalityQp.point[j];
      double slop = ROUNDING * (abs(value) + FLOOR);
      return value < problem.lower[j] - slop
          ? AT_LOWER
          : value > problem.upper[j] + slop ? AT_UPPER : FREE;
    }
    double inward = set.state[j] == AT_LOWER ? -equalityQp.residual[j] : equalityQp.residual[j];
    boolean leaves = inward > DUAL_ROUNDING * (equalityQp.size[j] + equalityQp.dualFloor);
    return leaves && problem.lower[j] < problem.upper[j] ? FREE : set.state[j];
  }

  private byte revisedRow(int node) {
    double value = equalityQp.residual[node];
    double multiplier = equalityQp.point[node];
    double slop = ROUNDING * (equalityQp.size[node] + FLOOR);
    double dualSlop = DUAL_ROUNDING * equalityQp.dualFloor;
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
