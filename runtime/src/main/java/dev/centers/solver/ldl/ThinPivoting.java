package dev.centers.solver.ldl;

import static java.lang.Math.abs;

/**
 * Eliminates the rows of a thin front where they stand, and visits only their nonzeros. Sets of
 * rows are the bits of a long. The cost of a pivot then does not depend on the front's order, so
 * one front can hold a long stretch of a band. It takes only good pivots, and leaves the others to
 * {@link Pivoting}, which also says what their quality is.
 */
final class ThinPivoting {
  /** A partner may lengthen a column by so much. One that is far from its turn would add more. */
  private static final int MOST_FILL = 2;

  private final Front front;

  /** The pivot's column: the set of its rows, how many they are, and their entries of LD. */
  private long column;

  private int count;
  private final double[] inLd = new double[Front.THIN];
  private final double[] mateInLd = new double[Front.THIN];

  /** {@link Front#left}, while it changes. */
  private long left;

  ThinPivoting(Front front) {
    this.front = front;
  }

  /**
   * Takes the candidates, the last first, and appends their columns to {@code out}. One that fails
   * is tried again when a pivot has changed its row. The rows that are left close up.
   *
   * @param planned the rows from this one on have failed in an earlier front
   */
  void eliminate(long candidates, int planned, double threshold, Factors out) {
    out.reserve(Long.bitCount(candidates), front.order - Long.bitCount(candidates), true);
    double good = Pivoting.goodQuality(threshold);
    left = front.left;
    long untried = candidates & Front.rowsBelow(planned);
    long changed = 0;
    while ((changed | untried) != 0) {
      int j = 63 - Long.numberOfLeadingZeros(changed != 0 ? changed : untried);
      long row = 1L << j;
      double diagonal = front.values[Front.start(j) + j];
      double beside = gather(j);
      if (good * beside < abs(diagonal)) {
        takeSingle(j, diagonal, out);
      } else if (!takeBest(j, beside, candidates, threshold, out)) {
        column = 0;
      }
      untried &= left & ~row;
      changed = (changed | (column & candidates & ~untried)) & left & ~row;
    }
    front.left = left;
    front.closeUp();
  }

  /** Lists the nonzeros beside the diagonal of row j, and returns the sum of their sizes. */
  private double gather(int j) {
    double[] values = front.values;
    long found = front.joined[j] & left & ~(1L << j);
    int start = Front.start(j);
    int listed = 0;
    double sum = 0;
    for (long rest = found; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      double entry = values[i < j ? start + i : Front.start(i) + j];
      if (entry == 0) {
        found &= ~(1L << i);
      } else {
        sum += abs(entry);
        inLd[listed++] = entry;
      }
    }
    column = found;
    count = listed;
    return sum;
  }

  private void takeSingle(int j, double diagonal, Factors out) {
    double inverse = 1 / diagonal;
    double[] values = front.values;
    long[] joined = front.joined;
    int[] nodes = front.nodes;
    out.addSingle(nodes[j], inverse);
    int[] outNodes = out.rows;
    double[] outValues = out.values;
    int first = out.addEntries(count);
    int[] outPivots = out.columns;
    int pivot = nodes[j];
    long set = column;
    int k = 0;
    int end = count;
    long rest = set;
    if ((end & 1) != 0) {
      int i = Long.numberOfTrailingZeros(rest);
      rest &= rest - 1;
      double entry = inLd[0];
      double multiplier = entry * inverse;
      outNodes[first] = nodes[i];
      outPivots[first] = pivot;
      outValues[first] = multiplier;
      joined[i] |= set;
      values[Front.start(i) + i] -= multiplier * entry;
      k = 1;
    }
    for (; rest != 0; k += 2) {
      long earlier = set & ~rest;
      int low = Long.numberOfTrailingZeros(rest);
      rest &= rest - 1;
      int high = Long.numberOfTrailingZeros(rest);
      rest &= rest - 1;
      double lowEntry = inLd[k];
      double highEntry = inLd[k + 1];
      double ofLow = lowEntry * inverse;
      double ofHigh = highEntry * inverse;
      outNodes[first + k] = nodes[low];
      outNodes[first + k + 1] = nodes[high];
      outPivots[first + k] = pivot;
      outPivots[first + k + 1] = pivot;
      outValues[first + k] = ofLow;
      outValues[first + k + 1] = ofHigh;
      joined[low] |= set;
      joined[high] |= set;
      int lower = Front.start(low);
      int upper = Front.start(high);
      values[lower + low] -= ofLow * lowEntry;
      values[upper + low] -= ofHigh * lowEntry;
      values[upper + high] -= ofHigh * highEntry;
      for (int q = 0; earlier != 0; earlier &= earlier - 1) {
        int i = Long.numberOfTrailingZeros(earlier);
        double entry = inLd[q++];
        values[lower + i] -= ofLow * entry;
        values[upper + i] -= ofHigh * entry;
      }
    }
    left &= ~(1L << j);
  }

