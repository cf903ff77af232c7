package dev.centers.benchmarks.models;

import static dev.centers.annotations.Phase.L1;
import static java.lang.Math.sin;

import dev.centers.Problem;
import dev.centers.annotations.Inequality;
import dev.centers.annotations.Objective;
import dev.centers.annotations.Variable;
import java.util.Arrays;

/**
 * The nearest signal to a target, with each pair of neighbours in a disc and a limit on the mean.
 */
public final class DiscChain {
  private static final double HIGHEST_MEAN = 0.5;

  private final double[] target;

  @Variable private double[] x;

  private DiscChain(int length) {
    target = new double[length];
    x = new double[length];
    Arrays.setAll(target, j -> 1 + sin(0.37 * j));
  }

  public static Problem problem(int variables) {
    return DiscChainProblem.of(new DiscChain(variables));
  }

  @Objective
  double distance() {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += (x[j] - target[j]) * (x[j] - target[j]);
    }
    return sum;
  }

  @Inequality(phase = L1)
  double[] discs() {
    double[] excess = new double[x.length - 1];
    for (int j = 0; j < excess.length; j++) {
      excess[j] = x[j] * x[j] + x[j + 1] * x[j + 1] - 1;
    }
    return excess;
  }

  @Inequality
  double total() {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += x[j];
    }
    return sum - HIGHEST_MEAN * x.length;
  }
}
