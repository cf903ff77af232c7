package dev.centers.benchmarks.survey;

import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.spi.Derivatives;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** How an adapter fares against the method that it was generated from. */
record Verdict(Kind kind, String detail) {
  /**
   * A slope may be off by this share of the largest one, and by ten times the differences' error.
   */
  private static final double TOLERANCE = 1e-5;

  /** The classes of outcome. */
  enum Kind {
    RIGHT,
    /** The build fails, the adapter throws, or it has no second derivatives. */
    REFUSED,
    WRONG
  }

  static Verdict refused(String reason) {
    return new Verdict(Kind.REFUSED, reason);
  }

  static Verdict of(Problem problem, ToDoubleFunction<double[]> own, Iterable<double[]> points) {
    Derivatives derivatives = problem.layout().objective().derivatives();
    Evaluator evaluator = problem.evaluator();
    evaluator.prepare();
    for (double[] x : points) {
      Optional<String> fault = firstOrderFault(evaluator, own, x);
      if (fault.isEmpty()) {
        double[][] hessian = new double[x.length][x.length];
        if (derivatives != Derivatives.LINEAR && !fillHessian(evaluator, x, hessian)) {
          return refused("no second derivatives");
        }
        fault = secondOrderFault(evaluator, hessian, x);
      }
      if (fault.isPresent()) {
        return new Verdict(Kind.WRONG, fault.get() + " at " + Arrays.toString(x));
      }
    }
    return new Verdict(Kind.RIGHT, "");
  }

  private static Optional<String> firstOrderFault(
      Evaluator evaluator, ToDoubleFunction<double[]> own, double[] x) {
    double expected = own.applyAsDouble(x);
    double[] gradient = new double[x.length];
    for (double value : new double[] {evaluator.objective(x), evaluator.gradient(x, gradient)}) {
      if (value != expected) {
        return Optional.of("the value is " + value + ", not " + expected);
      }
    }
    Slope[] slopes = Sample.slopes(own, x);
    return fault("the gradient", gradient, slopes, Sample.largest(slopes));
  }

  /** The gradient has passed, and its differences are far surer than second differences. */
  private static Optional<String> secondOrderFault(
      Evaluator evaluator, double[][] hessian, double[] x) {
    Slope[][] rows = new Slope[x.length][];
    Arrays.setAll(rows, j -> Slope.of(y -> gradient(evaluator, y), x, j));
    double size =
        Arrays.stream(rows).mapToDouble(Sample::largest).filter(Double::isFinite).max().orElse(0)
            + Arrays.stream(gradient(evaluator, x)).map(Math::abs).max().orElse(0);
    for (int j = 0; j < x.length; j++) {
      Optional<String> fault = fault("row " + j + " of the Hessian", hessian[j], rows[j], size);
      if (fault.isPresent()) {
        return fault;
      }
    }
    return Optional.empty();
  }

  private static Optional<String> fault(String what, double[] actual, Slope[] slopes, double size) {
    for (int j = 0; j < actual.length; j++) {
      if (!(Math.abs(actual[j] - slopes[j].value()) <= TOLERANCE * size + 10 * slopes[j].error())) {
        return Optional.of(
            "entry " + j + " of " + what + " is " + actual[j] + ", not " + slopes[j]);
      }
    }
    return Optional.empty();
  }

  private static boolean fillHessian(Evaluator evaluator, double[] x, double[][] hessian) {
    return evaluator.hessian(
        x,
        1,
        (i, j, value) -> {
          hessian[i][j] += value;
          hessian[j][i] += i == j ? 0 : value;
        });
  }

  /** A step may leave the method's domain. */
  private static double[] gradient(Evaluator evaluator, double[] x) {
    double[] gradient = new double[x.length];
    try {
      evaluator.gradient(x, gradient);
    } catch (RuntimeException undefined) {
      Arrays.fill(gradient, Double.NaN);
    }
    return gradient;
  }
}
