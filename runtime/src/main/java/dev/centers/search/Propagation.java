package dev.centers.search;

import dev.centers.solver.limits.Effort;
import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Vectors;

/**
 * Narrows a box by the linear rows. A row whose other terms are all at their least leaves each
 * variable only so much room, and a choice then moves in to its next value.
 */
final class Propagation {
  /** A continuous variable's bound moves only for this share of its range, or rows would echo. */
  private static final double WORTHWHILE = 0.05;

  /** The most times that each row is visited in one call, on average. */
  private static final int VISITS = 10;

  private final Effort effort;
  private final Space space;
  private final LinearRows rows;

  /** A ring of the rows to visit. */
  private final int[] queue;

  private final boolean[] queued;
  private int head;
  private int waiting;

  Propagation(Space space, LinearRows rows, Effort effort) {
    this.effort = effort;
    this.space = space;
    this.rows = rows;
    queue = new int[rows.count];
    queued = new boolean[rows.count];
  }

  /** Narrows a box by every row, and returns false if no point of it meets them. */
  boolean narrow(Box box) {
    for (int i = 0; i < rows.count; i++) {
      enqueue(i);
    }
    return run(box);
  }

  /** Does the same for a box that was narrow until one variable's range changed. */
  boolean narrowAfter(int variable, Box box) {
    enqueueRowsOf(variable);
    return run(box);
  }

  /** Does the same for a box that differs from a narrow one. */
  boolean narrowFrom(Box narrow, Box box) {
    for (int j : space.choices) {
      if (box.lower[j] != narrow.lower[j] || box.upper[j] != narrow.upper[j]) {
        enqueueRowsOf(j);
      }
    }
    return run(box);
  }

  private boolean run(Box box) {
    boolean possible = true;
    for (long left = (long) VISITS * rows.count; waiting > 0; left--) {
      int i = queue[head];
      head = (head + 1) % queue.length;
      waiting--;
      if (possible && left > 0) {
        possible = narrowBy(i, 1, box) && (!rows.equality[i] || narrowBy(i, -1, box));
      }
      queued[i] = false;
    }
    return possible;
  }

  /** Uses sign · row ≤ sign · limit. */
  private boolean narrowBy(int i, double sign, Box box) {
    SparseRows matrix = rows.matrix;
    double slack = sign * rows.limit[i];
    double terms = 0;
    int unbounded = -1;
    effort.add(10 + 6L * (matrix.start[i + 1] - matrix.start[i]));
    for (int e = matrix.start[i]; e < matrix.start[i + 1]; e++) {
      double a = sign * matrix.value[e];
      double least = a * (a > 0 ? box.lower[matrix.column[e]] : box.upper[matrix.column[e]]);
      if (least != Double.NEGATIVE_INFINITY) {
        slack -= least;
        terms += Math.abs(least);
      } else if (unbounded < 0) {
        unbounded = e;
      } else {
        return true;
      }
    }
    double rounding = rows.rounding[i] + 8 * Vectors.EPSILON * terms;
    if (unbounded >= 0) {
      return limit(
          matrix.column[unbounded], sign * matrix.value[unbounded], 0, slack + rounding, box);
    } else if (slack < -rounding - rows.tolerance) {
      return false;
    }
    // A row with no slack fixes its variables exactly.
    double room = slack <= rounding ? 0 : slack + rounding;
    for (int e = matrix.start[i]; e < matrix.start[i + 1]; e++) {
      int j = matrix.column[e];
      double a = sign * matrix.value[e];
      if (Math.abs(a) * (box.upper[j] - box.lower[j]) > room
          && !limit(j, a, a > 0 ? box.lower[j] : box.upper[j], room, box)) {
        return false;
      }
    }
    return true;
  }

  /** Uses a (x_j − from) ≤ room. */
  private boolean limit(int j, double a, double from, double room, Box box) {
    double lower = box.lower[j];
    double upper = box.upper[j];
    if (space.isChoice(j)) {
      double end = from + (room + rows.tolerance) / a;
      lower = a > 0 ? lower : Math.max(lower, space.choice(j).ceiling(end));
      upper = a > 0 ? Math.min(upper, space.choice(j).floor(end)) : upper;
      if (lower > upper) {
        return false;
      }
    } else {
      double end = box.clip(j, from + room / a);
      double gain = a > 0 ? upper - end : end - lower;
      double range = Double.isFinite(upper - lower) ? upper - lower : Math.abs(end);
      if (!(gain > WORTHWHILE * range)) {
        return true;
      }
      lower = a > 0 ? lower : end;
      upper = a > 0 ? end : upper;
    }
    if (lower != box.lower[j] || upper != box.upper[j]) {
      box.set(j, lower, upper);
      enqueueRowsOf(j);
    }
    return true;
  }

  private void enqueueRowsOf(int j) {
    for (int e = rows.columns.start[j]; e < rows.columns.start[j + 1]; e++) {
      enqueue(rows.columns.column[e]);
    }
  }

  private void enqueue(int i) {
    if (!queued[i]) {
      queued[i] = true;
      queue[(head + waiting++) % queue.length] = i;
    }
  }
}
