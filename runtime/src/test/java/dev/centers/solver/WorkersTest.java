package dev.centers.solver;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.centers.solver.limits.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WorkersTest {
  private static final Executor NEW_THREADS = job -> new Thread(job).start();

  @Test
  void everyTaskRunsOnceWhateverTheExecutorDoes() {
    List<Runnable> queued = new ArrayList<>();
    Executor refusing =
        job -> {
          throw new RejectedExecutionException();
        };
    for (Executor executor : List.<Executor>of(NEW_THREADS, Runnable::run, queued::add, refusing)) {
      var runs = new AtomicIntegerArray(500);

      new Workers(executor).run(runs.length(), (lane, task) -> runs.incrementAndGet(task));
      queued.forEach(Runnable::run);

      assertThat(IntStream.range(0, runs.length()).map(runs::get).distinct().toArray())
          .isEqualTo(new int[] {1});
    }
    assertThat(queued).isNotEmpty();
  }

  @Test
  void tasksThatRunAtOnceHaveLanesOfTheirOwn() {
    var bothBegun = new CountDownLatch(2);
    int[] lanes = new int[2];

    new Workers(NEW_THREADS)
        .run(
            2,
            (lane, task) -> {
              lanes[task] = lane;
              meet(bothBegun);
            });

    assertThat(lanes).asList().containsExactly(0, 1);
  }

  @Test
  void theLowestFailureIsThrown() {
    var bothBegun = new CountDownLatch(2);
    Workers.Task failing =
        (lane, task) -> {
          meet(bothBegun);
          throw new ArithmeticException("task " + task);
        };

    var thrown =
        assertThrows(ArithmeticException.class, () -> new Workers(NEW_THREADS).run(2, failing));

    assertThat(thrown).hasMessageThat().isEqualTo("task 0");
  }

  private static void meet(CountDownLatch others) {
    others.countDown();
    try {
      others.await();
    } catch (InterruptedException interrupt) {
      throw new AssertionError(interrupt);
    }
  }
}
