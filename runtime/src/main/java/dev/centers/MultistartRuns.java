package dev.centers;

import dev.centers.search.Scatter;
import dev.centers.spi.Choice;
import dev.centers.spi.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;

/** Runs one solve for each of several starts, and gathers them in a fixed order. */
final class MultistartRuns {
  private record Run(FutureTask<Result> task, AtomicBoolean claimed) {
    /** Runs the task on this thread, unless it has been claimed already. */
    void runIfUnclaimed() {
      if (claimed.compareAndSet(false, true)) {
        task.run();
      }
    }
  }

  private final Problem problem;
  private final List<Run> runs = new ArrayList<>();
  private volatile boolean stopping;
  private boolean interrupted;

  MultistartRuns(Problem problem) {
    this.problem = problem.withFrozenLimits();
  }

  Multistart run(int starts, long seed, Executor executor) {
    // java.util.Random is specified to the bit, so a seed means the same on every JDK.
    var seeds = new Random(seed);
    try {
      for (int k = 0; k < starts; k++) {
        long startSeed = seeds.nextLong();
        var task =
            new FutureTask<Result>(
                k == 0 ? () -> solve(problem) : () -> solve(scattered(startSeed)));
        var run = new Run(task, new AtomicBoolean());
        runs.add(run);
        executor.execute(run::runIfUnclaimed);
      }
      return gather();
    } finally {
      stopping = true;
      runs.forEach(run -> run.claimed.set(true));
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private Result solve(Problem variant) {
    return Centers.solve(variant, options -> options.listener(iteration -> !stopping));
  }

  private Problem scattered(long seed) {
    Layout layout = problem.layout();
    var random = new Random(seed);
    double[] start = new double[layout.size()];
    for (int j = 0; j < start.length; j++) {
      Choice choice = layout.lower(j) < layout.upper(j) ? layout.choice(j).orElse(null) : null;
      double lower = choice == null ? layout.lower(j) : choice.ceiling(layout.lower(j));
      double upper = choice == null ? layout.upper(j) : choice.floor(layout.upper(j));
      start[j] = Scatter.between(lower, upper, layout.start(j), random);
    }
    return problem.withStart(start).withOptions(Options::withoutWarmStart);
  }

  private Multistart gather() {
    List<Result> results = new ArrayList<>();
    List<EvaluationException> failures = new ArrayList<>();
    for (int k = 0; k < runs.size(); k++) {
      try {
        await(runs.get(k), /* needed= */ k == 0).ifPresent(results::add);
      } catch (ExecutionException e) {
        failures.add(modelFailure(e));
      }
    }
    if (results.isEmpty()) {
      throw failures.get(0);
    }
    return new Multistart(results, failures);
  }

  /**
   * Waits for a run. After an interrupt, runs under way stop at their next iterate and the others
   * are dropped, unless one is needed to have a result at all.
   */
  private Optional<Result> await(Run run, boolean needed) throws ExecutionException {
    while (true) {
      if (stopping && needed) {
        run.runIfUnclaimed();
      } else if (stopping && run.claimed.compareAndSet(false, true)) {
        return Optional.empty();
      }
      try {
        return Optional.of(run.task.get());
      } catch (InterruptedException e) {
        interrupted = true;
        stopping = true;
      }
    }
  }

  /** Only the model's failure at some point is a failed run; any other would end every run. */
  private static EvaluationException modelFailure(ExecutionException wrapper) {
    Throwable cause = wrapper.getCause();
    if (cause instanceof EvaluationException failure) {
      return failure;
    }
    if (cause instanceof Error error) {
      throw error;
    }
    throw cause instanceof RuntimeException other ? other : new IllegalStateException(cause);
  }
}
