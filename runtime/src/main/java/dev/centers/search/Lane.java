package dev.centers.search;

import static dev.centers.solver.tuning.SearchTuning.CAREFUL_DEPTH;
import static dev.centers.solver.tuning.SearchTuning.DEPTH;
import static dev.centers.solver.tuning.SearchTuning.DEPTH_PER_CHOICE;
import static dev.centers.solver.tuning.SearchTuning.FRACTIONAL_CUT_ROUNDS;
import static dev.centers.solver.tuning.SearchTuning.NODE_ATTEMPTS;
import static dev.centers.solver.tuning.SearchTuning.SAME_VALUE;
import static dev.centers.solver.tuning.SearchTuning.TRIAL_SHARE;
import static dev.centers.solver.tuning.SearchTuning.WHOLE_CUT_ROUNDS;

import dev.centers.Status;
import dev.centers.search.Workspace.Care;
import dev.centers.solver.Outcome;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Searches below a node, depth first, on one thread at a time. */
final class Lane {
  /** The nodes that it has made and not yet searched, the next on top. */
  final ArrayDeque<Node> stack = new ArrayDeque<>();

  final Outcome start;
  final Workspace workspace;
  final Tools tools;
  final Branching branching;
  final Relaxations relaxations;
  final WholePoints points;

  /** Those of this round. */
  final Findings findings;

  int nodes;

  /** Whether the node on top of the stack is a child of the last one searched. */
  boolean diving;

  /** The next node of a dive that a round has cut short. Its simplex method is near that node. */
  @Nullable Node dive;

  /** The solution of the last relaxation that it has split in the tree, or empty. */
  double[] lastSplit = {};

  /** Whether its nodes lie outside the tree, so that only the points they yield count. */
  boolean heuristic;

  private final Space space;

  /** That of the node being searched. */
  private final Box box;

  private final Box trialBox;
  private long trialEffort;

  Lane(Space space, Workspace workspace, Pseudocosts pseudocosts, Outcome start, double gap) {
    this.space = space;
    this.workspace = workspace;
    this.start = start;
    findings = new Findings(gap);
    tools = new Tools(space, workspace);
    branching = new Branching(space, pseudocosts);
    relaxations = new Relaxations(space, workspace);
    points = new WholePoints(space, tools, relaxations, findings);
    box = new Box(space.size);
    trialBox = new Box(space.size);
  }

  long effort() {
    return workspace.effort.total();
  }

  void enter(@Nullable Structure structure) {
    tools.enter(structure, findings.tangentsRefuted);
  }

  /** Searches the stack until it is empty or a limit is reached. A stop leaves its node there. */
  void run(long mostEffort, int mostNodes) {
    long began = effort();
    while (!stack.isEmpty() && nodes < mostNodes && effort() - began < mostEffort) {
      workspace.deadline.check();
      List<Node> children = search(stack.element());
      stack.pop();
      for (int k = children.size() - 1; k >= 0; k--) {
        stack.push(children.get(k));
      }
      diving = !children.isEmpty();
      findings.tangentsRefuted |= tools.tangents != null && tools.tangents.refuted;
    }
  }

  /** Returns the children that are left to search. */
  private List<Node> search(Node node) {
    if (closes(node)) {
      return List.of();
    }
    nodes++;
    enter(node.structure);
    if (!tools.load(node, box)) {
      return List.of();
    }
    boolean enumerates = node.structure != null && node.structure.enumerable;
    int open = box.firstOpen(enumerates ? space.choices : space.unrelaxed);
    if (open >= 0) {
      double[] preferred = findings.best == null ? start.x : findings.best.outcome().x;
      return branching.bisect(node, box, open, preferred[open]);
    } else if (box.firstOpen(space.choices) < 0) {
      searchLeaf(node);
      return List.of();
    }
    return node.structure == null ? searchRoot(node) : searchRelaxation(node, node.structure);
  }

  private void searchLeaf(Node node) {
    Relaxed relaxed =
        tools.tangents == null ? null : tools.tangents.solve(box, findings.cutoff(), 0);
    if (relaxed != null && raises(node, relaxed)) {
      return;
    }
    Outcome from = relaxed == null ? startOf(node) : startOf(node).asStartAt(relaxed.x);
    relaxed = points.solve(box, from, attempts());
    if (space.choices.length == 0 && relaxed.outcome != null) {
      findings.takeRelaxation(relaxed.outcome);
    }
    observe(node, relaxed);
    if (!relaxed.isKnown()) {
      giveUp(node, relaxed);
    }
  }

  /**
   * Solves the first relaxation of a setting of the unrelaxed choices, and learns its structure.
   */
  private List<Node> searchRoot(Node node) {
    Relaxed quick = relaxations.solve(box, startOf(node), Care.QUICK, attempts());
    Relaxed relaxed = quick;
    if (quick.outcome != null && Double.isFinite(quick.value)) {
      relaxed = relaxations.solve(box, quick.outcome.asStartAt(quick.x), Care.THOROUGH, attempts());
    }
    Outcome outcome = relaxed.outcome;
    if (outcome == null) {
      return split(node, relaxed);
    }
    findings.takeRelaxation(outcome);
    boolean misled = relaxed.value < quick.value - SAME_VALUE * Math.abs(quick.value);
    if (outcome.status == Status.UNBOUNDED) {
      points.followToInfinity(outcome);
    } else {
      node.structure = Structure.of(space, box, outcome, workspace, misled);
    }
    if (node.structure != null) {
      findings.takeStructure(node.structure);
    }
    boolean enumerates = node.structure != null && node.structure.enumerable;
    if (!enumerates && raises(node, relaxed)) {
      return List.of();
    } else if (node.structure == null) {
      return split(node, relaxed);
    }
    enter(node.structure);
    points.tryNear(outcome.x);
    if (tools.tangents != null && !closes(node)) {
      tools.tangents.cutRoot();
    }
    node.start = null;
    return List.of(node);
  }

