package dev.centers.dsl;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.dsl.Functions.call;
import static dev.centers.dsl.Functions.constant;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;
import static org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD;

import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.spi.Entries;
import dev.centers.testing.Allocations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sizes at which recursion, or work in the square of the size, would not finish. */
@Timeout(value = 120, threadMode = SEPARATE_THREAD)
class LargeModelTest {
  private static final int N = 100_000;

  /** Counts and sums entries. */
  private static final class Tally implements Entries {
    long count;
    double total;

    @Override
    public void add(int row, int column, double value) {
      count++;
      total += value;
    }

    @Override
    public long room() {
      return 20L * N;
    }
  }

  private final Tally tally = new Tally();

  @Test
  void aMillionTermsChainedOnEitherSide() {
    var model = new Model();
    Var x = model.variable("x");
    Expression total = constant(0);
    for (int i = 0; i < 1_000_000; i++) {
      total = i < 500_000 ? total.plus(square(x)) : x.plus(total);
    }
    model.minimize("f", total);
    Evaluator evaluator = model.build().evaluator();
    double[] gradient = new double[1];

    assertThat(evaluator.gradient(new double[] {3}, gradient)).isEqualTo(6_000_000);
    assertThat(gradient[0]).isEqualTo(3_500_000);
    assertThat(evaluator.hessian(new double[] {3}, 1, tally)).isTrue();
    assertThat(tally.total).isEqualTo(1_000_000);
    assertThat(total.toString()).startsWith("x + (x + (");
    assertThat(total.toString()).endsWith(" ...");
  }

  @Test
  void aLongSumPrintsItsFirstTerms() {
    VarArray x = new Model().variables("x", 1_000_000);

    assertThat(sum(x).toString()).matches("x\\[0] \\+ x\\[1] .{300,500} \\.\\.\\.");
  }

  @Test
  void aSharedNodeIsComputedOnce() {
    var probe =
        Probe.of(
            1,
            x -> {
              Expression doubled = square(x.get(0));
              for (int i = 0; i < 200; i++) {
                doubled = doubled.plus(doubled);
              }
              assertThat(doubled.toString()).endsWith("...");
              return doubled;
            });

    assertThat(probe.gradient(1)[0]).isEqualTo(0x1p201);
    assertThat(probe.hessian(1, new double[1])[0][0]).isEqualTo(0x1p201);
  }

