package dev.centers.differentiation;

import static dev.centers.differentiation.Graph.CONSTANT;

/**
 * Records the lower factor L of A = L Lᵀ. Entry (i, j) of that identity has one unknown once those
 * before it are known: Lᵢⱼ Lⱼⱼ = s, where s = Aᵢⱼ − Σ(k &lt; j) Lᵢₖ Lⱼₖ.
 */
public final class Cholesky {
  private Cholesky() {}

  /** Returns the factor of a symmetric matrix. */
  public static Matrix of(MatrixProducts products, Matrix a) {
    int size = a.rows;
    Matrix factor = Matrix.zero(size, size);
    double[] values = factor.values;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        int at = i * size + j;
        double rest = a.values[at];
        for (int p = i * size, q = j * size; p < at; p++, q++) {
          rest -= values[p] * values[q];
        }
        values[at] = i == j ? Math.sqrt(rest) : rest / values[j * size + j];
      }
    }
    if (a.varies() && products.isBlock((long) size * size * size / 6, 3)) {
      products.block(factor.ids, (adjoint, all) -> backward(a, values, adjoint, all));
    } else {
      record(products, a, values, factor.ids);
    }
    return factor;
  }

  private static void backward(Matrix a, double[] values, double[] adjoint, double[] all) {
    int size = a.rows;
    for (int i = size - 1; i >= 0; i--) {
      for (int j = i; j >= 0; j--) {
        int at = i * size + j;
        int pivot = j * size + j;
        double ofRest = adjoint[at] / values[pivot] / (i == j ? 2 : 1);
        adjoint[pivot] -= ofRest * values[at];
        all[a.ids[at] + 1] += ofRest;
        Products.addMultiple(adjoint, i * size, -ofRest, values, j * size, j);
        Products.addMultiple(adjoint, j * size, -ofRest, values, i * size, j);
      }
    }
  }

  private static void record(MatrixProducts products, Matrix a, double[] values, int[] ids) {
    int size = a.rows;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        int at = i * size + j;
        int pivot = j * size + j;
        int before = products.graph.edges;
        boolean curved = false;
        for (int p = i * size, q = j * size; p < at; p++, q++) {
          curved |= products.term(-1, ids[p], values[p], ids[q], values[q]);
        }
        boolean changed = curved || products.graph.edges > before;
        int rest = changed ? products.close(a.ids[at], 1, curved) : a.ids[at];
        if (i == j) {
          ids[at] = rest == CONSTANT ? CONSTANT : root(products, rest, values[at]);
        } else if (rest != CONSTANT || (values[at] != 0 && ids[pivot] != CONSTANT)) {
          ids[at] = quotient(products, rest, values[at], ids[pivot], values[pivot]);
        }
      }
    }
  }

  private static int root(MatrixProducts products, int id, double root) {
    if (products.secondOrder) {
      products.graph.curve(id, id, -0.25 / root / root / root);
    }
    return products.close(id, 0.5 / root, true);
  }

  private static int quotient(
      MatrixProducts products, int id, double quotient, int pivotId, double pivot) {
    double curvature = 1 / pivot / pivot;
    products.term(-curvature, id, 0, pivotId, 0);
    products.term(quotient * curvature, pivotId, 0, pivotId, 0);
    products.graph.edge(pivotId, -quotient / pivot);
    return products.close(id, 1 / pivot, true);
  }
}
