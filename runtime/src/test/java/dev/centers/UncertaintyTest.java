package dev.centers;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.dsl.Functions.call;
import static dev.centers.dsl.Functions.log;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;
import static dev.centers.testing.Curves.assertRelative;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.centers.annotations.Loss;
import dev.centers.annotations.Phase;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Fitting;
import dev.centers.dsl.Model;
import dev.centers.dsl.Parameter;
import dev.centers.dsl.Var;
import dev.centers.dsl.VarArray;
import dev.centers.testing.Curves;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Errors against closed forms. */
class UncertaintyTest {
  private static final double[] YS = {1.1, 2.9, 5.2, 6.8, 9.1, 11.2, 12.7};

  /** Σ (x − 3)² over x = 0 to 6. */
  private static final double SPREAD = 28;

  private static Uncertainty of(Problem problem) {
    return Centers.uncertainty(problem, Centers.solve(problem));
  }

  @Test
  void aStraightLine() {
    Problem problem = Curves.line(YS, f -> {});
    Result result = Centers.solve(problem);
    Uncertainty errors = Centers.uncertainty(problem, result);
    double variance = result.objective() / 5;
    assertThat(errors.degreesOfFreedom()).isEqualTo(5);
    assertThat(errors.covariance("slope", "slope")).isWithin(1e-15).of(variance / SPREAD);
    assertThat(errors.covariance("offset", "slope")).isWithin(1e-15).of(-3 * variance / SPREAD);
    assertThat(errors.standardError("offset"))
        .isWithin(1e-14)
        .of(Math.sqrt(variance * (1.0 / 7 + 9 / SPREAD)));
    assertThat(errors.correlation("offset", "slope")).isWithin(1e-14).of(-3 / Math.sqrt(13));
    assertThat(errors.interval("slope", 0.95).upper() - result.x()[1])
        .isWithin(1e-10)
        .of(2.5705818356 * errors.standardError("slope"));
    assertThat(errors.tradesAgainst("slope")).isEmpty();
  }

  @Test
  void weightedResidualsNeedNoEstimateOfTheVariance() {
    Uncertainty errors = of(Curves.line(YS, Fitting::weighted));
    assertThat(errors.standardError("slope")).isWithin(1e-14).of(1 / Math.sqrt(SPREAD));
    Uncertainty.Interval interval = errors.interval("slope", 0.95);
    assertThat(interval.upper() - interval.lower())
        .isWithin(1e-9)
        .of(2 * 1.959963985 / Math.sqrt(SPREAD));
    // Huber's loss at 1.345 deviations is known to be 95% efficient.
    assertRelative(
        of(Curves.line(YS, f -> f.weighted().loss(Loss.HUBER, 1.345))).covariance("slope", "slope"),
        1 / 0.95 / SPREAD,
        1e-4);
  }

  @Test
  void aLossScaleFarBelowTheNoiseGivesTheErrorOfAMedian() {
    double[] noise = Curves.noise(2001, 1);
    Uncertainty errors =
        of(
            Model.problem(
                m -> {
                  Var level = m.variable("level");
                  m.fit(
                      "misfit",
                      noise.length,
                      i -> level.minus(noise[i]),
                      f -> f.loss(Loss.HUBER, 1e-6));
                }));
    assertRelative(errors.standardError("level"), Math.sqrt(Math.PI / 2 / noise.length), 0.15);
  }

  @Test
  void whatBindsGivesBackADegreeOfFreedom() {
    Problem line = Curves.line(YS, f -> {});
    Problem byRow =
        Model.extend(
            line,
            m -> m.subjectTo(c -> c.add("low", 2, i -> m.existingVariable("offset").atMost(0.5))));
    Problem byCurve =
        Model.extend(
            line,
            m ->
                m.subjectTo(
                    Phase.L1,
                    c -> c.add("low", square(m.existingVariable("offset")).atMost(0.25))));
    for (Problem problem :
        List.of(line.withFixed("offset", 0.5), line.withBounds("offset", 0, 0.5), byRow, byCurve)) {
      Result result = Centers.solve(problem);
      Uncertainty errors = Centers.uncertainty(problem, result);
      assertThat(errors.degreesOfFreedom()).isEqualTo(6);
      assertThat(errors.standardError("offset")).isEqualTo(0);
      assertThat(errors.correlation("offset", "slope")).isNaN();
      assertThat(errors.covariance("slope", "slope"))
          .isWithin(1e-14)
          .of(result.objective() / 6 / 91);
    }
    assertThat(of(line.withBounds("offset", 1, 5)).interval("offset", 0.99).lower()).isEqualTo(1);
  }

  @Test
  void parametersThatTradeAreNamedAndTheOthersKeepTheirErrors() {
    Problem problem =
        Model.problem(
            m -> {
              Var gain = m.variable("gain", v -> v.start(1));
              Var scale = m.variable("scale", v -> v.start(1e-4));
              Var offset = m.variable("offset");
              m.variable("unused", v -> v.min(0));
              m.fit("misfit", 7, i -> offset.plus(gain.times(scale).times(i)).minus(YS[i]));
            });
    Uncertainty errors = of(problem);
    assertThat(errors.standardError("gain")).isPositiveInfinity();
    assertThat(errors.tradesAgainst("gain")).containsExactly("scale");
    assertThat(errors.covariance("gain", "offset")).isNaN();
    assertThat(errors.interval("unused", 0.9))
        .isEqualTo(new Uncertainty.Interval(0, Double.POSITIVE_INFINITY));
    assertThat(errors.tradesAgainst("unused")).isEmpty();
    assertThat(errors.degreesOfFreedom()).isEqualTo(5);
    assertThat(errors.standardError("offset"))
        .isWithin(1e-10)
        .of(of(Curves.line(YS, f -> {})).standardError("offset"));
    assertThat(of(problem.withFixed("scale", 2)).standardError("gain"))
        .isWithin(1e-10)
        .of(of(Curves.line(YS, f -> {})).standardError("slope") / 2);
  }

