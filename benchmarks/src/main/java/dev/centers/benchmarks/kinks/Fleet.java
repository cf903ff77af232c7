package dev.centers.benchmarks.kinks;

import dev.centers.annotations.Equality;
import dev.centers.annotations.Objective;
import dev.centers.annotations.Variable;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Power stations whose costs are interpolated in tables. */
final class Fleet {
  private static final int BLOCKS = 5;

  private final double[][] cost;
  private final double demand;

  Fleet(int stations) {
    var random = new SplittableRandom(5);
    cost = new double[stations][BLOCKS + 1];
    demand = 2.7 * stations + 0.3;
    for (double[] table : cost) {
      double[] slopes = random.doubles(BLOCKS, 1, 9).sorted().toArray();
      for (int k = 0; k < BLOCKS; k++) {
        table[k + 1] = table[k] + slopes[k];
      }
    }
  }

  static final class Dispatched {
    private final Fleet fleet;

    @Variable(min = 0, max = BLOCKS)
    final double[] output;

    Dispatched(Fleet fleet) {
      this.fleet = fleet;
      output = new double[fleet.cost.length];
    }

    @Objective
    double total() {
      double sum = 0;
      for (int i = 0; i < output.length; i++) {
        int k = Math.min((int) output[i], BLOCKS - 1);
        double[] table = fleet.cost[i];
        sum += table[k] + (output[i] - k) * (table[k + 1] - table[k]);
      }
      return sum;
    }

    @Equality
    boolean supplies() {
      return Arrays.stream(output).sum() == fleet.demand;
    }
  }

  static final class DispatchedByHand {
    private final Fleet fleet;

    @Variable(min = 0, max = 1)
    final double[] block;

    DispatchedByHand(Fleet fleet) {
      this.fleet = fleet;
      block = new double[BLOCKS * fleet.cost.length];
    }

    @Objective
    double total() {
      double sum = 0;
      for (int b = 0; b < block.length; b++) {
        double[] table = fleet.cost[b / BLOCKS];
        sum += block[b] * (table[b % BLOCKS + 1] - table[b % BLOCKS]);
      }
      return sum;
    }

    @Equality
    boolean supplies() {
      return Arrays.stream(block).sum() == fleet.demand;
    }
  }
}
