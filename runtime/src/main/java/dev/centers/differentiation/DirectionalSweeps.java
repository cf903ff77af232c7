package dev.centers.differentiation;

import dev.centers.spi.Entries;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Computes a Hessian a few columns at a time: a forward sweep finds the slope of each node along
 * those variables, and a reverse sweep carries the second derivatives back. For p variables that
 * takes p times the work of a gradient, however the nodes are linked. Edge pushing takes less if
 * they are linked sparsely, but n⁴ steps or more through the factors of an n by n matrix.
 */
final class DirectionalSweeps {
  private static final int WIDEST = 16;

  /** Hands in second derivatives of the result by pairs of ids. One off the diagonal is both. */
  interface Pairs {
    void handTo(Entries sweeps);
  }

  private final Graph graph;

  /** The variables that the graph mentions, in order. */
  final int[] variables;

  private final int width;

  /** For each id, its slopes along the variables in hand, and then those of its adjoint. */
  private double[] slopes = {};

  private double[] adjoints = {};

  DirectionalSweeps(Graph graph) {
    this.graph = graph;
    var used = new BitSet();
    mark(graph.parent, graph.edges, used);
    mark(graph.left, graph.curves, used);
    mark(graph.right, graph.curves, used);
    variables = used.stream().toArray();
    // Each array may take 128 MB, or what the graph takes if that is more.
    int affordable = Math.max(1 << 24, graph.edges) / graph.size();
    width = Math.max(1, Math.min(Math.min(WIDEST, affordable), variables.length));
  }

  /**
   * Adds the Hessian that some pairs stand for. They involve only the first {@code nodes} nodes.
   */
  void addHessian(int nodes, Pairs pairs, Entries out) {
    slopes = new double[(graph.variables + nodes) * width];
    adjoints = new double[slopes.length];
    for (int first = 0; first < variables.length; first += width) {
      int count = Math.min(width, variables.length - first);
      Arrays.fill(slopes, 0);
      Arrays.fill(adjoints, 0);
      for (int k = 0; k < count; k++) {
        slopes[variables[first + k] * width + k] = 1;
      }
      for (int node = 0; node < nodes; node++) {
        for (int e = graph.firstEdge[node]; e < graph.firstEdge[node + 1]; e++) {
          add(slopes, graph.variables + node, graph.slope[e], slopes, graph.parent[e]);
        }
      }
      pairs.handTo(this::pair);
      for (int node = nodes - 1; node >= 0; node--) {
        for (int e = graph.firstEdge[node]; e < graph.firstEdge[node + 1]; e++) {
          add(adjoints, graph.parent[e], graph.slope[e], adjoints, graph.variables + node);
        }
      }
      addColumns(first, count, out);
    }
  }

  private void pair(int a, int b, double second) {
    add(adjoints, a, second, slopes, b);
    if (a != b) {
      add(adjoints, b, second, slopes, a);
    }
  }

  private void add(double[] to, int toId, double factor, double[] from, int fromId) {
    if (toId >= 0 && fromId >= 0) {
      Products.addMultiple(to, toId * width, factor, from, fromId * width, width);
    }
  }

  private void addColumns(int first, int count, Entries out) {
    for (int k = 0; k < count; k++) {
      for (int row = first + k; row < variables.length; row++) {
        double second = adjoints[variables[row] * width + k];
        if (second != 0) {
          out.add(variables[row], variables[first + k], second);
        }
      }
    }
  }

  private void mark(int[] ids, int count, BitSet used) {
    for (int k = 0; k < count; k++) {
      if (ids[k] >= 0 && ids[k] < graph.variables) {
        used.set(ids[k]);
      }
    }
  }
}
