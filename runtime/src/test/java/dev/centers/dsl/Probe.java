package dev.centers.dsl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.spi.Entries;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Dense derivatives of some rows, the first of which is the objective too. The rows are stated
 * twice: as they are, when short ones get kernels, and with a lambda, which sends all to the tape.
 */
final class Probe {
  private static final double STEP = 1e-5;
  private static final int BY_TAPE = 1;
  private static final Expression OPAQUE_ZERO = Functions.call(List.of(), nothing -> 0);

  final Problem problem;
  final Evaluator evaluator;

  Probe(int variables, Function<VarArray, List<Expression>> formula) {
    problem =
        Model.problem(
            m -> {
              List<Expression> rows = formula.apply(m.variables("x", variables));
              m.subjectTo(
                  c -> {
                    c.add("plain", rows.size(), i -> rows.get(i).atMost(0));
                    c.add("byTape", rows.size(), i -> rows.get(i).atMost(OPAQUE_ZERO));
                  });
              m.minimize("f", rows.get(0));
            });
    evaluator = problem.evaluator();
  }

  static Probe of(int variables, Function<VarArray, Expression> formula) {
    return new Probe(variables, x -> List.of(formula.apply(x)));
  }

  double[] rows(double... x) {
    double[] rows = evaluator.constraint(0, x).clone();
    assertThat(evaluator.constraint(BY_TAPE, x)).isEqualTo(rows);
    assertThat(evaluator.jacobian(0, x, (i, j, value) -> {})).isEqualTo(rows);
    return rows;
  }

  double[] gradient(double... x) {
    double[] gradient = new double[x.length];
    Arrays.fill(gradient, Double.NaN);
    evaluator.gradient(x, gradient);
    return gradient;
  }

  double[][] jacobian(double... x) {
    double[][] matrix = new double[rows(x).length][x.length];
    evaluator.jacobian(0, x, (i, j, value) -> matrix[i][j] += value);
    double[][] byTape = new double[matrix.length][x.length];
    evaluator.jacobian(BY_TAPE, x, (i, j, value) -> byTape[i][j] += value);
    return agreed(matrix, byTape);
  }

  double[][] hessian(double weight, double[] x) {
    double[][] matrix = new double[x.length][x.length];
    assertThat(evaluator.hessian(x, weight, symmetric(matrix))).isTrue();
    return matrix;
  }

  double[][] hessian(double[] weights, double[] x) {
    double[][] matrix = new double[x.length][x.length];
    assertThat(evaluator.constraintHessian(0, x, weights, symmetric(matrix))).isTrue();
    double[][] byTape = new double[x.length][x.length];
    assertThat(evaluator.constraintHessian(BY_TAPE, x, weights, symmetric(byTape))).isTrue();
    return agreed(matrix, byTape);
  }

  /** Holds first derivatives against differences of values, and second against those of first. */
  void checkDerivatives(String label, double[] weights, double[] x) {
    double[][] jacobian = jacobian(x);
    double[][] ofObjective = hessian(-2, x);
    double[][] ofRows = hessian(weights, x);
    double[] gradient = gradient(x);
    for (int j = 0; j < x.length; j++) {
      double[] ahead = x.clone();
      double[] behind = x.clone();
      ahead[j] += STEP;
      behind[j] -= STEP;
      double[] slopes = difference(rows(ahead), rows(behind));
      double[][] jacobianAhead = jacobian(ahead);
      double[][] jacobianBehind = jacobian(behind);
      double[] weighted = new double[x.length];
      expectNear(label + ", gradient", gradient[j], slopes[0]);
      for (int i = 0; i < weights.length; i++) {
        expectNear(label + ", Jacobian", jacobian[i][j], slopes[i]);
        double[] bends = difference(jacobianAhead[i], jacobianBehind[i]);
        for (int k = 0; k < x.length; k++) {
          weighted[k] += weights[i] * bends[k];
        }
      }
      double[] bends = difference(gradient(ahead), gradient(behind));
      for (int k = 0; k < x.length; k++) {
        expectNear(label + ", Hessian", ofObjective[j][k], -2 * bends[k]);
        expectNear(label + ", Hessian of the rows", ofRows[j][k], weighted[k]);
      }
    }
  }

  private static double[][] agreed(double[][] first, double[][] second) {
    for (int i = 0; i < first.length; i++) {
      for (int j = 0; j < first[i].length; j++) {
        if (first[i][j] != second[i][j]) {
          expectNear("kernel against tape", first[i][j], second[i][j]);
        }
      }
    }
    return first;
  }

  private static double[] difference(double[] ahead, double[] behind) {
    Arrays.setAll(ahead, i -> (ahead[i] - behind[i]) / (2 * STEP));
    return ahead;
  }

  private static void expectNear(String label, double exact, double differenced) {
    assertWithMessage(label).that(exact).isWithin(1e-5 * (1 + Math.abs(exact))).of(differenced);
  }

  private static Entries symmetric(double[][] matrix) {
    return (i, j, value) -> {
      matrix[i][j] += value;
      if (i != j) {
        matrix[j][i] += value;
      }
    };
  }
}
