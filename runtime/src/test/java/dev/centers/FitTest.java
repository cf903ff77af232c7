package dev.centers;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.dsl.Functions.abs;
import static dev.centers.dsl.Functions.call;
import static dev.centers.dsl.Functions.constant;
import static dev.centers.dsl.Functions.exp;
import static dev.centers.dsl.Functions.log;
import static dev.centers.dsl.Functions.log1p;
import static dev.centers.dsl.Functions.min;
import static dev.centers.dsl.Functions.sqrt;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;
import static dev.centers.testing.Curves.assertRelative;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.centers.annotations.Loss;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Model;
import dev.centers.dsl.Parameter;
import dev.centers.dsl.Var;
import dev.centers.dsl.VarArray;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Entries;
import dev.centers.spi.FitEvaluator;
import dev.centers.spi.Layout;
import dev.centers.testing.Curves;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A fit works with everything that any other problem does. */
class FitTest {
  private static final double[] ANSWER = Centers.solve(Curves.decay()).x();

  @ParameterizedTest
  @EnumSource(Loss.class)
  void agreesWithTheLossWrittenOut(Loss loss) {
    double[] readings = Curves.readings();
    readings[7] += 5;
    Problem fit = Curves.decay(readings, f -> f.loss(loss, 0.2));
    Problem plain =
        Model.problem(
            m -> {
              IntFunction<Expression> residual = Curves.decayResiduals(m, readings);
              m.minimize("sum", sum(30, t -> writtenOut(loss, residual.apply(t), 0.2)));
            });
    double[] x = {1.9, 7.2, 0.14};
    assertThat(derivatives(fit, x))
        .usingTolerance(1e-8)
        .containsExactly(derivatives(plain, x))
        .inOrder();
    Result result = Centers.solve(fit);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x())
        .usingTolerance(1e-6)
        .containsExactly(Centers.solve(plain.withStart(x)).x())
        .inOrder();
    assertThat(result.iterations()).isLessThan(40);
  }

  @Test
  void startsWarmFromAResultOrASnapshot() {
    Problem problem = Curves.decay();
    Result first = Centers.solve(problem);
    assertThat(Centers.solve(problem, o -> o.warmStart(first)).iterations()).isEqualTo(0);
    Result again = Centers.solve(problem, o -> o.warmStart(first.snapshot()));
    assertThat(again.iterations()).isEqualTo(0);
    assertThat(Centers.uncertainty(problem, again).standardError("rate"))
        .isEqualTo(Centers.uncertainty(problem, first).standardError("rate"));
  }

  @Test
  void aSolverRepeatsItsBitsAndFollowsItsData() {
    Parameter last = Parameter.of("last", 5);
    Problem problem =
        Model.problem(
            m -> {
              Var mean = m.variable("mean");
              m.fit("misfit", 3, i -> mean.minus(i < 2 ? constant(i) : last));
            });
    Solver solver = Centers.solver(problem);
    Result first = solver.solve();
    last.set(11);
    assertThat(solver.solve().x()[0]).isWithin(1e-12).of(4);
    assertThat(Centers.uncertainty(problem, first).standardError("mean"))
        .isWithin(1e-12)
        .of(Math.sqrt(7.0 / 3));
    Problem decay = Curves.decay();
    Solver reused = Centers.solver(decay.withBounds("level", 3, 4));
    assertThat(reused.solve().x()[0]).isEqualTo(3);
    reused.reset();
    assertThat(reused.solve(decay).x()).isEqualTo(ANSWER);
  }

  @Test
  void showsEachIterateAndStopsWhenAsked() {
    List<Double> values = new ArrayList<>();
    Result result =
        Centers.solve(
            Curves.decay(), o -> o.listener(it -> values.add(it.objective()) && it.number() < 3));
    assertThat(result.status()).isEqualTo(Status.CANCELLED);
    assertThat(values).hasSize(4);
    assertThat(values).isInOrder(Comparator.reverseOrder());
    assertThat(values.get(3)).isEqualTo(result.objective());
    assertThat(Centers.solve(Curves.decay(), o -> o.timeLimit(Duration.ZERO)).status())
        .isEqualTo(Status.TIME_LIMIT);
  }

  @Test
  void runsFromManyStarts() {
    Problem problem = Curves.decay().withBounds("rate", 0, 2);
    Result best = Centers.multistart(problem, 6, 1, Runnable::run).best();
    assertThat(best.x()).usingTolerance(1e-8).containsExactly(ANSWER).inOrder();
    assertThat(Centers.uncertainty(problem, best).degreesOfFreedom()).isEqualTo(27);
  }

  @Test
  void everyChoiceOfMethodFindsTheAnswer() {
    List<UnaryOperator<Options>> choices =
        List.of(
            o -> o.curvature(Curvature.BFGS),
            o -> o.curvature(Curvature.LIMITED_MEMORY_BFGS),
            o -> o.linearAlgebra(LinearAlgebra.SPARSE),
            o -> o.algorithm(Algorithm.PROJECTED_GRADIENT).maxIterations(100_000));
    for (var choice : choices) {
      Result result = Centers.solve(Curves.decay(), choice);
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.x()).usingTolerance(1e-6).containsExactly(ANSWER).inOrder();
      assertThat(result.toString()).contains("±");
    }
  }

  @Test
  void differencesResidualsThatHaveNoDerivatives() {
    Problem problem = Curves.blackBoxDecay(0x1p-60);
    Result result = Centers.solve(problem);
    assertThat(result.differenced()).containsExactly("misfit");
    assertThat(result.x()).usingTolerance(1e-8).containsExactly(ANSWER).inOrder();
    double exact =
        Centers.uncertainty(Curves.decay(), Centers.solve(Curves.decay())).standardError("rate");
    assertRelative(Centers.uncertainty(problem, result).standardError("rate"), exact, 1e-6);
  }

  @Test
  void residualsRoundedToFourDecimalsComeWellWithinTheirErrors() {
    Problem problem = Curves.blackBoxDecay(1e-4);
    Result result = Centers.solve(problem);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.message()).contains("noise");
    assertThat(result.x()[2])
        .isWithin(0.05 * Centers.uncertainty(problem, result).standardError("rate"))
        .of(ANSWER[2]);
  }

  @Test
  void theTailOfADifferencedPeakIsNotTakenForNoise() {
    double[] noise = Curves.noise(200, 3);
    Function<Boolean, Result> solved =
        opaque ->
            Centers.solve(
                Model.problem(
                    m -> {
                      VarArray p =
                          m.variables("p", 3, v -> v.start(j -> new double[] {80, 62, 12}[j]));
                      m.fit(
                          "misfit",
                          200,
                          i ->
                              (opaque
                                      ? call(
                                          p, q -> q[0] * Math.exp(-Math.pow((i - q[1]) / q[2], 2)))
                                      : p.get(0)
                                          .times(
                                              exp(
                                                  square(p.get(1).minus(i).div(p.get(2)))
                                                      .unaryMinus())))
                                  .minus(
                                      100 * Math.exp(-Math.pow((i - 65) / 10.0, 2))
                                          + 2 * noise[i]));
                    }));
    assertThat(solved.apply(true).x())
        .usingTolerance(1e-7)
        .containsExactly(solved.apply(false).x())
        .inOrder();
  }

  @Test
  void anExtensionMayAddConstraintsOrReplaceTheFit() {
    Problem base = Curves.blackBoxDecay(0x1p-60);
    Problem limited =
        Model.extend(
            base, m -> m.subjectTo(c -> c.add("flat", m.existingVariable("level").equalTo(2.1))));
    assertThat(Centers.solve(limited).x())
        .usingTolerance(1e-7)
        .containsExactly(Centers.solve(Curves.decay().withFixed("level", 2.1)).x())
        .inOrder();
    Problem replaced =
        Model.extend(base, m -> m.minimize("other", square(m.existingVariable("rate").minus(4))));
    assertThat(Centers.solve(replaced).variable("rate").value()).isWithin(1e-7).of(4);
  }

  @Test
  void namesTheResidualThatIsUndefined() {
    Problem problem =
        Model.problem(
            m -> {
              Var a = m.variable("a", v -> v.start(2.5));
              m.fit("misfit", 5, i -> log(a.minus(i)));
            });
    assertThat(assertThrows(EvaluationException.class, () -> Centers.solve(problem)))
        .hasMessageThat()
        .contains("misfit returned NaN in misfit[3]");
  }

  @Test
  void refusesWhatIsNoFit() {
    assertThat(
            assertThrows(
                EvaluationException.class,
                () -> Centers.solve(Curves.line(new double[0], f -> {}))))
        .hasMessageThat()
        .contains("at least one residual");
    assertThat(
            assertThrows(
                IllegalArgumentException.class,
                () -> Curves.line(new double[3], f -> f.loss(Loss.HUBER, 0))))
        .hasMessageThat()
        .contains("the scale of misfit is 0.0");
    Layout layout = Curves.blackBoxDecay(1).layout();
    assertThat(
            assertThrows(
                IllegalArgumentException.class,
                () -> Centers.solve(Problem.of(layout, () -> x -> 0))))
        .hasMessageThat()
        .contains("must be a FitEvaluator");
    FitEvaluator changing = x -> new double[x[0] == 1 ? 4 : 3];
    assertThat(
            assertThrows(
                EvaluationException.class, () -> Centers.solve(Problem.of(layout, () -> changing))))
        .hasMessageThat()
        .contains("changed from 4 to 3");
  }

  @Test
  void checksAHandWrittenJacobianByResidual() {
    Layout layout =
        Layout.builder()
            .variable("a", 2, 0, 9)
            .fit("misfit", Derivatives.FIRST, Loss.SQUARES, 1, false)
            .build();
    var wrong =
        new FitEvaluator() {
          @Override
          public double[] residuals(double[] x) {
            return new double[] {x[0], x[0] * x[0]};
          }

          @Override
          public double[] residualJacobian(double[] x, Entries out) {
            out.add(0, 0, 1);
            out.add(1, 0, x[0]);
            return residuals(x);
          }
        };
    assertThat(Centers.checkDerivatives(Problem.of(layout, () -> wrong))).hasSize(1);
    assertThat(Centers.checkDerivatives(Problem.of(layout, () -> wrong)).get(0))
        .startsWith("misfit[1]: the derivative by a is given as 2.0");
  }

  private static Expression writtenOut(Loss loss, Expression r, double s) {
    Expression z = square(r.div(s));
    Expression inner = min(abs(r), s);
    return switch (loss) {
      case SQUARES -> square(r);
      case HUBER -> inner.times(abs(r).times(2).minus(inner));
      case SOFT_L1 -> sqrt(z.plus(1)).minus(1).times(2 * s * s);
      case CAUCHY -> log1p(z).times(s * s);
    };
  }

  /** Returns the gradient, the value and the Hessian's triangle, in one array. */
  private static double[] derivatives(Problem problem, double[] x) {
    Evaluator evaluator = problem.evaluator();
    double[] gradient = new double[3];
    double value = evaluator.gradient(x, gradient);
    double[] all = Arrays.copyOf(gradient, 14);
    all[3] = value;
    all[4] = evaluator.objective(x);
    assertThat(
            evaluator.hessian(
                x, 0.5, (i, j, entry) -> all[5 + 3 * Math.min(i, j) + Math.max(i, j)] += entry))
        .isTrue();
    return all;
  }
}
