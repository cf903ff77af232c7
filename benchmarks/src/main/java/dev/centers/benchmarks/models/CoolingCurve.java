package dev.centers.benchmarks.models;

import static java.lang.Math.exp;
import static java.lang.Math.sin;

import dev.centers.Problem;
import dev.centers.annotations.Inequality;
import dev.centers.annotations.Residuals;
import dev.centers.annotations.Variable;
import java.util.Arrays;

/** Fits an exponential decay to noisy temperatures, with a limit on its first slope. */
public final class CoolingCurve {
  private final double[] reading = new double[30];

  @Variable private double ambient = 10;

  @Variable(min = 0)
  private double excess = 50;

  @Variable(min = 0)
  private double rate = 0.1;

  private CoolingCurve() {
    Arrays.setAll(reading, t -> 20 + 70 * exp(-0.15 * t) + sin(5.0 * t));
  }

  public static Problem problem() {
    return CoolingCurveProblem.of(new CoolingCurve());
  }

  @Residuals
  double[] misfit() {
    double[] errors = new double[reading.length];
    for (int t = 0; t < reading.length; t++) {
      errors[t] = ambient + excess * exp(-rate * t) - reading[t];
    }
    return errors;
  }

  @Inequality
  double firstSlope() {
    return excess * rate - 10;
  }
}
