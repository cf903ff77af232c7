package dev.centers.dsl;

import static java.util.Objects.requireNonNull;

import dev.centers.annotations.Loss;

/** How a fit counts its residuals. By default it sums their squares. */
public final class Fitting {
  Loss loss = Loss.SQUARES;
  double scale = 1;
  boolean weighted;

  Fitting() {}

  /** Sets the loss, and the size of residual at which it parts from r². */
  public Fitting loss(Loss loss, double scale) {
    this.loss = requireNonNull(loss, "loss");
    this.scale = scale;
    return this;
  }

  /** States that each residual is already divided by the standard deviation of its measurement. */
  public Fitting weighted() {
    weighted = true;
    return this;
  }
}
