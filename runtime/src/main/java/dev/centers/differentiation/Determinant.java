package dev.centers.differentiation;

import static dev.centers.differentiation.Graph.CONSTANT;

/**
 * Records a determinant. The usual identity, det A · tr(A⁻¹ dA), fails for a singular A, where the
 * derivatives exist all the same. So let P A Q = L D V, with L and V unit triangular, and M = L⁻¹ P
 * dA Q V⁻¹. Then det(A + dA) = ± det(D + M), whose terms of the first and second order are
 *
 * <pre>
 * Σ Mᵢᵢ Π(k ≠ i) Dₖ   and   Σ(i &lt; j) (Mᵢᵢ Mⱼⱼ − Mᵢⱼ Mⱼᵢ) Π(k ≠ i, j) Dₖ.
 * </pre>
 *
 * <p>Complete pivoting keeps L and V bounded, and nothing is divided by D.
 */
public final class Determinant {
  private final MatrixProducts products;
  private final int size;
  private final Matrix ordered;
  private final Triangle lower;
  private final Triangle upper;
  private final double[] diagonal;

  /** The products of the pivots before i, with the sign, and of those from i on. */
  private final double[] before;

  private final double[] after;

  private Determinant(MatrixProducts products, Matrix a) {
    this.products = products;
    size = a.rows;
    var elimination = new Elimination(a, /* complete= */ true);
    ordered =
        a.pick(size, size, (i, j) -> elimination.rowOrder[i] * size + elimination.columnOrder[j]);
    double[] factors = elimination.factors;
    diagonal = new double[size];
    before = new double[size + 1];
    after = new double[size + 1];
    before[0] = elimination.sign;
    for (int i = 0; i < size; i++) {
      diagonal[i] = factors[i * size + i];
      before[i + 1] = before[i] * diagonal[i];
      for (int j = i + 1; diagonal[i] != 0 && j < size; j++) {
        factors[i * size + j] /= diagonal[i];
      }
    }
    after[size] = 1;
    for (int i = size - 1; i >= 0; i--) {
      after[i] = diagonal[i] * after[i + 1];
    }
    lower = Triangle.lower(factors, size, /* unit= */ true);
    upper = Triangle.upper(factors, size, /* unit= */ true);
  }

  /** Returns the determinant as a matrix of one entry. */
  public static Matrix of(MatrixProducts products, Matrix a) {
    var determinant = new Determinant(products, a);
    int id = a.varies() ? determinant.record() : CONSTANT;
    return new Matrix(1, 1, new double[] {determinant.before[a.rows]}, new int[] {id});
  }

  private int record() {
    if (products.secondOrder) {
      curve();
    }
    // The first-order term is tr(V⁻¹ C L⁻¹ P dA Q), with those products in the diagonal matrix C.
    double[] adjugate = Matrix.identity(size).values;
    lower.solve(adjugate, size);
    for (int k = 0; k < adjugate.length; k++) {
      adjugate[k] *= before[k / size] * after[k / size + 1];
    }
    upper.solve(adjugate, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        products.term(1, ordered.ids[i * size + j], 0, CONSTANT, adjugate[j * size + i]);
      }
    }
    return products.close(CONSTANT, 0, true);
  }

  /** Records the transpose of M, and gives the open node the second-order term. */
  private void curve() {
    var left = new Matrix(size, size, ordered.values, ordered.ids.clone());
    lower.record(products, left.ids, size);
    int[] m = left.transpose().ids;
    upper.transpose().record(products, m, size);
    for (int i = 0; i < size; i++) {
      double others = before[i];
      for (int j = i + 1; j < size; j++) {
        products.term(others * after[j + 1], m[i * size + i], 0, m[j * size + j], 0);
        products.term(-others * after[j + 1], m[i * size + j], 0, m[j * size + i], 0);
        others *= diagonal[j];
      }
    }
  }
}
