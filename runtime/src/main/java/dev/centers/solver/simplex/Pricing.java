package dev.centers.solver.simplex;

import dev.centers.solver.limits.Effort;
import dev.centers.solver.linear.Vectors;
import java.util.Arrays;

/**
 * Follows the value of each limit, and picks the one to enter: the most violated for the length of
 * its rates, which Harris's Devex weights estimate.
 */
final class Pricing {
  /** In scaled units. */
  private static final double VIOLATION = 1e-9;

  /** How far the limit that is to enter must move; positive if it lies below its low side. */
  double shortfall;

  private final LinearProgram program;
  private final Vertex vertex;
  private final Effort effort;
  private double[] values = Vectors.EMPTY;
  private double[] weights = Vectors.EMPTY;

  /** How each limit moves with the one that has entered. It is 0 between calls. */
  private double[] shares = Vectors.EMPTY;

  Pricing(LinearProgram program, Vertex vertex, Effort effort) {
    this.program = program;
    this.vertex = vertex;
    this.effort = effort;
  }

  void begin() {
    if (values.length != program.low.length) {
      values = new double[program.low.length];
      weights = new double[values.length];
      shares = new double[values.length];
    }
    System.arraycopy(vertex.x, 0, values, 0, program.variables);
    for (int i = 0; i < program.rowCount(); i++) {
      values[program.variables + i] = program.rows.dot(i, vertex.x);
    }
    Arrays.fill(weights, 1);
    effort.add(2L * (program.limitCount() + program.entryCount()));
  }

  /** Returns the limit that is to enter, or -1 if all hold. */
  int choose() {
    double[] low = program.low;
    double[] high = program.high;
    int chosen = -1;
    double best = 0;
    for (int k = 0, count = program.limitCount(); k < count; k++) {
      double value = values[k];
      if (low[k] - value > VIOLATION || value - high[k] > VIOLATION) {
        double move = (value < low[k] ? low[k] : high[k]) - value;
        if (move * move > best * weights[k]) {
          chosen = k;
          shortfall = move;
          best = move * move / weights[k];
        }
      }
    }
    effort.add(2L * program.limitCount());
    return chosen;
  }

  /** Passes over a limit until the next solve. */
  void excuse(int k) {
    weights[k] = Double.POSITIVE_INFINITY;
  }

  /** Follows the exchange in which this limit has entered. */
  void follow(int entered) {
    int visited = 0;
    for (int m = 0; m < vertex.shifting; m++) {
      int j = vertex.shifted[m];
      double share = vertex.shares[m];
      shares[j] = share;
      for (int e = program.lastEntry[j]; e >= 0; e = program.earlierEntry[e], visited++) {
        shares[program.limitOfEntry[e]] += share * program.rows.value[e];
      }
    }
    double weight = weights[entered];
    for (int k = 0, count = program.limitCount(); k < count; k++) {
      double share = shares[k];
      if (share != 0) {
        values[k] += shortfall * share;
        weights[k] = Vectors.max(weights[k], share * share * weight);
        shares[k] = 0;
      }
    }
    weights[entered] = 1;
    effort.add(program.limitCount() + 4L * visited);
  }
}
