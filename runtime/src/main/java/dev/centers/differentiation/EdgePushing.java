package dev.centers.differentiation;

import static dev.centers.differentiation.Products.times;

import dev.centers.spi.Entries;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Computes a sparse Hessian by edge pushing (Gower and Mello, "A new framework for the computation
 * of Hessians", arXiv:2007.15040). The sweep goes from the last node to the first, and keeps the
 * second derivatives of the result by pairs of ids. At each node it does three things:
 *
 * <p>It pushes each pair that involves the node on to the node's parents, by the chain rule. It
 * creates pairs from the node's own second partial derivatives, times its adjoint. And it passes
 * the adjoint on, as for a gradient. In the end only pairs of variables are left.
 *
 * <p>Some models have a long chain of nodes in a few variables, such as a clock or a discount
 * factor, that is paired with all the other variables. Pushing those pairs through each node of the
 * chain would take quadratic time. When that begins to show, a {@link Condenser} finds the
 * gradients of such nodes, and their pairs are pushed straight to the variables.
 *
 * <p>In dense linear algebra, each node is paired with most others. Once pushing has cost a good
 * part of what {@link DirectionalSweeps} would, they take over the rest.
 */
final class EdgePushing {
  private static final int END = -1;

  /** A node with more pairs than this counts as a sign of such a chain. */
  private static final int LONG_LIST = 256;

  /** Nodes in up to this many variables are condensed. Only longer lists take the short cut. */
  private static final int FEW_VARIABLES = 32;

  /** Pushing one pair takes about as long as this many steps of a directional sweep. */
  private static final int COST_OF_A_PAIR = 16;

  /**
   * Without matrix rules, a graph counts as dense after this many pairs for each of its entries.
   */
  private static final int PATIENCE = 32;

  private final Graph graph;
  private final RowSweep widths;
  private final FillLimit fill = new FillLimit();

  private final Condenser condenser;
  private final BitSet unusedMarks = new BitSet();

  /** The graph with its short cuts to the variables, once they are worth finding. */
  private @Nullable Graph condensed;

  private double[] adjoint = {};
  private boolean[] reached = {};

  /**
   * For each node, the first link in the list of its pairs. A pair is listed at the larger of its
   * two ids. A link has the other id, the second derivative and the next link. Links that have been
   * pushed are reused, from the list {@link #free}.
   */
  private int[] head = {};

  private int[] next = new int[16];
  private int[] other = new int[16];
  private double[] value = new double[16];
  private int links;
  private int free;

  /**
   * The pairs of the node being swept, with repeats summed, stored as the edges of an open node.
   */
  private final Graph merged = new Graph(0);

  /** Where each id stands in {@link #merged}, if the edge there leads to that id. */
  private int[] place = {};

  EdgePushing(Graph graph, RowSweep widths) {
    this.graph = graph;
    this.widths = widths;
    this.condenser = new Condenser(graph.variables);
  }

  void clear() {
    if (head.length < graph.nodes) {
      head = new int[Graph.larger(graph.nodes)];
      adjoint = new double[head.length];
      reached = new boolean[head.length];
      place = new int[graph.variables + head.length];
    }
    Arrays.fill(head, 0, graph.nodes, END);
    Arrays.fill(adjoint, 0, graph.nodes, 0);
    Arrays.fill(reached, 0, graph.nodes, false);
    links = 0;
    free = END;
    condensed = null;
  }

  /** Adds to a node's adjoint. A variable or a constant has no curvature, and is ignored. */
  void seed(int id, double weight) {
    int node = id - graph.variables;
    if (node >= 0) {
      adjoint[node] += weight;
      reached[node] = true;
    }
  }

  /**
   * Adds the Hessian to {@code out}, or returns false on finding that it has too many entries.
   *
   * @param matrices whether rules of linear algebra have written to the graph
   */
  boolean run(Entries out, boolean matrices) {
    fill.begin(out.room(), graph.variables);
    long size = (long) graph.edges + graph.curves;
    long pushes = matrices ? 0 : -PATIENCE * size;
    DirectionalSweeps sweeps = null;
    long nextLook = 4L * graph.size();
    // How many pairs in long lists may still be pushed before condensing is worth its cost.
    long allowance = 4L * (graph.edges + graph.curves);
    int curve = graph.curves - 1;
    for (int node = graph.nodes - 1; node >= 0; node--) {
      if (head[node] != END) {
        boolean square = merge(node);
        int parents = graph.firstEdge[node + 1] - graph.firstEdge[node];
        long work = fill.entries() + (long) parents * parents;
        if (square && fill.isLimited() && work > nextLook) {
          // A node that is paired with itself makes a dense block of all its variables. Counting
          // them takes a search, so it is done only each time that the work has doubled.
          nextLook = 2 * work;
          if (!fill.holdsBlock(widths.width(graph.variables + node))) {
            return false;
          }
        }
        pushes += (long) parents * (merged.edges + (square ? parents / 2 : 0));
        if (pushes > 0) {
          sweeps = sweeps != null ? sweeps : new DirectionalSweeps(graph);
          int count = sweeps.variables.length;
          // Pairs that pile up make each of those sweeps longer.
          boolean dense = (matrices && links > size) || pushes > size * count / COST_OF_A_PAIR;
          if (dense && fill.holdsBlock(count)) {
            finish(sweeps, node, curve, out);
            return true;
          }
        }
        allowance -= merged.edges > LONG_LIST ? merged.edges : 0;
        if (allowance < 0 && condensed == null) {
          condensed = condenser.condense(graph, FEW_VARIABLES, unusedMarks);
        }
        boolean shortCut = merged.edges > FEW_VARIABLES && condenser.isDirect(node);
        push(condensed != null && shortCut ? condensed : graph, node, out);
      }
      for (; curve >= 0 && graph.curveNode[curve] == node; curve--) {
        if (reached[node]) {
          double second = times(adjoint[node], graph.curvature[curve]);
          add(graph.left[curve], graph.right[curve], second, out);
        }
      }
      passAdjoint(node);
      if (fill.isExceeded(links - 2L * (graph.edges + graph.curves))) {
        return false;
      }
    }
    return true;
  }

  /** Adds what is left of the Hessian, from a node whose pairs are in {@link #merged} down. */
  private void finish(DirectionalSweeps sweeps, int last, int lastCurve, Entries out) {
    for (int node = last; node >= 0; node--) {
      passAdjoint(node);
    }
    sweeps.addHessian(
        last + 1,
        pairs -> {
          for (int k = 0; k < merged.edges; k++) {
            pairs.add(graph.variables + last, merged.parent[k], merged.slope[k]);
          }
          for (int node = 0; node < last; node++) {
            for (int link = head[node]; link != END; link = next[link]) {
              pairs.add(graph.variables + node, other[link], value[link]);
            }
          }
          for (int c = 0; c <= lastCurve; c++) {
            pairs.add(
                graph.left[c],
                graph.right[c],
                times(adjoint[graph.curveNode[c]], graph.curvature[c]));
          }
        },
        out);
  }

  private void passAdjoint(int node) {
    if (reached[node]) {
      for (int e = graph.firstEdge[node]; e < graph.firstEdge[node + 1]; e++) {
        seed(graph.parent[e], times(adjoint[node], graph.slope[e]));
      }
    }
  }

  /** Empties a node's list into {@link #merged}; returns whether it pairs the node with itself. */
  private boolean merge(int node) {
    merged.clear();
    boolean square = false;
    for (int link = head[node]; link != END; ) {
      int id = other[link];
      int partner = id - graph.variables;
      square |= partner == node;
      if (condensed != null
          && partner != node
          && merged.edges > FEW_VARIABLES
          && condenser.isDirect(partner)) {
        for (int e = condensed.firstEdge[partner]; e < condensed.firstEdge[partner + 1]; e++) {
          merge(condensed.parent[e], times(value[link], condensed.slope[e]));
        }
      } else {
        merge(id, value[link]);
      }
      int following = next[link];
      next[link] = free;
      free = link;
      link = following;
    }
    return square;
  }

  private void merge(int id, double second) {
    int at = place[id];
    if (at < merged.edges && merged.parent[at] == id) {
      merged.slope[at] += second;
    } else {
      place[id] = merged.edges;
      merged.edge(id, second);
    }
  }

  /** Pushes the pairs in {@link #merged} to the parents that a node has in the given graph. */
  private void push(Graph along, int node, Entries out) {
    int first = along.firstEdge[node];
    int end = along.firstEdge[node + 1];
    for (int k = 0; k < merged.edges; k++) {
      int id = merged.parent[k];
      for (int e = first; e < end; e++) {
        int parent = along.parent[e];
        if (parent < 0) {
          continue;
        }
        double pushed = times(merged.slope[k], along.slope[e]);
        if (id != along.variables + node) {
          addBoth(parent, id, pushed, out);
          continue;
        }
        add(parent, parent, times(pushed, along.slope[e]), out);
        for (int f = first; f < e; f++) {
          if (along.parent[f] >= 0) {
            addBoth(parent, along.parent[f], times(pushed, along.slope[f]), out);
          }
        }
      }
    }
  }

  /** Adds to the entries (a, b) and (b, a), which may be the same one. */
  private void addBoth(int a, int b, double second, Entries out) {
    add(a, b, a == b ? 2 * second : second, out);
  }

  private void add(int a, int b, double second, Entries out) {
    int high = Math.max(a, b);
    int low = Math.min(a, b);
    if (high < graph.variables) {
      fill.count(high, low);
      out.add(high, low, second);
      return;
    }
    int link = free;
    if (link != END) {
      free = next[link];
    } else {
      link = links++;
      if (link == next.length) {
        next = Arrays.copyOf(next, Graph.larger(link));
        other = Arrays.copyOf(other, next.length);
        value = Arrays.copyOf(value, next.length);
      }
    }
    other[link] = low;
    value[link] = second;
    next[link] = head[high - graph.variables];
    head[high - graph.variables] = link;
  }
}
