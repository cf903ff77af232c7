package dev.centers.search;

import dev.centers.Iteration;
import dev.centers.Status;
import dev.centers.names.Numbers;
import dev.centers.search.Workspace.Care;
import dev.centers.solver.Outcome;
import dev.centers.solver.SearchRecord;
import dev.centers.solver.Settings;
import dev.centers.solver.SolveFailure;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.limits.Stop;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Tells the user what a search has found: the listener as it goes, and the outcome at its end. */
final class Conclusion {
  private final Space space;
  private final Findings findings;
  private final Workspace workspace;
  private final Settings settings;
  private final Deadline deadline;

  /** The objective and violation of the start and of each better point, interleaved. */
  private final DoubleStream.Builder history = DoubleStream.builder();

  private int announced;
  private @Nullable Outcome recorded;
  private double[] roundedStart = {};

  /** Null if the model is undefined there. */
  private @Nullable Outcome atStart;

  Conclusion(
      Space space, Findings findings, Workspace workspace, Settings settings, Deadline deadline) {
    this.space = space;
    this.findings = findings;
    this.workspace = workspace;
    this.settings = settings;
    this.deadline = deadline;
  }

  /** Evaluates the start with its choices rounded, so that there is always a point to return. */
  void evaluateStart(Outcome start) {
    roundedStart = space.nearest(start.x, space.whole);
    try {
      atStart = heldAt(roundedStart, Care.EVALUATE);
    } catch (SolveFailure failure) {
      boolean excused = failure.inDerivative || !Arrays.equals(roundedStart, start.x);
      if (failure.undefined == 0 || !excused) {
        throw failure;
      }
      return;
    }
    findings.observeSize(atStart.objective);
    if (atStart.feasible) {
      atStart.status = Status.STALLED; // It has had no scrutiny.
      findings.take(new Candidate(atStart, space.valueOf(atStart), null));
    }
  }

  /**
   * Shows the best point to the listener, once for each new node, and throws {@link Stop} if the
   * search must end.
   */
  void announce(int nodes, double bound) {
    Outcome shown = findings.best == null ? atStart : findings.best.outcome();
    if (shown != null && !shown.equals(recorded)) {
      recorded = shown;
      history.add(shown.objective).add(shown.violation);
    }
    while (settings.listener != null && announced <= nodes) {
      if (!settings.listener.proceed(new View(announced++, shown, bound))) {
        throw new Stop(Status.CANCELLED, "A listener asked to stop.");
      }
    }
    deadline.check();
  }

  /** {@code stop} is null if the search has run to its end. */
  Outcome outcome(@Nullable Stop stop, int nodes, double bound, List<Workspace> workspaces) {
    Outcome outcome = findings.best == null ? nearestMiss(stop) : findings.best.outcome();
    if (stop != null) {
      outcome.status = stop.status;
      outcome.message =
          stop.reason + (outcome.feasible ? "" : " No feasible choice was found yet.");
      if (stop.status == Status.TIME_LIMIT || stop.status == Status.ITERATION_LIMIT) {
        outcome.message += unrelaxedChoices();
      }
    } else if (findings.best == null) {
      judgeWithoutPoint(outcome);
    } else {
      judge(outcome);
    }
    if (outcome.status != Status.INFEASIBLE) {
      outcome.conflictingRows = new int[0];
    }
    for (int j : space.unrelaxed) {
      outcome.boundMultipliers[j] = 0;
    }
    if (space.unrelaxed.length > 0) {
      revisit(outcome.x);
    }
    outcome.search = new SearchRecord(space.layout, space.signed(bound), findings.gapTo(bound));
    outcome.iterations = nodes;
    outcome.objectiveEvaluations = total(workspaces, each -> each.objectiveEvaluations);
    outcome.gradientEvaluations = total(workspaces, each -> each.gradientEvaluations);
    outcome.hessianEvaluations = total(workspaces, each -> each.hessianEvaluations);
    outcome.history = history.build().toArray();
    outcome.path = new double[0];
    return outcome;
  }

  private String unrelaxedChoices() {
    int count = space.unrelaxed.length;
    if (count == 0) {
      return "";
    }
    String others = count == 1 ? "" : " and " + Numbers.count(count - 1, "other choice");
    return " The search has to try every setting of "
        + space.layout.variableName(space.unrelaxed[0])
        + others
        + ", which cannot be relaxed.";
  }

