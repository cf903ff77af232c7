package dev.centers.dsl;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.dsl.Functions.exp;
import static dev.centers.dsl.Functions.sin;
import static dev.centers.dsl.Functions.sqrt;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;

import dev.centers.Centers;
import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.solver.limits.Workers;
import dev.centers.spi.Entries;
import java.util.Random;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The families are longer than one look ahead, and end in a partial block. */
class SharedFamiliesTest {
  private static final int LENGTH = 17_001;

  private final AtomicInteger jobs = new AtomicInteger();
  private final Executor executor =
      job -> {
        jobs.incrementAndGet();
        new Thread(job).start();
      };

  @Test
  void valuesAndDerivativesComeInTheSameOrderWithTheSameBits() {
    Problem problem =
        Model.problem(
            m -> {
              VarArray x = m.variables("x", LENGTH + 1);
              Var common = m.variable("common");
              m.minimize(
                  "sum", sum(LENGTH, i -> wave(x.get(i), common, i).times(sqrt(square(x.get(i))))));
              m.subjectTo(
                  c -> c.add("rows", LENGTH, i -> wave(x.get(i), x.get(i + 1), i).atMost(1)));
            });
    double[] x = new Random(0).doubles(LENGTH + 2).toArray();
    x[16_500] = 0; // The slope of the root is infinite there, so that block is done twice.
    Evaluator shared = problem.evaluator();
    ((Workers.Client) shared).use(new Workers(executor));

    assertThat(ofObjective(shared, x)).isEqualTo(ofObjective(problem.evaluator(), x));
    assertThat(jobs.getAndSet(0)).isGreaterThan(0);
    assertThat(ofRows(shared, x)).isEqualTo(ofRows(problem.evaluator(), x));
    assertThat(jobs.get()).isGreaterThan(0);
  }

  @Test
  void aSolveUsesItsExecutorAndNoLaterSolveDoes() {
    Problem problem =
        Model.problem(
            m -> {
              Var a = m.variable("a", v -> v.start(0.5));
              Var b = m.variable("b", v -> v.start(0.5));
              m.minimize("sum", sum(LENGTH, i -> square(wave(a, b, i).minus(1))));
            });

    Result shared = Centers.solve(problem, o -> o.executor(executor));
    int used = jobs.get();
    Result alone = Centers.solve(problem);

    assertThat(shared.status()).isEqualTo(Status.CONVERGED);
    assertThat(shared.x()).isEqualTo(alone.x());
    assertThat(used).isGreaterThan(0);
    assertThat(jobs.get()).isEqualTo(used);
  }

  private static Expression wave(Expression a, Expression b, int i) {
    return sin(a.times(b).plus(2 + i)).plus(exp(a.minus(b).times(0.5))).plus(square(a));
  }

  private static double[] ofObjective(Evaluator evaluator, double[] x) {
    DoubleStream.Builder all = DoubleStream.builder();
    double[] gradient = new double[x.length];
    all.add(evaluator.gradient(x, gradient));
    DoubleStream.of(gradient).forEach(all);
    evaluator.hessian(x, 1, into(all));
    return all.build().toArray();
  }

  private static double[] ofRows(Evaluator evaluator, double[] x) {
    DoubleStream.Builder all = DoubleStream.builder();
    DoubleStream.of(evaluator.constraint(0, x)).forEach(all);
    DoubleStream.of(evaluator.jacobian(0, x, into(all))).forEach(all);
    evaluator.constraintHessian(0, x, x, into(all));
    return all.build().toArray();
  }

  private static Entries into(DoubleStream.Builder all) {
    return (row, column, value) -> all.add(row).add(column).add(value);
  }
}
