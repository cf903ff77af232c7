package dev.centers.solver.ldl;

import static java.lang.Math.abs;

import java.util.Arrays;

/**
 * A dense symmetric matrix whose leading columns are eliminated with 1×1 and 2×2 threshold pivots.
 * An eliminated column is left holding its column of LD.
 */
final class Front {
  /** A diagonal this large, relative to its column, is taken without a search. */
  private static final double GOOD_PIVOT = 0.01;

  /** Stands in for a pivot that is exactly 0. */
  private static final double TINY_PIVOT = 1e-20;

  private static final int PANEL = 32;

  /** Up to this order each pivot is applied at once, which skips its zeros at the least cost. */
  private static final int SMALL_ORDER = 24;

  /**
   * Entry (i, j) is {@code columns[j][i]}, for i ≥ j. HotSpot vectorises a loop over several arrays
   * only if one index serves them all, so each column is an array of its own.
   */
  double[][] columns = {};

  /** The rank of the node in each row. */
  int[] ranks = {};

  int order;
  int eliminated;
  int negativePivots;

  /** The diagonal of D⁻¹. */
  private double[] inverse = {};

  /** The entry of D⁻¹ that joins a pivot to its {@link #mate}, or 0 if it is its own mate. */
  private double[] coupling = {};

  private int[] mate = {};

  private int cursor;

  /** The quality of the best pivot, when a search last found none good enough. */
  private double bestForced;

  private final Runnable checkpoint;
  private final int[] sources = new int[PANEL + 2];
  private final double[] factors = new double[PANEL + 2];

  Front(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  /** Empties the front, with room for {@code capacity} rows. */
  void reset(int capacity) {
    if (capacity > ranks.length) {
      int room = capacity + capacity / 8;
      columns = new double[room][room];
      ranks = new int[room];
      inverse = new double[room];
      coupling = new double[room];
      mate = new int[room];
    }
    order = 0;
    eliminated = 0;
    negativePivots = 0;
    cursor = 0;
    bestForced = 1;
  }

  /** Returns entry (row, pivot) of L. */
  private double multiplier(int row, int pivot) {
    return columns[pivot][row] * inverse[pivot] + columns[mate[pivot]][row] * coupling[pivot];
  }

  /** Sets every entry back to 0, as the next front expects. */
  void clear() {
    for (int j = 0; j < order; j++) {
      Arrays.fill(columns[j], j, order, 0);
    }
  }

  /**
   * Eliminates those of the first {@code candidates} rows that give multipliers of at most 1 /
   * {@code threshold}, and more if over {@code mayDelay} would be left. Appends their columns to
   * {@code out}.
   */
  void eliminate(int candidates, double threshold, int mayDelay, Factors out) {
    out.reserve(Elimination.trapezium(candidates, order - candidates));
    if (order <= SMALL_ORDER) {
      eliminateSingly(candidates, threshold, mayDelay, out);
      return;
    }
    eliminateInPanels(candidates, threshold, mayDelay);
    for (int pivot = 0; pivot < eliminated; pivot++) {
      for (int i = Math.max(pivot, mate[pivot]) + 1; i < order; i++) {
        out.add(ranks[i], multiplier(i, pivot));
      }
      out.endColumn(ranks[pivot], ranks[mate[pivot]], inverse[pivot], coupling[pivot]);
    }
  }

  private void eliminateSingly(int candidates, double threshold, int mayDelay, Factors out) {
    while (eliminated < candidates) {
      int first = eliminated;
      if (isGoodPivot(first)) {
        takeSingle();
      } else if (!searchPivot(candidates, threshold, candidates - eliminated > mayDelay)) {
        return;
      }
      for (int pivot = first; pivot < eliminated; pivot++) {
        apply(pivot, out);
      }
    }
  }

  /** Applies a pivot to all the columns that are left. */
  private void apply(int pivot, Factors out) {
    double[] source = columns[pivot];
    double[] partner = columns[mate[pivot]];
    double own = inverse[pivot];
    double shared = coupling[pivot];
    int end = order;
    for (int j = eliminated; j < end; j++) {
      double factor = source[j] * own + partner[j] * shared;
      if (factor != 0) {
        out.add(ranks[j], factor);
        double[] target = columns[j];
        for (int i = j; i < end; i++) {
          target[i] -= factor * source[i];
        }
      }
    }
    out.endColumn(ranks[pivot], ranks[mate[pivot]], own, shared);
  }

  private boolean isGoodPivot(int j) {
    return abs(columns[j][j]) > GOOD_PIVOT * largest(columns[j], j + 1, order);
  }

  private void eliminateInPanels(int candidates, double threshold, int mayDelay) {
    int applied = 0;
    while (eliminated < candidates) {
      int next = eliminated;
      update(next, applied);
      if (isGoodPivot(next)) {
        takeSingle();
      } else {
        updateFrom(next + 1, applied);
        applied = eliminated;
        if (!searchPivot(candidates, threshold, candidates - eliminated > mayDelay)) {
          return;
        }
      }
      if (eliminated - applied >= PANEL) {
        updateFrom(eliminated, applied);
        applied = eliminated;
      }
    }
    updateFrom(eliminated, applied);
  }

  private void updateFrom(int firstColumn, int firstPivot) {
    if (order > 4 * PANEL) {
      checkpoint.run();
    }
    if (firstPivot < eliminated) {
      for (int j = firstColumn; j < order; j++) {
        update(j, firstPivot);
      }
    }
  }

  /** Applies the pivots from {@code firstPivot} on to column j, four at a time. */
  private void update(int j, int firstPivot) {
    int count = 0;
    for (int pivot = firstPivot; pivot < eliminated; pivot++) {
      double factor = multiplier(j, pivot);
      if (factor != 0) {
        sources[count] = pivot;
        factors[count++] = factor;
      }
    }
    double[] target = columns[j];
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      subtractFour(target, j, k);
    }
    for (; k < count; k++) {
      double[] source = columns[sources[k]];
      double factor = factors[k];
      for (int i = j; i < order; i++) {
        target[i] -= factor * source[i];
      }
    }
  }

