package dev.centers.solver.ldl;

import java.util.Arrays;
import java.util.Random;

/**
 * A few nodes whose removal leaves a graph in two sides of like weight.
 *
 * <p>It is found on a coarse graph, and improved on each finer one by the method of Fiduccia and
 * Mattheyses: a node leaves the separator for one side, and its neighbours on the other side come
 * in. Moves that make it worse are tried too, and taken back unless they lead to a better one.
 */
final class Separator {
  /** The sides are 0 and 1. */
  static final byte BETWEEN = 2;

  /** A graph of so many nodes is coarse enough. */
  private static final int COARSEST = 100;

  /** The separators grown on it, each from another node. */
  private static final int SEEDS = 4;

  /** The most that a side may weigh, as a share of the graph. */
  private static final double HEAVIEST_SIDE = 0.7;

  /** A pass ends after so many moves that find nothing better. */
  private static final int PATIENCE = 1000;

  private static final int MOST_PASSES = 12;

  /** By node. */
  final byte[] side;

  private final WeightedGraph graph;
  private final int[] sideWeight = new int[3];

  /** The separator's nodes that may move to the side that this pass fills. */
  private final GainQueue movable;

  /** The nodes whose side this pass has changed: the node if it moved out, ~node if it came in. */
  private int[] changes = new int[64];

  private int changed;

  private Separator(WeightedGraph graph, byte[] side, GainQueue movable) {
    this.graph = graph;
    this.side = side;
    this.movable = movable;
    for (int node = 0; node < graph.size; node++) {
      sideWeight[side[node]] += graph.weight[node];
    }
    int to = sideWeight[0] < sideWeight[1] ? 0 : 1;
    for (int pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++, to = 1 - to) {
      failures = improve(to) ? 0 : failures + 1;
    }
  }

  static Separator of(WeightedGraph graph, Random random, Runnable checkpoint) {
    return of(graph, random, checkpoint, new GainQueue(graph.size));
  }

  private static Separator of(
      WeightedGraph graph, Random random, Runnable checkpoint, GainQueue queue) {
    checkpoint.run();
    if (graph.size > COARSEST) {
      int[] coarseOf = new int[graph.size];
      WeightedGraph coarse =
          graph.coarsen(2 + 2 * (graph.totalWeight / COARSEST), random, coarseOf);
      if (coarse.size < 0.95 * graph.size) {
        byte[] coarseSide = of(coarse, random, checkpoint, queue).side;
        byte[] side = new byte[graph.size];
        for (int node = 0; node < graph.size; node++) {
          side[node] = coarseSide[coarseOf[node]];
        }
        return new Separator(graph, side, queue);
      }
    }
    var best = new Separator(graph, grow(graph, random.nextInt(graph.size)), queue);
    for (int seed = 1; seed < SEEDS; seed++) {
      var other = new Separator(graph, grow(graph, random.nextInt(graph.size)), queue);
      best = other.cost() < best.cost() ? other : best;
    }
    return best;
  }

  /** Grows side 0 breadth first to half the weight. The nodes still in the queue separate it. */
  private static byte[] grow(WeightedGraph graph, int seed) {
    byte[] side = new byte[graph.size];
    Arrays.fill(side, (byte) 1);
    int[] queue = new int[graph.size];
    int end = 0;
    int unreached = graph.totalWeight;
    int fresh = seed;
    for (int next = 0, grown = 0; grown < unreached; next++) {
      if (next == end) {
        while (side[fresh] != 1) {
          fresh = (fresh + 1) % graph.size;
        }
        queue[end++] = fresh;
        unreached -= graph.weight[fresh];
      }
      int node = queue[next];
      side[node] = 0;
      grown += graph.weight[node];
      for (int p = graph.start[node]; p < graph.start[node + 1]; p++) {
        int other = graph.neighbours[p];
        if (side[other] == 1) {
          side[other] = BETWEEN;
          unreached -= graph.weight[other];
          queue[end++] = other;
        }
      }
    }
    return side;
  }

  /** Returns its weight, made larger the more that the sides differ. */
  double cost() {
    return (sideWeight[BETWEEN] + 1) / ((sideWeight[0] + 1.0) * (sideWeight[1] + 1.0));
  }

  /** Moves nodes to one side, each time the one that gains most; returns whether that helped. */
  private boolean improve(int to) {
    movable.clear();
    int members = 0;
    for (int node = 0; node < graph.size; node++) {
      if (side[node] == BETWEEN) {
        movable.add(node, gain(node, to));
        members++;
      }
    }
    double best = cost();
    int kept = 0;
    changed = 0;
    int patience = Math.min(PATIENCE, 3 * members);
    for (int idle = 0; idle < patience && !movable.isEmpty(); idle++) {
      if (sideWeight[to] + graph.weight[movable.top()] > HEAVIEST_SIDE * graph.totalWeight) {
        break;
      }
      move(movable.top(), to);
      if (cost() < best) {
        best = cost();
        kept = changed;
        idle = 0;
      }
    }
    while (changed > kept) {
      int change = changes[--changed];
      place(change >= 0 ? change : ~change, change >= 0 ? BETWEEN : 1 - to);
    }
    return kept > 0;
  }

  private int gain(int node, int to) {
    int gain = graph.weight[node];
    for (int p = graph.start[node]; p < graph.start[node + 1]; p++) {
      gain -= side[graph.neighbours[p]] == 1 - to ? graph.weight[graph.neighbours[p]] : 0;
    }
    return gain;
  }

  private void move(int node, int to) {
    movable.remove(node);
    place(node, to);
    note(node);
    for (int p = graph.start[node]; p < graph.start[node + 1]; p++) {
      int pulled = graph.neighbours[p];
      if (side[pulled] == 1 - to) {
        place(pulled, BETWEEN);
        note(~pulled);
        for (int q = graph.start[pulled]; q < graph.start[pulled + 1]; q++) {
          movable.raise(graph.neighbours[q], graph.weight[pulled]);
        }
        movable.add(pulled, gain(pulled, to));
      }
    }
  }

  private void place(int node, int to) {
    sideWeight[side[node]] -= graph.weight[node];
    sideWeight[to] += graph.weight[node];
    side[node] = (byte) to;
  }

  private void note(int change) {
    if (changed == changes.length) {
      changes = Arrays.copyOf(changes, 2 * changed);
    }
    changes[changed++] = change;
  }
}
