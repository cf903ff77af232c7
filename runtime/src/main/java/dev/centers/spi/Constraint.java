package dev.centers.spi;

import dev.centers.ConstraintKind;

/** One row, or an array of rows, of one kind. The number of rows shows when it is evaluated. */
public final class Constraint extends Formula {
  private final ConstraintKind kind;
  private final boolean array;

  Constraint(String name, ConstraintKind kind, Derivatives derivatives, boolean array) {
    super(name, derivatives);
    this.kind = kind;
    this.array = array;
  }

  /** Returns what it asks of its rows. */
  public ConstraintKind kind() {
    return kind;
  }

  /** Returns whether its rows are named with an index. If not, it has exactly one. */
  public boolean isArray() {
    return array;
  }

  /** Returns the name of a row: {@code name}, or {@code name[row]} in an array. */
  public String rowName(int row) {
    return array ? name() + "[" + row + "]" : name();
  }
}
