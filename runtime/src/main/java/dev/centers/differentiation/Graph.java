package dev.centers.differentiation;

import java.util.Arrays;

/**
 * The computational graph of one evaluation. A node is an intermediate value. Its parents are the
 * earlier values that it was computed from, and each edge carries the partial derivative by one
 * parent. The values themselves are not stored.
 *
 * <p>Ids below {@link #variables} are the variables, id {@code variables + k} is node k, and {@link
 * #CONSTANT} is any constant. To record a node, append its first and second partial derivatives and
 * then close it.
 */
public final class Graph {
  /** The id of whatever depends on no variable. */
  public static final int CONSTANT = -1;

  final int variables;

  int nodes;

  /** The edges of node k run from {@code firstEdge[k]} up to {@code firstEdge[k + 1]}. */
  int[] firstEdge = new int[16];

  int edges;
  int[] parent = new int[16];
  double[] slope = new double[16];

  /**
   * The number of second partial derivatives. Entry c belongs to the node {@code curveNode[c]}, is
   * taken by the ids {@code left[c]} and {@code right[c]}, and has the value {@code curvature[c]}.
   */
  int curves;

  int[] curveNode = {};
  int[] left = {};
  int[] right = {};
  double[] curvature = {};

  Graph(int variables) {
    this.variables = variables;
  }

  void clear() {
    nodes = 0;
    edges = 0;
    curves = 0;
  }

  /** Closes the open node with one more partial derivative, and returns its id. */
  public int node(int a, double byA) {
    edge(a, byA);
    return close();
  }

  /** Closes the open node with two more partial derivatives, and returns its id. */
  public int node(int a, double byA, int b, double byB) {
    int at = reserve(2);
    int[] parent = this.parent;
    double[] slope = this.slope;
    parent[at] = a;
    parent[at + 1] = b;
    slope[at] = byA;
    slope[at + 1] = byB;
    return close();
  }

  /** Closes the open node with three more partial derivatives, and returns its id. */
  public int node(int a, double byA, int b, double byB, int c, double byC) {
    int at = reserve(3);
    int[] parent = this.parent;
    double[] slope = this.slope;
    parent[at] = a;
    parent[at + 1] = b;
    parent[at + 2] = c;
    slope[at] = byA;
    slope[at + 1] = byB;
    slope[at + 2] = byC;
    return close();
  }

  /** Makes room for more edges, and returns the place of the first. */
  private int reserve(int count) {
    int at = edges;
    if (at + count > parent.length) {
      growEdges(at + count);
    }
    edges = at + count;
    return at;
  }

  /** Gives the open node a partial derivative by {@code id}. */
  public void edge(int id, double partial) {
    int at = reserve(1);
    parent[at] = id;
    slope[at] = partial;
  }

  /** Adds to an entry of the open node's Hessian. One off the diagonal stands for both. */
  public void curve(int a, int b, double partial) {
    if (a < 0 || b < 0) {
      return;
    }
    if (curves == left.length) {
      int capacity = larger(curves);
      curveNode = Arrays.copyOf(curveNode, capacity);
      left = Arrays.copyOf(left, capacity);
      right = Arrays.copyOf(right, capacity);
      curvature = Arrays.copyOf(curvature, capacity);
    }
    curveNode[curves] = nodes;
    left[curves] = a;
    right[curves] = b;
    curvature[curves++] = partial;
  }

  int close() {
    int node = nodes++;
    if (nodes == firstEdge.length) {
      firstEdge = Arrays.copyOf(firstEdge, larger(nodes));
    }
    firstEdge[nodes] = edges;
    return variables + node;
  }

  /** Closes a node that has the derivatives of another graph's open node. */
  int close(Graph open) {
    int at = reserve(open.edges);
    System.arraycopy(open.parent, 0, parent, at, open.edges);
    System.arraycopy(open.slope, 0, slope, at, open.edges);
    for (int c = 0; c < open.curves; c++) {
      curve(open.left[c], open.right[c], open.curvature[c]);
    }
    return close();
  }

  /** Returns the number of ids, variables included. */
  public int size() {
    return variables + nodes;
  }

  public int variables() {
    return variables;
  }

  /** Returns where the edges of the node with this id begin, and those of the one before end. */
  public int firstEdge(int id) {
    return firstEdge[id - variables];
  }

  public int parent(int edge) {
    return parent[edge];
  }

  public double slope(int edge) {
    return slope[edge];
  }

  /** Returns the number of second partial derivatives. They are in the order of their nodes. */
  public int curves() {
    return curves;
  }

  /** Returns the id of the node that a second partial derivative belongs to. */
  public int curveOwner(int curve) {
    return variables + curveNode[curve];
  }

  public int left(int curve) {
    return left[curve];
  }

  public int right(int curve) {
    return right[curve];
  }

  public double curvature(int curve) {
    return curvature[curve];
  }

  private void growEdges(int needed) {
    parent = Arrays.copyOf(parent, larger(needed));
    slope = Arrays.copyOf(slope, parent.length);
  }

  /** Returns the next capacity for an array that must hold more than {@code size} entries. */
  public static int larger(int size) {
    if (size > 1 << 30) {
      throw new IllegalStateException(
          "one evaluation records more than 2^30 partial derivatives; shorten its loops");
    }
    return size + size / 2 + 16;
  }
}
