package dev.centers.solver.kinks;

import static dev.centers.solver.tuning.KinkTuning.SHARP_SHARE;

import dev.centers.differentiation.Graph;
import dev.centers.differentiation.KinkRecord;
import dev.centers.differentiation.Mark;
import dev.centers.differentiation.Products;
import org.jspecify.annotations.Nullable;

/** Measures the nodes of a record: how much they vary, and how they are used. */
final class Survey {
  private final KinkRecord record;
  private final Graph graph;
  private final double[] size;
  private final @Nullable Mark[] markAt;
  private final int[] uses;
  private final boolean[] sharp;
  private double @Nullable [] weights;

  /** {@code scale} is the size of each variable. */
  Survey(KinkRecord record, double[] scale) {
    this.record = record;
    graph = record.graph();
    size = new double[graph.size()];
    markAt = new Mark[size.length];
    uses = new int[size.length];
    sharp = new boolean[size.length];
    System.arraycopy(scale, 0, size, 0, graph.variables());
    for (Mark mark : record.marks) {
      if (mark instanceof Mark.Switch test) {
        useWhole(test.aId);
        useWhole(test.bId);
      } else if (!(mark instanceof Mark.Sort)) {
        markAt[Demand.nodeOf(mark)] = mark;
      }
    }
    for (int id : record.rowIds) {
      useWhole(id);
    }
    double[] curvature = new double[size.length];
    for (int id = graph.variables(), curve = 0; id < size.length; id++) {
      curve = measure(id, curve, curvature);
    }
  }

  /** Returns about how much a value changes as the variables move by their scales. */
  double size(int id) {
    return id < 0 ? 0 : size[id];
  }

  double size(Mark.Switch test) {
    return Math.hypot(size(test.aId), size(test.bId));
  }

  /** Returns about how far a kink is, in scaled variables. It is NaN if no variable moves it. */
  double distanceTo(Mark mark) {
    if (mark instanceof Mark.Corner corner) {
      return corner.gap() / size(corner.node);
    } else if (mark instanceof Mark.Norm norm) {
      return Math.sqrt(norm.square) / size(norm.node);
    } else if (mark instanceof Mark.Switch test) {
      return test.gap() / size(test);
    }
    var sort = (Mark.Sort) mark;
    double nearest = Double.POSITIVE_INFINITY;
    for (int j = 1; j < sort.sorted.length; j++) {
      double distance = (sort.sorted[j] - sort.sorted[j - 1]) / size(sort.firstNode + j);
      nearest = distance < nearest ? distance : nearest;
    }
    return nearest;
  }

  /** Returns the corner at a node if this is its only use; otherwise null. */
  Mark.@Nullable Corner cornerUsedOnce(int id) {
    return id >= 0 && uses[id] == 1 && markAt[id] instanceof Mark.Corner corner ? corner : null;
  }

  /** Returns whether a corner's kink shows in what uses it. That of max(0, a)² does not. */
  boolean isSharp(Mark.Corner corner) {
    return sharp[corner.node];
  }

  /** Returns the derivative of the sum of the rows by a node. */
  double weight(int id) {
    double[] adjoint = weights;
    if (adjoint == null) {
      adjoint = new double[size.length + 1];
      for (int row : record.rowIds) {
        adjoint[row + 1]++;
      }
      for (int node = size.length - 1; node >= graph.variables(); node--) {
        for (int e = graph.firstEdge(node); e < graph.firstEdge(node + 1); e++) {
          adjoint[graph.parent(e) + 1] += Products.times(adjoint[node + 1], graph.slope(e));
        }
      }
      weights = adjoint;
    }
    return adjoint[id + 1];
  }

  /** Measures a node whose curves begin at {@code first}, and returns where they end. */
  private int measure(int id, int first, double[] curvature) {
    if (markAt[id] instanceof Mark.Corner corner) {
      size[id] = Math.max(size(corner.id(0)), size(corner.id(1)));
      useWhole(corner.id(0));
      useWhole(corner.id(1));
      return first;
    }
    double square = 0;
    int end = first;
    for (; end < graph.curves() && graph.curveOwner(end) == id; end++) {
      int left = graph.left(end);
      square += finiteSquare(graph.curvature(end) * size[left] * size[graph.right(end)]);
      curvature[left] += left == graph.right(end) ? graph.curvature(end) : 0;
    }
    for (int e = graph.firstEdge(id); e < graph.firstEdge(id + 1); e++) {
      int parent = graph.parent(e);
      if (parent >= 0) {
        square += finiteSquare(graph.slope(e) * size[parent]);
        uses[parent]++;
        sharp[parent] |=
            markAt[parent] instanceof Mark.Corner corner
                && keepsSlope(corner, graph.slope(e), curvature[parent]);
      }
    }
    for (int c = first; c < end; c++) {
      curvature[graph.left(c)] = 0;
    }
    size[id] = Math.sqrt(square);
    if (markAt[id] instanceof Mark.Norm norm) {
      double ofSquare = size(norm.squareId);
      size[id] = ofSquare / Math.sqrt(Math.max(4 * norm.square, ofSquare) + Double.MIN_NORMAL);
    }
    return end;
  }

  /** Returns whether a slope by a corner would still be there at its kink. */
  private static boolean keepsSlope(Mark.Corner corner, double slope, double curvature) {
    double gap = corner.id(0) < 0 || corner.id(1) < 0 ? corner.gap() : corner.gap() / 2;
    double toKink = corner.id(corner.winner()) < 0 ? 0 : -corner.sign * gap;
    return (slope + curvature * toKink) / slope > SHARP_SHARE;
  }

  private void useWhole(int id) {
    if (id >= 0) {
      uses[id]++;
      sharp[id] = true;
    }
  }

  private static double finiteSquare(double term) {
    return Double.isFinite(term) ? term * term : 0;
  }
}