  @Test
  void aVariableThatAnEqualityDefinesGetsThePropagatedError() {
    Problem problem =
        Model.extend(
            Curves.decay(),
            m -> {
              Var halfLife = m.variable("halfLife", v -> v.start(1));
              m.subjectTo(
                  c ->
                      c.add(
                          "defined",
                          halfLife.times(m.existingVariable("rate")).equalTo(Math.log(2))));
            });
    Result plain = Centers.solve(Curves.decay());
    double expected =
        Math.log(2) / Math.pow(plain.x()[2], 2) * of(Curves.decay()).standardError("rate");
    assertRelative(of(problem).standardError("halfLife"), expected, 1e-7);
  }

  @Test
  void withNoResidualToSpareTheErrorsAreInfinite() {
    Uncertainty errors = of(Curves.line(new double[] {1, 3}, f -> {}));
    assertThat(errors.degreesOfFreedom()).isEqualTo(0);
    assertThat(errors.interval("slope", 0.5).upper()).isPositiveInfinity();
    assertThat(of(Curves.line(new double[] {1}, f -> {})).standardError("slope"))
        .isPositiveInfinity();
  }

  @Test
  void aLikelihoodUsesItsHessianExactOrDifferenced() {
    for (boolean opaque : new boolean[] {false, true}) {
      Problem problem =
          Model.problem(
              m -> {
                Var mean = m.variable("mean");
                Var deviation = m.variable("deviation", v -> v.min(0.1).start(1));
                Expression spread =
                    opaque ? call(List.of(deviation), v -> Math.log(v[0])) : log(deviation);
                m.maximize(
                    "logLikelihood",
                    sum(7, i -> square(mean.minus(YS[i]).div(deviation)).div(-2).minus(spread)));
              });
      Result result = Centers.solve(problem);
      Uncertainty errors = Centers.uncertainty(problem, result);
      assertRelative(errors.standardError("mean"), result.x()[1] / Math.sqrt(7), 1e-5);
      assertRelative(errors.standardError("deviation"), result.x()[1] / Math.sqrt(14), 1e-5);
      assertThat(errors.toString()).contains("±");
      assertThat(result.toString()).doesNotContain("±");
    }
  }

  @Test
  void sharesThatAddUpHaveMultinomialErrors() {
    for (int size : new int[] {4, 400}) {
      double total = size * (size + 1) / 2.0;
      Uncertainty errors =
          of(
              Model.problem(
                  m -> {
                    VarArray share = m.variables("share", size, v -> v.min(1e-9).start(1.0 / size));
                    m.minimize("surprise", sum(size, k -> log(share.get(k)).times(-k - 1)));
                    m.subjectTo(c -> c.add("whole", sum(share).equalTo(1)));
                  }));
      assertRelative(
          errors.covariance("share[2]", "share[2]"), 3 / total * (1 - 3 / total) / total, 1e-5);
      assertRelative(errors.covariance("share[0]", "share[2]"), -3 / Math.pow(total, 3), 1e-5);
    }
  }

  @Test
  void aRidgeOfALikelihoodIsNotDetermined() {
    Uncertainty errors =
        of(
            Model.problem(
                m -> {
                  VarArray p = m.variables("p", 3, v -> v.min(0.01).start(j -> j + 1));
                  Expression rate = p.get(0).times(p.get(1));
                  m.minimize(
                      "surprise", rate.minus(log(rate).times(9)).plus(square(p.get(2).minus(5))));
                }));
    assertThat(errors.tradesAgainst("p[0]")).containsExactly("p[1]");
    assertThat(errors.standardError("p[2]")).isWithin(1e-9).of(Math.sqrt(0.5));
  }

  @Test
  void refusesWhatHasNoErrors() {
    Problem decay = Curves.decay();
    Result stopped = Centers.solve(decay, o -> o.maxIterations(1));
    assertThat(
            assertThrows(IllegalArgumentException.class, () -> Centers.uncertainty(decay, stopped)))
        .hasMessageThat()
        .contains("ITERATION_LIMIT");
    assertThat(
            assertThrows(
                IllegalArgumentException.class,
                () -> Centers.uncertainty(Curves.line(YS, f -> {}), Centers.solve(decay))))
        .hasMessageThat()
        .contains("another problem");
    assertThat(
            assertThrows(
                IllegalArgumentException.class, () -> of(Model.problem(m -> m.variable("a")))))
        .hasMessageThat()
        .contains("no objective");
    assertThat(assertThrows(IllegalArgumentException.class, () -> of(decay).standardError("speed")))
        .hasMessageThat()
        .contains("speed");
    assertThat(assertThrows(IllegalArgumentException.class, () -> of(decay).interval("rate", 95)))
        .hasMessageThat()
        .contains("confidence is 95.0");
    Parameter datum = Parameter.of("datum", 1);
    Problem likelihood =
        Model.problem(m -> m.minimize("surprise", square(m.variable("a").minus(datum))));
    Result before = Centers.solve(likelihood);
    datum.set(2);
    assertThat(
            assertThrows(
                IllegalArgumentException.class, () -> Centers.uncertainty(likelihood, before)))
        .hasMessageThat()
        .contains("data have changed");
  }
}
