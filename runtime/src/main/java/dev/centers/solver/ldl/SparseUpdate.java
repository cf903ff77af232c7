package dev.centers.solver.ldl;

import static java.lang.Math.abs;

/** Applies pivots to a small front one at a time, and skips their zeros. */
final class SparseUpdate {
  private final Front front;

  /** For each nonzero of the pivot's column: its row, and its entries of LD and L. */
  private final int[] rows = new int[Front.SMALL];

  private final double[] inLd = new double[Front.SMALL];
  private final double[] inL = new double[Front.SMALL];

  SparseUpdate(Front front) {
    this.front = front;
  }

  /** Eliminates the last row, if the sizes of its multipliers add up to less than {@code limit}. */
  boolean eliminateLast(double limit, Factors out) {
    double[] values = front.values;
    int last = front.order - 1;
    int from = Front.start(last);
    double inverse = 1 / values[from + last];
    int count = 0;
    double sum = 0;
    for (int i = 0; i < last; i++) {
      double entry = values[from + i];
      if (entry != 0) {
        sum += abs(entry);
        rows[count] = i;
        inLd[count] = entry;
        inL[count++] = entry * inverse;
      }
    }
    if (!(sum * abs(inverse) < limit)) {
      return false;
    }
    out.addSingle(front.nodes[last], inverse);
    addColumn(front.nodes[last], count, out);
    front.order = last;
    subtract(count);
    return true;
  }

  /** Applies the pivot of a node that has left the front. */
  void apply(int pivot, double[] l, double[] ld, Factors out) {
    int count = 0;
    for (int i = 0; i < front.order; i++) {
      if (l[i] != 0 || ld[i] != 0) {
        rows[count] = i;
        inL[count] = l[i];
        inLd[count++] = ld[i];
      }
    }
    addColumn(pivot, count, out);
    subtract(count);
  }

  private void addColumn(int pivot, int count, Factors out) {
    int from = out.addEntries(count);
    for (int k = 0; k < count; k++) {
      out.rows[from + k] = front.nodes[rows[k]];
      out.columns[from + k] = pivot;
      out.values[from + k] = inL[k];
    }
  }

  /** Takes two rows at a time, since these loops are so short that entering them costs the most. */
  private void subtract(int count) {
    double[] values = front.values;
    int i = count - 1;
    for (; i > 0; i -= 2) {
      int upper = Front.start(rows[i]);
      int lower = Front.start(rows[i - 1]);
      double ofUpper = inL[i];
      double ofLower = inL[i - 1];
      for (int j = 0; j < i; j++) {
        int column = rows[j];
        double entry = inLd[j];
        values[upper + column] -= ofUpper * entry;
        values[lower + column] -= ofLower * entry;
      }
      values[upper + rows[i]] -= ofUpper * inLd[i];
    }
    if (i == 0) {
      values[Front.start(rows[0]) + rows[0]] -= inL[0] * inLd[0];
    }
  }
}
