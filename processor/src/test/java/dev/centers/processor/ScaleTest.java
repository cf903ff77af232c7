package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.centers.Evaluator;
import dev.centers.spi.Entries;
import java.lang.management.ManagementFactory;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** At 100,000 variables, anything quadratic would not end. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ScaleTest {
  private static final int N = 100_000;

  private static final class Counter implements Entries {
    long count;

    @Override
    public void add(int row, int column, double value) {
      count++;
    }

    @Override
    public long room() {
      return 50L * N;
    }
  }

  private final double[] x = new Random(1).doubles(N, 0.5, 1).toArray();
  private final Counter entries = new Counter();

  @Test
  void localRowsCostTheirNonzeros() {
    Evaluator evaluator = large();
    evaluator.jacobian(0, x, entries);
    assertThat(entries.count).isEqualTo(2L * (N - 1));
    assertThat(evaluator.constraintHessian(0, x, x, entries)).isTrue();
    assertThat(entries.count).isEqualTo(4L * (N - 1));
  }

  @Test
  void aDenseRowCostsItsLength() {
    large().jacobian(1, x, entries);
    assertThat(entries.count).isEqualTo(N);
  }

  @Test
  void rowsThatShareALongHistoryCostTheirNonzeros() {
    large().jacobian(2, x, entries);
    assertThat(entries.count).isEqualTo(2L * N);
  }

  @Test
  void aDenseRowBeforeThemChangesNothing() {
    large().jacobian(5, x, entries);
    assertThat(entries.count).isEqualTo(N + 2L * (N - 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 7})
  void aLongChainInOneVariableMeetsEachOtherVariableOnce(int constraint) {
    assertThat(large().constraintHessian(constraint, x, new double[] {1}, entries)).isTrue();
    assertThat(entries.count).isLessThan(100L * N);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 9})
  void aPastWithSlopesOfZeroIsLeftOut(int constraint) {
    large().jacobian(constraint, x, entries);
    assertThat(entries.count).isLessThan(100L * N);
  }

  @Test
  void theShortCutsForLargeModelsGiveTheSameDerivatives() {
    Class<?> type = Fixtures.of("behaviour").type("Large");
    double[] point =
        IntStream.range(0, 400).mapToDouble(j -> 0.5 + (j * 37 % 400) / 800.0).toArray();
    Subject subject = Subject.of(type, Subject.create(type), point);
    var oracle = new Oracle(subject, subject);
    for (int k = 5; k <= 9; k++) {
      oracle.check(k, subject.problem().layout().constraints().get(k), point);
    }
  }

  @Test
  void aSparseHessianBelowALongSumIsFound() {
    assertThat(large().constraintHessian(3, x, new double[] {1}, entries)).isTrue();
    assertThat(entries.count).isEqualTo(N);
  }

  @Test
  void aDenseHessianIsGivenUpAtOnce() {
    assertThat(large().hessian(x, 1, entries)).isFalse();
    assertThat(entries.count).isLessThan(10L * N);
  }

  @Test
  void aDenseBlockOffTheDiagonalIsGivenUpSoonAfterTheRoomIsFull() {
    assertThat(large().constraintHessian(4, x, new double[] {1}, entries)).isFalse();
    assertThat(entries.count).isLessThan(3 * entries.room());
  }

  @Test
  void aWarmEvaluationAllocatesNothing() {
    Evaluator evaluator = large();
    double[] gradient = new double[N];
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = 0;
    for (int round = 0; round < 3; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      evaluator.gradient(x, gradient);
      for (int k = 0; k < 4; k++) {
        evaluator.constraint(k, x);
        evaluator.jacobian(k, x, entries);
        evaluator.constraintHessian(k, x, x, entries);
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).isLessThan(1000);
  }

  @Test
  void aLongMethodIsSplitAcrossItsLoopsAndJumps() {
    String steps =
        IntStream.range(0, 150)
            .mapToObj(
                k ->
                    "a = Math.sin(a * x[%d] + b) / 2; b = b / 2 + cell[0] * a; cell[0] = Math.cos(b);"
                            .formatted(k % 6)
                        + (k % 50 == 7
                            ? "if (i == 1 && x[0] > 1) continue; if (i == 2 && x[1] > 1.5) return a; if (x[2] > 1.6) break;"
                            : ""))
            .collect(Collectors.joining("\n"));
    String wide =
        IntStream.range(0, 40)
            .mapToObj(k -> "x[" + k + "] * " + (k + 1))
            .collect(Collectors.joining(" + "));
    String source =
        """
        package fixtures;
        import dev.centers.annotations.*;
        class Long {
          @Variable double[] x = new double[40];
          @Objective double f() {
            double a = x[0], b = x[1];
            double[] cell = {1};
            for (int i = 0; i < 3; i++) { %s }
            return a * b;
          }
          @Inequality double dense() { double w = (%s) / 800; return Math.exp(w) * Math.sin(w) / w; }
        }
        """
            .formatted(steps, wide);
    var fixtures = new Fixtures(Fixtures.compiler().compile(Fixtures.source("Long", source)));
    assertThat(fixtures.adapter("Long")).contains("fHessianPart");
    Oracle.check(fixtures.type("Long"));
  }

  private Evaluator large() {
    Class<?> type = Fixtures.of("behaviour").type("Large");
    return Subject.of(type, Subject.create(type), x).problem().evaluator();
  }
}
