package dev.centers.solver.covariance;

import dev.centers.solver.residuals.LossFunction;
import dev.centers.spi.Fit;

/** The errors of the variables at an answer, by index. Immutable. */
public final class Estimates {
  /** The number of residuals less the parameters that they determine; −1 for a likelihood. */
  public final int degreesOfFreedom;

  /** What the covariance is multiplied by. It is infinite if no residual is left to estimate it. */
  public final double variance;

  private final Covariance covariance;
  private final boolean varianceIsKnown;

  private Estimates(
      Covariance covariance, double variance, int degreesOfFreedom, boolean varianceIsKnown) {
    this.covariance = covariance;
    this.variance = variance;
    this.degreesOfFreedom = degreesOfFreedom;
    this.varianceIsKnown = varianceIsKnown;
  }

  public static Estimates ofFit(Fit fit, double[] residuals, Covariance covariance) {
    var loss = new LossFunction(fit.loss(), fit.scale());
    int rank = covariance.rank();
    double variance =
        fit.isWeighted()
            ? ResidualVariance.known(loss)
            : ResidualVariance.estimated(loss, residuals, rank);
    return new Estimates(covariance, variance, residuals.length - rank, fit.isWeighted());
  }

  public static Estimates ofLikelihood(Covariance covariance) {
    return new Estimates(covariance, 1, -1, true);
  }

  public boolean isDetermined(int variable) {
    return covariance.isDetermined(variable);
  }

  public int[] partners(int variable) {
    return isDetermined(variable) ? new int[0] : covariance.partners(variable);
  }

  public double standardError(int variable) {
    return Math.sqrt(covariance(variable, variable));
  }

  public double covariance(int first, int second) {
    if (!isDetermined(first) || !isDetermined(second)) {
      return first == second ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    double entry = covariance.entry(first, second);
    return entry == 0 ? 0 : variance * entry;
  }

  public double correlation(int first, int second) {
    if (!isDetermined(first) || !isDetermined(second)) {
      return Double.NaN;
    }
    double errors =
        Math.sqrt(covariance.entry(first, first)) * Math.sqrt(covariance.entry(second, second));
    return Math.max(-1, Math.min(1, covariance.entry(first, second) / errors));
  }

  /** Returns how far an interval of this confidence reaches to either side. */
  public double halfWidth(int variable, double confidence) {
    double error = standardError(variable);
    double degrees = varianceIsKnown ? Double.POSITIVE_INFINITY : degreesOfFreedom;
    return error == 0 || Double.isInfinite(error)
        ? error
        : error * StudentT.halfWidth(confidence, degrees);
  }
}
