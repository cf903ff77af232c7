package dev.centers.adapter;

import dev.centers.spi.Entries;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Carries derivatives where the compiler cannot: round loops, through arrays and objects, and down
 * recursion. Each such value has an id. The variables have their indices, a constant has {@link
 * #CONSTANT}, and a recorded value has partial derivatives by earlier ids, which generated code
 * supplies. Ids promise nothing else, and those of recorded values last for one evaluation.
 *
 * <p>For generated code only, and for one thread.
 */
@SuppressWarnings("exports") // JSpecify is not needed to compile against this class.
public final class Tape {
  /** The id of whatever depends on no variable. */
  public static final int CONSTANT = -1;

  private final Graph graph;
  private final Graph result;
  private final Shadows shadows = new Shadows();
  private final BitSet nonlinear = new BitSet();
  private final GradientSweep gradient;
  private double[] stack = {};
  private @Nullable RowSweep rowSweep;
  private @Nullable EdgePushing edgePushing;

  /** Makes a tape for a problem of this many variables. */
  public Tape(int variables) {
    graph = new Graph(variables);
    result = new Graph(variables);
    gradient = new GradientSweep(graph);
  }

  /** Begins an evaluation at {@code x} that makes no arrays. */
  public void begin(double[] x) {
    begin(x, shadows.scratch);
  }

  /** Begins an evaluation at {@code x} that takes its arrays from {@code scratch}. */
  public void begin(double[] x, Scratch scratch) {
    graph.clear();
    result.clear();
    gradient.clear();
    nonlinear.clear();
    scratch.reset();
    shadows.begin(x, scratch);
  }

  /** Records a value with its partial derivative by {@code a}, and returns its id. */
  public int node(int a, double byA) {
    graph.edge(a, byA);
    return graph.close();
  }

  /** Records a value with two partial derivatives, and returns its id. */
  public int node(int a, double byA, int b, double byB) {
    int at = graph.reserve(2);
    int[] parent = graph.parent;
    double[] slope = graph.slope;
    parent[at] = a;
    parent[at + 1] = b;
    slope[at] = byA;
    slope[at + 1] = byB;
    return graph.close();
  }

  /** Records a value with three partial derivatives, and returns its id. */
  public int node(int a, double byA, int b, double byB, int c, double byC) {
    int at = graph.reserve(3);
    int[] parent = graph.parent;
    double[] slope = graph.slope;
    parent[at] = a;
    parent[at + 1] = b;
    parent[at + 2] = c;
    slope[at] = byA;
    slope[at + 1] = byB;
    slope[at + 2] = byC;
    return graph.close();
  }

  /** Gives the next node one more partial derivative. */
  public void partial(int a, double byA) {
    graph.edge(a, byA);
  }

  /** Adds to an entry of the next node's Hessian; one off the diagonal stands for both. */
  public void second(int a, int b, double value) {
    graph.curve(a, b, value);
  }

  /** Gives the next node its derivative by two different operands, whose ids may yet be equal. */
  public void mixed(int a, int b, double value) {
    graph.curve(a, b, a == b ? 2 * value : value);
  }

  /** Marks the next node as not linear in its parents, for {@link #isLinear}. */
  public void nonlinear() {
    nonlinear.set(graph.nodes);
  }

  /** Adds to the partial derivative of a scalar formula's result by {@code a}. */
  public void resultPartial(int a, double byA) {
    result.edge(a, byA);
  }

  /** Adds to the Hessian of a scalar formula's result, as {@link #second} does for a node. */
  public void resultSecond(int a, int b, double value) {
    result.curve(a, b, value);
  }

  /** Adds to the Hessian of a scalar formula's result, as {@link #mixed} does for a node. */
  public void resultMixed(int a, int b, double value) {
    result.curve(a, b, a == b ? 2 * value : value);
  }

  /** Returns a new array of zeros. */
  public double[] array(int length) {
    return shadows.scratch.trackedArray(length);
  }

  /** Returns the ids of an array's elements, to read and to write until the evaluation ends. */
  public int[] ids(double @Nullable [] array) {
    return shadows.of(array);
  }

  /** Returns the id of a field of an object, or of the value of a box in slot 0. */
  public int id(Object owner, int slot) {
    return shadows.get(owner, slot);
  }

  /** Sets what {@link #id} returns. */
  public void setId(Object owner, int slot, int id) {
    shadows.set(owner, slot, id);
  }

  /** Gives the doubles in {@code to} the ids of those in {@code from}, which was built alike. */
  public void mirror(MethodHandles.Lookup adapter, @Nullable Object from, @Nullable Object to) {
    shadows.mirror(adapter, from, to);
  }

  /** Sorts an array, and its ids with it. */
  public void sort(double[] array) {
    shadows.sort(array);
  }

  /** Returns an array of at least this length, which keeps what was stored in it. */
  public double[] stack(int length) {
    if (length > stack.length) {
      stack = Arrays.copyOf(stack, Graph.larger(length));
    }
    return stack;
  }

  /**
   * Returns the derivative of a scalar formula's result by a node. Nothing more may be recorded
   * then, but {@link #resultPartial} may still add to earlier ids.
   */
  public double adjoint(int id) {
    return gradient.sweepDownTo(id + 1, result)[id + 1];
  }

  /** Ends a scalar formula: adds its gradient to {@code out}. */
  public void addGradient(double[] out) {
    double[] adjoint = gradient.sweepDownTo(graph.variables, result);
    for (int j = 0; j < graph.variables; j++) {
      out[j] += adjoint[j + 1];
    }
  }

  /** Ends a scalar formula: adds its gradient to {@code out} as row 0. */
  public void addJacobian(Entries out) {
    rowSweep().addRow(0, graph.close(result), out);
  }

  /** Ends an array formula: adds the gradient of each of its rows to {@code out}. */
  public void addJacobian(double[] rows, Entries out) {
    rowSweep().addRows(ids(rows), rows.length, out);
  }

  /** Returns whether a row of the last Jacobian depends on no {@link #nonlinear} node. */
  public boolean isLinear(int row) {
    return rowSweep().isLinear(row);
  }

  /** Ends a scalar formula: adds its Hessian to {@code out}, or returns false for lack of room. */
  public boolean addHessian(Entries out) {
    int root = graph.close(result);
    EdgePushing pushing = edgePushing();
    pushing.seed(root, 1);
    return pushing.run(out);
  }

  /** Ends an array formula: adds the weighted Hessians of its rows, if there is room. */
  public boolean addHessian(double[] rows, double[] weights, Entries out) {
    int[] ids = ids(rows);
    EdgePushing pushing = edgePushing();
    for (int row = 0; row < rows.length; row++) {
      pushing.seed(ids[row], weights[row]);
    }
    return pushing.run(out);
  }

  void addVariables(double[] array, int first) {
    shadows.addVariables(array, first);
  }

  private RowSweep rowSweep() {
    if (rowSweep == null) {
      rowSweep = new RowSweep(graph, nonlinear);
    }
    return rowSweep;
  }

  private EdgePushing edgePushing() {
    if (edgePushing == null) {
      edgePushing = new EdgePushing(graph, rowSweep());
    }
    edgePushing.clear();
    return edgePushing;
  }
}