  /** The rows may differ from setting to setting, and an adapter names those that it saw last. */
  private void revisit(double[] x) {
    try {
      heldAt(x, Care.EVALUATE);
    } catch (SolveFailure reportedAlready) {
      // The outcome says all that is known of this point.
    }
  }

  private void judge(Outcome outcome) {
    if (outcome.status == Status.UNBOUNDED) {
      return;
    } else if (outcome.status != Status.CONVERGED) {
      outcome.status = Status.STALLED;
      outcome.message =
          "With the best choices held, the solve did not converge. " + outcome.message;
    } else if (findings.unsolvedBound < findings.cutoff()) {
      outcome.status = Status.STALLED;
      outcome.message = unsolved("a better point");
    } else {
      String verdict =
          findings.seenNonconvex
              ? "The search is complete, but the relaxation is not convex, so a better choice may exist."
              : "The search is complete. That proves the optimum only if the relaxation is convex.";
      outcome.message = (verdict + " " + outcome.message).strip();
    }
  }

  private void judgeWithoutPoint(Outcome outcome) {
    Outcome first = findings.firstRelaxation;
    if (findings.unsolved > 0 || outcome.feasible) {
      outcome.status = Status.STALLED;
      outcome.message =
          findings.unsolved > 0
              ? unsolved("a feasible point")
              : "The relaxations had no feasible point nearby, and yet this one is feasible.";
      return;
    }
    outcome.status = Status.INFEASIBLE;
    outcome.multipliers = new double[outcome.multipliers.length];
    outcome.boundMultipliers = new double[space.size];
    if (first != null && first.status == Status.INFEASIBLE && space.unrelaxed.length == 0) {
      boolean sameRows = Arrays.equals(first.firstRow, outcome.firstRow);
      outcome.conflictingRows = sameRows ? first.conflictingRows : new int[0];
      outcome.message = "Even the relaxation has no feasible point. " + first.message;
    } else {
      outcome.conflictingRows = new int[0];
      outcome.message =
          "No choice meets the constraints. That is proved only if the relaxation is convex.";
    }
  }

  private String unsolved(String what) {
    String reason = findings.unsolvedNode == null ? "" : findings.unsolvedNode.obstacle;
    String count = Numbers.count(findings.unsolved, "node");
    return (count + " could not be solved, and may hide " + what + ". " + reason).strip();
  }

  /** Returns a whole point near the relaxation's, or else the start. */
  private Outcome nearestMiss(@Nullable Stop stop) {
    Outcome first = findings.firstRelaxation;
    Relaxed unsolved = findings.unsolvedNode;
    if (stop == null && first == null && unsolved != null && unsolved.undefined != null) {
      throw unsolved.undefined;
    } else if (first == null && atStart != null) {
      return atStart;
    }
    try {
      double[] x = first == null ? roundedStart : space.nearest(first.x, space.whole);
      return heldAt(x, stop == null ? Care.QUICK : Care.EVALUATE);
    } catch (SolveFailure failure) {
      if (atStart == null || failure.undefined == 0) {
        throw failure;
      }
      return atStart;
    }
  }

  private Outcome heldAt(double[] x, Care care) {
    return workspace.solveOrStop(space.holding(x), Outcome.startAt(space.layout, x), care);
  }

  private static int total(List<Workspace> workspaces, ToLongFunction<Workspace> count) {
    return (int) Math.min(Integer.MAX_VALUE, workspaces.stream().mapToLong(count).sum());
  }

  private final class View implements Iteration {
    private final int nodes;
    private final @Nullable Outcome shown;
    private final double bound;

    View(int nodes, @Nullable Outcome shown, double bound) {
      this.nodes = nodes;
      this.shown = shown;
      this.bound = bound;
    }

    @Override
    public int number() {
      return nodes;
    }

    @Override
    public double[] x() {
      return (shown == null ? roundedStart : shown.x).clone();
    }

    @Override
    public double objective() {
      return shown == null ? Double.NaN : shown.objective;
    }

    @Override
    public double violation() {
      return shown == null ? Double.NaN : shown.violation;
    }

    @Override
    public double optimality() {
      return findings.gapTo(bound);
    }

    @Override
    public Duration elapsed() {
      return Duration.ofNanos(deadline.elapsedNanos());
    }
  }
}
