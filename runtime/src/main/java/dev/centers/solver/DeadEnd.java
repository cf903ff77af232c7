package dev.centers.solver;

import dev.centers.Status;
import dev.centers.solver.limits.Stop;
import dev.centers.solver.method.Method;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.tuning.TerminationTuning;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How a solve ends where its method finds no step. Linear rows conflict only by proof. */
final class DeadEnd {
  final Stop stop;

  /** The rows that cannot hold together, if the status is INFEASIBLE. */
  final int[] conflict;

  private DeadEnd(Status status, String reason, int... conflict) {
    stop = new Stop(status, reason);
    this.conflict = conflict;
  }

  /** Judges the current iterate, which the incumbent has been offered. */
  static DeadEnd at(Path path, Method method, Method.StepResult result, Incumbent incumbent) {
    Iterate last = path.current();
    int[] proved = method.provedConflict();
    if (proved != null) {
      return new DeadEnd(
          Status.INFEASIBLE,
          "These linear constraints contradict each other or the bounds. This is a proof, not a"
              + " local finding: no start can succeed.",
          proved);
    }
    if (result == Method.StepResult.NO_PROGRESS) {
      return new DeadEnd(Status.STALLED, method.obstacle(path));
    }
    int[] suspects = suspects(last, method.multipliers(), incumbent);
    if (Arrays.stream(suspects).anyMatch(last.rows::isCurved)) {
      return locallyInfeasible(suspects);
    }
    return new DeadEnd(
        Status.STALLED,
        "No step lowers the violation of "
            + last.program.names().row(mostViolated(last))
            + ", yet the linear constraints could not be proved to conflict: they may be nearly"
            + " parallel, badly scaled, or at odds by no more than feasibilityTolerance.");
  }

  static DeadEnd locallyInfeasible(int[] conflict) {
    return new DeadEnd(
        Status.INFEASIBLE,
        "No nearby point violates the constraints less. The finding is local: with nonlinear"
            + " constraints, another start may succeed.",
        conflict);
  }

  /** Returns the rows that the incumbent violates, or that keep the violation from falling. */
  private static int[] suspects(Iterate last, double[] multipliers, Incumbent incumbent) {
    return IntStream.range(0, last.rows.count)
        .filter(
            i ->
                last.rows.kind[i].violation(incumbent.row(i)) > last.tolerance(i)
                    || Math.abs(multipliers[i]) * last.scales.row[i]
                        > TerminationTuning.CONFLICT_MULTIPLIER)
        .toArray();
  }

  private static int mostViolated(Iterate at) {
    int worst = 0;
    for (int i = 1; i < at.rows.count; i++) {
      if (at.violation(i) - at.tolerance(i) > at.violation(worst) - at.tolerance(worst)) {
        worst = i;
      }
    }
    return worst;
  }
}
