package dev.centers.solver.kinks;

import dev.centers.differentiation.Graph;
import dev.centers.differentiation.KinkRecord;
import dev.centers.differentiation.Mark;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds which {@link View}s of each node the rows need, going backwards through a record. */
final class Demand {
  /** Gives a kink its lift, once all that uses it has been seen. */
  interface Chooser {
    @Nullable Lift choose(Mark mark, int views);
  }

  private byte[] views = {};

  /** For the parents of the node in hand, the sum of its slopes by each; otherwise 0. */
  private double[] netSlope = {};

  int of(int id) {
    return views[id];
  }

  void find(KinkRecord record, View ofRows, Chooser chooser) {
    Graph graph = record.graph();
    if (views.length < graph.size()) {
      views = new byte[Graph.larger(graph.size())];
      netSlope = new double[views.length];
    }
    Arrays.fill(views, 0, graph.size(), (byte) 0);
    for (int id : record.rowIds) {
      need(id, ofRows);
    }
    List<Mark> marks = record.marks;
    int id = graph.size() - 1;
    int curve = graph.curves();
    for (int k = marks.size() - 1; k >= -1; k--) {
      Mark mark = k < 0 ? null : marks.get(k);
      if (mark instanceof Mark.Switch test) {
        visit(test, (Lift.Switch) chooser.choose(test, 0));
        continue;
      }
      int stop = mark == null ? graph.variables() - 1 : nodeOf(mark);
      for (; id > stop; id--) {
        curve = visit(graph, id, curve);
      }
      Lift lift = mark == null ? null : chooser.choose(mark, views[id]);
      if (lift instanceof Lift.Corner lifted && mark instanceof Mark.Corner corner) {
        visit(corner, lifted);
        id--;
      } else if (lift != null && mark instanceof Mark.Norm norm) {
        need(norm.squareId, View.UPPER);
      } else if (lift instanceof Lift.Sort lifted && mark instanceof Mark.Sort sort) {
        for (Lift.Tail tail : lifted.tails) {
          for (int element : sort.ids) {
            need(element, View.UPPER.through(tail.sign()));
          }
        }
      }
    }
  }

  /** Returns the first node of a mark that has any. */
  static int nodeOf(Mark mark) {
    return mark instanceof Mark.Corner corner
        ? corner.node
        : mark instanceof Mark.Norm norm ? norm.node : ((Mark.Sort) mark).firstNode;
  }

  /** Adds up a node's slopes, or with a factor of 0 forgets them. */
  void takeSlopes(Graph graph, int id, int factor) {
    for (int e = graph.firstEdge(id), end = graph.firstEdge(id + 1); e < end; e++) {
      int parent = graph.parent(e);
      if (parent >= 0) {
        netSlope[parent] = factor == 0 ? 0 : netSlope[parent] + graph.slope(e);
      }
    }
  }

  /** Returns the view that a view of the node in hand needs of a parent. */
  View ofParent(int parent, View view) {
    return view.through(netSlope[parent]);
  }

  /** Passes on a plain node's needs. Its curves end at {@code curve}; returns where they begin. */
  private int visit(Graph graph, int id, int curve) {
    int first = curve;
    while (first > 0 && graph.curveOwner(first - 1) >= id) {
      first--;
    }
    if (views[id] == 0) {
      return first;
    }
    takeSlopes(graph, id, 1);
    for (View view : View.ALL) {
      if (view.isIn(views[id])) {
        for (int e = graph.firstEdge(id), end = graph.firstEdge(id + 1); e < end; e++) {
          needParent(graph.parent(e), view);
        }
        for (int c = first; c < curve; c++) {
          needParent(graph.left(c), view);
          needParent(graph.right(c), view);
        }
      }
    }
    takeSlopes(graph, id, 0);
    return first;
  }

  private void visit(Mark.Corner mark, Lift.Corner lift) {
    View outer = View.UPPER.through(mark.sign);
    for (View view : View.ALL) {
      if (view.isIn(views[mark.node]) && (view != outer || lift.variable == Lift.NONE)) {
        need(mark.id(view == outer ? mark.winner() : lift.side), view);
      }
    }
    for (int piece = 0; piece < 2; piece++) {
      if (lift.rows[piece] != Lift.NONE || lift.nests[piece]) {
        need(mark.id(piece), outer);
      }
    }
    if (lift.pin != Lift.NONE) {
      need(mark.id(1 - lift.side), outer);
      need(mark.id(lift.side), outer.through(-1));
    }
  }

  private void visit(Mark.Switch mark, Lift.@Nullable Switch lift) {
    for (int sign = -1; lift != null && sign <= 1; sign += 2) {
      if ((sign > 0 ? lift.highPin : lift.lowPin) != Lift.NONE) {
        need(mark.aId, View.UPPER.through(sign));
        need(mark.bId, View.UPPER.through(-sign));
      }
    }
  }

  private void needParent(int parent, View view) {
    if (parent >= 0) {
      need(parent, ofParent(parent, view));
    }
  }

  private void need(int id, View view) {
    if (id >= 0) {
      views[id] |= (byte) view.bit;
    }
  }
}
