package dev.centers.adapter;

import dev.centers.differentiation.Cholesky;
import dev.centers.differentiation.Determinant;
import dev.centers.differentiation.LinearSystem;
import dev.centers.differentiation.Matrix;
import dev.centers.differentiation.MatrixProducts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a library's matrix, whose operations record their derivatives on a {@link Tape}. The
 * library computes the same result, and generated code gives that the ids of {@link #entries}.
 *
 * <p>For generated code only, and for one evaluation.
 */
public final class TapeMatrix {
  private final Tape tape;
  private final MatrixProducts products;
  private final Matrix matrix;
  private final boolean orthogonal;
  private @Nullable LinearSystem system;

  private TapeMatrix(Tape tape, MatrixProducts products, Matrix matrix, boolean orthogonal) {
    this.tape = tape;
    this.products = products;
    this.matrix = matrix;
    this.orthogonal = orthogonal;
  }

  /**
   * Copies a matrix that an array holds row by row, from its start.
   *
   * @param gradientOnly whether the evaluation ends with {@link Tape#addGradient}
   */
  public static TapeMatrix of(
      Tape tape,
      boolean gradientOnly,
      boolean secondOrder,
      double[] entries,
      int rows,
      int columns) {
    int size = rows * columns;
    var matrix =
        new Matrix(
            rows, columns, Arrays.copyOf(entries, size), Arrays.copyOf(tape.ids(entries), size));
    return new TapeMatrix(
        tape, new MatrixProducts(tape.recording, gradientOnly, secondOrder), matrix, false);
  }

  /** Returns the matrix that a library's solver or decomposition was given in this evaluation. */
  public static TapeMatrix givenTo(Tape tape, Object solver) {
    TapeMatrix given = tape.matrices.get(solver);
    if (given == null) {
      throw new IllegalStateException(
          "cannot differentiate through this "
              + solver.getClass().getName()
              + ": it was not given its matrix in this evaluation, as other solvers at this line"
              + " were. Use a separate call for a matrix that was factored beforehand");
    }
    return given;
  }

  /** Sets what {@link #givenTo} returns. */
  public void giveTo(Object solver) {
    tape.matrices.put(solver, this);
  }

  /** Makes the derivatives of an array NaN, after a library has factored this matrix in it. */
  public void spoil(double[] workspace) {
    if (matrix.varies()) {
      Arrays.fill(tape.ids(workspace), products.undefined());
    }
  }

  /** Returns the entries row by row, in an array whose ids the tape knows. */
  public double[] entries() {
    double[] entries = matrix.values.clone();
    System.arraycopy(matrix.ids, 0, tape.ids(entries), 0, entries.length);
    return entries;
  }

  /** Returns the transpose. */
  public TapeMatrix transpose() {
    return with(matrix.transpose());
  }

  /** Returns the symmetric matrix that one triangle of this one stands for. */
  public TapeMatrix symmetric(boolean fromUpper) {
    return with(matrix.symmetric(fromUpper));
  }

  /** Returns this matrix as a solver sees it that gives an answer even if it is singular. */
  public TapeMatrix forLeastSquares() {
    return new TapeMatrix(tape, products, matrix, true);
  }

  /** Returns the product. */
  public TapeMatrix times(TapeMatrix right) {
    return with(products.product(matrix, right.matrix));
  }

  /** Returns the solution, by least squares or of least length if this matrix is not square. */
  public TapeMatrix solve(TapeMatrix right) {
    return with(system().solve(right.matrix));
  }

  /** Returns the inverse, or the pseudo-inverse. */
  public TapeMatrix inverse() {
    return with(system().inverse());
  }

  /** Returns the determinant, as a matrix of one entry. */
  public TapeMatrix determinant() {
    return with(Determinant.of(products, matrix));
  }

  /** Returns the lower Cholesky factor of this symmetric matrix. */
  public TapeMatrix cholesky() {
    return with(Cholesky.of(products, matrix));
  }

  private LinearSystem system() {
    if (system == null) {
      system = new LinearSystem(products, matrix, orthogonal);
    }
    return system;
  }

  private TapeMatrix with(Matrix result) {
    return new TapeMatrix(tape, products, result, false);
  }
}