  @Test
  void aFamilyCostsItsNonzeros() {
    Evaluator evaluator = chain(N).evaluator;
    double[] at = ones(N);

    evaluator.jacobian(0, at, tally);
    assertThat(tally.count).isEqualTo(2 * (N - 1));
    var second = new Tally();
    assertThat(evaluator.constraintHessian(0, at, ones(N - 1), second)).isTrue();
    assertThat(second.count).isEqualTo(2 * (N - 1));
    assertThat(second.total).isEqualTo(4 * (N - 1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void manySingleConstraintsCostTheirNonzeros(boolean byTape) {
    Expression one = byTape ? call(List.of(), nothing -> 1) : constant(1);
    var model = new Model();
    VarArray x = model.variables("x", N);
    model.subjectTo(c -> x.forEach(each -> c.add("limit " + each, square(each).atMost(one))));
    Evaluator evaluator = model.build().evaluator();
    double[] at = ones(N);

    for (int k = 0; k < N; k++) {
      evaluator.jacobian(k, at, tally);
      assertThat(evaluator.constraintHessian(k, at, new double[] {3}, tally)).isTrue();
    }
    assertThat(tally.total).isEqualTo(8 * N);
  }

  @Test
  void anExtensionCopiesNoPointForEachConstraint() {
    var model = new Model();
    VarArray x = model.variables("x", N);
    model.subjectTo(c -> x.forEach(each -> c.add("limit " + each, each.atMost(0))));
    Evaluator evaluator = Model.extend(model.build(), m -> m.variable("spare")).evaluator();
    double[] at = ones(N + 1);

    for (int k = 0; k < 30 * N; k++) {
      tally.total += evaluator.constraint(k % N, at)[0];
    }
    assertThat(tally.total).isEqualTo(30 * N);
  }

  @Test
  void extensionsOfExtensionsDoNotNest() {
    int cuts = 100;
    Expression depth = call(List.of(), nothing -> Thread.currentThread().getStackTrace().length);
    Problem problem = Model.problem(m -> m.minimize("depth", depth.plus(m.variable("x"))));
    double plainDepth = problem.evaluator().objective(ones(1));
    for (int k = 0; k < cuts; k++) {
      Parameter slope = Parameter.of("slope " + k, k);
      var model = new Model(problem);
      Relation cut = model.existingVariable("x").times(slope).atMost(0);
      model.subjectTo(c -> c.add("cut " + slope, cut));
      problem = model.build();
    }
    Evaluator evaluator = problem.evaluator();

    assertThat(evaluator.objective(ones(1))).isEqualTo(plainDepth);
    for (int k = 0; k < cuts; k++) {
      assertThat(evaluator.constraint(k, ones(1))[0]).isEqualTo(k);
    }
  }

  @Test
  void rowsOfMoreShapesThanGetKernels() {
    var probe =
        new Probe(
            1,
            x -> {
              List<Expression> rows = new ArrayList<>();
              for (int bits = 0; bits < 1024; bits++) {
                Expression row = x.get(0);
                for (int bit = 0; bit < 10; bit++) {
                  row = ((bits >> bit) & 1) == 1 ? row.times(2) : row.plus(1);
                }
                rows.add(row);
              }
              return rows;
            });

    double[][] jacobian = probe.jacobian(1);
    for (int bits = 0; bits < 1024; bits++) {
      assertThat(jacobian[bits][0]).isEqualTo(1 << Integer.bitCount(bits));
    }
  }

  @Test
  void rowsThatShareALongHistoryOfFewVariables() {
    var probe =
        new Probe(
            2,
            x -> {
              List<Expression> states = new ArrayList<>(List.of(x.get(0)));
              for (int t = 1; t < N; t++) {
                states.add(states.get(t - 1).times(x.get(1)));
              }
              return states;
            });

    assertThat(probe.jacobian(2, 1)[N - 1]).isEqualTo(new double[] {1, 2 * (N - 1)});
  }

  @Test
  void aDenseHessianIsGivenUp() {
    Evaluator evaluator = Probe.of(N, x -> square(sum(x))).evaluator;

    assertThat(evaluator.hessian(ones(N), 1, tally)).isFalse();
    assertThat(tally.count).isAtMost(2 * tally.room());
  }

  @Test
  void oneDenseColumnLeavesTheHessianSparse() {
    var probe = Probe.of(N, x -> x.get(0).times(sum(x.subList(1, N), Functions::square)));

    assertThat(probe.evaluator.hessian(ones(N), 1, tally)).isTrue();
    assertThat(tally.count).isEqualTo(2 * (N - 1));
  }

  @Test
  void likeTermsInFewVariablesAreAddedUpBeforeTheyReachTheSolver() {
    var probe = Probe.of(2, x -> sum(N, i -> square(x.get(0).times(i % 2).plus(x.get(1)))));

    assertThat(probe.evaluator.hessian(ones(2), 1, tally)).isTrue();
    assertThat(tally.total).isEqualTo(4 * N);
    assertThat(tally.count).isLessThan(N / 10);
  }

  @Test
  void aWarmEvaluatorAllocatesNothing() {
    Evaluator evaluator =
        new Probe(50, x -> List.of(sum(x, Functions::exp), x.get(0).times(x.get(1)))).evaluator;
    Evaluator ofLikeRows = chain(50).evaluator;
    double[] at = ones(50);
    double[] gradient = new double[50];
    int rounds = 1000;
    Runnable work =
        () -> {
          for (int round = 0; round < rounds; round++) {
            at[0] = round;
            evaluator.prepare();
            evaluator.gradient(at, gradient);
            evaluator.hessian(at, 1, tally);
            evaluator.jacobian(0, at, tally);
            evaluator.constraintHessian(0, at, gradient, tally);
            ofLikeRows.gradient(at, gradient);
            ofLikeRows.jacobian(0, at, tally);
            ofLikeRows.constraintHessian(0, at, gradient, tally);
          }
        };
    work.run();

    // One object a round would be 16 bytes a round.
    assertThat(Allocations.bytesDuring(work)).isLessThan(8 * rounds);
  }

  private static Probe chain(int size) {
    return new Probe(
        size,
        x -> IntStream.range(1, size).mapToObj(i -> square(x.get(i)).times(x.get(i - 1))).toList());
  }

  private static double[] ones(int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return ones;
  }
}
