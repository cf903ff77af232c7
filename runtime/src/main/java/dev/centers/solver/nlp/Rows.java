package dev.centers.solver.nlp;

/** The rows of a programme. Nothing changes them, and the arrays may be longer than their count. */
public final class Rows {
  public final int count;

  /** The first so many rows may be evaluated anywhere within the bounds. They include all of L1. */
  public final int unguarded;

  public final RowKind[] kind;
  public final boolean[] linear;

  /** Whether each row begins a family: the rows that one formula computes. */
  public final boolean[] beginsFamily;

  /** Whether the inequalities have no tolerance, and the equalities are met as well as can be. */
  public final boolean exact;

  public Rows(int count, int unguarded, RowKind[] kind, boolean[] linear, boolean[] beginsFamily) {
    this(count, unguarded, kind, linear, beginsFamily, false);
  }

  private Rows(
      int count,
      int unguarded,
      RowKind[] kind,
      boolean[] linear,
      boolean[] beginsFamily,
      boolean exact) {
    this.count = count;
    this.unguarded = unguarded;
    this.kind = kind;
    this.linear = linear;
    this.beginsFamily = beginsFamily;
    this.exact = exact;
  }

  /** Returns the same rows with other kinds, to be met exactly. */
  Rows exactly(RowKind[] kinds) {
    return new Rows(count, unguarded, kinds, linear, beginsFamily, true);
  }

  /** Returns whether a row counts, and is not known to be linear. */
  public boolean isCurved(int row) {
    return !linear[row] && kind[row] != RowKind.FREE;
  }

  public boolean anyCurved() {
    for (int i = 0; i < count; i++) {
      if (isCurved(i)) {
        return true;
      }
    }
    return false;
  }

  public boolean anySoftEquality() {
    for (int i = 0; i < count; i++) {
      if (kind[i] == RowKind.SOFT_EQUALITY) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether every L1 row holds at a point whose unguarded rows are evaluated. */
  public boolean keepsL1(Point point) {
    for (int i = 0; i < unguarded; i++) {
      if (kind[i] == RowKind.L1 && point.rows[i] > 0) {
        return false;
      }
    }
    return true;
  }
}
