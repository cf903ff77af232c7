package dev.centers.differentiation;

/**
 * The kinks of one sort on one line of a formula. A site and an occurrence name a kink from one
 * evaluation to the next, even if another site has run more often in between.
 */
public final class Site {
  private static final double[] NONE = {};

  /** Such as {@code Tank.java:12}. */
  public final String place;

  /** Counts a formula's sites from 0. */
  public final int number;

  /** The marks that it has made in this evaluation. */
  int count;

  /** The results that its switches are to give, whatever their operands. */
  private double[] held = NONE;

  Site(String place, int number) {
    this.place = place;
    this.number = number;
  }

  public int count() {
    return count;
  }

  /** Makes its switches give these results, in order. */
  public void hold(double[] results) {
    held = results;
  }

  public double[] held() {
    return held;
  }

  public void release() {
    held = NONE;
  }

  double decide(double natural) {
    return count < held.length ? held[count] : natural;
  }
}
