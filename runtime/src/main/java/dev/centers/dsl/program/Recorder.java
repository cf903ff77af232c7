package dev.centers.dsl.program;

import static dev.centers.differentiation.Graph.CONSTANT;
import static dev.centers.differentiation.Products.times;

import dev.centers.calculus.Operation;
import dev.centers.differentiation.Graph;
import dev.centers.differentiation.KinkRecord;
import dev.centers.differentiation.Recording;
import dev.centers.dsl.graph.CallNode;
import dev.centers.dsl.kernel.Partials;
import dev.centers.dsl.kernel.Series;
import dev.centers.dsl.kernel.SeriesEvaluator;
import dev.centers.spi.Entries;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Differentiates a program that has been evaluated, by recording its steps on a tape.
 *
 * <p>Most steps need no node there. Each slot is kept as a function of a single id of the tape,
 * with its slope and curvature by that id, and a step on such a slot just updates those two
 * numbers. Only a step that joins different ids records a node.
 */
final class Recorder implements SeriesEvaluator.Receiver {
  private final Recording tape;
  private final Graph graph;
  private final Partials partials = new Partials();
  private final int[] id;
  private final double[] slope;
  private final double[] curvature;

  /**
   * Whether the curvature can be other than 0 at any point. Testing this, and not the number, gives
   * the Hessian the same pattern at every point.
   */
  private final boolean[] curved;

  private int[] rowIds = {};
  private boolean secondOrder;

  /** Set while kinks are being reported. An expression has no line, so the place is a name. */
  private @Nullable KinkRecord kinks;

  private String place = "";

  Recorder(int variables, int slots) {
    tape = new Recording(variables);
    graph = tape.graph;
    id = new int[slots];
    slope = new double[slots];
    curvature = new double[slots];
    curved = new boolean[slots];
  }

  void addGradient(Frame frame, double[] out) {
    record(frame, /* secondOrder= */ false);
    endScalar(frame, 1);
    tape.addGradient(out);
  }

  void addJacobian(Frame frame, Entries out) {
    record(frame, /* secondOrder= */ false);
    if (frame.program.rows.length == 1) {
      endScalar(frame, 1);
      tape.addJacobian(out);
    } else {
      tape.addJacobian(endRows(frame), frame.program.rows.length, out);
    }
  }

  boolean addHessian(Frame frame, double[] weights, Entries out) {
    record(frame, /* secondOrder= */ true);
    if (frame.program.rows.length == 1) {
      endScalar(frame, weights[0]);
      return tape.addHessian(out);
    }
    return tape.addHessian(endRows(frame), frame.program.rows.length, weights, out);
  }

  /** Records a program that has no series, with its kinks. */
  void recordKinks(Frame frame, double[] rows, boolean secondOrder, String name, KinkRecord out) {
    out.begin(tape);
    kinks = out;
    place = name;
    record(frame, secondOrder);
    out.end(Arrays.copyOf(endRows(frame), rows.length), rows);
  }

  @Override
  public void first(int slot, double derivative) {
    addTerm(slot, derivative);
  }

  @Override
  public void second(int slot, int other, boolean diagonal, double derivative) {
    double entry = times(times(derivative, slope[slot]), slope[other]);
    graph.curve(id[slot], id[other], !diagonal && id[slot] == id[other] ? 2 * entry : entry);
  }

  private void record(Frame frame, boolean secondOrder) {
    this.secondOrder = secondOrder;
    Program program = frame.program;
    tape.clear();
    Arrays.fill(id, 0, program.firstVariable, CONSTANT);
    for (int k = 0; k < program.variables.length; k++) {
      hold(program.firstVariable + k, program.variables[k]);
    }
    for (int step = 0, slot = program.firstStep; step < program.code.length; step++, slot++) {
      int code = program.code[step];
      if (code >= 0) {
        operation(
            Frame.OPERATIONS[code], program.left[step], program.right[step], slot, frame.values);
      } else if (code == Program.SUM) {
        join(program.terms, program.left[step], program.right[step], program.coefficients, 0, slot);
      } else if (code == Program.SERIES) {
        Series series = program.series[program.right[step]];
        addTerm(program.terms[program.left[step]], 1);
        frame
            .seriesEvaluator()
            .differentiate(series, program.left[step] + 1, secondOrder ? 2 : 1, this);
        hold(slot, graph.node(CONSTANT, 0));
      } else {
        double[] gradient = code == Program.CALL ? frame.gradientOfCall(step) : null;
        if (gradient != null) {
          int first = program.left[step];
          curveCall(frame, step);
          join(program.terms, first, first + gradient.length, gradient, first, slot);
        } else {
          hold(slot, frame.differenced == null ? CONSTANT : frame.differenced.record(slot, graph));
        }
      }
    }
  }

  /** Applies the chain rule to v(a, b), whose operands are each a function of one id. */
  private void operation(Operation operation, int a, int b, int slot, double[] values) {
    int idA = id[a];
    int idB = operation.isUnary() ? CONSTANT : id[b];
    boolean aVaries = idA != CONSTANT;
    boolean bVaries = idB != CONSTANT;
    if (!aVaries && !bVaries) {
      id[slot] = CONSTANT;
      return;
    }
    if (kinks != null && reportsKink(kinks, operation, a, b, slot, values)) {
      return;
    }
    partials.differentiate(
        operation, values[a], values[b], values[slot], aVaries, bVaries, secondOrder);
    if (secondOrder) {
      recordCurvature(operation, a, b, slot, idA, idB);
    }
    if (!bVaries) {
      id[slot] = idA;
      slope[slot] = times(partials.byA(), slope[a]);
    } else if (!aVaries) {
      id[slot] = idB;
      slope[slot] = times(partials.byB(), slope[b]);
    } else if (idA == idB) {
      id[slot] = idA;
      slope[slot] = times(partials.byA(), slope[a]) + times(partials.byB(), slope[b]);
    } else {
      double slopeA = times(partials.byA(), slope[a]);
      hold(slot, graph.node(idA, slopeA, idB, times(partials.byB(), slope[b])));
    }
  }

