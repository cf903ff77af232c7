package dev.centers.solver;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.centers.dsl.Functions.abs;
import static dev.centers.dsl.Functions.constant;
import static dev.centers.dsl.Functions.log;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;

import dev.centers.Centers;
import dev.centers.LinearAlgebra;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.annotations.Phase;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Model;
import dev.centers.dsl.VarArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Large convex quadratic programmes are solved whole, and others are not taken for them. */
final class QuadraticProgrammesTest {
  private static final int SIZE = 240;

  @ParameterizedTest
  @EnumSource(Phase.class)
  void degenerateOnesReachTheirPlantedOptimumInFewSteps(Phase phase) {
    int steps = 0;
    int trials = 20;
    for (int seed = 0; seed < trials; seed++) {
      var planted = new Planted(seed, phase);
      Result result = Centers.solve(planted.problem);
      assertWithMessage("seed %s", seed).that(result.status()).isEqualTo(Status.CONVERGED);
      assertWithMessage("seed %s", seed)
          .that(result.objective())
          .isWithin(1e-7 * Math.abs(planted.optimum))
          .of(planted.optimum);
      steps += result.iterations();
    }
    // Outside L1 the objective cannot be seen to be quadratic, so that takes the ordinary steps.
    assertThat(steps).isAtMost((phase == Phase.L1 ? 4 : 1) * trials);
  }

  @Test
  void oneThatLiftingKinksMakesIsSolved() {
    var m = new Model();
    VarArray x = m.variables("x", SIZE, v -> v.start(1));
    m.minimize("f", sum(SIZE, j -> square(x.get(j).minus(Math.sin(j))).plus(abs(x.get(j)))));
    Result result = Centers.solve(m.build());

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    double[] found = result.x();
    for (int j = 0; j < SIZE; j++) {
      double shrunk = Math.copySign(Math.max(0, Math.abs(Math.sin(j)) - 0.5), Math.sin(j));
      assertThat(found[j]).isWithin(1e-6).of(shrunk);
    }
  }

  @Test
  void noStepRunsAlongARayOfAnswersUntilRoundingSpoilsIt() {
    for (int seed : new int[] {27, 30, 118}) {
      Result result = new LinearSystem(seed, 200, 3 * (seed % 2)).solve(LinearAlgebra.SPARSE);
      assertWithMessage("seed %s", seed).that(result.status()).isEqualTo(Status.CONVERGED);
      assertWithMessage("seed %s", seed).that(result.objective()).isWithin(1e-4).of(0);
    }
  }

  @Test
  void everyIterateKeepsTheLinearEqualities() {
    List<Double> totals = new ArrayList<>();
    Result result =
        Centers.solve(
            shares(x -> sum(SIZE, j -> square(x.get(j)).times(1 + j % 2))),
            o -> o.listener(iteration -> totals.add(Arrays.stream(iteration.x()).sum())));
    assertThat(result.objective()).isWithin(1e-12).of(4.0 / (3 * SIZE));
    assertThat(totals).isNotEmpty();
    totals.forEach(total -> assertThat(total).isWithin(1e-12).of(1));
  }

