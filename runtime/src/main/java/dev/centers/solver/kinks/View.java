package dev.centers.solver.kinks;

/** Which smooth stand-in for a value a row needs. */
enum View {
  /** Never below the value. */
  UPPER,
  /** Never above it. */
  LOWER,
  /** Equal to it, since each kink is kept on its side. Equalities need this. */
  EXACT;

  static final View[] ALL = values();

  final int bit = 1 << ordinal();

  /** Returns the view of an operand by which the value has this slope. */
  View through(double slope) {
    return slope >= 0 || this == EXACT ? this : this == UPPER ? LOWER : UPPER;
  }

  boolean isIn(int views) {
    return (views & bit) != 0;
  }
}
