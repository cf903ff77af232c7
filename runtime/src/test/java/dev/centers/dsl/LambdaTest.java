package dev.centers.dsl;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.dsl.Functions.call;
import static dev.centers.dsl.Functions.constant;
import static dev.centers.dsl.Functions.exp;
import static dev.centers.dsl.Functions.sqrt;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.annotations.Phase;
import dev.centers.spi.Derivatives;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LambdaTest {
  private static final double[] AT = {0.5, 2};

  private int calls;

  @Test
  void aGradientIsChainedThroughItsArguments() {
    var probe =
        Probe.of(
            2,
            x ->
                square(
                    call(
                        List.of(x.get(0).times(x.get(1)), constant(3), x.get(1)),
                        v -> v[0] * v[1] + v[2],
                        (v, slopes) -> {
                          slopes[0] += v[1];
                          slopes[1] += v[0];
                          slopes[2] += 1;
                        })));

    assertThat(probe.problem.layout().objective().derivatives()).isEqualTo(Derivatives.FIRST);
    assertThat(probe.gradient(AT)).isEqualTo(new double[] {60, 25});
    assertThat(probe.jacobian(AT)[0]).isEqualTo(new double[] {60, 25});
    assertThat(probe.evaluator.hessian(AT, 1, (i, j, value) -> {})).isFalse();
  }

  @Test
  void withNoGradientItIsDifferenced() {
    var probe = Probe.of(2, x -> call(x, v -> Math.exp(v[0] * v[1])).plus(x.get(0)));

    assertThat(probe.problem.layout().objective().derivatives()).isEqualTo(Derivatives.NONE);
    assertThat(probe.gradient(AT))
        .usingTolerance(1e-8)
        .containsExactly(2 * Math.E + 1, Math.E / 2)
        .inOrder();
  }

  /** Inside, at bounds, at curved walls of L1 and in a corner, with one variable fixed. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0, 1})
  void lambdasAreDifferencedApartAndChainedExactly(double even) {
    int n = 150;
    Function<Boolean, Evaluator> evaluators =
        opaque ->
            Model.problem(
                    m -> {
                      VarArray x = m.variables("x", n, v -> v.min(0).max(2));
                      IntFunction<Expression> term =
                          i -> bump(x.get(i), x.get(i + 1).times(x.get(0)), opaque);
                      m.minimize("f", sqrt(sum(n - 1, term)).plus(sum(x, Functions::square)));
                      m.subjectTo(
                          Phase.L1, c -> c.add("wall", n - 1, i -> disc(x, i).atMost(1.25)));
                    })
                .withFixed("x[5]", 0.5)
                .evaluator();
    double[] at = new double[n];
    Arrays.setAll(at, j -> j % 2 == 0 ? even : j == 9 ? 0 : 0.5);
    double[] exact = new double[n];
    double[] differenced = new double[n];

    double value = evaluators.apply(false).gradient(at, exact);
    assertThat(evaluators.apply(true).gradient(at, differenced)).isEqualTo(value);
    differenced[5] = exact[5];
    assertThat(differenced).usingTolerance(1e-7).containsExactly(exact).inOrder();
  }

  private static Expression disc(VarArray x, int i) {
    return square(x.get(i)).plus(square(x.get(i + 1)));
  }

  private static Expression bump(Expression a, Expression b, boolean opaque) {
    if (!opaque) {
      return exp(a.times(b)).plus(a);
    }
    return call(
        List.of(a, b),
        v -> {
          assertThat(Math.min(v[0], v[1])).isAtLeast(0);
          assertThat(v[0] * v[0]).isAtMost(1.25);
          return Math.exp(v[0] * v[1]) + v[0];
        });
  }

  @Test
  void lambdasOfFewVariablesTakeFewCallsEach() {
    int n = 5000;
    Problem base =
        Model.problem(
            m -> {
              VarArray x = m.variables("x", n + 1, v -> v.min(0));
              m.minimize("f", sum(n, i -> product(x, i)).times(2));
              m.subjectTo(
                  c -> {
                    c.add("family", n, i -> product(x, i).atMost(1));
                    for (int i = 0; i < n; i++) {
                      c.add("single " + i, product(x, i).atMost(1));
                    }
                  });
            });
    Evaluator evaluator = Model.extend(base, m -> m.variable("spare")).evaluator();
    double[] at = new double[n + 2];
    Arrays.setAll(at, j -> j % 3);
    double[] gradient = new double[at.length];
    double[] columnSums = new double[at.length];

    evaluator.gradient(at, gradient);
    for (int k = 0; k <= n; k++) {
      evaluator.jacobian(k, at, (i, j, value) -> columnSums[j] += value);
    }
    assertThat(calls).isAtMost(3 * n * 7);
    for (int j = 1; j < n; j++) {
      assertThat(gradient[j]).isWithin(1e-8).of(2 * (at[j - 1] + at[j + 1]));
      assertThat(columnSums[j]).isWithin(1e-8).of(gradient[j]);
    }
  }

  private Expression product(VarArray x, int i) {
    return call(
        x.subList(i, i + 2),
        v -> {
          calls++;
          return v[0] * v[1];
        });
  }

  /** The first has more variables than there are groups, and the second too dense a Jacobian. */
  @Test
  void lambdasOfManyVariables() {
    int n = 400;
    var wide = Probe.of(n, x -> call(x, v -> Arrays.stream(v).sum()));
    var deep =
        Probe.of(
            n,
            x -> {
              Expression total = constant(0);
              for (Var each : x) {
                total = call(List.of(total, each), v -> v[0] + v[1]);
              }
              return total;
            });

    for (Probe probe : List.of(wide, deep)) {
      for (double slope : probe.gradient(new double[n])) {
        assertThat(slope).isWithin(1e-9).of(1);
      }
    }
  }

  @Test
  void aLambdaOfDataAloneKeepsDerivativesExact() {
    Expression price = call(List.of(Parameter.of("p", 4)), v -> Math.sqrt(v[0]));
    var probe = Probe.of(1, x -> price.times(square(x.get(0))));

    assertThat(probe.hessian(1, new double[1])[0][0]).isEqualTo(4);
  }

  @Test
  void severalResultsTakeOneCall() {
    var probe =
        new Probe(
            2,
            x ->
                call(
                    x,
                    3,
                    v -> {
                      calls++;
                      return new double[] {v[0] + v[1], v[0] * v[1], -v[1]};
                    }));

    assertThat(probe.evaluator.constraint(0, AT)).isEqualTo(new double[] {2.5, 1, -2});
    assertThat(calls).isEqualTo(1);
    assertThat(probe.jacobian(AT)[1]).usingTolerance(1e-9).containsExactly(2, 0.5).inOrder();
  }

  @Test
  void aLambdaThatWritesToItsArgumentsHarmsNothing() {
    var probe = Probe.of(2, x -> call(x, v -> v[0] = 7).plus(x.get(0)));
    double[] at = AT.clone();

    assertThat(probe.rows(at)[0]).isEqualTo(7.5);
    assertThat(at).isEqualTo(AT);
  }

  @Test
  void refusesTheWrongNumberOfResults() {
    var probe = new Probe(2, x -> call(x, 3, v -> v));

    assertThat(assertThrows(IllegalStateException.class, () -> probe.rows(AT)))
        .hasMessageThat()
        .isEqualTo("a lambda declared with 3 results returned 2");
  }
}
