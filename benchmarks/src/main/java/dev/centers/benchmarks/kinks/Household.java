package dev.centers.benchmarks.kinks;

import dev.centers.annotations.Inequality;
import dev.centers.annotations.Objective;
import dev.centers.annotations.Variable;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A battery behind a meter. Power is bought dear and sold cheap. */
abstract class Household {
  final double[] price;
  final double[] use;

  @Variable(min = 0, max = 10)
  final double[] level;

  Household(int hours) {
    var random = new SplittableRandom(4);
    price = random.doubles(hours, 0.1, 0.4).toArray();
    use = random.doubles(hours, -2, 3).toArray();
    level = new double[hours];
  }

  double drawn(int t) {
    return use[t] + level[t] - (t == 0 ? 0 : level[t - 1]);
  }

  static final class Billed extends Household {
    Billed(int hours) {
      super(hours);
    }

    @Objective
    double bill() {
      double sum = 0;
      for (int t = 0; t < use.length; t++) {
        double drawn = drawn(t);
        sum += drawn > 0 ? price[t] * drawn : 0.05 * drawn;
      }
      return sum;
    }
  }

  static final class BilledByHand extends Household {
    @Variable final double[] cost;

    BilledByHand(int hours) {
      super(hours);
      cost = new double[hours];
    }

    @Objective
    double bill() {
      return Arrays.stream(cost).sum();
    }

    @Inequality
    double[] covers() {
      double[] rows = new double[2 * use.length];
      for (int t = 0; t < use.length; t++) {
        rows[2 * t] = price[t] * drawn(t) - cost[t];
        rows[2 * t + 1] = 0.05 * drawn(t) - cost[t];
      }
      return rows;
    }
  }
}
