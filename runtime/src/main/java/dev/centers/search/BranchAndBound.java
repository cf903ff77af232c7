package dev.centers.search;

import static dev.centers.solver.tuning.SearchTuning.NODES_PER_ROUND_NODE;
import static dev.centers.solver.tuning.SearchTuning.OPEN_BYTES;
import static dev.centers.solver.tuning.SearchTuning.ROUND_EFFORT;

import dev.centers.Evaluator;
import dev.centers.Status;
import dev.centers.solver.Outcome;
import dev.centers.solver.Settings;
import dev.centers.solver.SolveFailure;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.limits.Stop;
import dev.centers.solver.limits.Workers;
import dev.centers.solver.nlp.EvaluationFailure;
import dev.centers.spi.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One search: it deals out nodes and local searches to the lanes, round by round. */
public final class BranchAndBound {
  /** What one lane does in one round. */
  private final class Job {
    final Lane lane;
    final @Nullable LocalSearch localSearch;
    final long effortBefore;
    int mostNodes;
    @Nullable RuntimeException end;

    Job(Lane lane, @Nullable LocalSearch localSearch) {
      this.lane = lane;
      this.localSearch = localSearch;
      lane.findings.beginFrom(findings);
      lane.nodes = 0;
      lane.heuristic = localSearch != null;
      effortBefore = lane.effort();
    }

    void run() {
      try {
        if (localSearch == null) {
          lane.run(ROUND_EFFORT, Math.min(mostNodes, 1 + nodes / NODES_PER_ROUND_NODE));
        } else {
          localSearch.run(mostNodes);
        }
      } catch (Stop | SolveFailure | EvaluationFailure thrown) {
        end = thrown;
      }
    }
  }

  private final Space space;
  private final Function<Layout, Evaluator> evaluators;
  private final Settings settings;
  private final Deadline deadline = new Deadline();
  private final Workers workers;
  private final Outcome start;
  private final Findings findings;
  private final Pseudocosts pseudocosts;
  private final Schedule schedule;
  private final Conclusion conclusion;
  private final List<Lane> lanes = new ArrayList<>();
  private OpenNodes open = new OpenNodes(OPEN_BYTES);

  private int nodes;

  /** {@code evaluators} gives a new evaluator whose differences keep to a layout's bounds. */
  public BranchAndBound(Layout layout, Function<Layout, Evaluator> evaluators, Settings settings) {
    deadline.start(settings.timeLimitNanos);
    space = new Space(layout);
    this.evaluators = evaluators;
    this.settings = settings;
    workers = new Workers(settings.executor);
    double[] x = new double[space.size];
    Arrays.setAll(x, j -> settings.warmStart == null ? layout.start(j) : settings.warmStart.x[j]);
    start = Outcome.startAt(layout, x);
    findings = new Findings(settings.gap);
    schedule = new Schedule(space, findings);
    pseudocosts = new Pseudocosts(space.size);
    conclusion = new Conclusion(space, findings, lane(0).workspace, settings, deadline);
  }

  /**
   * Returns a layout whose bounds are those of the relaxation, with its unrelaxed choices at their
   * start.
   */
  public static Layout relaxationAtStart(Layout layout) {
    var space = new Space(layout);
    Box box = space.whole.copy();
    for (int j : space.unrelaxed) {
      double value = space.nearest(j, layout.start(j), box);
      box.set(j, value, value);
    }
    return layout.withBounds(box.lower, box.upper);
  }

  /**
   * Returns the best point, with every choice held.
   *
   * @throws SolveFailure if the user's code throws, or is undefined at the start
   */
  public Outcome run() {
    Stop stop = null;
    try {
      open.add(new Node());
      conclusion.evaluateStart(start);
      conclusion.announce(nodes, bound());
      tryStart();
      while (!isFinished()) {
        if (nodes >= settings.maxNodes) {
          throw new Stop(Status.ITERATION_LIMIT, "The limit of " + nodes + " nodes was reached.");
        }
        runRound();
        conclusion.announce(nodes, bound());
      }
    } catch (Stop early) {
      stop = early;
      lanes.forEach(lane -> takeIfBetter(lane.workspace.cutShort));
    } catch (EvaluationFailure failure) {
      throw failed(new SolveFailure(failure, null));
    } catch (SolveFailure failure) {
      throw failed(failure);
    }
    return conclusion.outcome(stop, nodes, bound(), workspaces());
  }

