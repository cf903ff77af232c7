package dev.centers.processor;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.centers.Evaluator;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Entries;
import dev.centers.spi.Formula;
import dev.centers.spi.Layout;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Holds an adapter against the model's own methods: values bit for bit, first derivatives against
 * central differences, and second derivatives against differences of the first.
 */
final class Oracle {
  private static final int OBJECTIVE = -1;
  private static final double STEP = 1e-6;

  private final Evaluator evaluator;
  private final Layout layout;

  /** A second instance, so that an adapter that read the fields would be seen to be stale. */
  private final Subject twin;

  private final Random random = new Random(7);

  Oracle(Subject subject, Subject twin) {
    this.evaluator = subject.problem().evaluator();
    this.layout = subject.problem().layout();
    this.twin = twin;
  }

  static void check(Class<?> fixture) {
    var oracle = new Oracle(Subject.of(fixture), Subject.of(fixture));
    double[] at = oracle.twin.constant("AT");
    if (at != null) {
      double[] gradient = oracle.jacobian(OBJECTIVE, at)[0];
      near("gradient", gradient, oracle.twin.constant("GRADIENT"), 0);
      return;
    }
    for (int trial = 0; trial < 10; trial++) {
      oracle.check(oracle.random.doubles(oracle.layout.size(), 0.3, 1.7).toArray());
    }
  }

  void check(double[] x) {
    evaluator.prepare();
    double[] given = x.clone();
    if (!layout.objective().name().isEmpty()) {
      check(OBJECTIVE, layout.objective(), x);
    }
    for (int k = 0; k < layout.constraints().size(); k++) {
      check(k, layout.constraints().get(k), x);
    }
    assertWithMessage("the caller's x").that(x).isEqualTo(given);
  }

  void check(int index, Formula formula, double[] x) {
    String name = formula.name();
    double[] values = values(index, x);
    Object own = twin.evaluate(name, x);
    if (own instanceof boolean[] each) {
      own = IntStream.range(0, each.length).allMatch(k -> each[k]);
    }
    if (own instanceof Boolean holds) {
      boolean equality = layout.constraints().get(index).kind().name().equals("EQUALITY");
      assertWithMessage(name)
          .that(Arrays.stream(values).allMatch(v -> equality ? v == 0 : v <= 0))
          .isEqualTo(holds);
    } else {
      assertWithMessage(name)
          .that(values)
          .isEqualTo(own instanceof Double v ? new double[] {v} : own);
    }
    if (formula.derivatives() == Derivatives.NONE) {
      return;
    }
    double[][] jacobian = jacobian(index, x);
    boolean[] linear = new boolean[values.length];
    Arrays.fill(linear, formula.derivatives() == Derivatives.LINEAR);
    for (int i = 0; index != OBJECTIVE && i < linear.length; i++) {
      linear[i] |= evaluator.isLinear(index, i);
    }
    double[][] differences = differences(y -> values(index, y), x);
    KinkOracle.of(evaluator, index, x)
        .ifPresent(
            kinked -> {
              assertWithMessage("%s with its kinks", name).that(kinked.rows).isEqualTo(values);
              for (int i = 0; i < values.length; i++) {
                near(name + " with its kinks, row " + i, kinked.jacobian[i], jacobian[i], 0);
              }
            });
    for (int i = 0; i < values.length; i++) {
      near(name + " row " + i, jacobian[i], differences[i], values[i]);
      if (linear[i]) {
        double[] far = Arrays.stream(x).map(v -> v * (0.8 + 0.4 * random.nextDouble())).toArray();
        near(name + " linear row " + i, jacobian(index, far)[i], jacobian[i], 0);
      }
    }
    if (formula.derivatives() == Derivatives.SECOND) {
      checkHessian(index, name, x, random.doubles(values.length, -1, 1).toArray());
    }
  }

  private void checkHessian(int index, String name, double[] x, double[] weights) {
    double[][] hessian = new double[x.length][x.length];
    Entries out =
        (i, j, value) -> {
          hessian[i][j] += value;
          hessian[j][i] += i == j ? 0 : value;
        };
    assertWithMessage("has a Hessian of " + name)
        .that(
            index == OBJECTIVE
                ? evaluator.hessian(x, weights[0], out)
                : evaluator.constraintHessian(index, x, weights, out))
        .isTrue();
    UnaryOperator<double[]> weightedGradient =
        y -> {
          double[][] rows = jacobian(index, y);
          double[] sum = new double[x.length];
          for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < sum.length; j++) {
              sum[j] += weights[i] * rows[i][j];
            }
          }
          return sum;
        };
    KinkOracle.of(evaluator, index, x)
        .ifPresent(
            kinked -> {
              for (int j = 0; j < x.length; j++) {
                double[] sum = new double[x.length];
                for (int i = 0; i < weights.length; i++) {
                  for (int k = 0; k < sum.length; k++) {
                    sum[k] += weights[i] * kinked.hessians[i][j][k];
                  }
                }
                near(name + " with its kinks, Hessian row " + j, sum, hessian[j], 0);
              }
            });
    double[] gradient = weightedGradient.apply(x);
    double[][] differences = differences(weightedGradient, x);
    for (int j = 0; j < x.length; j++) {
      near(name + " Hessian row " + j, hessian[j], differences[j], gradient[j]);
    }
  }

  private double[] values(int index, double[] x) {
    return index == OBJECTIVE
        ? new double[] {evaluator.objective(x)}
        : evaluator.constraint(index, x).clone();
  }

  private double[][] jacobian(int index, double[] x) {
    double[] values = values(index, x);
    double[][] rows = new double[values.length][x.length];
    double[] returned;
    if (index == OBJECTIVE) {
      Arrays.fill(rows[0], 99);
      returned = new double[] {evaluator.gradient(x, rows[0])};
    } else {
      returned = evaluator.jacobian(index, x, (i, j, value) -> rows[i][j] += value);
    }
    assertWithMessage("values that come with derivatives").that(returned).isEqualTo(values);
    return rows;
  }

  private static double[][] differences(UnaryOperator<double[]> function, double[] x) {
    double[][] rows = new double[function.apply(x).length][x.length];
    for (int j = 0; j < x.length; j++) {
      double[] up = x.clone();
      double[] down = x.clone();
      up[j] += STEP;
      down[j] -= STEP;
      double[] above = function.apply(up);
      double[] below = function.apply(down);
      for (int i = 0; i < rows.length; i++) {
        rows[i][j] = (above[i] - below[i]) / (up[j] - down[j]);
      }
    }
    return rows;
  }

  private static void near(String what, double[] actual, double[] expected, double size) {
    for (int j = 0; j < actual.length; j++) {
      double tolerance = 1e-6 * (1 + Math.abs(expected[j])) + 1e-8 * Math.abs(size);
      if (!(Math.abs(actual[j] - expected[j]) <= tolerance)) {
        assertWithMessage("%s, column %s", what, j).that(actual[j]).isEqualTo(expected[j]);
      }
    }
  }
}
