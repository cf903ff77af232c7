package dev.centers.differentiation;

import dev.centers.spi.Entries;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The tape of one evaluation, for one thread. The caller clears it, writes nodes to its {@link
 * #graph}, and ends with one of the methods that add derivatives to an output.
 */
public final class Recording {
  /** The intermediate values. */
  public final Graph graph;

  /**
   * The derivatives of a scalar formula's result, as one node that is never closed. They are kept
   * apart so that the terms of a sum can add to them while other nodes are still being recorded.
   */
  public final Graph result;

  private final BitSet nonlinear = new BitSet();
  final GradientSweep gradient;

  /** Whether rules of linear algebra have written to the graph. */
  boolean hasMatrices;

  private @Nullable RowSweep rowSweep;
  private @Nullable EdgePushing edgePushing;

  public Recording(int variables) {
    graph = new Graph(variables);
    result = new Graph(variables);
    gradient = new GradientSweep(graph);
  }

  /** Begins an evaluation. */
  public void clear() {
    graph.clear();
    result.clear();
    gradient.clear();
    nonlinear.clear();
    hasMatrices = false;
  }

  /**
   * Returns whether the graph lacks the edges of some matrices, so that it gives only a gradient.
   */
  public boolean hasBlocks() {
    return !gradient.blocks.isEmpty();
  }

  /** Marks the next node as not linear in its parents, for {@link #isLinear}. */
  public void markNonlinear() {
    nonlinear.set(graph.nodes);
  }

  /**
   * Returns the derivative of a scalar formula's result by a node. No more nodes may be recorded
   * then, but {@link #result} may still get edges to earlier ids.
   */
  public double adjoint(int id) {
    return gradient.sweepDownTo(id + 1, result)[id + 1];
  }

  /** Ends a scalar formula: adds its gradient to {@code out}. */
  public void addGradient(double[] out) {
    double[] adjoint = gradient.sweepDownTo(graph.variables, result);
    if (gradient.reachedVariables()) {
      for (int j = 0; j < graph.variables; j++) {
        out[j] += adjoint[j + 1];
      }
    }
  }

  /** Ends a scalar formula: adds its gradient to {@code out} as row 0. */
  public void addJacobian(Entries out) {
    rowSweep().addRow(0, graph.close(result), out);
  }

  /** Ends an array formula, whose rows have the first {@code rows} ids: adds their gradients. */
  public void addJacobian(int[] ids, int rows, Entries out) {
    rowSweep().addRows(ids, rows, out);
  }

  /** Returns whether a row of the last Jacobian depends on no node that was marked nonlinear. */
  public boolean isLinear(int row) {
    return rowSweep().isLinear(row);
  }

  /**
   * Ends a scalar formula: adds its Hessian to {@code out}.
   *
   * @return false if it gave up, because the Hessian has more entries than {@link Entries#room}
   */
  public boolean addHessian(Entries out) {
    int root = graph.close(result);
    EdgePushing pushing = edgePushing();
    pushing.seed(root, 1);
    return !hasBlocks() && pushing.run(out, hasMatrices);
  }

  /** Ends an array formula: adds the weighted Hessians of its rows, or gives up likewise. */
  public boolean addHessian(int[] ids, int rows, double[] weights, Entries out) {
    EdgePushing pushing = edgePushing();
    for (int row = 0; row < rows; row++) {
      pushing.seed(ids[row], weights[row]);
    }
    return !hasBlocks() && pushing.run(out, hasMatrices);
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
