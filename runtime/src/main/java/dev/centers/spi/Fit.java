package dev.centers.spi;

import static java.util.Objects.requireNonNull;

import dev.centers.annotations.Loss;

/**
 * An objective that is the sum of a loss over residuals, which a {@link FitEvaluator} supplies. A
 * sum of squares is not linear, so {@link #derivatives} is SECOND for linear residuals.
 */
public final class Fit extends Formula {
  /** The square of a scale must be a normal double. */
  private static final double MOST_SCALE = 1e150;

  private final Loss loss;
  private final double scale;
  private final boolean weighted;
  private final boolean linear;

  Fit(String name, Derivatives derivatives, Loss loss, double scale, boolean weighted) {
    super(name, derivatives == Derivatives.LINEAR ? Derivatives.SECOND : derivatives);
    if (!(scale >= 1 / MOST_SCALE && scale <= MOST_SCALE)) {
      throw new IllegalArgumentException(
          "the scale of " + name + " is " + scale + "; it must be from 1e-150 to 1e150");
    }
    this.loss = requireNonNull(loss, "loss");
    this.scale = scale;
    this.weighted = weighted;
    linear = derivatives == Derivatives.LINEAR;
  }

  /** Returns what each residual adds to the objective. */
  public Loss loss() {
    return loss;
  }

  /** Returns the size of residual at which a robust loss parts from r². */
  public double scale() {
    return scale;
  }

  /** Returns whether each residual is already divided by its standard deviation. */
  public boolean isWeighted() {
    return weighted;
  }

  /** Returns whether the residuals were declared {@link Derivatives#LINEAR}. */
  public boolean hasLinearResiduals() {
    return linear;
  }
}
