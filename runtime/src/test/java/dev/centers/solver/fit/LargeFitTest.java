package dev.centers.solver.fit;

import static com.google.common.truth.Truth.assertThat;

import dev.centers.Centers;
import dev.centers.LinearAlgebra;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.annotations.Loss;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Entries;
import dev.centers.spi.FitEvaluator;
import dev.centers.spi.Layout;
import dev.centers.testing.Allocations;
import org.junit.jupiter.api.Test;

/** The largest fits allocate no more than a multiple of their Jacobian's nonzeros, in all. */
class LargeFitTest {
  @Test
  void aMillionResiduals() {
    int count = 1_000_000;
    Layout.Builder layout = Layout.builder().variables("p", new double[] {1, 1}, 0, 9);
    Result result =
        solveWithin(
            40L * 2 * count,
            layout,
            count,
            (x, rows, out) -> {
              for (int i = 0; i < count; i++) {
                double t = 0.5 * (i - i % 2) / count;
                rows[i] = x[0] / (x[1] + t) - 3 / (2 + t) + (i % 2 == 0 ? 0.1 : -0.1);
                out.add(i, 0, 1 / (x[1] + t));
                out.add(i, 1, -x[0] / ((x[1] + t) * (x[1] + t)));
              }
            });
    assertThat(result.x()).usingTolerance(1e-8).containsExactly(3.0, 2.0).inOrder();
  }

  @Test
  void aHundredThousandParameters() {
    int size = 100_000;
    Layout.Builder layout = Layout.builder().variables("p", new double[size], -9, 9);
    Result result =
        solveWithin(
            1500L * 3 * size,
            layout,
            2 * size,
            (x, rows, out) -> {
              for (int j = 0; j < size; j++) {
                int next = (j + 1) % size;
                rows[2 * j] = Math.exp(x[j]) - 2;
                out.add(2 * j, j, Math.exp(x[j]));
                rows[2 * j + 1] = x[j] - x[next];
                out.add(2 * j + 1, j, 1);
                out.add(2 * j + 1, next, -1);
              }
            });
    assertThat(result.linearAlgebra()).isEqualTo(LinearAlgebra.SPARSE);
    assertThat(result.x()[777]).isWithin(1e-10).of(Math.log(2));
  }

  private interface Formula {
    void evaluate(double[] x, double[] rows, Entries jacobian);
  }

  private static Result solveWithin(long bytes, Layout.Builder layout, int count, Formula formula) {
    double[] rows = new double[count];
    var evaluator =
        new FitEvaluator() {
          @Override
          public double[] residuals(double[] x) {
            return residualJacobian(x, (i, j, entry) -> {});
          }

          @Override
          public double[] residualJacobian(double[] x, Entries out) {
            formula.evaluate(x, rows, out);
            return rows;
          }
        };
    Problem problem =
        Problem.of(
            layout.fit("misfit", Derivatives.FIRST, Loss.SQUARES, 1, false).build(),
            () -> evaluator);
    Result[] result = new Result[1];
    assertThat(Allocations.bytesDuring(() -> result[0] = Centers.solve(problem))).isLessThan(bytes);
    assertThat(result[0].status()).isEqualTo(Status.CONVERGED);
    return result[0];
  }
}
