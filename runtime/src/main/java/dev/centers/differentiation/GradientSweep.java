package dev.centers.differentiation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reverse mode for a gradient. The adjoint of a value is the derivative of the result by that
 * value. Going from the last node to the first, each node adds its adjoint times its partial
 * derivatives to the adjoints of its parents.
 *
 * <p>The sweep can stop at any node and go on later. Generated code uses that to run a loop
 * backwards itself, in the middle of the sweep.
 */
final class GradientSweep {
  private static final int NOT_BEGUN = Integer.MAX_VALUE;

  /** Nodes without edges, from {@code first} on, whose adjoints are passed on by other means. */
  record Block(int first, Consumer<double[]> backward) {}

  /** The blocks that are still to be swept, in the order of their nodes. */
  final List<Block> blocks = new ArrayList<>();

  private final Graph graph;

  /** The adjoint of an id is at id + 1. Constants, with the id −1, add to an unused entry 0. */
  private double[] adjoints = {};

  /** The nodes from this one on have been swept. */
  private int swept = NOT_BEGUN;

  /** Whether a seed or a block has added to the adjoint of a variable, or may have. */
  private boolean seededVariables;

  GradientSweep(Graph graph) {
    this.graph = graph;
  }

  void clear() {
    swept = NOT_BEGUN;
    seededVariables = false;
    blocks.clear();
  }

  /**
   * Returns whether the sweep may have given a variable an adjoint. It has not if they are all read
   * in loops that generated code runs backwards.
   */
  boolean reachedVariables() {
    boolean reached = seededVariables;
    for (int e = 0; e < graph.edges && !reached; e++) {
      reached = isVariable(graph.parent[e]);
    }
    return reached;
  }

  private boolean isVariable(int id) {
    return id >= 0 && id < graph.variables;
  }

  /**
   * Adds the edges of the open node of {@code seeds} to the adjoints and clears it. Then sweeps the
   * remaining nodes down to and including {@code id}, and returns the adjoints.
   */
  double[] sweepDownTo(int id, Graph seeds) {
    if (swept == NOT_BEGUN) {
      if (adjoints.length <= graph.size()) {
        adjoints = new double[Graph.larger(graph.size())];
      }
      Arrays.fill(adjoints, 0, graph.size() + 1, 0);
      swept = graph.nodes;
    }
    double[] adjoint = adjoints;
    for (int e = 0; e < seeds.edges; e++) {
      adjoint[seeds.parent[e] + 1] += seeds.slope[e];
      seededVariables |= isVariable(seeds.parent[e]);
    }
    seeds.clear();
    while (!blocks.isEmpty() && blocks.get(blocks.size() - 1).first >= id) {
      Block block = blocks.remove(blocks.size() - 1);
      sweepNodes(block.first, adjoint);
      block.backward.accept(adjoint);
      seededVariables = true;
    }
    sweepNodes(id, adjoint);
    return adjoint;
  }

  private void sweepNodes(int id, double[] adjoint) {
    int variables = graph.variables;
    int[] firstEdge = graph.firstEdge;
    int[] parent = graph.parent;
    double[] slope = graph.slope;
    int e = firstEdge[swept] - 1;
    for (int node = swept - 1; node >= id - variables; node--) {
      double weight = adjoint[variables + node + 1];
      for (int first = firstEdge[node]; e >= first; e--) {
        adjoint[parent[e] + 1] += Products.times(weight, slope[e]);
      }
    }
    swept = Math.min(swept, id - variables);
  }
}
