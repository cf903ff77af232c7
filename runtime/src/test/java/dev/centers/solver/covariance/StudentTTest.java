package dev.centers.solver.covariance;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.testing.Curves.assertRelative;

import org.junit.jupiter.api.Test;

class StudentTTest {
  @Test
  void matchesTheClosedFormsOfOneAndTwoDegrees() {
    for (double p : new double[] {1e-3, 0.5, 0.95, 0.999999}) {
      assertRelative(StudentT.halfWidth(p, 1), Math.tan(p * Math.PI / 2), 1e-8);
      assertRelative(StudentT.halfWidth(p, 2), p * Math.sqrt(2 / (1 - p * p)), 1e-8);
    }
  }

  @Test
  void nearsTheNormalDistributionAsFishersSeriesSays() {
    double z = 1.959963984540054;
    assertThat(StudentT.halfWidth(0.95, Double.POSITIVE_INFINITY)).isWithin(1e-10).of(z);
    assertThat(StudentT.halfWidth(0.95, 1e5)).isWithin(1e-9).of(z + (z * z * z + z) / 4e5);
  }
}
