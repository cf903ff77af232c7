package dev.centers.solver.ldl;

import java.util.Arrays;
import java.util.Random;

/** A part of a pattern, or a coarse version of one in which each node stands for several. */
final class WeightedGraph {
  private static final int NONE = -1;

  final int size;
  final int[] start;
  final int[] neighbours;
  final int[] weight;
  final int totalWeight;

  /** How many edges of the pattern each edge stands for. */
  private final int[] strength;

  private WeightedGraph(int size, int[] start, int[] neighbours, int[] strength, int[] weight) {
    this.size = size;
    this.start = start;
    this.neighbours = neighbours;
    this.strength = strength;
    this.weight = weight;
    int total = 0;
    for (int node = 0; node < size; node++) {
      total += weight[node];
    }
    totalWeight = total;
  }

  /**
   * Returns the part of a pattern that joins these nodes, numbered by their places in the array.
   *
   * @param scratch by node of the pattern, and all negative before and after
   */
  static WeightedGraph part(Graph graph, int[] nodes, int[] scratch) {
    int edges = 0;
    for (int k = 0; k < nodes.length; k++) {
      scratch[nodes[k]] = k;
      edges += graph.degree(nodes[k]);
    }
    int[] start = new int[nodes.length + 1];
    int[] neighbours = new int[edges];
    int end = 0;
    for (int k = 0; k < nodes.length; k++) {
      for (int p = graph.start[nodes[k]]; p < graph.start[nodes[k] + 1]; p++) {
        if (scratch[graph.neighbours[p]] >= 0) {
          neighbours[end++] = scratch[graph.neighbours[p]];
        }
      }
      start[k + 1] = end;
    }
    for (int node : nodes) {
      scratch[node] = NONE;
    }
    return new WeightedGraph(nodes.length, start, neighbours, ones(end), ones(nodes.length));
  }

  private static int[] ones(int count) {
    int[] ones = new int[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  /**
   * Merges nodes in pairs along their strongest edges.
   *
   * @param coarseOf is given the node that each ends up in
   */
  WeightedGraph coarsen(int mostWeight, Random random, int[] coarseOf) {
    int[] mate = match(mostWeight, random);
    int count = 0;
    for (int node = 0; node < size; node++) {
      coarseOf[node] = mate[node] < node ? coarseOf[mate[node]] : count++;
    }
    int[] coarseStart = new int[count + 1];
    int[] coarseNeighbours = new int[start[size]];
    int[] coarseStrength = new int[start[size]];
    int[] coarseWeight = new int[count];
    int[] edgeTo = new int[count];
    Arrays.fill(edgeTo, NONE);
    int end = 0;
    for (int first = 0; first < size; first++) {
      if (mate[first] < first) {
        continue;
      }
      int coarse = coarseOf[first];
      for (int node = first; node != NONE; node = mate[node] > node ? mate[node] : NONE) {
        coarseWeight[coarse] += weight[node];
        for (int p = start[node]; p < start[node + 1]; p++) {
          int other = coarseOf[neighbours[p]];
          if (edgeTo[other] >= coarseStart[coarse]) {
            coarseStrength[edgeTo[other]] += strength[p];
          } else if (other != coarse) {
            edgeTo[other] = end;
            coarseNeighbours[end] = other;
            coarseStrength[end++] = strength[p];
          }
        }
      }
      coarseStart[coarse + 1] = end;
    }
    return new WeightedGraph(count, coarseStart, coarseNeighbours, coarseStrength, coarseWeight);
  }

  /** Returns each node's mate, which is itself if it has none. */
  private int[] match(int mostWeight, Random random) {
    int[] mate = new int[size];
    Arrays.fill(mate, NONE);
    for (int node : shuffledLocally(random)) {
      if (mate[node] == NONE) {
        int best = node;
        int strongest = 0;
        for (int p = start[node]; p < start[node + 1]; p++) {
          int other = neighbours[p];
          if (strength[p] > strongest
              && mate[other] == NONE
              && weight[node] + weight[other] <= mostWeight) {
            strongest = strength[p];
            best = other;
          }
        }
        mate[node] = best;
        mate[best] = node;
      }
    }
    return mate;
  }

  /** Returns the nodes in an order that favours no direction, yet stays within the cache. */
  private int[] shuffledLocally(Random random) {
    int[] order = new int[size];
    for (int node = 0; node < size; node++) {
      int place = node - random.nextInt(1 + node % 4096);
      order[node] = order[place];
      order[place] = node;
    }
    return order;
  }
}
