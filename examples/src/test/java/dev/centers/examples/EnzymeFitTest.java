package dev.centers.examples;

import static com.google.common.truth.Truth.assertThat;

import dev.centers.Centers;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.Uncertainty;
import dev.centers.examples.EnzymeFit.Sample;
import org.junit.jupiter.api.Test;

class EnzymeFitTest {
  /** The estimates that R's nls gives for these data. */
  @Test
  void aLooseLimitLeavesTheKnownFit() {
    Result result = fit(10_000);

    assertThat(result.variable("topRate").value()).isWithin(1e-3).of(212.6836);
    assertThat(result.variable("halfSaturation").value()).isWithin(1e-6).of(0.064121);
    assertThat(result.objective()).isWithin(1e-5).of(1195.448815);
  }

  /** The standard errors, the correlation and the degrees of freedom that R's nls gives. */
  @Test
  void theErrorsAreTheKnownOnes() {
    Uncertainty errors = Centers.uncertainty(problem(10_000), fit(10_000));

    assertThat(errors.standardError("topRate")).isWithin(1e-3).of(6.947);
    assertThat(errors.standardError("halfSaturation")).isWithin(1e-6).of(0.008281);
    assertThat(errors.correlation("topRate", "halfSaturation")).isWithin(0.01).of(0.77);
    assertThat(errors.degreesOfFreedom()).isEqualTo(10);
  }

  @Test
  void onTheLimitTheTwoErrorsAreOne() {
    Uncertainty errors = Centers.uncertainty(problem(3000), fit(3000));

    assertThat(errors.standardError("topRate"))
        .isWithin(1e-6)
        .of(3000 * errors.standardError("halfSaturation"));
    assertThat(errors.degreesOfFreedom()).isEqualTo(11);
  }

  /** On the limit one unknown is left, and bisection finds where the error's derivative is 0. */
  @Test
  void aTightLimitGivesTheBestFitOfThatSlope() {
    double slope = 3000;
    double low = 0.01;
    double high = 1;
    while (high - low > 1e-12) {
      double k = (low + high) / 2;
      double derivative = 0;
      for (Sample sample : EnzymeFit.PUROMYCIN) {
        double share = sample.concentration() / (k + sample.concentration());
        derivative += (slope * k * share - sample.rate()) * share * share;
      }
      if (derivative < 0) {
        low = k;
      } else {
        high = k;
      }
    }

    Result result = fit(slope);

    assertThat(result.variable("halfSaturation").value()).isWithin(1e-7).of(low);
    assertThat(result.variable("topRate").value()).isWithin(1e-3).of(slope * low);
  }

  private static Problem problem(double slope) {
    return EnzymeFitProblem.of(new EnzymeFit(EnzymeFit.PUROMYCIN, slope));
  }

  private static Result fit(double slope) {
    Result result = Centers.solve(problem(slope));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    return result;
  }
}
