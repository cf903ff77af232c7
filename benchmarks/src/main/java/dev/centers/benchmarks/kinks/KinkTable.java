package dev.centers.benchmarks.kinks;

import dev.centers.Centers;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.benchmarks.Table;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Prints the time of each model as it is written, over that of its smooth form. */
public final class KinkTable {
  /** Each form is solved for at least so long, and at least twice. The fastest solve counts. */
  private static final double SECONDS = 1;

  record Pair(
      String name,
      IntFunction<Problem> written,
      IntFunction<Problem> byHand,
      List<Integer> sizes) {}

  static final List<Pair> PAIRS =
      List.of(
          new Pair(
              "Sum of absolute errors",
              n ->
                  Regression_AbsoluteProblem.of(
                      new Regression.Absolute(new Regression(n)), new double[8]),
              n ->
                  Regression_AbsoluteByHandProblem.of(
                      new Regression.AbsoluteByHand(new Regression(n))),
              List.of(50, 2000, 100_000)),
          new Pair(
              "Worst error",
              n ->
                  Regression_WorstProblem.of(
                      new Regression.Worst(new Regression(n)), new double[8]),
              n -> Regression_WorstByHandProblem.of(new Regression.WorstByHand(new Regression(n))),
              List.of(50, 2000)),
          new Pair(
              "Largest errors, by sorting",
              n -> Regression_TailProblem.of(new Regression.Tail(new Regression(n))),
              n -> Regression_TailByHandProblem.of(new Regression.TailByHand(new Regression(n))),
              List.of(100, 2000)),
          new Pair(
              "Total variation",
              n -> Signal_DenoisedProblem.of(new Signal.Denoised(Signal.noisy(n))),
              n -> Signal_DenoisedByHandProblem.of(new Signal.DenoisedByHand(Signal.noisy(n))),
              List.of(50, 2000, 100_000)),
          new Pair(
              "Turnover limit",
              n -> Holdings_LimitedProblem.of(new Holdings.Limited(n)),
              n -> Holdings_LimitedByHandProblem.of(new Holdings.LimitedByHand(n)),
              List.of(50, 2000)),
          new Pair(
              "Tariff, by a conditional",
              n -> Household_BilledProblem.of(new Household.Billed(n)),
              n -> Household_BilledByHandProblem.of(new Household.BilledByHand(n)),
              List.of(48, 8760)),
          new Pair(
              "Cost tables",
              n -> Fleet_DispatchedProblem.of(new Fleet.Dispatched(new Fleet(n))),
              n -> Fleet_DispatchedByHandProblem.of(new Fleet.DispatchedByHand(new Fleet(n))),
              List.of(20, 2000)));

  private KinkTable() {}

  /** An argument is the largest size to run. */
  public static void main(String[] arguments) {
    int largest = arguments.length > 0 ? Integer.parseInt(arguments[0]) : Integer.MAX_VALUE;
    Table.header("Model", "Size", "As written, ms", "By hand, ms", "Ratio");
    List<Double> ratios = new ArrayList<>();
    for (Pair pair : PAIRS) {
      for (int size : pair.sizes.stream().filter(each -> each <= largest).toList()) {
        Timing written = Timing.of(pair.written.apply(size));
        Timing byHand = Timing.of(pair.byHand.apply(size));
        if (Math.abs(written.objective - byHand.objective) > 1e-6 * Math.abs(byHand.objective)) {
          throw new IllegalStateException(pair.name + ": " + written + " but " + byHand);
        }
        double ratio = written.seconds / byHand.seconds;
        ratios.add(ratio);
        Table.line(
            "| %s | %,d | %.2f | %.2f | %.2f |",
            pair.name, size, 1e3 * written.seconds, 1e3 * byHand.seconds, ratio);
      }
    }
    Table.line("%nGeometric mean of the ratios: %.2f", Table.geometricMean(ratios));
  }

  private record Timing(double seconds, double objective) {
    static Timing of(Problem problem) {
      double fastest = Double.POSITIVE_INFINITY;
      double objective = Double.NaN;
      double begun = now();
      for (int round = 0; round < 2 || now() - begun < SECONDS; round++) {
        double start = now();
        Result result = Centers.solve(problem);
        fastest = Math.min(fastest, now() - start);
        objective = result.objective();
        if (result.status() != Status.CONVERGED) {
          throw new IllegalStateException(result.status() + ": " + result.message());
        }
      }
      return new Timing(fastest, objective);
    }

    private static double now() {
      return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }
  }
}
