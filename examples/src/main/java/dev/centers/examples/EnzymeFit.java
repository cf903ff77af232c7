package dev.centers.examples;

import dev.centers.Centers;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Uncertainty;
import dev.centers.annotations.Inequality;
import dev.centers.annotations.Residuals;
import dev.centers.annotations.Variable;
import java.util.List;
import java.util.Locale;

/**
 * A fit of the Michaelis-Menten law with error bars, without and with a limit on the curve's
 * initial slope.
 */
public class EnzymeFit {
  /** A concentration in ppm, and the reaction's rate there in counts/min². */
  record Sample(double concentration, double rate) {}

  /**
   * Treloar's measurements (1974) on cells treated with puromycin, from appendix A1.3 of Bates and
   * Watts (1988), as R's data set Puromycin has them.
   */
  static final List<Sample> PUROMYCIN =
      List.of(
          new Sample(0.02, 76),
          new Sample(0.02, 47),
          new Sample(0.06, 97),
          new Sample(0.06, 107),
          new Sample(0.11, 123),
          new Sample(0.11, 139),
          new Sample(0.22, 159),
          new Sample(0.22, 152),
          new Sample(0.56, 191),
          new Sample(0.56, 201),
          new Sample(1.10, 207),
          new Sample(1.10, 200));

  private final List<Sample> samples;
  private final double steepestSlope;

  @Variable(min = 0)
  private double topRate = 100;

  @Variable(min = 1e-6)
  private double halfSaturation = 1;

  EnzymeFit(List<Sample> samples, double steepestSlope) {
    this.samples = samples;
    this.steepestSlope = steepestSlope;
  }

  double rateAt(double concentration) {
    return topRate * concentration / (halfSaturation + concentration);
  }

  @Residuals
  double[] misfit() {
    return samples.stream()
        .mapToDouble(sample -> rateAt(sample.concentration()) - sample.rate())
        .toArray();
  }

  @Inequality
  boolean initialSlope() {
    return topRate / halfSaturation <= steepestSlope;
  }

  public static void main(String[] args) {
    for (int steepestSlope : new int[] {10_000, 3000}) {
      Problem problem = EnzymeFitProblem.of(new EnzymeFit(PUROMYCIN, steepestSlope));
      Result result = Centers.solve(problem);
      Uncertainty.Interval top = Centers.uncertainty(problem, result).interval("topRate", 0.95);
      System.out.println("With an initial slope of at most " + steepestSlope + ":");
      System.out.println(result);
      System.out.printf(
          Locale.ROOT,
          "With 95%% confidence, topRate is from %.1f to %.1f.%n%n",
          top.lower(),
          top.upper());
    }
  }
}
