package dev.centers.solver.ldl;

import java.util.Arrays;
import java.util.function.LongConsumer;

/** The nonzeros of L by column and the blocks of D⁻¹, in the order that the pivots were taken. */
final class Factors {
  private final int[] pivotRank;
  private final int[] mateRank;
  private final double[] inverse;
  private final double[] coupling;
  private final int[] columnStart;
  private final LongConsumer beforeGrowing;
  private int[] rows;
  private double[] values;
  private int pivots;
  private int entries;

  /** Before it grows to hold some number of entries, it gives that to {@code beforeGrowing}. */
  Factors(int size, int room, LongConsumer beforeGrowing) {
    this.beforeGrowing = beforeGrowing;
    pivotRank = new int[size];
    mateRank = new int[size];
    inverse = new double[size];
    coupling = new double[size];
    columnStart = new int[size + 1];
    rows = new int[room];
    values = new double[room];
  }

  void clear() {
    pivots = 0;
    entries = 0;
  }

  int entries() {
    return entries;
  }

  int room() {
    return rows.length;
  }

  /** Makes room for so many more entries of L. */
  void reserve(long more) {
    long needed = entries + more;
    if (needed > rows.length) {
      beforeGrowing.accept(needed);
      rows = Arrays.copyOf(rows, Math.toIntExact(needed + needed / 4));
      values = Arrays.copyOf(values, rows.length);
    }
  }

  /** Adds an entry to the next column of L, unless it is 0. */
  void add(int rank, double multiplier) {
    rows[entries] = rank;
    values[entries] = multiplier;
    entries += multiplier == 0 ? 0 : 1;
  }

  /** Ends that column, with its pivot's entries of D⁻¹. A 1×1 pivot is its own mate. */
  void endColumn(int rank, int mate, double onDiagonal, double towardMate) {
    pivotRank[pivots] = rank;
    mateRank[pivots] = mate;
    inverse[pivots] = onDiagonal;
    coupling[pivots] = towardMate;
    columnStart[++pivots] = entries;
  }

  /** Replaces b, by rank, with L⁻¹b. */
  void eliminateFrom(double[] b) {
    for (int k = 0; k < pivots; k++) {
      double value = b[pivotRank[k]];
      for (int p = columnStart[k], to = columnStart[k + 1]; p < to; p++) {
        b[rows[p]] -= values[p] * value;
      }
    }
  }

  /** Solves LDLᵀx = b, both by rank. Uses up b, and leaves ranks without a pivot alone in x. */
  void solve(double[] b, double[] x) {
    eliminateFrom(b);
    for (int k = pivots - 1; k >= 0; k--) {
      double value = inverse[k] * b[pivotRank[k]] + coupling[k] * b[mateRank[k]];
      for (int p = columnStart[k + 1] - 1, from = columnStart[k]; p >= from; p--) {
        value -= values[p] * x[rows[p]];
      }
      x[pivotRank[k]] = value;
    }
  }
}
