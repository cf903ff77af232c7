package dev.centers.dsl.graph;

/** The sharpest thing that a variable passes through on its way to a node, in rising order. */
public enum Kinkiness {
  SMOOTH,
  /** The root of a sum of squares. */
  NORM,
  /** {@code abs}, {@code max} or {@code min}. */
  CORNER;

  public Kinkiness and(Kinkiness other) {
    return compareTo(other) < 0 ? other : this;
  }
}
