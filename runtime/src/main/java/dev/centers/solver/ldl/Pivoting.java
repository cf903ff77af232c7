package dev.centers.solver.ldl;

import static java.lang.Math.abs;

import dev.centers.solver.limits.Workers;

/**
 * Eliminates the rows of a front with 1×1 and 2×2 threshold pivots. The quality of a pivot is 1
 * over a bound on its multipliers.
 */
final class Pivoting {
  /**
   * A diagonal of this quality is taken in its turn, without a search for a better pivot. Iterative
   * refinement wins back the digits that it costs.
   */
  private static final double GOOD_PIVOT = 1e-4;

  /** Stands in for a pivot that is exactly 0. */
  private static final double TINY_PIVOT = 1e-20;

  /** After so many failures in a row, it is cheaper to apply the panel than to go on previewing. */
  private static final int LAZY_TRIES = 4;

  private final Front front;
  private final Panel panel;
  private final SparseUpdate sparse;
  private final Runnable checkpoint;

  /** See {@link #goodQuality}. */
  private double good;

  /** Where the search goes on from, since what failed last time is likely to again. */
  private int cursor;

  /** The quality of the best pivot, when a search last found none good enough. */
  private double bestForced;

  /** The other row of the pivot last tried, or its own row if it is 1×1. */
  private int mate;

  Pivoting(Front front, Workers workers, Runnable checkpoint) {
    this.front = front;
    this.checkpoint = checkpoint;
    panel = new Panel(front, workers);
    sparse = new SparseUpdate(front);
  }

  /**
   * Eliminates those rows from {@code first} on that have a quality of {@code threshold}, and more
   * if over {@code mayDelay} would be left. Appends their columns to {@code out}.
   */
  void eliminate(int first, double threshold, int mayDelay, Factors out) {
    boolean small = front.order <= Front.SMALL;
    out.reserve(front.order - first, first, small);
    panel.reset();
    good = goodQuality(threshold);
    cursor = -1;
    bestForced = 1;
    while (front.order > first) {
      int candidates = front.order - first;
      double enough = candidates == 1 ? threshold : good;
      if (small && sparse.eliminateLast(1 / enough, out)) {
        continue;
      }
      if (!search(first, threshold, candidates > mayDelay, out)) {
        break;
      }
      if (small) {
        applySingly(out);
      } else if (panel.pivots >= Panel.WIDTH) {
        applyPanel(out);
      }
    }
    applyPanel(out);
  }

  /** Returns the quality that is taken without a search. A very low threshold lowers it too. */
  static double goodQuality(double threshold) {
    return Math.max(threshold, Math.min(GOOD_PIVOT, threshold / GOOD_PIVOT));
  }

  private void applySingly(Factors out) {
    for (int k = 0; k < panel.pivots; k++) {
      sparse.apply(front.nodes[front.order + panel.pivots - 1 - k], panel.l[k], panel.ld[k], out);
    }
    panel.pivots = 0;
  }

  private void applyPanel(Factors out) {
    if (panel.pivots > 0) {
      if (front.order > 4 * Panel.WIDTH) {
        checkpoint.run();
      }
      panel.applyAll();
      out.addBlock(front.nodes, front.order + panel.pivots, panel.l, panel.pivots);
      panel.pivots = 0;
    }
  }

  /** Takes the first pivot that meets the threshold or, if {@code forced}, the best there is. */
  private boolean search(int first, double threshold, boolean forced, Factors out) {
    double goal = forced ? Math.min(threshold, bestForced / 2) : threshold;
    double best = -1;
    int chosen = front.order - 1;
    int last = -1;
    for (int tried = 0; tried < front.order - first && best < goal; tried++) {
      if (tried == LAZY_TRIES) {
        applyPanel(out);
      }
      last = cursor >= first && cursor < front.order ? cursor : front.order - 1;
      cursor = last - 1;
      double quality = tryRow(last, first);
      if (quality > best) {
        best = quality;
        chosen = last;
      }
    }
    if (best < threshold) {
      if (!forced) {
        return false;
      }
      bestForced = best < goal && best > 0 ? best : bestForced;
    }
    if (chosen != last) {
      tryRow(chosen, first);
    }
    take(chosen, out);
    return true;
  }

  /** Returns the quality of a row's best pivot, whose rows it leaves in the spare columns. */
  private double tryRow(int j, int first) {
    double[] row = panel.preview(j, 0);
    double single = row[j] == 0 ? 0 : abs(row[j]) / largestBeside(row, j, j);
    mate = j;
    int partner = single > good ? j : strongestPartner(row, j, first);
    if (partner != j) {
      double pair = pairQuality(row, j, panel.preview(partner, 1), partner);
      if (pair > single) {
        mate = partner;
        return pair;
      }
    }
    return single;
  }

  private int strongestPartner(double[] row, int j, int first) {
    int partner = j;
    double strongest = 0;
    for (int i = front.order - 1; i >= first; i--) {
      if (i != j && abs(row[i]) > strongest) {
        strongest = abs(row[i]);
        partner = i;
      }
    }
    return partner;
  }

  private double pairQuality(double[] rowJ, int j, double[] rowK, int k) {
    return pairQuality(
        rowJ[j], rowJ[k], rowK[k], largestBeside(rowJ, j, k), largestBeside(rowK, j, k));
  }

  /**
   * Returns the quality of the block with rows (a, b) and (b, c), given bounds on the entries
   * beside it. That is 0 unless the block is clearly indefinite, so that its inertia is beyond
   * doubt.
   */
  static double pairQuality(double a, double b, double c, double besideA, double besideC) {
    if (a * c >= 0.5 * b * b) {
      return 0;
    }
    return (b * b - a * c)
        / Math.max(abs(c) * besideA + abs(b) * besideC, abs(b) * besideA + abs(a) * besideC);
  }

  /** Returns the largest entry of a row outside columns j and k. */
  private double largestBeside(double[] row, int j, int k) {
    double atJ = row[j];
    double atK = row[k];
    row[j] = 0;
    row[k] = 0;
    // The bits of sizes have their order, and comparing those needs no branch.
    long largest = 0;
    for (int i = 0, end = front.order; i < end; i++) {
      largest = Math.max(largest, Double.doubleToRawLongBits(row[i]) & Long.MAX_VALUE);
    }
    row[j] = atJ;
    row[k] = atK;
    return Double.longBitsToDouble(largest);
  }

  /** Moves the pivot last tried from the front to the panel. */
  private void take(int row, Factors out) {
    int j = front.order - 1;
    double[] u = panel.ld[panel.pivots];
    panel.swap(row, j);
    if (mate == row) {
      double inverse = 1 / (u[j] == 0 ? TINY_PIVOT : u[j]);
      out.addSingle(front.nodes[j], inverse);
      panel.takeSingle(inverse);
      return;
    }
    int k = j - 1;
    panel.swap(mate == j ? row : mate, k);
    double[] v = panel.ld[panel.pivots + 1];
    double determinant = u[j] * v[k] - u[k] * u[k];
    double ofJ = v[k] / determinant;
    double ofK = u[j] / determinant;
    double coupling = -u[k] / determinant;
    out.addPair(front.nodes[j], front.nodes[k], ofJ, ofK, coupling);
    panel.takePair(ofJ, coupling, ofK);
  }
}
