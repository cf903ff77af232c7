package dev.centers.differentiation;

import static dev.centers.differentiation.Graph.CONSTANT;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Records products of matrices, one node for each entry. The other rules of linear algebra are
 * built on it.
 *
 * <p>As plain nodes, which every sweep can read, an operation has as many edges as multiplications.
 * For a gradient alone, a large one is a block instead: its nodes have no edges, and their adjoints
 * are passed on by more linear algebra.
 */
public final class MatrixProducts {
  /** An operation of fewer multiplications than this is quicker as plain nodes. */
  private static final int SMALLEST_BLOCK = 256;

  /** A Hessian is given up if it takes more slopes and curvatures than this, or about 300 MB. */
  private static final int MOST_FOR_A_HESSIAN = 1 << 24;

  final Graph graph;
  final boolean secondOrder;
  private final Recording recording;
  private final boolean gradientOnly;

  public MatrixProducts(Recording recording, boolean gradientOnly, boolean secondOrder) {
    this.recording = recording;
    this.graph = recording.graph;
    this.gradientOnly = gradientOnly;
    this.secondOrder = secondOrder;
    recording.hasMatrices = true;
  }

  /** Returns A B. */
  public Matrix product(Matrix a, Matrix b) {
    return sum(Matrix.zero(a.rows, b.columns), 1, a, b);
  }

  /** Returns C + sign A B. */
  Matrix sum(Matrix c, double sign, Matrix a, Matrix b) {
    var sum = new Matrix(c.rows, c.columns, c.values.clone(), c.ids.clone());
    Rows.addProduct(sum.values, sign, a.values, b.values, a.columns, b.columns);
    boolean leftVaries = a.varies();
    boolean rightVaries = b.varies();
    if (!leftVaries && !rightVaries) {
      return sum;
    } else if (!isBlock((long) a.values.length * b.columns, leftVaries && rightVaries ? 3 : 1)) {
      record(sum.ids, sign, a, b);
      return sum;
    }
    block(
        sum.ids,
        (adjoint, all) -> {
          pass(adjoint, c.ids, all);
          if (leftVaries) {
            double[] left = new double[a.values.length];
            Rows.addProduct(left, sign, adjoint, b.transpose().values, b.columns, b.rows);
            pass(left, a.ids, all);
          }
          if (rightVaries) {
            double[] right = new double[b.values.length];
            Rows.addProduct(right, sign, a.transpose().values, adjoint, a.rows, b.columns);
            pass(right, b.ids, all);
          }
        });
    return sum;
  }

  /** Replaces the ids of C by those of C + sign A B. Slopes that are 0 are left out. */
  private void record(int[] ids, double sign, Matrix a, Matrix b) {
    Matrix across = b.transpose();
    int length = a.columns;
    for (int i = 0, at = 0; i < a.rows; i++) {
      for (int j = 0; j < b.columns; j++, at++) {
        int before = graph.edges;
        boolean curved = false;
        for (int p = i * length, q = j * length; p < (i + 1) * length; p++, q++) {
          curved |= term(sign, a.ids[p], a.values[p], across.ids[q], across.values[q]);
        }
        if (curved || graph.edges > before) {
          ids[at] = close(ids[at], 1, curved);
        }
      }
    }
  }

  /**
   * Returns whether to record an operation as a block, given its entries for each multiplication.
   */
  boolean isBlock(long multiplications, int entries) {
    long total = multiplications * entries + graph.edges + graph.curves;
    return multiplications >= SMALLEST_BLOCK
        && (gradientOnly || (secondOrder && (total > MOST_FOR_A_HESSIAN || recording.hasBlocks())));
  }

  /** Passes the adjoints of a block, which it may overwrite, on to those of all ids. */
  interface Backward {
    void pass(double[] own, double[] all);
  }

  /** Fills an array with the ids of a new block. */
  void block(int[] ids, Backward backward) {
    int first = graph.size();
    int count = ids.length;
    Arrays.setAll(ids, k -> graph.close());
    Consumer<double[]> ifUsed =
        all -> {
          double[] own = Arrays.copyOfRange(all, first + 1, first + 1 + count);
          // The slopes of a result that is not used may be NaN, as those of a failed solve are.
          if (Arrays.stream(own).anyMatch(adjoint -> adjoint != 0)) {
            backward.pass(own, all);
          }
        };
    recording.gradient.blocks.add(new GradientSweep.Block(first, ifUsed));
  }

  /** Adds to the adjoints of some ids. That of an id is at id + 1 among all. */
  static void pass(double[] adjoints, int[] ids, double[] all) {
    for (int k = 0; k < ids.length; k++) {
      all[ids[k] + 1] += adjoints[k];
    }
  }

  /** Adds a multiple of a product to the open node, and returns whether both factors vary. */
  boolean term(double factor, int leftId, double left, int rightId, double right) {
    if (leftId != CONSTANT && right != 0) {
      graph.edge(leftId, factor * right);
    }
    if (rightId != CONSTANT && left != 0) {
      graph.edge(rightId, factor * left);
    }
    boolean curved = leftId != CONSTANT && rightId != CONSTANT;
    if (curved && secondOrder) {
      graph.curve(leftId, rightId, leftId == rightId ? 2 * factor : factor);
    }
    return curved;
  }

  /** Closes the open node with one more slope. */
  int close(int id, double slope, boolean nonlinear) {
    if (nonlinear) {
      recording.markNonlinear();
    }
    return graph.node(id, slope);
  }

  /** Returns the id of a value whose derivatives are not known, and so are NaN. */
  public int undefined() {
    return close(graph.variables == 0 ? CONSTANT : 0, Double.NaN, true);
  }
}
