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
    Graph graph = products.graph;
    Matrix factor = Matrix.zero(size, size);
    double[] values = factor.values;
    int[] ids = factor.ids;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        int at = i * size + j;
        int before = graph.edges;
        boolean curved = false;
        double rest = a.values[at];
        for (int p = i * size, q = j * size; p < at; p++, q++) {
          rest -= values[p] * values[q];
          curved |= products.term(-1, ids[p], values[p], ids[q], values[q]);
        }
        int id = curved || graph.edges > before ? products.close(a.ids[at], 1, curved) : a.ids[at];
        double pivot = i == j ? Math.sqrt(rest) : values[j * size + j];
        values[at] = i == j ? pivot : rest / pivot;
        if (id != CONSTANT || (i > j && rest != 0 && ids[j * size + j] != CONSTANT)) {
          ids[at] =
              i == j
                  ? root(products, id, pivot)
                  : quotient(products, id, values[at], ids[j * size + j], pivot);
        }
      }
    }
    return factor;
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
