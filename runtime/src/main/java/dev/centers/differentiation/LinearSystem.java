package dev.centers.differentiation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Records the solutions of A X = B without going through the factorisation of A.
 *
 * <p>Let F(X) = 0 be the equations, X₀ their solution and J₀ the constant matrix that F has at this
 * point. The step X ← X + J₀⁻¹ F(X) leaves the value X₀ as it is, but each time makes one more
 * order of its derivatives right. So one recorded step gives the identity dX = A⁻¹ (dB − dA X), and
 * two give the second derivatives. A step takes about 2 n² slopes for each column of B.
 */
public final class LinearSystem {
  /** A column that is this near to the span of those before it counts as dependent on them. */
  private static final double DEPENDENT = 1e-9;

  /** A pseudo-inverse may take a direction that is this short, beside the longest, for none. */
  private static final double SHORT = 1e-13;

  private final MatrixProducts products;
  private final Matrix a;
  private final boolean varies;
  private final boolean orthogonal;
  private @Nullable Elimination elimination;
  private @Nullable Triangle root;

  /**
   * Takes the matrix, which is factored when it is first needed.
   *
   * @param orthogonal whether to solve by least squares even if it is square
   */
  public LinearSystem(MatrixProducts products, Matrix a, boolean orthogonal) {
    this.products = products;
    this.a = a;
    this.varies = a.varies();
    this.orthogonal = orthogonal || a.rows != a.columns;
  }

  /** Returns the solution; for a tall A that of least squares, and for a wide one the shortest. */
  public Matrix solve(Matrix b) {
    if (!orthogonal) {
      return marked(solveSquare(b));
    }
    return marked(
        a.rows >= a.columns
            ? solveNormal(a, b, Matrix.zero(a.columns, b.columns))
            : shortest(a.transpose(), b));
  }

  /** Returns the inverse, or the pseudo-inverse. */
  public Matrix inverse() {
    return a.rows > a.columns
        ? marked(shortest(a, Matrix.identity(a.columns)).transpose())
        : solve(Matrix.identity(a.rows));
  }

  /** With A = A₀ + dA, the step is X ← A₀⁻¹ (B − dA X). */
  private Matrix solveSquare(Matrix b) {
    if (elimination == null) {
      elimination = new Elimination(a, /* complete= */ false);
    }
    int[] order = elimination.rowOrder;
    int size = a.rows;
    int count = b.columns;
    Triangle lower = Triangle.lower(elimination.factors, size, /* unit= */ true);
    Triangle upper = Triangle.upper(elimination.factors, size, /* unit= */ false);
    double[] values = b.pick(size, count, (i, j) -> order[i] * count + j).values;
    lower.solve(values, count);
    upper.solve(values, count);
    Matrix x = Matrix.constant(size, count, values);
    var change = new Matrix(size, size, new double[size * size], a.ids);
    for (int step = varies && products.secondOrder ? 2 : 1; step > 0; step--) {
      Matrix right = varies ? products.sum(b, -1, change, x) : b;
      int[] ids = right.pick(size, count, (i, j) -> order[i] * count + j).ids;
      lower.record(products, ids, count);
      upper.record(products, ids, count);
      x = new Matrix(size, count, values, ids);
    }
    return x;
  }

  /** Returns the shortest X with Gᵀ X = C, for a tall G. That is G Z, where Gᵀ G Z = C. */
  private Matrix shortest(Matrix tall, Matrix c) {
    return products.product(tall, solveNormal(tall, Matrix.zero(tall.rows, c.columns), c));
  }

  /**
   * Solves C + Gᵀ (B − G Z) = 0 with J₀ = Rᵀ R. That matrix has the square of G's condition, so the
   * values and the derivatives each get one step more, which wins the lost digits back.
   */
  private Matrix solveNormal(Matrix tall, Matrix b, Matrix c) {
    if (root == null) {
      root = orthogonalFactor(tall);
    }
    Triangle mirrored = root.transpose();
    Matrix across = tall.transpose();
    int count = c.columns;
    Matrix z = Matrix.zero(c.rows, count);
    for (int step = varies && products.secondOrder ? 4 : 3; step > 0; step--) {
      Matrix next = products.sum(c, 1, across, products.sum(b, -1, tall, z));
      for (Triangle factor : new Triangle[] {mirrored, root}) {
        factor.solve(next.values, count);
        factor.record(products, next.ids, count);
      }
      z = products.sum(next, 1, Matrix.identity(c.rows), z);
    }
    return z;
  }

  /**
   * Returns the R of G = Q R, by modified Gram-Schmidt. If G lacks full rank, the solution jumps as
   * G moves, and R is NaN.
   */
  private static Triangle orthogonalFactor(Matrix tall) {
    int size = tall.columns;
    double[][] columns = Rows.split(tall.transpose().values, tall.rows);
    double[] lengths = Arrays.stream(columns).mapToDouble(v -> Math.sqrt(dot(v, v))).toArray();
    double longest = Arrays.stream(lengths).max().orElse(0);
    double[] r = new double[size * size];
    for (int i = 0; i < size; i++) {
      double length = Math.sqrt(dot(columns[i], columns[i]));
      boolean independent = length > Math.max(DEPENDENT * lengths[i], SHORT * longest);
      r[i * size + i] = independent ? length : Double.NaN;
      for (int j = i + 1; j < size; j++) {
        r[i * size + j] = dot(columns[i], columns[j]) / r[i * size + i];
        Rows.add(columns[j], -r[i * size + j] / length, columns[i], 0);
      }
    }
    return Triangle.upper(r, size, /* unit= */ false);
  }

  private static double dot(double[] u, double[] v) {
    return Rows.dot(u, 0, v, 0, v.length);
  }

  /** If A varies, no entry is linear, not even one whose slopes all happen to be 0 here. */
  private Matrix marked(Matrix x) {
    for (int k = 0; varies && k < x.ids.length; k++) {
      x.ids[k] = products.close(x.ids[k], 1, true);
    }
    return x;
  }
}
