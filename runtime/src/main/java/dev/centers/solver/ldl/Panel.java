package dev.centers.solver.ldl;

import dev.centers.solver.limits.Workers;

/**
 * Pivots that have left a front and are yet to be applied to it. A row that takes many at once
 * stays in the cache meanwhile.
 */
final class Panel {
  static final int WIDTH = 32;

  /** A task updates so many rows, and a front needs so many tasks to be worth sharing. */
  private static final int ROWS_A_TASK = 64;

  private static final int FEWEST_TASKS = 6;

  /**
   * The pivots' columns of LD, and two spare ones for the candidates. HotSpot vectorises a loop
   * over several arrays only if one index serves them all, so each column is an array of its own.
   */
  double[][] ld = new double[WIDTH + 2][0];

  /** Their columns of L. */
  double[][] l = new double[WIDTH + 2][0];

  int pivots;

  private final Front front;
  private final Workers workers;

  /** A copy of the row that each lane is updating, for the same reason. */
  private double[][] targets = {};

  Panel(Front front, Workers workers) {
    this.front = front;
    this.workers = workers;
  }

  /** Empties the panel, with room for the front as it now is. */
  void reset() {
    pivots = 0;
    if (ld[0].length < front.order) {
      ld = new double[ld.length][front.nodes.length];
      l = new double[l.length][front.nodes.length];
      targets = new double[workers.lanes()][front.nodes.length];
    }
  }

  /** Returns a row of the front as the pivots would leave it, in spare column 0 or 1. */
  double[] preview(int row, int spare) {
    double[] out = ld[pivots + spare];
    front.copyRow(row, out);
    update(row, out, front.order);
    return out;
  }

  /** Exchanges rows j ≤ k, in the spare columns and the front too. */
  void swap(int j, int k) {
    if (j != k) {
      front.swap(j, k);
      for (int pivot = 0; pivot < pivots + 2; pivot++) {
        Front.exchange(ld[pivot], j, k);
        Front.exchange(l[pivot], j, k);
      }
    }
  }

  /** Takes the front's last row, which the first spare column holds, as a 1×1 pivot. */
  void takeSingle(double inverse) {
    double[] source = ld[pivots];
    double[] multipliers = l[pivots++];
    for (int i = 0, end = --front.order; i < end; i++) {
      multipliers[i] = source[i] * inverse;
    }
  }

  /**
   * Takes its last two rows, the last in the first spare column, given the inverse of their block.
   */
  void takePair(double first, double coupling, double second) {
    double[] u = ld[pivots];
    double[] v = ld[pivots + 1];
    double[] ofU = l[pivots++];
    double[] ofV = l[pivots++];
    int end = front.order -= 2;
    for (int i = 0; i < end; i++) {
      ofU[i] = u[i] * first + v[i] * coupling;
      ofV[i] = v[i] * second + u[i] * coupling;
    }
    ofU[end] = 0;
  }

  /** Applies the pivots to every row of the front. */
  void applyAll() {
    int tasks = front.order / ROWS_A_TASK;
    if (workers.lanes() == 1 || tasks < FEWEST_TASKS || pivots < WIDTH / 2) {
      applyTo(0, front.order, targets[0]);
      return;
    }
    workers.run(
        tasks + 1,
        (lane, task) -> {
          int from = (tasks - task) * ROWS_A_TASK;
          applyTo(from, Math.min(from + ROWS_A_TASK, front.order), targets[lane]);
        });
  }

  private void applyTo(int from, int to, double[] target) {
    for (int row = from; row < to; row++) {
      System.arraycopy(front.values, Front.start(row), target, 0, row + 1);
      update(row, target, row + 1);
      System.arraycopy(target, 0, front.values, Front.start(row), row + 1);
    }
  }

  private void update(int row, double[] target, int length) {
    int k = 0;
    for (; k + 4 <= pivots; k += 4) {
      subtractFour(k, row, target, length);
    }
    for (; k < pivots; k++) {
      double factor = l[k][row];
      if (factor != 0) {
        double[] source = ld[k];
        for (int i = 0; i < length; i++) {
          target[i] -= factor * source[i];
        }
      }
    }
  }

  /** HotSpot 17 vectorises this loop, but not one with eight sources or two targets. */
  private void subtractFour(int k, int row, double[] target, int length) {
    double fa = l[k][row];
    double fb = l[k + 1][row];
    double fc = l[k + 2][row];
    double fd = l[k + 3][row];
    if (fa == 0 && fb == 0 && fc == 0 && fd == 0) {
      return;
    }
    double[] a = ld[k];
    double[] b = ld[k + 1];
    double[] c = ld[k + 2];
    double[] d = ld[k + 3];
    for (int i = 0; i < length; i++) {
      target[i] -= (fa * a[i] + fb * b[i]) + (fc * c[i] + fd * d[i]);
    }
  }
}
