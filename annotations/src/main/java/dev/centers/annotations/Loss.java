package dev.centers.annotations;

/**
 * What a fit charges for a residual r. Each loss is r² near 0. The robust ones grow more slowly
 * beyond their scale s, so that outliers count for less.
 */
public enum Loss {
  /** r². */
  SQUARES,
  /** r² up to the scale, and 2s·|r| − s² beyond it. */
  HUBER,
  /** 2s² (√(1 + r²/s²) − 1): like {@link #HUBER}, with a rounded corner. */
  SOFT_L1,
  /** s² ln(1 + r²/s²). It all but ignores a far outlier, and needs a better start. */
  CAUCHY
}
