package dev.centers.solver.fit;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.dsl.Functions.exp;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;
import static dev.centers.testing.Curves.assertRelative;

import dev.centers.Centers;
import dev.centers.LinearAlgebra;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.Uncertainty;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Fitting;
import dev.centers.dsl.Model;
import dev.centers.dsl.Var;
import dev.centers.dsl.VarArray;
import dev.centers.testing.Curves;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Fits with many parameters, of which each residual reads few. */
class SparseFitTest {
  private static final int SIZE = 2000;

  /**
   * Heights along a line of levels, from two readings of each rise. Only their differences show.
   */
  private static Problem levelling() {
    double[] noise = Curves.noise(2 * SIZE, 1);
    return Model.problem(
        m -> {
          VarArray height = m.variables("height", SIZE);
          Var bias = m.variable("bias");
          m.fit(
              "misfit",
              2 * SIZE - 2,
              i ->
                  height
                      .get(i / 2 + 1)
                      .minus(height.get(i / 2))
                      .plus(bias.times(i % 2 == 0 ? 1 : -1))
                      .minus(1 + noise[i]),
              Fitting::weighted);
        });
  }

  @Test
  void errorsGrowAlongAChainFromItsFixedEnd() {
    Problem byRow =
        Model.extend(
            levelling(),
            m ->
                m.subjectTo(
                    c -> c.add("datum", 2, i -> m.existingVariable("height[0]").equalTo(0))));
    for (Problem problem : List.of(levelling().withFixed("height[0]", 0), byRow)) {
      Result result = Centers.solve(problem);
      Uncertainty errors = Centers.uncertainty(problem, result);
      assertThat(result.linearAlgebra()).isEqualTo(LinearAlgebra.SPARSE);
      assertRelative(errors.covariance("height[1800]", "height[1800]"), 900, 1e-6);
      assertThat(errors.correlation("height[1800]", "height[450]")).isWithin(1e-6).of(0.5);
      assertThat(errors.degreesOfFreedom()).isEqualTo(SIZE - 2);
    }
  }

  @Test
  void withNoFixedEndOnlyTheBiasIsDetermined() {
    Problem problem = levelling();
    Result result = Centers.solve(problem);
    Uncertainty errors = Centers.uncertainty(problem, result);
    assertThat(result.iterations()).isLessThan(4);
    assertThat(errors.standardError("height[7]")).isPositiveInfinity();
    assertThat(errors.tradesAgainst("height[7]")).hasSize(SIZE - 1);
    assertThat(errors.tradesAgainst("height[7]")).doesNotContain("bias");
    assertRelative(errors.covariance("bias", "bias"), 1.0 / (2 * SIZE - 2), 1e-6);
    assertThat(errors.degreesOfFreedom()).isEqualTo(SIZE - 2);
  }

  @Test
  void aConditionNumberWhoseSquareIsBeyondDoubles() {
    // Third differences of a parabola vanish, and three values fix it.
    Problem problem =
        Model.problem(
            m -> {
              VarArray y = m.variables("y", SIZE);
              m.fit(
                  "misfit",
                  SIZE,
                  i ->
                      i < 3
                          ? y.get(i).minus(i * i)
                          : y.get(i)
                              .minus(y.get(i - 1).times(3))
                              .plus(y.get(i - 2).times(3))
                              .minus(y.get(i - 3)));
            });
    Result result = Centers.solve(problem);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertRelative(result.x()[SIZE - 1], Math.pow(SIZE - 1, 2), 1e-4);
  }

  @Test
  void aResidualThatReadsEveryParameterFillsNothing() {
    int size = 20_000;
    Problem problem =
        Model.problem(
            m -> {
              VarArray x = m.variables("x", size);
              m.fit(
                  "misfit",
                  size + 1,
                  i -> i < size ? exp(x.get(i)).minus(2) : sum(x).minus(size * Math.log(2)));
            });
    Result result = Centers.solve(problem);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()[5]).isWithin(1e-10).of(Math.log(2));
  }

  @Test
  void boundsAndRowsThatBindGiveWhatTheGeneralMethodDoes() {
    double[] noise = Curves.noise(SIZE, 4);
    for (boolean rising : new boolean[] {false, true}) {
      Function<Boolean, Result> solved =
          asFit ->
              Centers.solve(
                  Model.problem(
                      m -> {
                        VarArray y = m.variables("y", SIZE, v -> v.min(0));
                        IntFunction<Expression> residual =
                            i ->
                                i < SIZE
                                    ? y.get(i).minus(Math.sin(i / 300.0 - 2) + noise[i])
                                    : y.get(i - SIZE + 1).minus(y.get(i - SIZE)).times(5);
                        if (asFit) {
                          m.fit("misfit", 2 * SIZE - 1, residual);
                        } else {
                          m.minimize("sum", sum(2 * SIZE - 1, i -> square(residual.apply(i))));
                        }
                        m.subjectTo(
                            c ->
                                c.add(
                                    "rises",
                                    rising ? SIZE - 1 : 0,
                                    i -> y.get(i).atMost(y.get(i + 1))));
                      }));
      Result fit = solved.apply(true);
      assertThat(fit.status()).isEqualTo(Status.CONVERGED);
      assertThat(fit.x()).usingTolerance(1e-6).containsExactly(solved.apply(false).x()).inOrder();
    }
  }
}