  private boolean reportsKink(
      KinkRecord out, Operation operation, int a, int b, int slot, double[] values) {
    switch (operation) {
      case ABS -> hold(slot, out.abs(place, idOf(a), values[a]));
      case MAX -> hold(slot, out.max(place, idOf(a), values[a], idOf(b), values[b]));
      case MIN -> hold(slot, out.min(place, idOf(a), values[a], idOf(b), values[b]));
      case HYPOT -> hold(slot, out.hypot(place, idOf(a), values[a], idOf(b), values[b]));
      case SQRT -> hold(slot, out.root(place, idOf(a), values[a]));
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Gives a slot an id of its own, unless it has one. */
  private int idOf(int slot) {
    if (id[slot] != CONSTANT && (slope[slot] != 1 || isCurved(slot))) {
      addTerm(slot, 1);
      hold(slot, graph.node(CONSTANT, 0));
    }
    return id[slot];
  }

  /** Keeps the second derivative in the slot, or gives it to the node that will join two ids. */
  private void recordCurvature(Operation operation, int a, int b, int slot, int idA, int idB) {
    boolean curvedA = idA != CONSTANT && (operation.curvedInLeft || curved[a]);
    boolean curvedB = idB != CONSTANT && (operation.curvedInRight || curved[b]);
    boolean coupled = idA != CONSTANT && idB != CONSTANT && operation.couplesOperands;
    double alongA = curvedA ? curvatureAlong(a, partials.byA(), partials.byAA()) : 0;
    double alongB = curvedB ? curvatureAlong(b, partials.byB(), partials.byBB()) : 0;
    double cross = coupled ? times(times(partials.byAB(), slope[a]), slope[b]) : 0;
    if (idA == CONSTANT || idB == CONSTANT || idA == idB) {
      curvature[slot] = alongA + (alongB + 2 * cross);
      curved[slot] = curvedA || curvedB || coupled;
      return;
    }
    if (curvedA) {
      graph.curve(idA, idA, alongA);
    }
    if (curvedB) {
      graph.curve(idB, idB, alongB);
    }
    if (coupled) {
      graph.curve(idA, idB, cross);
    }
  }

  /** Returns f′ u″ + f″ u′², the second derivative of f(u), where u is in the operand's slot. */
  private double curvatureAlong(int operand, double first, double second) {
    double inherited = curved[operand] ? times(first, curvature[operand]) : 0;
    return inherited + times(second, slope[operand] * slope[operand]);
  }

  /** Gives the open node the second derivatives of a call, if they are wanted and known. */
  private void curveCall(Frame frame, int step) {
    Program program = frame.program;
    Operation operation = program.calls[program.right[step]].operation;
    if (!secondOrder || operation == null) {
      return;
    }
    double[] arguments = frame.argumentsOf(step);
    for (int k = 0; k < arguments.length; k++) {
      for (int l = k; l < arguments.length; l++) {
        int a = program.terms[program.left[step] + k];
        int b = program.terms[program.left[step] + l];
        if (id[a] != CONSTANT && id[b] != CONSTANT) {
          second(a, b, k == l, CallNode.derivative(operation, arguments, k, l));
        }
      }
    }
  }

  /** Records a step whose derivative by {@code terms[k]} is {@code factors[k - offset]}. */
  private void join(int[] terms, int first, int end, double[] factors, int offset, int slot) {
    boolean varies = false;
    for (int k = first; k < end; k++) {
      varies |= addTerm(terms[k], factors[k - offset]);
    }
    hold(slot, varies ? graph.node(CONSTANT, 0) : CONSTANT);
  }

  /** Adds factor × slot to the open node, and returns whether the slot depends on a variable. */
  private boolean addTerm(int slot, double factor) {
    if (id[slot] == CONSTANT) {
      return false;
    }
    graph.edge(id[slot], times(factor, slope[slot]));
    if (isCurved(slot)) {
      graph.curve(id[slot], id[slot], times(factor, curvature[slot]));
    }
    return true;
  }

  private boolean isCurved(int slot) {
    return secondOrder && curved[slot];
  }

  /** Makes a slot stand for an id itself. */
  private void hold(int slot, int node) {
    id[slot] = node;
    slope[slot] = 1;
    curved[slot] = false;
  }

  private void endScalar(Frame frame, double weight) {
    int slot = frame.program.rows[0];
    if (id[slot] != CONSTANT) {
      tape.result.edge(id[slot], times(weight, slope[slot]));
      if (isCurved(slot)) {
        tape.result.curve(id[slot], id[slot], times(weight, curvature[slot]));
      }
    }
  }

  /** Gives each row an id of its own, and returns an array that begins with those ids. */
  private int[] endRows(Frame frame) {
    int[] slots = frame.program.rows;
    if (rowIds.length < slots.length) {
      rowIds = new int[slots.length];
    }
    int[] ids = rowIds;
    for (int i = 0; i < slots.length; i++) {
      ids[i] = idOf(slots[i]);
    }
    return ids;
  }
}
