package dev.centers.benchmarks.kinks;

import dev.centers.annotations.Inequality;
import dev.centers.annotations.Objective;
import dev.centers.annotations.Variable;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A staircase in noise, to be recovered by its total variation. */
final class Signal {
  private Signal() {}

  static double[] noisy(int points) {
    var random = new SplittableRandom(2);
    double[] signal = new double[points];
    Arrays.setAll(signal, i -> i / 50 % 3 + random.nextDouble(-0.5, 0.5));
    return signal;
  }

  static final class Denoised {
    private final double[] given;
    @Variable final double[] x;

    Denoised(double[] given) {
      this.given = given;
      x = new double[given.length];
    }

    @Objective
    double cost() {
      double sum = 0;
      for (int i = 0; i < x.length; i++) {
        sum += Math.pow(x[i] - given[i], 2) + (i == 0 ? 0 : 2 * Math.abs(x[i] - x[i - 1]));
      }
      return sum;
    }
  }

  static final class DenoisedByHand {
    private final double[] given;
    @Variable final double[] x;
    @Variable final double[] step;

    DenoisedByHand(double[] given) {
      this.given = given;
      x = new double[given.length];
      step = new double[given.length - 1];
    }

    @Objective
    double cost() {
      double sum = 0;
      for (int i = 0; i < x.length; i++) {
        sum += Math.pow(x[i] - given[i], 2) + (i == 0 ? 0 : 2 * step[i - 1]);
      }
      return sum;
    }

    @Inequality
    double[] covers() {
      double[] rows = new double[2 * step.length];
      for (int i = 0; i < step.length; i++) {
        rows[2 * i] = x[i + 1] - x[i] - step[i];
        rows[2 * i + 1] = x[i] - x[i + 1] - step[i];
      }
      return rows;
    }
  }
}
