package dev.centers.dsl.kernel;

/** Some rows of a formula that have one shape, or some such terms of its rows. Immutable. */
public final class LikeRows {
  final Shape shape;
  final int[] rows;
  final double[] factors;
  final int[] indices;
  final double[] constants;

  /**
   * Takes the inputs row by row, as {@link Shapes#of} lists them.
   *
   * @param rows the number of each row in its formula
   * @param factors what each is multiplied by in its row; 1 if it is the whole row
   * @param indices the index in the problem of each variable and parameter
   */
  public LikeRows(Shape shape, int[] rows, double[] factors, int[] indices, double[] constants) {
    this.shape = shape;
    this.rows = rows;
    this.factors = factors;
    this.indices = indices;
    this.constants = constants;
  }

  /** Returns the number of rows. */
  public int length() {
    return rows.length;
  }

  /** Returns the number of indices that each row has. */
  int stride() {
    return shape.variables.length + shape.parameters.length;
  }
}
