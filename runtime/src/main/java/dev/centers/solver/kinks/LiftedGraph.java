package dev.centers.solver.kinks;

import static dev.centers.differentiation.Graph.CONSTANT;
import static dev.centers.differentiation.Products.times;

import dev.centers.differentiation.Graph;
import dev.centers.differentiation.KinkRecord;
import dev.centers.differentiation.Mark;
import dev.centers.differentiation.Recording;
import java.util.Arrays;

/**
 * Copies a record onto a tape that has the new variables too. Each {@link View} of a node has an id
 * there, and a shift: by how much its value differs from the one that the user's code computed.
 * Shifts are carried forward to second order. They vanish at a solution.
 */
final class LiftedGraph {
  final Recording tape;

  /** The formula's own rows, and then those that the lifts add. */
  final int[] rowIds;

  final double[] rows;

  private final KinkedFormula formula;
  private final Lifts lifts;
  private final Graph out;
  private final Demand demand = new Demand();
  private final int[][] ids = new int[View.ALL.length][0];
  private final double[][] shifts = new double[View.ALL.length][0];

  /** Whether a node follows a lift. Otherwise its views are all the same, and the first serves. */
  private boolean[] differs = {};

  @SuppressWarnings("NullAway.Init") // Set by copy.
  private Graph source;

  private double[] x = {};

  // The next node and the next curve to copy.
  private int next;
  private int curve;

  LiftedGraph(KinkedFormula formula, Lifts lifts, int variables) {
    this.formula = formula;
    this.lifts = lifts;
    tape = new Recording(variables);
    out = tape.graph;
    rowIds = new int[formula.rows + lifts.rows];
    rows = new double[rowIds.length];
  }

  /** Copies the formula's record, given the values of all the variables. */
  void copy(double[] lifted) {
    KinkRecord record = formula.record;
    begin(record, lifted);
    for (Mark mark : record.marks) {
      Lift lift = lifts.of(mark);
      if (lift != null && !(lift instanceof Lift.Switch)) {
        copyUpTo(Demand.nodeOf(mark));
        if (lift instanceof Lift.Corner corner) {
          copy((Mark.Corner) mark, corner);
        } else if (lift instanceof Lift.Norm norm) {
          copy((Mark.Norm) mark, norm);
        } else {
          copy((Mark.Sort) mark, (Lift.Sort) lift);
        }
      }
    }
    copyUpTo(source.size());
    for (Mark mark : record.marks) {
      if (lifts.of(mark) instanceof Lift.Switch pins) {
        addPins((Mark.Switch) mark, pins);
      }
    }
    for (int i = 0; i < formula.rows; i++) {
      int id = record.rowIds[i];
      rowIds[i] = out.node(id(id, formula.view), formula.sign);
      rows[i] = formula.sign * (record.rows[i] + shift(id, formula.view));
    }
    for (int i = 0; i < lifts.margins.length; i++) {
      rows[i] += lifts.margins[i];
    }
  }

  private void begin(KinkRecord record, double[] lifted) {
    x = lifted;
    source = record.graph();
    demand.find(record, formula.view, (mark, views) -> lifts.of(mark));
    tape.clear();
    if (differs.length < source.size()) {
      differs = new boolean[Graph.larger(source.size())];
      Arrays.setAll(ids, view -> new int[differs.length]);
      Arrays.setAll(shifts, view -> new double[differs.length]);
      Arrays.setAll(ids[0], id -> id);
    }
    next = source.variables();
    curve = 0;
    // The rows of a kink that this evaluation does not reach ask for nothing.
    Arrays.fill(rowIds, CONSTANT);
    Arrays.fill(rows, -1);
  }

