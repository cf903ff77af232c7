package dev.centers.adapter;

import dev.centers.differentiation.Graph;
import dev.centers.differentiation.Recording;
import dev.centers.spi.Entries;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.IdentityHashMap;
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
  public static final int CONSTANT = Graph.CONSTANT;

  final Recording recording;

  /** The matrices that solvers of a library have been given in this evaluation. */
  final IdentityHashMap<Object, TapeMatrix> matrices = new IdentityHashMap<>(0);

  // The recording's two graphs are held here too, which saves a load for each node.
  private final Graph graph;
  private final Graph result;

  private final Shadows shadows = new Shadows();
  private double[] stack = {};

  /** Makes a tape for a problem of this many variables. */
  public Tape(int variables) {
    recording = new Recording(variables);
    graph = recording.graph;
    result = recording.result;
  }

  /** Begins an evaluation at {@code x} that makes no arrays. */
  public void begin(double[] x) {
    begin(x, shadows.scratch);
  }

  /** Begins an evaluation at {@code x} that takes its arrays from {@code scratch}. */
  public void begin(double[] x, Scratch scratch) {
    recording.clear();
    scratch.reset();
    if (!matrices.isEmpty()) {
      matrices.clear();
    }
    shadows.begin(x, scratch);
  }

  /** Records a value with its partial derivative by {@code a}, and returns its id. */
  public int node(int a, double byA) {
    return graph.node(a, byA);
  }

  /** Records a value with two partial derivatives, and returns its id. */
  public int node(int a, double byA, int b, double byB) {
    return graph.node(a, byA, b, byB);
  }

  /** Records a value with three partial derivatives, and returns its id. */
  public int node(int a, double byA, int b, double byB, int c, double byC) {
    return graph.node(a, byA, b, byB, c, byC);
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
    recording.markNonlinear();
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
    return recording.adjoint(id);
  }

  /** Ends a scalar formula: adds its gradient to {@code out}. */
  public void addGradient(double[] out) {
    recording.addGradient(out);
  }

  /** Ends a scalar formula: adds its gradient to {@code out} as row 0. */
  public void addJacobian(Entries out) {
    recording.addJacobian(out);
  }

  /** Ends an array formula: adds the gradient of each of its rows to {@code out}. */
  public void addJacobian(double[] rows, Entries out) {
    recording.addJacobian(ids(rows), rows.length, out);
  }

  /** Returns whether a row of the last Jacobian depends on no {@link #nonlinear} node. */
  public boolean isLinear(int row) {
    return recording.isLinear(row);
  }

  /** Ends a scalar formula: adds its Hessian to {@code out}, or returns false for lack of room. */
  public boolean addHessian(Entries out) {
    return recording.addHessian(out);
  }

  /** Ends an array formula: adds the weighted Hessians of its rows, if there is room. */
  public boolean addHessian(double[] rows, double[] weights, Entries out) {
    return recording.addHessian(ids(rows), rows.length, weights, out);
  }

  void addVariables(double[] array, int first) {
    shadows.addVariables(array, first);
  }
}