  /** Takes the gathered row alone or with its strongest partner, whichever is better, if it may. */
  private boolean takeBest(int j, double beside, long candidates, double threshold, Factors out) {
    double[] values = front.values;
    double diagonal = values[Front.start(j) + j];
    double single = diagonal == 0 ? 0 : abs(diagonal) / beside;
    double strongest = 0;
    int partner = j;
    for (long rest = column & candidates; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      double size = abs(values[Front.place(i, j)]);
      if (size >= strongest
          && Long.bitCount((front.joined[i] & left) | column) <= count + 1 + MOST_FILL) {
        strongest = size;
        partner = i;
      }
    }
    if (partner != j) {
      double pair = gatherPair(j, partner);
      if (pair > single && pair >= threshold) {
        takePair(j, partner, out);
        return true;
      }
      gather(j);
    }
    if (single >= threshold) {
      takeSingle(j, diagonal, out);
    }
    return single >= threshold;
  }

  /** Lists the rows that either of two is joined to, and returns the quality of their pivot. */
  private double gatherPair(int j, int mate) {
    double[] values = front.values;
    column = (column | front.joined[mate]) & left & ~(1L << j | 1L << mate);
    int listed = 0;
    double besideJ = 0;
    double besideMate = 0;
    for (long rest = column; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      double u = values[Front.place(i, j)];
      double v = values[Front.place(i, mate)];
      besideJ += abs(u);
      besideMate += abs(v);
      inLd[listed] = u;
      mateInLd[listed++] = v;
    }
    count = listed;
    return Pivoting.pairQuality(
        front.entry(j, j), front.entry(j, mate), front.entry(mate, mate), besideJ, besideMate);
  }

  private void takePair(int j, int mate, Factors out) {
    double[] values = front.values;
    int[] nodes = front.nodes;
    double between = front.entry(j, mate);
    double determinant = front.entry(j, j) * front.entry(mate, mate) - between * between;
    double ofJ = front.entry(mate, mate) / determinant;
    double ofMate = front.entry(j, j) / determinant;
    double coupling = -between / determinant;
    out.addPair(nodes[j], nodes[mate], ofJ, ofMate, coupling);
    int first = out.addEntries(count);
    int second = out.addEntries(count);
    long set = column;
    int k = 0;
    for (long rest = set; rest != 0; rest &= rest - 1, k++) {
      int i = Long.numberOfTrailingZeros(rest);
      double multiplier = inLd[k] * ofJ + mateInLd[k] * coupling;
      double mateMultiplier = mateInLd[k] * ofMate + inLd[k] * coupling;
      out.rows[first + k] = nodes[i];
      out.rows[second + k] = nodes[i];
      out.columns[first + k] = nodes[j];
      out.columns[second + k] = nodes[mate];
      out.values[first + k] = multiplier;
      out.values[second + k] = mateMultiplier;
      front.joined[i] |= set;
      int start = Front.start(i);
      int q = 0;
      for (long other = set & ((2L << i) - 1); other != 0; other &= other - 1, q++) {
        values[start + Long.numberOfTrailingZeros(other)] -=
            multiplier * inLd[q] + mateMultiplier * mateInLd[q];
      }
    }
    left &= ~(1L << j | 1L << mate);
  }
}
