package dev.centers.solver;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;

import dev.centers.Centers;
import dev.centers.ConstraintResult;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Model;
import dev.centers.dsl.VarArray;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Large problems take barrier steps and spare themselves some scrutiny, and lose nothing by it. */
final class LargeProblemsTest {
  private static final int SIZE = 400;

  @Test
  void singularArcIsSolvedWithFewFactorisations() {
    Result result = Centers.solve(harvest());
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    // On the arc the stock stays where it grows fastest, and the effort takes just that growth.
    assertThat(result.values("stock")[SIZE / 2]).isWithin(1e-5).of(0.5);
    assertThat(result.values("effort")[SIZE / 2]).isWithin(1e-3).of(0.5);
    assertThat(result.values("effort")[0]).isEqualTo(0);
    assertThat(result.values("effort")[SIZE - 1]).isEqualTo(1);
    for (ConstraintResult row : result.constraints()) {
      assertThat(row.name().startsWith("reserve") && row.multiplier() != 0).isFalse();
    }
    // A barrier step evaluates one Hessian.
    assertThat(result.hessianEvaluations()).isLessThan(60);
  }

  @Test
  void answerRepeatsAndStartsTheNextSolve() {
    Problem problem = harvest();
    Result first = Centers.solve(problem);
    assertThat(Centers.solve(problem).x()).isEqualTo(first.x());
    Result again = Centers.solve(problem, o -> o.warmStart(first));
    assertThat(again.status()).isEqualTo(Status.CONVERGED);
    assertThat(again.iterations()).isAtMost(1);
  }

  @Test
  void stoppedSolveReturnsTheBestPointThatWasShown() {
    List<Double> violations = new ArrayList<>();
    Result result =
        Centers.solve(
            harvest(), o -> o.maxIterations(3).listener(it -> violations.add(it.violation())));
    assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(violations).hasSize(4);
    assertThat(result.violation()).isEqualTo(violations.stream().min(Double::compare).get());
    assertThat(result.violation()).isLessThan(violations.get(0));
  }

  @Test
  void cubicIsNotTakenForTheQuadraticThatItLooksLike() {
    var model = new Model();
    VarArray x = model.variables("x", SIZE, v -> v.min(-1).max(1).start(0));
    model.minimize("cubes", sum(SIZE, i -> x.get(i).pow(3)));
    model.subjectTo(c -> c.add("level", SIZE - 1, i -> x.get(i).equalTo(x.get(i + 1))));
    Result result = Centers.solve(model.build());
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.objective()).isWithin(1e-6).of(-SIZE);
  }

  @Test
  void pointWithNoMultipliersIsStillProbed() {
    // The rows touch at t = 0, and part again beyond it, where the objective goes on falling.
    var model = new Model();
    VarArray x = model.variables("x", SIZE);
    Expression t = model.variable("t", v -> v.start(1).min(-1));
    Expression u = model.variable("u");
    model.minimize("f", sum(SIZE, i -> square(x.get(i).minus(1))).plus(t));
    model.subjectTo(
        c -> {
          c.add("floor", u.atLeast(0));
          c.add("roof", u.atMost(square(t)));
        });
    Result result = Centers.solve(model.build());
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.objective()).isWithin(1e-6).of(-1);
  }

  /** The largest catch from a stock that grows logistically. The effort enters linearly. */
  private static Problem harvest() {
    double step = 10.0 / SIZE;
    var model = new Model();
    VarArray stock = model.variables("stock", SIZE + 1, v -> v.start(0.9).min(0));
    VarArray effort = model.variables("effort", SIZE, v -> v.start(0.1).min(0).max(1));
    model.maximize("catch", sum(SIZE, i -> effort.get(i).times(stock.get(i)).times(step)));
    model.subjectTo(
        c -> {
          c.add("first", stock.get(0).equalTo(0.2));
          c.add("reserve", SIZE, i -> square(stock.get(i + 1)).atLeast(1e-4));
          c.add(
              "growth",
              SIZE,
              i -> {
                Expression now = stock.get(i);
                Expression rate = now.minus(square(now)).minus(effort.get(i).times(now));
                return stock.get(i + 1).equalTo(now.plus(rate.times(step)));
              });
        });
    return model.build();
  }
}
