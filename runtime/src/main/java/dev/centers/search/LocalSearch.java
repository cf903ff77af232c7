package dev.centers.search;

import static dev.centers.solver.tuning.SearchTuning.LINEARIZED_EFFORT;
import static dev.centers.solver.tuning.SearchTuning.LINEAR_NEIGHBOURHOOD_NODES;
import static dev.centers.solver.tuning.SearchTuning.NEARLY_WHOLE;
import static dev.centers.solver.tuning.SearchTuning.NEIGHBOURHOOD_NODES;
import static dev.centers.solver.tuning.SearchTuning.SAME_VALUE;
import static java.util.Objects.requireNonNull;

import dev.centers.solver.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * One try at a better point than the best, outside the tree. It finds good points early in a large
 * tree, and those that the bounds of a nonconvex model hide.
 */
final class LocalSearch {
  enum Kind {
    /** A small tree, with the choices held on which a relaxation and the best point agree. */
    AGREEMENT,
    /** One with some held at random, from a start that leads a nonconvex model to other minima. */
    RESTART,
    LINEARIZED,
    ANNEALING,
    WALK
  }

  final Kind kind;

  /**
   * Whether it came back to the best value by another way, which suggests that there is no better.
   */
  boolean confirmed;

  private final Space space;
  private final Lane lane;
  private final Random random;
  private final @Nullable Candidate best;
  private final @Nullable Structure structure;
  private final int earlier;

  /** {@code earlier} counts the tries of this kind so far. */
  LocalSearch(Space space, Lane lane, Findings known, Kind kind, int earlier) {
    this.space = space;
    this.lane = lane;
    this.kind = kind;
    this.earlier = earlier;
    // Random's first numbers are alike for seeds that are close together.
    random = new Random(((long) kind.name().hashCode() + earlier) * 0x9E3779B97F4A7C15L);
    best = known.best;
    structure = structureOf(space, known);
  }

  /** Returns the kinds that can be tried now. */
  static List<Kind> kindsFor(Space space, Findings known) {
    Structure structure = structureOf(space, known);
    List<Kind> kinds = new ArrayList<>();
    if (structure != null && structure.enumerable && space.unrelaxed.length == 0) {
      // The tree tries every choice, so only the continuous variables can do better.
      return structure.onlyChoices ? kinds : List.of(Kind.RESTART);
    }
    if (known.best != null && structure != null && structure.onlyChoices && !known.looksConvex) {
      kinds.add(Kind.ANNEALING);
    }
    if (space.unrelaxed.length > 0) {
      kinds.add(Kind.WALK);
    }
    if (structure != null) {
      kinds.add(Kind.AGREEMENT);
    }
    if (structure != null && !known.looksConvex) {
      kinds.add(Kind.RESTART);
      if (structure.fitsSimplex() && !structure.onlyChoices) {
        kinds.add(Kind.LINEARIZED);
      }
    }
    return kinds;
  }

  void run(int mostNodes) {
    lane.enter(kind == Kind.WALK ? null : structure);
    switch (kind) {
      case WALK -> {
        lane.nodes++;
        double[] from = best == null ? lane.start.x : best.outcome().x;
        new Walk(space, lane, random).run(space.nearest(from, space.whole), earlier);
      }
      case ANNEALING -> anneal(requireNonNull(best), requireNonNull(structure));
      case LINEARIZED -> {
        Structure known = requireNonNull(structure);
        Node node = neighbourhood(random.nextDouble() * random.nextDouble());
        new LinearizedSearch(space, lane, known)
            .run(node, best == null ? known.root : best.outcome(), LINEARIZED_EFFORT, mostNodes);
      }
      case RESTART -> search(restart(requireNonNull(structure)), mostNodes);
      case AGREEMENT -> {
        Structure known = requireNonNull(structure);
        if (earlier == 0 && known.convexity == Convexity.Finding.CONVEX) {
          // Its nodes are too dear for a tree to reach a first point soon.
          new Rounding(space, lane).run(known.root);
        }
        search(agreement(known), mostNodes);
      }
    }
  }

  private void search(Node node, int mostNodes) {
    lane.stack.push(node);
    int nodes = lane.tools.tangents == null ? NEIGHBOURHOOD_NODES : LINEAR_NEIGHBOURHOOD_NODES;
    lane.run(Long.MAX_VALUE, Math.min(mostNodes, nodes));
  }

  /**
   * With no best point, or at the first try, it holds each choice that the relaxation has whole.
   * The two are RINS (Danna, Rothberg and Le Pape) and RENS (Berthold).
   */
  private Node agreement(Structure known) {
    double[] relaxed = lane.lastSplit.length > 0 ? lane.lastSplit : known.root.x;
    double[] whole =
        best == null || earlier == 0 ? space.nearest(relaxed, known.narrowed) : best.outcome().x;
    var node = new Node();
    node.structure = known;
    for (int j : space.choices) {
      double value = known.narrowed.clip(j, whole[j]);
      if (Math.abs(relaxed[j] - value) <= NEARLY_WHOLE * (space.isWhole(j) ? 1 : Math.abs(value))) {
        node.restrict(j, value, value);
      }
    }
    return node;
  }

  private static @Nullable Structure structureOf(Space space, Findings known) {
    return known.best != null && space.unrelaxed.length > 0
        ? known.best.structure()
        : known.firstStructure;
  }

  private void anneal(Candidate from, Structure known) {
    lane.nodes++;
    var annealing = new Annealing(space, known, lane.workspace, random);
    double[] lowest = annealing.run(from, earlier);
    confirmed = annealing.lowest <= from.value() + SAME_VALUE * Math.abs(from.value());
    if (annealing.lowest < from.value()) {
      lane.points.tryNear(lowest);
    }
  }

  private Node restart(Structure known) {
    Node node = neighbourhood(random.nextDouble());
    double[] near = best == null ? known.root.x : best.outcome().x;
    node.start = Outcome.startAt(space.layout, known.narrowed.randomPoint(near, random));
    return node;
  }

  /** Holds a share of the choices as they are in the best point, where the linear rows allow. */
  private Node neighbourhood(double share) {
    var node = new Node();
    Box box = lane.tools.widest().copy();
    node.structure = lane.tools.structure;
    Box trial = box.copy();
    for (int j : best == null ? new int[0] : shuffledChoices()) {
      double value = requireNonNull(best).outcome().x[j];
      if (!box.isFixed(j)
          && box.clip(j, value) == value
          && random.nextDouble() < share
          && lane.tools.holds(j, value, box, trial)) {
        node.restrict(j, value, value);
      }
    }
    return node;
  }

  private int[] shuffledChoices() {
    int[] order = space.choices.clone();
    for (int k = order.length - 1; k > 0; k--) {
      int other = random.nextInt(k + 1);
      int moved = order[other];
      order[other] = order[k];
      order[k] = moved;
    }
    return order;
  }
}
