package dev.centers.processor.random;

import dev.centers.Evaluator;
import dev.centers.processor.KinkOracle;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Entries;
import dev.centers.spi.Layout;
import java.util.Arrays;
import java.util.Optional;

/** One formula as its adapter computes it. An objective is taken as a constraint of one row. */
final class Generated {
  private final Evaluator evaluator;
  private final Derivatives derivatives;

  /** The index of the constraint, or -1 for the objective. */
  private final int index;

  Generated(Layout layout, Evaluator evaluator, String name) {
    this.evaluator = evaluator;
    index = layout.constraints().stream().map(c -> c.name()).toList().indexOf(name);
    derivatives = (index < 0 ? layout.objective() : layout.constraints().get(index)).derivatives();
  }

  double[] values(double[] x) {
    return index < 0 ? new double[] {evaluator.objective(x)} : evaluator.constraint(index, x);
  }

  /** Fills a matrix of zeros with the Jacobian, and returns the values. */
  double[] jacobian(double[] x, double[][] out) {
    if (index >= 0) {
      return evaluator.jacobian(index, x, (row, column, value) -> out[row][column] += value);
    }
    Arrays.fill(out[0], Double.NaN);
    return new double[] {evaluator.gradient(x, out[0])};
  }

  Optional<KinkOracle> withKinks(double[] x) {
    return KinkOracle.of(evaluator, index, x);
  }

  /** To be asked straight after {@link #jacobian}. */
  boolean claimsLinear(int row) {
    return derivatives == Derivatives.LINEAR || (index >= 0 && evaluator.isLinear(index, row));
  }

  /** Fills the lower triangle of a matrix of zeros, and returns whether there is a Hessian. */
  boolean hessian(double[] x, double[] weights, double[][] out) {
    Entries lower = (j, k, value) -> out[Math.max(j, k)][Math.min(j, k)] += value;
    return switch (derivatives) {
      case LINEAR -> true;
      case SECOND ->
          index < 0
              ? evaluator.hessian(x, weights[0], lower)
              : evaluator.constraintHessian(index, x, weights, lower);
      case FIRST, NONE -> false;
    };
  }
}
