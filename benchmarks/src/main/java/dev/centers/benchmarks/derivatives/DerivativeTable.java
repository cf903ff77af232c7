package dev.centers.benchmarks.derivatives;

import static java.util.Objects.requireNonNull;

import dev.centers.benchmarks.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Prints the times of {@link DerivativeBenchmark} as ratios. Arguments go to JMH. */
public final class DerivativeTable {
  private static final List<String> VARIANTS =
      List.of("generated", "byHand", "hipparchus", "differences");

  private DerivativeTable() {}

  public static void main(String[] arguments) throws RunnerException, CommandLineOptionException {
    Table.header(
        "Model",
        "Plain, ns",
        "Generated / plain",
        "By hand / plain",
        "Hipparchus / plain",
        "Differences / plain",
        "Generated / by hand",
        "Generated, bytes a call");
    List<List<Double>> rows = new ArrayList<>();
    for (Example example : Example.values()) {
      Map<String, RunResult> runs = measure(example, new CommandLineOptions(arguments));
      double plain = time(runs, "plain");
      List<Double> ratios = new ArrayList<>();
      VARIANTS.forEach(variant -> ratios.add(time(runs, variant) / plain));
      ratios.add(time(runs, "generated") / time(runs, "byHand"));
      rows.add(ratios);
      String name = example.name().toLowerCase(Locale.ROOT).replace('_', ' ');
      printRow(name, format(plain), ratios, String.valueOf(Math.round(bytes(runs))));
    }
    List<Double> means =
        IntStream.rangeClosed(0, VARIANTS.size())
            .mapToObj(k -> Table.geometricMean(rows.stream().map(row -> row.get(k)).toList()))
            .toList();
    printRow("geometric mean", "", means, "");
  }

  private static Map<String, RunResult> measure(Example example, CommandLineOptions given)
      throws RunnerException {
    var options =
        new OptionsBuilder()
            .parent(given)
            .include(DerivativeBenchmark.class.getName())
            .param("example", example.name())
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(given.verbosity().orElse(VerboseMode.SILENT));
    return new Runner(options.build())
        .run().stream()
            .collect(Collectors.toMap(run -> run.getPrimaryResult().getLabel(), run -> run));
  }

  /** The median iteration, which a busy moment of the machine does not move. */
  private static double time(Map<String, RunResult> runs, String variant) {
    return requireNonNull(runs.get(variant)).getPrimaryResult().getStatistics().getPercentile(50);
  }

  private static double bytes(Map<String, RunResult> runs) {
    var results = requireNonNull(runs.get("generated")).getSecondaryResults();
    return requireNonNull(results.get("gc.alloc.rate.norm")).getScore();
  }

  private static void printRow(String name, String plain, List<Double> ratios, String bytes) {
    String middle = ratios.stream().map(DerivativeTable::format).collect(Collectors.joining(" | "));
    Table.line("| %s | %s | %s | %s |", name, plain, middle, bytes);
  }

  private static String format(double number) {
    return String.format(Locale.ROOT, number < 10 ? "%.2f" : "%,.0f", number);
  }
}
