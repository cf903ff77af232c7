package dev.centers.solver.linear;

import dev.centers.spi.Entries;
import java.util.Arrays;

/** The entries of a matrix as they arrive: in any order, and with repeats that stand for sums. */
public class Triplets implements Entries {
  /** Below this many entries, growing the buffer is cheaper than summing the repeats. */
  private static final int WORTH_MERGING = 1 << 16;

  public int size;
  public int[] row;
  public int[] column;
  public double[] value;

  public Triplets(int capacity) {
    row = new int[capacity];
    column = new int[capacity];
    value = new double[capacity];
  }

  @Override
  public void add(int i, int j, double entry) {
    if (size == value.length) {
      makeRoom();
    }
    row[size] = i;
    column[size] = j;
    value[size++] = entry;
  }

  /** Sums the repeats, and puts the entries in order of their rows. */
  private void merge() {
    int rows = 0;
    int columns = 0;
    for (int k = 0; k < size; k++) {
      rows = Math.max(rows, row[k] + 1);
      columns = Math.max(columns, column[k] + 1);
    }
    var merged = new SparseRows(columns);
    merged.append(this, rows);
    size = merged.nonzeros();
    System.arraycopy(merged.column, 0, column, 0, size);
    System.arraycopy(merged.value, 0, value, 0, size);
    for (int i = 0; i < rows; i++) {
      Arrays.fill(row, merged.start[i], merged.start[i + 1], i);
    }
  }

  /** Called when the buffer is full. A long sum over few variables must not fill the heap. */
  protected void makeRoom() {
    if (size >= WORTH_MERGING) {
      merge();
    }
    if (2 * size >= value.length) {
      grow();
    }
  }

  protected void grow() {
    resize(Math.max(16, 2 * value.length));
  }

  /** Makes room for so many entries in all, which spares a large matrix its merging and copying. */
  public void reserve(int capacity) {
    if (capacity > value.length) {
      resize(capacity);
    }
  }

  private void resize(int capacity) {
    row = Arrays.copyOf(row, capacity);
    column = Arrays.copyOf(column, capacity);
    value = Arrays.copyOf(value, capacity);
  }
}
