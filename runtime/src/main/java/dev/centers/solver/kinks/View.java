package dev.centers.solver.kinks;

/** Which smooth stand-in for a value a row needs. */
enum View {
  /** Never below the value. */
  UPPER(0),
  /** Never above it. */
  LOWER(1),
  /** Equal to it, since each kink is kept on its side. Equalities need this. */
  EXACT(2);

  static final View[] ALL = values();

  final int index;
  final int bit;

  View(int index) {
    this.index = index;
    bit = 1 << index;
  }

  /** Returns the view of an operand by which the value has this slope. */
  View through(double slope) {
    return slope >= 0 || this == EXACT ? this : this == UPPER ? LOWER : UPPER;
  }

  boolean isIn(int views) {
    return (views & bit) != 0;
  }
}
