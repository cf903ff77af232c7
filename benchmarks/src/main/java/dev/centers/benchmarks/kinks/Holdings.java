package dev.centers.benchmarks.kinks;

import dev.centers.annotations.Equality;
import dev.centers.annotations.Inequality;
import dev.centers.annotations.Objective;
import dev.centers.annotations.Variable;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The least variance of a portfolio that may only trade so much. */
abstract class Holdings {
  final double[] variance;

  @Variable(min = 0)
  final double[] weight;

  Holdings(int assets) {
    variance = new SplittableRandom(3).doubles(assets, 0.01, 0.09).toArray();
    weight = new double[assets];
    Arrays.fill(weight, 1.0 / assets);
  }

  @Objective
  double risk() {
    double sum = 0;
    for (int i = 0; i < weight.length; i++) {
      sum += variance[i] * weight[i] * weight[i];
    }
    return sum * weight.length;
  }

  @Equality
  boolean invested() {
    return Arrays.stream(weight).sum() == 1;
  }

  static final class Limited extends Holdings {
    Limited(int assets) {
      super(assets);
    }

    @Inequality
    boolean turnover() {
      return Arrays.stream(weight).map(w -> Math.abs(w - 1.0 / weight.length)).sum() <= 0.2;
    }
  }

  static final class LimitedByHand extends Holdings {
    @Variable final double[] traded;

    LimitedByHand(int assets) {
      super(assets);
      traded = new double[assets];
    }

    @Inequality
    boolean turnover() {
      return Arrays.stream(traded).sum() <= 0.2;
    }

    @Inequality
    double[] covers() {
      double[] rows = new double[2 * weight.length];
      for (int i = 0; i < weight.length; i++) {
        rows[2 * i] = weight[i] - 1.0 / weight.length - traded[i];
        rows[2 * i + 1] = 1.0 / weight.length - weight[i] - traded[i];
      }
      return rows;
    }
  }
}
