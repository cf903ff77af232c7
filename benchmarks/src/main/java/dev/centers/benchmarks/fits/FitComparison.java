package dev.centers.benchmarks.fits;

import dev.centers.Centers;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.benchmarks.Table;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Centers beside Commons Math and Ceres. Centers has its default options. Each peer has the loosest
 * tolerance that gets every parameter right to eight digits.
 */
public final class FitComparison {
  static final double ERROR = 1e-8;
  private static final double WARM_UP_SECONDS = 4;
  private static final double SECONDS = 1;

  /** The clock is read after so much work at least. */
  private static final double BATCH_SECONDS = 0.02;

  private FitComparison() {}

  /** Exits with 1 if Centers leaves a fit unsolved. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Ceres.build();
    List<Sample> small = Sample.all(100);
    seconds(() -> small.forEach(sample -> Centers.solve(sample.problem)), WARM_UP_SECONDS);
    seconds(() -> small.forEach(sample -> CommonsMath.solve(sample, 1e-10)), WARM_UP_SECONDS);
    Table.header(
        "Fit",
        "Points",
        "Parameters",
        "Digits",
        "Microseconds (iterations)",
        "Commons Math",
        "Ceres",
        "Ratio");
    List<Double> ratios = new ArrayList<>();
    boolean solved = true;
    for (Sample sample : Sample.all(Integer.MAX_VALUE)) {
      double[] answer = CommonsMath.reference(sample);
      Result result = Centers.solve(sample.problem);
      double error = error(result.x(), answer);
      solved &= result.status() == Status.CONVERGED && error <= ERROR;
      double ours = seconds(() -> Centers.solve(sample.problem), SECONDS);
      double commons = commonsMathSeconds(sample, answer);
      double ceres = Ceres.seconds(sample, answer, ERROR);
      double ratio = ours / (ceres < commons || Double.isNaN(commons) ? ceres : commons);
      ratios.add(ratio);
      Table.line(
          "| %s | %,d | %d | %.1f | %,.1f (%d) | %,.1f | %,.1f | %.2f |",
          sample.name,
          sample.xs.length,
          answer.length,
          -Math.log10(Math.max(error, 1e-16)),
          1e6 * ours,
          result.iterations(),
          1e6 * commons,
          1e6 * ceres,
          ratio);
    }
    Table.line(
        "%nCPU time over the faster peer's, geometric mean of %d: %.2f",
        ratios.size(), Table.geometricMean(ratios));
    System.exit(solved ? 0 : 1);
  }

  static double error(double[] found, double[] answer) {
    return IntStream.range(0, answer.length)
        .mapToDouble(j -> Math.abs(found[j] / answer[j] - 1))
        .max()
        .orElseThrow();
  }

  private static double commonsMathSeconds(Sample sample, double[] answer) {
    for (int digits = 4; digits <= 16; digits += 2) {
      double tolerance = Math.pow(10, -digits);
      if (error(CommonsMath.solve(sample, tolerance), answer) <= ERROR) {
        return seconds(() -> CommonsMath.solve(sample, tolerance), SECONDS);
      }
    }
    return Double.NaN;
  }

  /** Returns this thread's CPU time for one run, from the fastest of at least three batches. */
  private static double seconds(Runnable run, double inAll) {
    double fastest = Double.POSITIVE_INFINITY;
    double end = now() + inAll;
    int runs = 1;
    for (int batch = 0; batch < 3 || now() < end; batch++) {
      double began = now();
      for (int k = 0; k < runs; k++) {
        run.run();
      }
      double spent = now() - began;
      if (spent < BATCH_SECONDS) {
        runs *= 2;
      } else {
        fastest = Math.min(fastest, spent / runs);
      }
    }
    return fastest;
  }

  private static double now() {
    return 1e-9 * ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
