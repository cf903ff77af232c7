package dev.centers;

import dev.centers.report.TextReport;
import dev.centers.solver.covariance.Estimates;
import dev.centers.spi.Fit;
import java.util.Arrays;
import java.util.List;

/**
 * How sure the variables of a converged fit are, by name; see {@link Centers#uncertainty}.
 * Immutable. {@link #toString} is the result's report, with the errors.
 *
 * <p>The figures take the model to be linear near the answer, and the constraints that bind there
 * to keep binding. Each method throws {@link IllegalArgumentException} unless a name is that of
 * exactly one variable.
 */
public final class Uncertainty {
  /** A range of values, with both its ends. */
  public record Interval(double lower, double upper) {}

  private final Result result;
  private final Estimates estimates;

  Uncertainty(Result result, Estimates estimates) {
    this.result = result;
    this.estimates = estimates;
  }

  /**
   * Returns a variable's standard error. It is 0 for one that a bound holds, and infinite for one
   * that the data do not determine.
   */
  public double standardError(String name) {
    return estimates.standardError(result.indexOf(name));
  }

  /** Returns the covariance of two variables; NaN if they differ and one is not determined. */
  public double covariance(String first, String second) {
    return estimates.covariance(result.indexOf(first), result.indexOf(second));
  }

  /** Returns their correlation, from −1 to 1; NaN if one is held or not determined. */
  public double correlation(String first, String second) {
    return estimates.correlation(result.indexOf(first), result.indexOf(second));
  }

  /**
   * Returns a confidence interval, cut off at the variable's bounds. It uses Student's t if the
   * variance is estimated, and the normal distribution if not.
   *
   * @param confidence above 0 and below 1, such as 0.95
   */
  public Interval interval(String name, double confidence) {
    double reach =
        estimates.halfWidth(result.indexOf(name), OptionRules.fraction("confidence", confidence));
    VariableResult variable = result.variable(name);
    return new Interval(
        Math.max(variable.lower(), variable.value() - reach),
        Math.min(variable.upper(), variable.value() + reach));
  }

  /**
   * Returns the variables that can make up for a change of this one, so that the data cannot tell.
   * It is empty if this one is determined, or has no effect at all.
   */
  public List<String> tradesAgainst(String name) {
    return Arrays.stream(estimates.partners(result.indexOf(name)))
        .mapToObj(result.layout()::variableName)
        .toList();
  }

  /**
   * Returns the number of residuals, less that of the parameters which they determine. Each
   * independent constraint that binds gives one back.
   *
   * @throws IllegalStateException for a likelihood, which has no residuals
   */
  public int degreesOfFreedom() {
    if (!(result.layout().objective() instanceof Fit)) {
      throw new IllegalStateException(
          result.layout().objective().name() + " has no residuals to count");
    }
    return estimates.degreesOfFreedom;
  }

  /** Returns a report for a person. Its wording may change between releases. */
  @Override
  public String toString() {
    return TextReport.of(result.outcome(), result, result.rowsForReport(), estimates);
  }
}
