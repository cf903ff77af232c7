package dev.centers.benchmarks.kinks;

import dev.centers.annotations.Inequality;
import dev.centers.annotations.Objective;
import dev.centers.annotations.Variable;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Eight coefficients, and a row of data for each point. */
final class Regression {
  private final double[][] inputs;
  private final double[] outputs;

  Regression(int points) {
    var random = new SplittableRandom(1);
    inputs = new double[points][];
    outputs = new double[points];
    for (int i = 0; i < points; i++) {
      inputs[i] = random.doubles(8, -1, 1).toArray();
      outputs[i] = Arrays.stream(inputs[i]).sum() + Math.pow(random.nextDouble(-1, 1), 3);
    }
  }

  double error(double[] b, int i) {
    double error = -outputs[i];
    for (int j = 0; j < b.length; j++) {
      error += inputs[i][j] * b[j];
    }
    return error;
  }

  record Absolute(Regression data) {
    @Objective
    double misfit(double[] b) {
      double sum = 0;
      for (int i = 0; i < data.outputs.length; i++) {
        sum += Math.abs(data.error(b, i));
      }
      return sum;
    }
  }

  static final class AbsoluteByHand {
    private final Regression data;
    @Variable final double[] b = new double[8];
    @Variable final double[] size;

    AbsoluteByHand(Regression data) {
      this.data = data;
      size = new double[data.outputs.length];
    }

    @Objective
    double misfit() {
      return Arrays.stream(size).sum();
    }

    @Inequality
    double[] covers() {
      double[] rows = new double[2 * size.length];
      for (int i = 0; i < size.length; i++) {
        double error = data.error(b, i);
        rows[2 * i] = error - size[i];
        rows[2 * i + 1] = -error - size[i];
      }
      return rows;
    }
  }

  record Worst(Regression data) {
    @Objective
    double misfit(double[] b) {
      double worst = 0;
      for (int i = 0; i < data.outputs.length; i++) {
        worst = Math.max(worst, Math.abs(data.error(b, i)));
      }
      return worst;
    }
  }

  static final class WorstByHand {
    private final Regression data;
    @Variable final double[] b = new double[8];
    @Variable double worst;

    WorstByHand(Regression data) {
      this.data = data;
    }

    @Objective
    double misfit() {
      return worst;
    }

    @Inequality
    double[] covers() {
      double[] rows = new double[2 * data.outputs.length];
      for (int i = 0; i < data.outputs.length; i++) {
        double error = data.error(b, i);
        rows[2 * i] = error - worst;
        rows[2 * i + 1] = -error - worst;
      }
      return rows;
    }
  }

  /** The sum of the largest twentieth of the errors, with the coefficients within bounds. */
  static final class Tail {
    private final Regression data;

    @Variable(min = -2, max = 2)
    final double[] b = new double[8];

    Tail(Regression data) {
      this.data = data;
    }

    @Objective
    double misfit() {
      double[] errors = new double[data.outputs.length];
      Arrays.setAll(errors, i -> data.error(b, i));
      Arrays.sort(errors);
      return Arrays.stream(errors, errors.length - errors.length / 20, errors.length).sum();
    }
  }

  static final class TailByHand {
    private final Regression data;

    @Variable(min = -2, max = 2)
    final double[] b = new double[8];

    @Variable double threshold;

    @Variable(min = 0)
    final double[] excess;

    TailByHand(Regression data) {
      this.data = data;
      excess = new double[data.outputs.length];
    }

    @Objective
    double misfit() {
      int worst = excess.length / 20;
      return worst * threshold + Arrays.stream(excess).sum();
    }

    @Inequality
    double[] covers() {
      double[] rows = new double[excess.length];
      Arrays.setAll(rows, i -> data.error(b, i) - threshold - excess[i]);
      return rows;
    }
  }
}