  private void copyUpTo(int end) {
    for (; next < end; next++) {
      int firstCurve = curve;
      while (curve < source.curves() && source.curveOwner(curve) == next) {
        curve++;
      }
      int views = demand.of(next);
      differs[next] = views != 0 && followsLift(firstCurve);
      if (differs[next]) {
        demand.takeSlopes(source, next, 1);
        for (View view : View.ALL) {
          if (view.isIn(views)) {
            copyNode(view, firstCurve);
          }
        }
        demand.takeSlopes(source, next, 0);
      } else if (views != 0) {
        copyNode(View.ALL[0], firstCurve);
      }
    }
  }

  private boolean followsLift(int firstCurve) {
    boolean follows = false;
    for (int e = source.firstEdge(next), end = source.firstEdge(next + 1); e < end; e++) {
      follows |= source.parent(e) >= 0 && differs[source.parent(e)];
    }
    for (int c = firstCurve; c < curve; c++) {
      follows |= differs[source.left(c)] || differs[source.right(c)];
    }
    return follows;
  }

  private void copyNode(View view, int firstCurve) {
    double total = 0;
    for (int e = source.firstEdge(next), end = source.firstEdge(next + 1); e < end; e++) {
      int parent = source.parent(e);
      if (parent >= 0) {
        View its = demand.ofParent(parent, view);
        total += times(source.slope(e), shift(parent, its));
        out.edge(id(parent, its), source.slope(e));
      }
    }
    for (int c = firstCurve; c < curve; c++) {
      total += copyCurve(source.left(c), source.right(c), source.curvature(c), view);
    }
    if (firstCurve < curve || !formula.hasCurvature) {
      tape.markNonlinear();
    }
    set(view, out.node(CONSTANT, 0), total);
  }

  /** Copies a second derivative, adds what it does to the slopes, and returns its shift. */
  private double copyCurve(int a, int b, double curvature, View view) {
    int aId = id(a, demand.ofParent(a, view));
    int bId = id(b, demand.ofParent(b, view));
    double aShift = shift(a, demand.ofParent(a, view));
    double bShift = shift(b, demand.ofParent(b, view));
    out.curve(aId, bId, a != b && aId == bId ? 2 * curvature : curvature);
    if (bShift != 0) {
      out.edge(aId, curvature * bShift);
    }
    if (aShift != 0 && a != b) {
      out.edge(bId, curvature * aShift);
    }
    return times(curvature, (a == b ? 0.5 : 1) * aShift * bShift);
  }

  private void copy(Mark.Corner mark, Lift.Corner lift) {
    View outer = View.UPPER.through(mark.sign);
    differs[next] = true;
    for (View view : View.ALL) {
      if (view == outer && lift.variable != Lift.NONE) {
        double bound = lift.unit * x[lift.variable];
        set(view, out.node(lift.variable, lift.unit), bound - mark.value());
      } else if (view.isIn(demand.of(next))) {
        int piece = view == outer ? mark.winner() : lift.side;
        int id = mark.id(piece);
        set(view, id(id, view), mark.value(piece) - mark.value() + shift(id, view));
      }
    }
    double factor = mark.sign * lift.rowFactor();
    for (int piece = 0; piece < 2; piece++) {
      if (lift.rows[piece] != Lift.NONE) {
        double value = term(mark.id(piece), mark.value(piece), factor);
        endRow(lift.rows[piece], value + variable(lift.variable, -factor * lift.unit));
      }
    }
    if (lift.pin != Lift.NONE) {
      double lead = term(mark.id(1 - lift.side), mark.value(1 - lift.side), factor);
      lead += term(mark.id(lift.side), mark.value(lift.side), -factor);
      endRow(lift.pin, lead - lift.overshoot * lift.rowFactor());
    }
    next++;
  }

  private void copy(Mark.Norm mark, Lift.Norm lift) {
    copyUpTo(mark.node + 1);
    next--;
    if (!differs[next]) {
      for (View view : View.ALL) {
        set(view, ids[0][next], 0);
      }
      differs[next] = true;
    }
    int q = id(mark.squareId, View.UPPER);
    double square = mark.square + shift(mark.squareId, View.UPPER);
    double root = Math.sqrt(square + lift.epsilon * lift.epsilon);
    out.curve(q, q, -0.25 * lift.dual / (root * root * root));
    tape.markNonlinear();
    set(View.UPPER, out.node(q, 0.5 / root), root - Math.sqrt(mark.square));
    next++;
  }

