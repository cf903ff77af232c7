package dev.centers.benchmarks.peers;

import dev.centers.Centers;
import dev.centers.Problem;
import dev.centers.benchmarks.Table;
import dev.centers.benchmarks.models.ChainedRosenbrock;
import dev.centers.benchmarks.models.DiscChain;
import dev.centers.benchmarks.models.HangingChain;
import dev.centers.benchmarks.models.HeatedCube;
import dev.centers.benchmarks.models.Membrane;
import dev.centers.benchmarks.models.PendulumLift;
import dev.centers.benchmarks.models.PowerGrid;
import dev.centers.benchmarks.models.RoadNetwork;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.function.IntFunction;

/** Centers beside Ipopt on large sparse models. The arguments select models and sizes. */
public final class LargeComparison {
  record Family(String name, IntFunction<Problem> ofSize) {}

  static final List<Family> FAMILIES =
      List.of(
          new Family("HangingChain", HangingChain::problem),
          new Family("PendulumLift", PendulumLift::problem),
          new Family("Membrane", Membrane::problem),
          new Family("ChainedRosenbrock", ChainedRosenbrock::problem),
          new Family("RoadNetwork", RoadNetwork::problem),
          new Family("DiscChain", DiscChain::problem),
          new Family("HeatedCube", HeatedCube::problem),
          new Family("PowerGrid", PowerGrid::problem));

  /** The families whose factors grow no faster than their size. */
  private static final List<String> BANDED =
      List.of("HangingChain", "PendulumLift", "ChainedRosenbrock", "DiscChain");

  /** With more variables than this, Ipopt would only run into its time limit. */
  private static final int MOST_FOR_IPOPT = 500_000;

  private static final List<Integer> SIZES = List.of(1000, 10_000, 100_000);

  /** Long enough to repeat the largest solves, whose first run also pays for growing the heap. */
  private static final double SECONDS = 6;

  private final List<Double> ratios = new ArrayList<>();
  private int problems;
  private int solved;

  private LargeComparison() {}

  /** Exits with 1 if Centers leaves a problem unsolved. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<Family> families = new ArrayList<>();
    List<Integer> sizes = new ArrayList<>();
    for (String argument : arguments) {
      if (argument.matches("[1-9][0-9]{1,7}")) {
        sizes.add(Integer.parseInt(argument));
      } else if (argument.equals("banded")) {
        BANDED.forEach(name -> families.add(family(name)));
      } else {
        families.add(family(argument));
      }
    }
    var comparison = new LargeComparison();
    comparison.run(families.isEmpty() ? FAMILIES : families, sizes.isEmpty() ? SIZES : sizes);
    System.exit(comparison.solved == comparison.problems ? 0 : 1);
  }

  static Family family(String name) {
    for (Family family : FAMILIES) {
      if (family.name().equals(name)) {
        return family;
      }
    }
    throw new IllegalArgumentException(
        name
            + " is not a size of 10 or more, \"banded\", or one of "
            + FAMILIES.stream().map(Family::name).toList());
  }

  private void run(List<Family> families, List<Integer> sizes)
      throws IOException, InterruptedException {
    Table.header(
        "Model",
        "Variables",
        "Objective",
        "Ipopt's",
        "Residual",
        "Iterations",
        "Ipopt's",
        "Seconds",
        "Ipopt's",
        "Ratio",
        "Growth",
        "Live MB");
    for (Family family : families) {
      double last = Double.NaN;
      for (int size : sizes) {
        last = compare(family.name(), family.ofSize().apply(size), last);
      }
    }
    Table.line(
        "%nSolved %d of %d. Time over Ipopt's, geometric mean of the %d that both solve: %.2f",
        solved, problems, ratios.size(), Table.geometricMean(ratios));
  }

  /** Prints a row, given the last size's seconds, and returns this size's. */
  private double compare(String name, Problem problem, double last)
      throws IOException, InterruptedException {
    var twin = new Twin(name, problem);
    long live = liveBytes(problem);
    CentersRun centers = CentersRun.of(problem, twin, SECONDS);
    Run ours = centers.run();
    boolean withIpopt = problem.layout().size() <= MOST_FOR_IPOPT;
    Run ipopt =
        withIpopt
            ? twin.solve("ipopt", SECONDS)
            : new Run(false, 0, Double.NaN, Double.NaN, Double.NaN);
    solved += centers.solved(ipopt) ? 1 : 0;
    problems++;
    if (centers.solved(ipopt) && ipopt.converged()) {
      ratios.add(ours.seconds() / ipopt.seconds());
    }
    Table.line(
        "| %s | %,d | %.8g%s | %s | %.0e | %d | %s | %.3g | %s | %s | %s | %d |",
        name,
        problem.layout().size(),
        ours.objective(),
        centers.solved(ipopt) ? "" : " (unsolved)",
        ipopt.converged() ? format("%.8g", ipopt.objective()) : withIpopt ? "unsolved" : "not run",
        centers.kuhnTuckerResidual(),
        ours.iterations(),
        ipopt.converged() ? ipopt.iterations() : "",
        ours.seconds(),
        format("%.3g", ipopt.seconds()),
        ipopt.converged() ? format("%.2f", ours.seconds() / ipopt.seconds()) : "",
        format("%.1f", ours.seconds() / last),
        live >> 20);
    return ours.seconds();
  }

  private static String format(String pattern, double number) {
    return Double.isNaN(number) ? "" : String.format(Locale.ROOT, pattern, number);
  }

  /** Returns the most heap that survives a collection at any iterate of an untimed solve. */
  private static long liveBytes(Problem problem) {
    var memory = ManagementFactory.getMemoryMXBean();
    var live = new LongSummaryStatistics();
    Centers.solve(
        problem,
        o ->
            o.listener(
                iteration -> {
                  memory.gc();
                  live.accept(memory.getHeapMemoryUsage().getUsed());
                  return true;
                }));
    return live.getMax();
  }
}
