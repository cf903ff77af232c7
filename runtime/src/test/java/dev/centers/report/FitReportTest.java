package dev.centers.report;

import static com.google.common.truth.Truth.assertThat;

import dev.centers.Centers;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.annotations.Loss;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Model;
import dev.centers.dsl.Var;
import dev.centers.testing.Curves;
import org.junit.jupiter.api.Test;

class FitReportTest {
  @Test
  void theTextHasErrorsCorrelationsAndTheLargestResiduals() {
    double[] ys = {1.1, 2.9, 5.2, 6.8, 12.1, 11.2, 12.7};
    Problem far =
        Model.problem(
            m -> {
              Var offset = m.variable("offset");
              Var slope = m.variable("slope");
              m.fit("misfit", 7, i -> offset.plus(slope.times(i + 20)).minus(ys[i]));
            });
    String report = Centers.solve(far).toString();
    assertThat(report).containsMatch("slope +2.082143 +± 0.244");
    assertThat(report).contains("7 residuals, 5 degrees of freedom; standard deviation 1.29.");
    assertThat(report).contains("Strong correlations: offset and slope (-0.996).");
    assertThat(report).contains("Largest residuals: misfit[4] = -2.59, misfit[6] = 0.975");
  }

  @Test
  void anUndeterminedParameterIsExplained() {
    Problem problem =
        Model.problem(
            m -> {
              Expression total = m.variable("a").plus(m.variable("b"));
              m.variable("c");
              m.fit("misfit", 3, total::minus);
            });
    String report = Centers.solve(problem).toString();
    assertThat(report).contains("± Infinity");
    assertThat(report).contains("The data do not determine a: it trades against b.");
    assertThat(report).contains("determine c: it has no effect");
  }

  @Test
  void aFitThatHasNotConvergedShowsResidualsButNoErrors() {
    Result result = Centers.solve(Curves.decay(), o -> o.maxIterations(1));
    String report = result.toString();
    assertThat(report).contains("Largest residuals");
    assertThat(report).doesNotContain("±");
    String page = Centers.html(Curves.decay(), result);
    assertThat(page).contains("class=\"zero\"");
    assertThat(page).doesNotContain("±");
  }

  @Test
  void thePageStaysSmallAndKeepsNamesAsText() {
    double[] noise = Curves.noise(20_000, 1);
    Problem problem =
        Model.problem(
            m -> {
              Var mean = m.variable("mean");
              m.fit("<b>", noise.length, i -> mean.minus(noise[i]), f -> f.loss(Loss.HUBER, 1));
            });
    String report = Centers.html(problem, Centers.solve(problem));
    assertThat(report).contains("±");
    assertThat(report).contains("class=\"scale\"");
    assertThat(report).contains("&lt;b&gt;[");
    assertThat(report).doesNotContain("<b>");
    assertThat(report.length()).isLessThan(200_000);
  }
}
