package dev.centers.solver.residuals;

import dev.centers.differences.FormulaErrors;
import java.util.Arrays;

/** What rounding, and the noise of differenced residuals, make of a fit at its last point. */
public final class FitErrors {
  private final Linearization at;
  private final FormulaErrors measured;

  FitErrors(Linearization at, FormulaErrors measured) {
    this.at = at;
    this.measured = measured;
  }

  /** Returns the length of the errors of the weighted residuals. */
  public double ofResiduals() {
    double sum = 0;
    for (int i = 0; measured.isNoisy() && i < at.residuals.length; i++) {
      double noise = measured.noise(i);
      sum += (at.weights == null ? 1 : at.weights[i]) * noise * noise;
    }
    return at.rounding + Math.sqrt(sum);
  }

  /** Returns the standard deviation of the objective. The residuals' errors partly cancel in it. */
  public double ofObjective() {
    double length = ofResiduals();
    return length == 0 ? 0 : length * (2 * at.size + length) / Math.sqrt(at.residuals.length);
  }

  /** Adds a bound on the error of each entry of the objective's gradient. */
  public void addToSlopes(double[] out) {
    double noise = 3 * (ofResiduals() - at.rounding) / Math.sqrt(at.residuals.length);
    for (int j = 0; j < out.length; j++) {
      out[j] += 2 * (at.gradientRounding[j] + (noise > 0 ? noise * at.norms[j] : 0));
    }
    if (measured.hasSlopeErrors()) {
      double[] squares = new double[out.length];
      measured.addSlopeErrors((i, j, error) -> squares[j] += Math.pow(at.influences[i] * error, 2));
      Arrays.setAll(out, j -> out[j] + 2 * Math.sqrt(squares[j]));
    }
  }
}
