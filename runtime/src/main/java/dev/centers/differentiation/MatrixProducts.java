package dev.centers.differentiation;

import static dev.centers.differentiation.Graph.CONSTANT;

/**
 * Records products of matrices, one node for each entry. The other rules of linear algebra are
 * built on it. All write plain nodes, so every sweep works on them as it does on scalar code.
 */
public final class MatrixProducts {
  final Recording recording;
  final Graph graph;
  final boolean secondOrder;

  public MatrixProducts(Recording recording, boolean secondOrder) {
    this.recording = recording;
    this.graph = recording.graph;
    this.secondOrder = secondOrder;
  }

  /** Returns A B. */
  public Matrix product(Matrix a, Matrix b) {
    return sum(Matrix.zero(a.rows, b.columns), 1, a, b);
  }

  /** Returns C + sign A B. Slopes that are 0 are left out. */
  Matrix sum(Matrix c, double sign, Matrix a, Matrix b) {
    var sum = new Matrix(c.rows, c.columns, c.values.clone(), c.ids.clone());
    Matrix across = b.transpose();
    int length = a.columns;
    for (int i = 0, at = 0; i < c.rows; i++) {
      for (int j = 0; j < c.columns; j++, at++) {
        int before = graph.edges;
        boolean curved = false;
        double total = 0;
        for (int k = 0; k < length; k++) {
          double left = a.values[i * length + k];
          double right = across.values[j * length + k];
          total += left * right;
          curved |= term(sign, a.ids[i * length + k], left, across.ids[j * length + k], right);
        }
        sum.values[at] += sign * total;
        if (curved || graph.edges > before) {
          sum.ids[at] = close(c.ids[at], 1, curved);
        }
      }
    }
    return sum;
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