  @Test
  void anObjectiveMayBeUndefinedWhereTheEqualitiesDoNotHold() {
    Result result = Centers.solve(shares(x -> sum(SIZE, j -> log(x.get(j))).unaryMinus()));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.objective()).isWithin(1e-9).of(SIZE * Math.log(SIZE));
  }

  @Test
  void aTermOfHigherOrderIsSearchedAlongThoughTheHessianIsConvex() {
    var model = new Model();
    VarArray x = model.variables("x", SIZE, v -> v.min(-1).max(1).start(0));
    Expression product = x.get(0).times(x.get(1)).times(x.get(2));
    model.minimize("f", sum(SIZE - 3, j -> square(x.get(j + 3).minus(0.5))).plus(product));
    assertThat(Centers.solve(model.build()).objective()).isWithin(1e-9).of(-1);
  }

  @Test
  void conflictingRowsAreInfeasible() {
    var model = new Model();
    VarArray x = model.variables("x", SIZE, v -> v.min(0).max(1));
    model.minimize("f", sum(SIZE, j -> square(x.get(j))));
    model.subjectTo(
        c -> {
          c.add("total", sum(SIZE, x::get).equalTo(10));
          c.add("part", sum(SIZE / 2, x::get).atLeast(11));
        });
    assertThat(Centers.solve(model.build()).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aRayOfDescentIsUnbounded() {
    var model = new Model();
    VarArray x = model.variables("x", SIZE, v -> v.min(0));
    model.minimize("f", sum(SIZE - 2, j -> square(x.get(j + 2))).minus(x.get(0)));
    model.subjectTo(c -> c.add("lead", x.get(0).minus(x.get(1)).equalTo(1)));
    assertThat(Centers.solve(model.build()).status()).isEqualTo(Status.UNBOUNDED);
  }

  /** Shares that add up to 1, and start at 0. */
  private static Problem shares(Function<VarArray, Expression> objective) {
    var model = new Model();
    VarArray x = model.variables("x", SIZE, v -> v.min(0).start(0));
    model.minimize("f", objective.apply(x));
    model.subjectTo(c -> c.add("total", sum(SIZE, x::get).equalTo(1)));
    return model.build();
  }

  /**
   * A programme built round a Kuhn-Tucker point far from its start. Most variables are linear, some
   * bounds and rows bind with no multiplier, and every tenth row repeats the one before.
   */
  private static final class Planted {
    private static final int ROWS = SIZE / 2;
    private static final int TERMS = 4;

    final Problem problem;
    final double optimum;

    Planted(int seed, Phase phase) {
      var random = new SplittableRandom(seed);
      double unit = Math.pow(10, seed % 5);
      double[] answer = new double[SIZE];
      double[] curvature = new double[SIZE];
      double[] cost = new double[SIZE];
      for (int j = 0; j < SIZE; j++) {
        answer[j] = random.nextBoolean() ? 0 : unit * random.nextInt(1, 10);
        curvature[j] = j % 4 == 0 ? 1 / unit : 0;
        cost[j] = answer[j] == 0 ? random.nextInt(3) : -2 * curvature[j] * answer[j];
      }
      var model = new Model();
      VarArray x = model.variables("x", SIZE, v -> v.min(0).start(0));
      List<Expression> equalities = new ArrayList<>();
      List<Expression> inequalities = new ArrayList<>();
      for (int i = 0; i < ROWS; i++) {
        boolean isEquality = i % 3 > 0;
        int multiplier = isEquality ? random.nextInt(-2, 3) : random.nextInt(3);
        double slack = isEquality ? 0 : multiplier == 0 ? unit * random.nextInt(2) : 0;
        Expression row = constant(-slack);
        for (int term = 0; term < TERMS; term++) {
          int j = random.nextInt(SIZE);
          double factor = random.nextInt(1, 5) * (random.nextBoolean() ? 1 : -1);
          row = row.plus(x.get(j).minus(answer[j]).times(factor));
          cost[j] -= multiplier * factor;
        }
        (isEquality ? equalities : inequalities).add(row);
        if (isEquality && i % 10 == 0) {
          equalities.add(row.times(2));
        }
      }
      model.minimize(
          "f", sum(SIZE, j -> x.get(j).times(cost[j]).plus(square(x.get(j)).times(curvature[j]))));
      model.subjectTo(c -> c.add("h", equalities.size(), i -> equalities.get(i).equalTo(0)));
      model.subjectTo(
          phase, c -> c.add("g", inequalities.size(), i -> inequalities.get(i).atMost(0)));
      problem = model.build();
      optimum = problem.evaluator().objective(answer);
    }
  }
}
