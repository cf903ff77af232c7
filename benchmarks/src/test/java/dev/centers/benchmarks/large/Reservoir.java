package dev.centers.benchmarks.large;

import dev.centers.annotations.Inequality;
import dev.centers.annotations.Objective;
import dev.centers.annotations.Variable;

/** Each row is a running sum, so the Jacobian is a full triangle. */
final class Reservoir {
  @Variable double[] inflow;

  Reservoir(int days) {
    inflow = new double[days];
  }

  @Objective
  double shortage() {
    double sum = 0;
    for (double amount : inflow) {
      sum += (amount - 1) * (amount - 1);
    }
    return sum;
  }

  @Inequality
  double[] overflow() {
    double[] excess = new double[inflow.length];
    double level = 0;
    for (int day = 0; day < inflow.length; day++) {
      level += inflow[day];
      excess[day] = level - 100;
    }
    return excess;
  }
}
