package dev.centers.benchmarks.large;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.centers.Centers;
import dev.centers.LinearAlgebra;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Status;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class LimitsTest {
  /** Its first factorisation takes some 10¹⁰ operations, so no step can have been taken. */
  private static Problem laborious() {
    return TangleProblem.of(new Tangle(12_000));
  }

  @Test
  void aTimeLimitEndsAFactorisation() {
    Result result = Centers.solve(laborious(), o -> o.timeLimit(Duration.ofMillis(250)));

    assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(result.iterations()).isEqualTo(0);
    assertThat(result.feasible()).isTrue();
  }

  @Test
  void anInterruptEndsAFactorisation() {
    Problem problem = laborious();
    var timer = Executors.newSingleThreadScheduledExecutor();
    var unused = timer.schedule(Thread.currentThread()::interrupt, 250, TimeUnit.MILLISECONDS);
    timer.shutdown();

    Result result = Centers.solve(problem);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(Status.CANCELLED);
    assertThat(result.iterations()).isEqualTo(0);
  }

  @Test
  void denseAlgebraIsRefusedWithTheSizeThatItNeeds() {
    Problem problem = BudgetProblem.of(new Budget(200_000, 1.5));

    var refusal =
        assertThrows(
            IllegalStateException.class,
            () -> Centers.solve(problem, o -> o.linearAlgebra(LinearAlgebra.DENSE)));

    assertThat(refusal).hasMessageThat().containsMatch("200000 variables.* at least \\d{7} MB");
  }

  @Test
  void aSmallHeapRefusesWhatItCannotHold() throws IOException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-cp",
                System.getProperty("java.class.path"),
                InSmallHeap.class.getName())
            .redirectErrorStream(true)
            .start();

    String output = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(output)
        .containsMatch(
            "(?s)factor of \\d+ nonzeros.*200000 variables.*Jacobian of over \\d+"
                + ".*CONVERGED.*ran out of memory.*CONVERGED");
  }

  static final class InSmallHeap {
    private InSmallHeap() {}

    public static void main(String[] arguments) {
      report(laborious());
      report(BudgetProblem.of(new Budget(200_000, 1.5)));
      report(ReservoirProblem.of(new Reservoir(5000)));
      Problem fits = BudgetProblem.of(new Budget(50_000, 1.5));
      report(fits);
      reportInAFullHeap(fits);
      report(fits);
    }

    private static void reportInAFullHeap(Problem problem) {
      var ballast = new byte[440][100_000];
      try {
        report(problem);
      } finally {
        Reference.reachabilityFence(ballast);
      }
    }

    private static void report(Problem problem) {
      try {
        System.out.println(Centers.solve(problem).status());
      } catch (IllegalStateException refusal) {
        System.out.println(refusal.getMessage());
      }
    }
  }
}