  private List<Node> searchRelaxation(Node node, Structure structure) {
    Relaxed relaxed = tools.tangents == null ? null : boundByTangents(node, tools.tangents);
    if (relaxed == null) {
      boolean matters = structure.convexity.isConvex() || node.depth < CAREFUL_DEPTH;
      relaxed = relaxations.solve(box, startOf(node), tools.care(), matters && !heuristic ? 2 : 1);
      observe(node, relaxed);
      if (!raises(node, relaxed) && branching.isWhole(relaxed.x)) {
        points.tryNear(relaxed.x);
      }
    }
    if (raises(node, relaxed)) {
      return List.of();
    }
    if (structure.convexity.isConvex() && !findings.tangentsRefuted) {
      branching.narrowByReducedCosts(node, box, relaxed, findings.bestValue());
    }
    return box.firstOpen(space.choices) < 0 ? List.of(node) : split(node, relaxed);
  }

  /**
   * Bounds a node by the linear programme. At a whole point it solves with the choices held, and
   * the tangents there cut that point off (Quesada and Grossmann).
   *
   * @return null if the tangents cannot settle the node
   */
  private @Nullable Relaxed boundByTangents(Node node, OuterApproximation tangents) {
    tangents.touchOnce(findings.best);
    double[] tried = null;
    for (int round = 0; round <= space.choices.length; round++) {
      Relaxed relaxed = tangents.solve(box, findings.cutoff(), FRACTIONAL_CUT_ROUNDS);
      if (relaxed != null && relaxed.value < findings.cutoff() && branching.isWhole(relaxed.x)) {
        relaxed = tangents.solve(box, findings.cutoff(), WHOLE_CUT_ROUNDS);
      }
      if (relaxed == null) {
        return null;
      }
      observe(node, relaxed);
      if (raises(node, relaxed) || !branching.isWhole(relaxed.x)) {
        return relaxed;
      } else if (tried != null && space.roundAlike(tried, relaxed.x)) {
        return null;
      }
      tried = relaxed.x;
      points.tryNear(relaxed.x);
    }
    return null;
  }

  private List<Node> split(Node node, Relaxed relaxed) {
    if (node.depth > DEPTH + (long) DEPTH_PER_CHOICE * space.choices.length) {
      relaxed.obstacle = "The branching found no end: give the whole numbers narrower bounds.";
      giveUp(node, relaxed);
      return List.of();
    }
    lastSplit = heuristic ? lastSplit : relaxed.x;
    boolean linear = relaxed.outcome == null;
    if (relaxed.outcome != null) {
      node.start = relaxed.outcome.asStartAt(relaxed.x);
    }
    boolean affordable =
        !heuristic
            && node.structure != null
            && node.structure.convexity.isConvex()
            && trialEffort <= TRIAL_SHARE * effort();
    Branching.Trial trial = (j, lower, upper) -> tryBranch(node, linear, j, lower, upper);
    return branching.split(node, box, relaxed, findings.cutoff(), affordable ? trial : null);
  }

  private double tryBranch(Node node, boolean linear, int variable, double lower, double upper) {
    long began = effort();
    trialBox.copyFrom(box);
    trialBox.set(variable, lower, upper);
    double value = Double.POSITIVE_INFINITY;
    if (tools.narrowAfter(variable, trialBox)) {
      value =
          linear && tools.tangents != null
              ? tools.tangents.estimate(trialBox, findings.cutoff())
              : relaxations.solve(trialBox, startOf(node), tools.care(), 2).value;
    }
    trialEffort += effort() - began;
    return value;
  }

  /** Raises a node's bound to a relaxation's, and returns whether that closes it. */
  private boolean raises(Node node, Relaxed relaxed) {
    if (relaxed.isKnown()) {
      boolean convex = node.structure != null && node.structure.convexity.isConvex();
      node.bound = convex ? Math.max(node.bound, relaxed.value) : relaxed.value;
    }
    return closes(node);
  }

  private boolean closes(Node node) {
    double bound = node.structure == null ? node.bound : node.structure.sharpen(node.bound);
    if (bound >= findings.cutoff() && !heuristic) {
      findings.close(bound);
    }
    return bound >= findings.cutoff();
  }

  private void giveUp(Node node, Relaxed relaxed) {
    if (!heuristic) {
      findings.giveUp(node.bound, relaxed);
    }
  }

  private void observe(Node node, Relaxed relaxed) {
    branching.observe(node, Math.min(relaxed.value, findings.cutoff()));
  }

  private int attempts() {
    return heuristic ? 1 : NODE_ATTEMPTS;
  }

  private Outcome startOf(Node node) {
    return node.start != null ? node.start : node.structure != null ? node.structure.root : start;
  }
}
