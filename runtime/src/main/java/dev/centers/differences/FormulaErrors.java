package dev.centers.differences;

import dev.centers.spi.Entries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** The noise in a differenced formula's rows, and the errors of their slopes. */
public final class FormulaErrors {
  public static final FormulaErrors NONE = new FormulaErrors(new double[0], List.of(), false);

  /** Errors are passed through the chain rule with so many sets of random signs. */
  private static final int DRAWS = 6;

  /** They are first multiplied by this, so that the formula's exact terms vanish beside them. */
  private static final double DOMINANT = 0x1p200;

  private final double[] noise;
  private final List<NoiseSurvey.SlopeError> slopeErrors;
  private final boolean noisy;

  FormulaErrors(double[] noise, List<NoiseSurvey.SlopeError> slopeErrors, boolean noisy) {
    this.noise = noise;
    this.slopeErrors = slopeErrors;
    this.noisy = noisy;
  }

  /** For a formula that was surveyed as a whole. */
  static FormulaErrors of(NoiseSurvey survey) {
    return new FormulaErrors(survey.noise, survey.slopeErrors, survey.isNoisy());
  }

  /** For a formula whose black boxes have these errors at x. */
  static FormulaErrors through(BlackBoxes boxes, double[] x, FormulaErrors inner) {
    int[][] dependencies = boxes.dependencies();
    var random = new Random(0);
    double[] noise = {};
    Map<List<Integer>, Double> errors = new LinkedHashMap<>();
    double weight = 1 / DOMINANT / Math.sqrt(DRAWS);
    for (int draw = 0; draw < DRAWS; draw++) {
      double[][] slopes = new double[dependencies.length][];
      Arrays.setAll(slopes, result -> new double[dependencies[result].length]);
      // A result's noise reaches a row as a slope by any one of its variables would.
      for (int result = 0; result < slopes.length; result++) {
        slopes[result][0] = signed(inner.noise[result], random);
      }
      Map<Integer, Double> sums = new LinkedHashMap<>();
      int rows =
          boxes.jacobian(x, slopes, (i, j, value) -> sums.merge(i, value, Double::sum)).length;
      noise = Arrays.copyOf(noise, rows);
      for (int i = 0; i < rows; i++) {
        noise[i] = Math.hypot(noise[i], weight * sums.getOrDefault(i, 0.0));
      }
      for (double[] own : slopes) {
        own[0] = 0;
      }
      for (NoiseSurvey.SlopeError entry : inner.slopeErrors) {
        int k = Arrays.binarySearch(dependencies[entry.result()], entry.variable());
        slopes[entry.result()][k] = signed(entry.error(), random);
      }
      Map<List<Integer>, Double> drawn = new LinkedHashMap<>();
      var unused =
          boxes.jacobian(
              x, slopes, (i, j, value) -> drawn.merge(List.of(i, j), value, Double::sum));
      drawn.forEach((at, value) -> errors.merge(at, Math.abs(weight * value), Math::hypot));
    }
    List<NoiseSurvey.SlopeError> entries = new ArrayList<>();
    errors.forEach(
        (at, error) -> entries.add(new NoiseSurvey.SlopeError(at.get(0), at.get(1), error)));
    return new FormulaErrors(noise, entries, inner.noisy);
  }

  /** Returns the standard deviation of a row's value; 0 if it was not measured. */
  public double noise(int row) {
    return row < noise.length ? noise[row] : 0;
  }

  public boolean hasSlopeErrors() {
    return !slopeErrors.isEmpty();
  }

  /** Adds a bound on the error of each slope that was measured. */
  public void addSlopeErrors(Entries out) {
    for (NoiseSurvey.SlopeError entry : slopeErrors) {
      out.add(entry.result(), entry.variable(), entry.error());
    }
  }

  /** Returns whether there is more noise than the rounding of doubles explains. */
  public boolean isNoisy() {
    return noisy;
  }

  private static double signed(double error, Random random) {
    return (random.nextBoolean() ? DOMINANT : -DOMINANT) * error;
  }
}