  /**
   * A sorted value is the difference of two sums of the largest. So what lifting adds to such a sum
   * goes to the value at its boundary, and comes off the one below.
   */
  private void copy(Mark.Sort mark, Lift.Sort lift) {
    copyUpTo(mark.firstNode + lift.length);
    int end = next;
    for (Lift.Tail tail : lift.tails) {
      double excess = addTail(mark, tail, lift);
      int excessId = out.node(CONSTANT, 0);
      for (int side = -1; side <= 0; side++) {
        next = mark.firstNode + tail.cut() + side;
        double factor = side < 0 ? -1 : 1;
        // Backwards, since the first view serves for all until the node differs.
        for (int k = View.ALL.length - 1; k >= 0; k--) {
          View view = View.ALL[k];
          if (view.isIn(demand.of(next))) {
            int id = out.node(id(next, view), 1, excessId, factor);
            set(view, id, shift(next, view) + factor * excess);
          }
        }
        differs[next] = true;
      }
    }
    next = end;
  }

  /** Adds a tail's rows, opens a node for its lifted sum less the true one, and returns that. */
  private double addTail(Mark.Sort mark, Lift.Tail tail, Lift lift) {
    double unit = lift.unit;
    int length = mark.values.length;
    int z = tail.threshold();
    for (int i = 0; i < length; i++) {
      double value = term(mark.ids[i], mark.values[i], tail.sign() * lift.rowFactor());
      value += variable(z, -unit * lift.rowFactor());
      endRow(tail.firstRow() + i, value + variable(z + 1 + i, -unit * lift.rowFactor()));
    }
    int from = tail.sign() > 0 ? tail.cut() : 0;
    int to = tail.sign() > 0 ? length : tail.cut();
    double excess = variable(z, (to - from) * unit);
    for (int i = 0; i < length; i++) {
      excess += variable(z + 1 + i, unit);
    }
    View view = View.UPPER.through(tail.sign());
    for (int j = from; j < to; j++) {
      int element = source.parent(source.firstEdge(mark.firstNode + j));
      excess -= tail.sign() * (mark.sorted[j] + shift(element, view));
      out.edge(id(element, view), -tail.sign());
    }
    return excess;
  }

  private void addPins(Mark.Switch mark, Lift.Switch lift) {
    for (int sign = -1; sign <= 1; sign += 2) {
      int row = sign > 0 ? lift.highPin : lift.lowPin;
      if (row != Lift.NONE) {
        double factor = sign * lift.rowFactor();
        double beyond = mark.difference - (sign > 0 ? mark.high : mark.low);
        double value = term(mark.aId, beyond, factor) + term(mark.bId, 0, -factor);
        endRow(row, value - lift.overshoot * lift.rowFactor());
      }
    }
  }

  /** Adds an upper bound on a multiple of a value to the open node, and returns that bound. */
  private double term(int id, double value, double factor) {
    View view = View.UPPER.through(factor);
    out.edge(id(id, view), factor);
    return factor * (value + shift(id, view));
  }

  /** Does the same for a new variable. */
  private double variable(int index, double factor) {
    out.edge(index, factor);
    return factor * x[index];
  }

  private void endRow(int row, double value) {
    rowIds[formula.rows + row] = out.node(CONSTANT, 0);
    rows[formula.rows + row] = value;
  }

  private void set(View view, int id, double shift) {
    ids[view.index][next] = id;
    shifts[view.index][next] = shift;
  }

  private int id(int node, View view) {
    return node < 0 ? CONSTANT : ids[differs[node] ? view.index : 0][node];
  }

  private double shift(int node, View view) {
    return node >= 0 && differs[node] ? shifts[view.index][node] : 0;
  }
}
