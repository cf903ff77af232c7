package dev.centers.solver;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.ConstraintKind.EQUALITY;
import static dev.centers.ConstraintKind.L1;
import static dev.centers.ConstraintKind.L2;
import static dev.centers.solver.Checks.assertConvergedTo;
import static dev.centers.solver.Checks.assertStatus;
import static dev.centers.solver.Checks.solve;

import dev.centers.Curvature;
import dev.centers.Problem;
import dev.centers.Status;
import dev.centers.testing.Jet;
import dev.centers.testing.TestProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Kuhn-Tucker points that are no answer, one of each kind. */
final class ScrutinyTest {
  @ParameterizedTest
  @EnumSource(names = {"EXACT", "BFGS"})
  void walksRoundAnObstacleOnTheAxis(Curvature curvature) {
    Problem problem =
        TestProblem.from(-3, 0)
            .minimize(x -> x[0].minus(2).square().plus(x[1].square()))
            .nonlinear("clear", L1, x -> Checks.squaredNorm(x).sqrt().negate().plus(1))
            .build();
    assertConvergedTo(solve(problem, curvature), 1e-6, 2, 0);
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "BFGS"})
  void passesAnInflectionThatLiesAlongNoAxis(Curvature curvature) {
    Problem problem =
        TestProblem.from(0, 0)
            .minimize(x -> x[0].plus(x[1]).pow(3).plus(x[0].minus(x[1]).square()))
            .linear("floor", L2, x -> x[0].plus(x[1]).negate().minus(2))
            .build();
    assertConvergedTo(solve(problem, curvature), 1e-6, -1, -1);
  }

  @Test
  void passesItFromAStartSoNearThatTheScalesAreTiny() {
    for (double start : new double[] {1e-12, 1e-8, 1e-5}) {
      Problem problem =
          TestProblem.from(start, 0)
              .minimize(x -> x[0].plus(x[1]).pow(3).plus(x[0].minus(x[1]).square()))
              .linear("floor", L2, x -> x[0].plus(x[1]).negate().minus(2))
              .build();
      assertConvergedTo(solve(problem), 1e-6, -1, -1);
    }
  }

  @Test
  void roundingFarAlongAValleyOfMinimaIsNoFall() {
    for (int k = 1; k <= 40; k++) {
      double c = 1 + k / 7.0;
      Problem problem =
          TestProblem.from(c, 1)
              .minimize(x -> x[0].minus(x[1].times(c)))
              .nonlinear("wall", L2, x -> x[0].times(1 / c).minus(x[1]).exp().negate().plus(1))
              .build();
      Outcome outcome = solve(problem);
      assertThat(outcome.status).isEqualTo(Status.CONVERGED);
      assertThat(Math.abs(outcome.x[0])).isLessThan(100);
    }
  }

  @Test
  void aHugeSlopeAcrossAWallHidesNoSlopeAlongIt() {
    Problem problem =
        TestProblem.from(0, 2)
            .minimize(
                x -> {
                  Jet along = x[0].minus(x[1]).minus(1);
                  return x[0].plus(x[1]).negate().plus(3).log().plus(along.exp().minus(along));
                })
            .linear("wall", L1, x -> x[0].plus(x[1]).minus(3 - 1e-7))
            .linear("back", L1, x -> x[0].plus(x[1]).negate())
            .build();
    assertConvergedTo(solve(problem), 1e-3, 2, 1);
  }

  @Test
  void goesOnWhereACurveTouchesABound() {
    Problem problem =
        TestProblem.from(0.9, 0)
            .minimize(x -> x[0])
            .nonlinear("curve", EQUALITY, x -> x[0].square().plus(x[1]).minus(1))
            .build()
            .withBounds("x", -1, 1);
    assertConvergedTo(solve(problem), 1e-7, -1, 0);
  }

  @Test
  void passesAPointWhereTheFeasibleSetNarrowsToNothing() {
    Problem problem =
        TestProblem.from(1, 0, 0)
            .minimize(x -> x[0].plus(x[2].minus(1).square()))
            .nonlinear("floor", L2, x -> x[1].times(-1))
            .nonlinear("roof", L2, x -> x[1].minus(x[0].square()))
            .build()
            .withBounds("x", -1, 1);
    Outcome result = solve(problem);
    assertStatus(result, Status.CONVERGED);
    assertThat(result.x[0]).isEqualTo(-1);
  }

  @Test
  void looksBeyondABranchOnlyIfTheEvaluatorNamesOne() {
    TestProblem model =
        TestProblem.from(1)
            .minimize(
                x ->
                    (x[0].value() > 0.98 ? x[0].constant(0.98) : x[0])
                        .square()
                        .minus(x[0].times(0.01)));
    assertThat(solve(model.build().withBounds("x", 0, 1)).objectiveEvaluations).isEqualTo(1);
    assertConvergedTo(solve(model.branchingAt("here").build().withBounds("x", 0, 1)), 1e-7, 0.005);
  }

  @Test
  void aModelMayRefuseThePointsThatOnlyAProbeVisits() {
    Problem problem =
        TestProblem.from(1, 0)
            .minimize(
                x -> {
                  if (x[1].value() != 0) {
                    throw new IllegalArgumentException("unused, and must stay 0");
                  }
                  return x[0].minus(2).square();
                })
            .build();
    assertConvergedTo(solve(problem, Curvature.BFGS), 1e-7, 2, 0);
  }

  @Test
  void aSaddleIsNoAnswerEvenWithNoStepLeft() {
    var settings = new Settings();
    settings.maxIterations = 0;
    Problem saddle = TestProblem.from(0, 0).minimize(x -> x[0].times(x[1])).build();
    assertStatus(solve(saddle, settings), Status.ITERATION_LIMIT);
  }

  @Test
  void aMinimumWithNoMultipliersIsNamed() {
    Problem cusp =
        TestProblem.from(1, 0.5)
            .minimize(x -> x[0])
            .nonlinear("cusp", L1, x -> x[1].minus(x[0].pow(3)))
            .build()
            .withBounds("x[1]", 0, 9);
    Outcome outcome = solve(cusp);
    assertStatus(outcome, Status.STALLED);
    assertThat(outcome.message).contains("multiplier of cusp");
    assertThat(outcome.objective).isLessThan(1e-4);
  }
}
