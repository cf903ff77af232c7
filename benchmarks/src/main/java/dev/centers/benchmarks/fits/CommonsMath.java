package dev.centers.benchmarks.fits;

import org.apache.commons.math3.fitting.leastsquares.GaussNewtonOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.Pair;

/** Fits by Commons Math, with hand-written Jacobians. */
final class CommonsMath {
  private static final int POLISHING_STEPS = 6;

  private CommonsMath() {}

  static double[] solve(Sample sample, double tolerance) {
    return new LevenbergMarquardtOptimizer()
        .withCostRelativeTolerance(tolerance)
        .withParameterRelativeTolerance(tolerance)
        .optimize(problem(sample, sample.start).build())
        .getPoint()
        .toArray();
  }

  /**
   * Returns the answer to the last digits: steps of Gauss and Newton go on where values cannot
   * tell.
   */
  static double[] reference(Sample sample) {
    return new GaussNewtonOptimizer(GaussNewtonOptimizer.Decomposition.CHOLESKY)
        .optimize(
            problem(sample, solve(sample, 1e-14))
                .checker((step, previous, current) -> step > POLISHING_STEPS)
                .build())
        .getPoint()
        .toArray();
  }

  private static LeastSquaresBuilder problem(Sample sample, double[] start) {
    return new LeastSquaresBuilder()
        .start(start)
        .target(new ArrayRealVector(sample.ys, false))
        .maxEvaluations(1000)
        .maxIterations(1000)
        .model(
            point -> {
              double[] parameters = point.toArray();
              double[] values = new double[sample.xs.length];
              double[][] jacobian = new double[values.length][];
              for (int i = 0; i < values.length; i++) {
                jacobian[i] = new double[parameters.length];
                values[i] = sample.curve.at(parameters, sample.xs[i], jacobian[i]);
              }
              return new Pair<>(
                  new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
            });
  }
}
