package dev.centers.solver.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns entries into compressed rows, again and again. They usually come in the same places each
 * time, so it learns where each one goes and need not sort them.
 */
public final class Compression {
  /** Fewer entries are sorted as quickly, and the places of more would take too much heap. */
  private static final int FEWEST_ENTRIES = 128;

  private static final int MOST_ENTRIES = 1 << 20;

  /** A pattern keeps a number for each column, so it needs an entry for every so many of them. */
  private static final int COLUMNS_AN_ENTRY = 8;

  /** The entries that it has learnt: their rows and columns, and their places in the pattern. */
  private int[] rows = {};

  private int[] columns = {};
  private int[] places = {};
  private @Nullable SparseRows pattern;
  private int sorts;

  /** Does what {@link SparseRows#append(Triplets, int)} does. */
  public void append(Triplets entries, int count, SparseRows out) {
    int first = out.nonzeros();
    if (pattern != null && pattern.rows == count && hasLearnt(entries)) {
      out.append(pattern, 0, count);
      double[] sums = out.value;
      for (int k = 0; k < places.length; k++) {
        sums[first + places[k]] += entries.value[k];
      }
      return;
    }
    out.append(entries, count);
    // Nothing is learnt from the only time, and ever less often from places that keep changing.
    boolean due = ++sorts > 1 && Integer.bitCount(sorts) == 1;
    if (due
        && entries.size >= Math.max(FEWEST_ENTRIES, out.columns / COLUMNS_AN_ENTRY)
        && entries.size <= MOST_ENTRIES) {
      learn(entries, count, out.columns);
    }
  }

  private boolean hasLearnt(Triplets entries) {
    return Arrays.equals(rows, 0, rows.length, entries.row, 0, entries.size)
        && Arrays.equals(columns, 0, columns.length, entries.column, 0, entries.size);
  }

  private void learn(Triplets entries, int count, int width) {
    rows = Arrays.copyOf(entries.row, entries.size);
    columns = Arrays.copyOf(entries.column, entries.size);
    places = new int[entries.size];
    pattern = SparseRows.patternOf(entries, count, width, places);
  }
}
