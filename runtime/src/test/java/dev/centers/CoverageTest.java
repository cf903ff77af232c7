package dev.centers;

import static com.google.common.truth.Truth.assertThat;

import dev.centers.annotations.Loss;
import dev.centers.dsl.Fitting;
import dev.centers.dsl.Functions;
import dev.centers.dsl.Model;
import dev.centers.dsl.Parameter;
import dev.centers.dsl.Var;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Over 2,000 seeded data sets, 95% intervals hold the truth about 95% of the time. */
class CoverageTest {
  private static final int SETS = 2000;
  private static final double[] TRUTH = {2, 7, 0.3};

  /** Three standard deviations of a share of 0.95 among so many sets. */
  private static final double LEEWAY = 3 * Math.sqrt(0.95 * 0.05 / SETS);

  @Test
  void withAnEstimatedVariance() {
    assertCovers(8, 0.1, Loss.SQUARES, false, problem -> problem);
  }

  @Test
  void withAKnownVariance() {
    assertCovers(8, 0.1, Loss.SQUARES, true, problem -> problem);
  }

  @Test
  void withABindingLinearEquality() {
    assertCovers(
        6,
        0.1,
        Loss.SQUARES,
        false,
        problem ->
            Model.extend(
                problem,
                m ->
                    m.subjectTo(
                        c ->
                            c.add(
                                "start",
                                m.existingVariable("level")
                                    .plus(m.existingVariable("excess"))
                                    .equalTo(9)))));
  }

  @Test
  void withABindingCurvedEquality() {
    assertCovers(
        6,
        0.1,
        Loss.SQUARES,
        false,
        problem ->
            Model.extend(
                problem,
                m ->
                    m.subjectTo(
                        c ->
                            c.add(
                                "slope",
                                m.existingVariable("excess")
                                    .times(m.existingVariable("rate"))
                                    .equalTo(2.1)))));
  }

  @Test
  void withARobustLossAndOutliers() {
    assertCovers(60, 0.1, Loss.HUBER, false, problem -> problem);
  }

  /** Under a robust loss, one reading in twenty is five times as noisy. */
  private static void assertCovers(
      int count, double deviation, Loss loss, boolean weighted, UnaryOperator<Problem> change) {
    Parameter[] readings = new Parameter[count];
    Arrays.setAll(readings, i -> Parameter.of("reading" + i, 0));
    IntToDoubleFunction time = i -> 12.0 * i / count;
    Problem problem =
        change.apply(
            Model.problem(
                m -> {
                  Var level = m.variable("level", v -> v.start(1));
                  Var excess = m.variable("excess", v -> v.start(5));
                  Var rate = m.variable("rate", v -> v.start(0.5));
                  m.fit(
                      "misfit",
                      count,
                      i ->
                          level
                              .plus(excess.times(Functions.exp(rate.times(-time.applyAsDouble(i)))))
                              .minus(readings[i])
                              .div(deviation),
                      weighted ? Fitting::weighted : f -> f.loss(loss, 1.345));
                }));
    var random = new Random(1);
    double[] covered = new double[TRUTH.length];
    for (int set = 0; set < SETS; set++) {
      for (int i = 0; i < count; i++) {
        double size = loss != Loss.SQUARES && random.nextInt(20) == 0 ? 5 * deviation : deviation;
        readings[i].set(
            TRUTH[0]
                + TRUTH[1] * Math.exp(-TRUTH[2] * time.applyAsDouble(i))
                + size * random.nextGaussian());
      }
      Uncertainty errors = Centers.uncertainty(problem, Centers.solve(problem));
      for (int j = 0; j < TRUTH.length; j++) {
        Uncertainty.Interval interval = errors.interval(problem.layout().variableName(j), 0.95);
        covered[j] += interval.lower() <= TRUTH[j] && TRUTH[j] <= interval.upper() ? 1.0 / SETS : 0;
      }
    }

    assertThat(covered)
        .usingTolerance(LEEWAY)
        .containsExactly(new double[] {0.95, 0.95, 0.95})
        .inOrder();
  }
}