  private void subtractFour(double[] target, int from, int k) {
    double[] a = columns[sources[k]];
    double[] b = columns[sources[k + 1]];
    double[] c = columns[sources[k + 2]];
    double[] d = columns[sources[k + 3]];
    double fa = factors[k];
    double fb = factors[k + 1];
    double fc = factors[k + 2];
    double fd = factors[k + 3];
    for (int i = from, to = order; i < to; i++) {
      target[i] -= (fa * a[i] + fb * b[i]) + (fc * c[i] + fd * d[i]);
    }
  }

  /** Takes the first pivot that meets the threshold or, if {@code forced}, the best there is. */
  private boolean searchPivot(int candidates, double threshold, boolean forced) {
    double goal = forced ? Math.min(threshold, bestForced / 2) : threshold;
    double best = -1;
    int first = eliminated;
    int second = eliminated;
    for (int tried = eliminated; tried < candidates && best < goal; tried++) {
      // The search goes on from where it last ended, since what failed then is likely to again.
      int j = cursor >= eliminated && cursor < candidates ? cursor : eliminated;
      cursor = j + 1;
      double diagonal = abs(columns[j][j]);
      double single = diagonal == 0 ? 0 : diagonal / largestBeside(j, j);
      int partner = single > GOOD_PIVOT ? j : strongestPartner(j, candidates);
      double pair = partner == j ? 0 : pairQuality(j, partner);
      if (Math.max(single, pair) > best) {
        best = Math.max(single, pair);
        first = j;
        second = pair > single ? partner : j;
      }
    }
    if (best < threshold) {
      if (!forced) {
        return false;
      }
      bestForced = best < goal && best > 0 ? best : bestForced;
    }
    swap(eliminated, Math.min(first, second));
    if (first == second) {
      takeSingle();
    } else {
      swap(eliminated + 1, Math.max(first, second));
      takePair();
    }
    return true;
  }

  private int strongestPartner(int j, int candidates) {
    int partner = j;
    double strongest = 0;
    for (int i = eliminated; i < candidates; i++) {
      if (i != j && abs(entry(i, j)) > strongest) {
        strongest = abs(entry(i, j));
        partner = i;
      }
    }
    return partner;
  }

  /** Returns 1 over a bound on the multipliers of a 2×2 pivot, or 0 unless it is indefinite. */
  private double pairQuality(int j, int k) {
    double a = columns[j][j];
    double b = entry(j, k);
    double c = columns[k][k];
    if (a * c >= 0.5 * b * b) {
      return 0;
    }
    double besideJ = largestBeside(j, k);
    double besideK = largestBeside(k, j);
    return (b * b - a * c)
        / Math.max(abs(c) * besideJ + abs(b) * besideK, abs(b) * besideJ + abs(a) * besideK);
  }

  /** Returns the largest entry left in column j, outside rows j and {@code skipped}. */
  private double largestBeside(int j, int skipped) {
    double largest = 0;
    for (int i = eliminated; i < order; i++) {
      double size = abs(entry(i, j));
      if (size > largest && i != j && i != skipped) {
        largest = size;
      }
    }
    return largest;
  }

  private static double largest(double[] column, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      if (abs(column[i]) > largest) {
        largest = abs(column[i]);
      }
    }
    return largest;
  }

  double entry(int i, int j) {
    return i >= j ? columns[j][i] : columns[i][j];
  }

  private void takeSingle() {
    int j = eliminated++;
    double pivot = columns[j][j] == 0 ? TINY_PIVOT : columns[j][j];
    inverse[j] = 1 / pivot;
    coupling[j] = 0;
    mate[j] = j;
    if (pivot < 0) {
      negativePivots++;
    }
  }

  private void takePair() {
    int j = eliminated++;
    int k = eliminated++;
    double determinant = columns[j][j] * columns[k][k] - columns[j][k] * columns[j][k];
    inverse[j] = columns[k][k] / determinant;
    inverse[k] = columns[j][j] / determinant;
    coupling[j] = -columns[j][k] / determinant;
    coupling[k] = coupling[j];
    mate[j] = k;
    mate[k] = j;
    negativePivots++;
  }

  /** Exchanges rows and columns j ≤ k. */
  void swap(int j, int k) {
    if (j == k) {
      return;
    }
    for (int i = 0; i < j; i++) {
      exchange(columns[i], j, columns[i], k);
    }
    exchange(columns[j], j, columns[k], k);
    for (int i = j + 1; i < k; i++) {
      exchange(columns[j], i, columns[i], k);
    }
    for (int i = k + 1; i < order; i++) {
      exchange(columns[j], i, columns[k], i);
    }
    int rank = ranks[j];
    ranks[j] = ranks[k];
    ranks[k] = rank;
  }

  private static void exchange(double[] a, int i, double[] b, int j) {
    double held = a[i];
    a[i] = b[j];
    b[j] = held;
  }
}
