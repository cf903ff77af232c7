package dev.centers.search;

import java.util.Random;

/** Draws random starts. */
public final class Scatter {
  /** How far a start may stray where there is no bound, in sizes of the given start. */
  private static final double SPREAD = 3;

  private Scatter() {}

  /** Draws evenly between two bounds. A missing one is taken to lie near the given start. */
  public static double between(double lower, double upper, double start, Random random) {
    double centre = Math.max(lower, Math.min(upper, start));
    double reach = SPREAD * Math.max(1, Math.abs(centre));
    double low = Double.isFinite(lower) ? lower : centre - reach;
    double high = Double.isFinite(upper) ? upper : centre + reach;
    double share = random.nextDouble();
    return (1 - share) * low + share * high;
  }
}
