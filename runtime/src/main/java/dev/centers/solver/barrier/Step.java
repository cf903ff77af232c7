package dev.centers.solver.barrier;

/** A move of a {@link PrimalDual} point. */
final class Step {
  /** Of the variables, and then of the rows' multipliers. */
  final double[] node;

  final double[] gap;
  final double[] dual;

  Step(PrimalDual point) {
    node = new double[point.variables + point.multipliers.length];
    gap = new double[point.gaps.count];
    dual = new double[point.gaps.count];
  }
}
