package dev.centers.dsl;

import dev.centers.dsl.graph.ParameterNode;

/**
 * A number that may change between solves, without building the problem again. It belongs to no
 * problem, so several may use it.
 *
 * <p>A solve reads each parameter once, as it begins. Any thread may set one at any time, and
 * solves that have begun keep the value they read. To solve with different values at once, give
 * each thread its own parameters and problem.
 */
public final class Parameter extends Expression {
  private final ParameterNode cell;

  private Parameter(ParameterNode cell) {
    super(cell);
    this.cell = cell;
  }

  /**
   * Returns a new parameter. The name stands for it in messages and in printed expressions.
   *
   * @throws IllegalArgumentException if the name is empty, or the value is not finite
   */
  public static Parameter of(String name, double value) {
    return new Parameter(new ParameterNode(name, value));
  }

  /** Returns its present value. */
  public double value() {
    return cell.value();
  }

  /**
   * Sets the value for solves that begin from now on.
   *
   * @throws IllegalArgumentException if the value is not finite
   */
  public void set(double value) {
    cell.set(value);
  }
}
