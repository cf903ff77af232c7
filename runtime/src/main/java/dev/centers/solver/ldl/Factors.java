package dev.centers.solver.ldl;

import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * Some columns of L and their blocks of D⁻¹, in the order that the pivots were taken.
 *
 * <p>A small front gives the nonzeros of each column singly, with their rows. A large one gives
 * {@link DenseBlocks}, and its pivots have no single entries.
 */
final class Factors {
  private final LongConsumer beforeGrowing;
  private final DenseBlocks blocks;

  private int[] pivotNodes;
  private int[] mateNodes;
  private double[] inverses;
  private double[] couplings;
  private int pivots;
  private int negative;

  /** Of each single entry: the node of its row, the node of its pivot, and its value. */
  int[] rows;

  int[] columns;
  double[] values;
  private int entries;

  /** How many single entries there were when each block was added. */
  private int[] entriesBefore = new int[16];

  /**
   * Makes room for so many pivots, single entries and entries of blocks.
   *
   * @param beforeGrowing is given how many entries it is about to need room for
   */
  Factors(int pivots, int single, int blocked, LongConsumer beforeGrowing) {
    this.beforeGrowing = beforeGrowing;
    blocks = new DenseBlocks(blocked);
    pivotNodes = new int[pivots];
    mateNodes = new int[pivots];
    inverses = new double[pivots];
    couplings = new double[pivots];
    rows = new int[single];
    columns = new int[single];
    values = new double[single];
  }

  void clear() {
    pivots = 0;
    negative = 0;
    entries = 0;
    blocks.clear();
  }

  long entries() {
    return (long) entries + blocks.entries();
  }

  int negativeEigenvalues() {
    return negative;
  }

  /** Makes room for the pivots of a front. */
  void reserve(int more, int border, boolean small) {
    if (pivots + more > inverses.length) {
      int room = pivots + more + pivots / 4;
      pivotNodes = Arrays.copyOf(pivotNodes, room);
      mateNodes = Arrays.copyOf(mateNodes, room);
      inverses = Arrays.copyOf(inverses, room);
      couplings = Arrays.copyOf(couplings, room);
    }
    long added = Elimination.trapezium(more, border);
    if (small ? entries + added > values.length : !blocks.holds(added)) {
      beforeGrowing.accept(entries() + added);
      if (small) {
        int room = Math.toIntExact(entries + added + entries / 4);
        rows = Arrays.copyOf(rows, room);
        columns = Arrays.copyOf(columns, room);
        values = Arrays.copyOf(values, room);
      } else {
        blocks.grow(added);
      }
    }
  }

  /** Adds so many single entries, and returns where the caller is to write them. */
  int addEntries(int count) {
    entries += count;
    return entries - count;
  }

  /** See {@link DenseBlocks#add}. */
  void addBlock(int[] nodes, int order, double[][] multipliers, int width) {
    if (blocks.count() == entriesBefore.length) {
      entriesBefore = Arrays.copyOf(entriesBefore, 2 * entriesBefore.length);
    }
    entriesBefore[blocks.count()] = entries;
    blocks.add(nodes, order, multipliers, width);
  }

  void addSingle(int node, double inverse) {
    addPivot(node, node, inverse, 0);
    negative += (int) (Double.doubleToRawLongBits(inverse) >>> 63);
  }

  /** Adds the inverse of an indefinite 2×2 pivot. */
  void addPair(int first, int second, double ofFirst, double ofSecond, double coupling) {
    addPivot(first, second, ofFirst, coupling);
    addPivot(second, first, ofSecond, coupling);
    negative++;
  }

  private void addPivot(int node, int mate, double inverse, double coupling) {
    int pivot = pivots++;
    pivotNodes[pivot] = node;
    mateNodes[pivot] = mate;
    inverses[pivot] = inverse;
    couplings[pivot] = coupling;
  }

  /** Replaces b with L⁻¹b. */
  void forward(double[] b) {
    int done = 0;
    for (int block = 0; block < blocks.count(); block++) {
      forward(done, entriesBefore[block], b);
      done = entriesBefore[block];
      blocks.forward(block, b);
    }
    forward(done, entries, b);
  }

  /** One loop serves all columns, since the ends of short loops are mispredicted. */
  private void forward(int from, int to, double[] b) {
    for (int p = from; p < to; p++) {
      b[rows[p]] -= values[p] * b[columns[p]];
    }
  }

  /** Sets these pivots' entries of x to those of L⁻ᵀD⁻¹b, given the entries of later pivots. */
  void backward(double[] b, double[] x) {
    for (int k = 0; k < pivots; k++) {
      x[pivotNodes[k]] = inverses[k] * b[pivotNodes[k]] + couplings[k] * b[mateNodes[k]];
    }
    int left = entries;
    for (int block = blocks.count() - 1; block >= 0; block--) {
      backward(entriesBefore[block], left, x);
      blocks.backward(block, x);
      left = entriesBefore[block];
    }
    backward(0, left, x);
  }

  private void backward(int from, int to, double[] x) {
    for (int p = to - 1; p >= from; p--) {
      x[columns[p]] -= values[p] * x[rows[p]];
    }
  }
}
