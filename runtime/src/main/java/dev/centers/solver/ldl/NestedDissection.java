package dev.centers.solver.ldl;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * An order that cuts the pattern in two, again and again, and eliminates each {@link Separator}
 * after the sides that it separates. Minimum degree orders the nodes within each of those stages.
 */
final class NestedDissection {
  /** Parts of so few nodes are left to minimum degree, which does as well on them. */
  private static final int SMALLEST_PART = 200;

  /** Nearly all the work is in the first cuts, and each level of them takes as long to find. */
  private static final int LEVELS = 8;

  private final Graph graph;
  private final Runnable checkpoint;
  private final byte[] stage;
  private final int[] scratch;

  /** Seeded, so that a pattern always gets the same order. */
  private final Random random = new Random(0);

  private NestedDissection(Graph graph, Runnable checkpoint) {
    this.graph = graph;
    this.checkpoint = checkpoint;
    stage = new byte[graph.size];
    scratch = new int[graph.size];
    Arrays.fill(scratch, -1);
  }

  static Elimination order(Graph graph, Runnable checkpoint) {
    var dissection = new NestedDissection(graph, checkpoint);
    dissection.cut(
        IntStream.range(0, graph.size).filter(node -> !graph.isDense(node)).toArray(), LEVELS);
    return MinimumDegree.order(graph, dissection.stage, checkpoint);
  }

  private void cut(int[] nodes, int level) {
    if (level == 0 || nodes.length <= SMALLEST_PART) {
      return;
    }
    byte[] side = Separator.of(WeightedGraph.part(graph, nodes, scratch), random, checkpoint).side;
    for (int node : select(nodes, side, Separator.BETWEEN)) {
      stage[node] = (byte) level;
    }
    cut(select(nodes, side, 0), level - 1);
    cut(select(nodes, side, 1), level - 1);
  }

  private static int[] select(int[] nodes, byte[] side, int wanted) {
    int[] selected = new int[nodes.length];
    int count = 0;
    for (int k = 0; k < nodes.length; k++) {
      if (side[k] == wanted) {
        selected[count++] = nodes[k];
      }
    }
    return Arrays.copyOf(selected, count);
  }
}
