package dev.centers.benchmarks.dsl;

import dev.centers.Centers;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.benchmarks.Table;
import dev.centers.dsl.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** A whole solve of each model in both forms, and the DSL's one-off cost of building it. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 40, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class DslBenchmark {
  @Param({"crate", "cooling-1000", "allocation-50", "swing-20", "braking-20", "braking-10000"})
  public String model;

  private BothForms forms;
  private Problem built;

  @Setup
  public void checkThatBothFormsAgree() {
    forms = BothForms.named(model);
    built = build();
    Result annotated = annotated();
    Result dsl = dsl();
    if (annotated.status() != Status.CONVERGED
        || dsl.status() != Status.CONVERGED
        || Math.abs(dsl.objective() / annotated.objective() - 1) > 1e-7) {
      throw new IllegalStateException(model + " differs:\n" + annotated + "\n" + dsl);
    }
  }

  @Benchmark
  public Result annotated() {
    return Centers.solve(forms.annotated());
  }

  @Benchmark
  public Result dsl() {
    return Centers.solve(built);
  }

  @Benchmark
  public Problem build() {
    return Model.problem(forms.block());
  }

  /** Runs the benchmarks with JMH's own arguments, and compares their fastest iterations. */
  public static void main(String[] args) throws RunnerException, CommandLineOptionException {
    var options =
        new OptionsBuilder()
            .parent(new CommandLineOptions(args))
            .include(DslBenchmark.class.getName())
            .shouldFailOnError(true);
    Map<String, Map<String, Double>> times = new LinkedHashMap<>();
    for (RunResult run : new Runner(options.build()).run()) {
      times
          .computeIfAbsent(run.getParams().getParam("model"), unused -> new HashMap<>())
          .put(run.getPrimaryResult().getLabel(), run.getPrimaryResult().getStatistics().getMin());
    }
    Table.header("Model", "Annotated, microseconds", "DSL", "Ratio", "Build");
    List<Double> ratios = new ArrayList<>();
    for (var entry : times.entrySet()) {
      double annotated = entry.getValue().getOrDefault("annotated", Double.NaN);
      double dsl = entry.getValue().getOrDefault("dsl", Double.NaN);
      double build = entry.getValue().getOrDefault("build", Double.NaN);
      ratios.add(dsl / annotated);
      Table.line(
          "| %s | %,.1f | %,.1f | %.2f | %,.1f |",
          entry.getKey(), annotated, dsl, dsl / annotated, build);
    }
    Table.line("%nGeometric mean of the ratios: %.2f", Table.geometricMean(ratios));
  }
}