  /** Returns an evaluator that the search has used. */
  public Evaluator evaluator() {
    return lanes.get(0).workspace.evaluator();
  }

  /** A start that is feasible, or an earlier answer, is a good first point to beat. */
  private void tryStart() {
    if (findings.best != null || settings.warmStart != null) {
      Lane lane = lane(0);
      lane.findings.beginFrom(findings);
      lane.points.tryNear(start.x);
      findings.add(lane.findings);
    }
  }

  private void takeIfBetter(@Nullable Outcome point) {
    if (point != null && space.valueOf(point) < findings.bestValue()) {
      findings.take(new Candidate(point, space.valueOf(point), null));
    }
  }

  private boolean isTreeOpen() {
    return openBound() < findings.cutoff();
  }

  private boolean isFinished() {
    if (findings.bestValue() == Double.NEGATIVE_INFINITY) {
      return true;
    }
    return !isTreeOpen() && !schedule.hasHope();
  }

  private void runRound() {
    List<Job> jobs = deal();
    int left = settings.maxNodes - nodes;
    for (int k = 0; k < jobs.size(); k++) {
      jobs.get(k).mostNodes = left / jobs.size() + (k < left % jobs.size() ? 1 : 0);
    }
    workers.run(jobs.size(), (thread, k) -> jobs.get(k).run());
    boolean refutedBefore = findings.tangentsRefuted;
    jobs.forEach(this::gather);
    if (findings.tangentsRefuted && !refutedBefore) {
      beginAgainWithoutTangents();
    }
    for (Job job : jobs) {
      if (job.end != null) {
        throw job.end;
      }
    }
  }

  private List<Job> deal() {
    int width = Math.min(schedule.width(), settings.maxNodes - nodes);
    boolean treeOpen = isTreeOpen();
    List<Job> jobs = new ArrayList<>();
    for (int k = 0; k < width; k++) {
      Lane lane = lane(k);
      LocalSearch local = schedule.next(lane, treeOpen);
      Node next = local != null ? null : lane.dive == null ? open.poll() : lane.dive;
      if (next != null) {
        lane.dive = null;
        lane.stack.push(next);
      }
      if (next != null || local != null) {
        jobs.add(new Job(lane, local));
      }
    }
    return jobs;
  }

  private void gather(Job job) {
    Lane lane = job.lane;
    double cutoff = findings.cutoff();
    findings.add(lane.findings);
    pseudocosts.drain(lane.branching.observed);
    nodes += lane.nodes;
    schedule.record(
        job.localSearch, lane.effort() - job.effortBefore, findings.bestValue() < cutoff);
    if (job.localSearch != null) {
      lane.stack.clear();
    } else if (lane.diving && !lane.stack.isEmpty()) {
      lane.dive = lane.stack.pop();
    }
    while (!lane.stack.isEmpty()) {
      open.add(lane.stack.removeLast());
    }
  }

  private void beginAgainWithoutTangents() {
    findings.forgetBounds();
    lanes.forEach(lane -> lane.dive = null);
    open = new OpenNodes(OPEN_BYTES);
    open.add(new Node());
  }

  private double openBound() {
    double bound = open.bound();
    for (Lane lane : lanes) {
      bound = lane.dive == null ? bound : Math.min(bound, lane.dive.bound);
    }
    return bound;
  }

  private double bound() {
    double closed = Math.min(findings.closedBound, findings.unsolvedBound);
    return Math.min(Math.min(openBound(), closed), findings.bestValue());
  }

  private SolveFailure failed(SolveFailure failure) {
    var stop = new Stop(Status.STALLED, failure.getMessage() + ".");
    return failure.after(
        findings.best == null ? null : conclusion.outcome(stop, nodes, bound(), workspaces()));
  }

  private List<Workspace> workspaces() {
    return lanes.stream().map(lane -> lane.workspace).toList();
  }

  private Lane lane(int k) {
    if (k == lanes.size()) {
      var workspace = new Workspace(space, evaluators, settings, deadline);
      lanes.add(new Lane(space, workspace, pseudocosts, start, settings.gap));
    }
    return lanes.get(k);
  }
}
