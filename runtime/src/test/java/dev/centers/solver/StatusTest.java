package dev.centers.solver;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.ConstraintKind.EQUALITY;
import static dev.centers.ConstraintKind.L1;
import static dev.centers.ConstraintKind.L2;
import static dev.centers.solver.Checks.assertStatus;
import static dev.centers.solver.Checks.solve;

import dev.centers.ConstraintKind;
import dev.centers.Curvature;
import dev.centers.Problem;
import dev.centers.Status;
import dev.centers.spi.Derivatives;
import dev.centers.testing.Jet;
import dev.centers.testing.TestProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every way in which a solve can end without an answer. */
final class StatusTest {
  private static final Problem VALLEY = TestProblem.from(-1, 2).minimize(Checks::valley).build();

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "BFGS"})
  void disjointDiscsAreInfeasibleHalfwayBetweenThem(Curvature curvature) {
    for (ConstraintKind kind : List.of(L2, L1)) {
      Outcome outcome =
          solve(
              TestProblem.from(0, 3)
                  .minimize(x -> x[1])
                  .linear("bystander", kind, x -> x[1].minus(50))
                  .nonlinear("left", kind, x -> x[0].plus(2).square().plus(x[1].square()).minus(1))
                  .nonlinear(
                      "right", kind, x -> x[0].minus(2).square().plus(x[1].square()).minus(1))
                  .build(),
              curvature);
      assertStatus(outcome, Status.INFEASIBLE);
      assertThat(outcome.message).contains("local");
      assertThat(outcome.conflictingRows).asList().containsExactly(1, 2);
      assertThat(outcome.violation).isWithin(1e-3).of(3);
      assertThat(outcome.feasible).isFalse();
    }
  }

  @Test
  void contradictoryRowsShareTheViolation() {
    Outcome outcome =
        solve(
            TestProblem.from(5)
                .minimize(x -> x[0])
                .linear("atLeast", L2, x -> x[0].negate().plus(1))
                .linear("atMost", L2, x -> x[0])
                .build());
    assertStatus(outcome, Status.INFEASIBLE);
    assertThat(outcome.x[0]).isWithin(1e-6).of(0.5);
  }

  @Test
  void conflictNamesTheL1RowThatHoldsTheOtherBack() {
    Outcome outcome =
        solve(
            TestProblem.from(0, 0)
                .minimize(x -> x[1])
                .linear("far", L2, x -> x[0].negate().plus(2))
                .nonlinear("disc", L1, x -> Checks.squaredNorm(x).minus(1))
                .build());
    assertStatus(outcome, Status.INFEASIBLE);
    assertThat(outcome.conflictingRows).asList().containsExactly(0, 1);
    assertThat(outcome.x).usingTolerance(1e-4).containsExactly(1, 0).inOrder();
  }

  @Test
  void inconsistentEqualitiesLeaveTheObjectiveUnevaluated() {
    Outcome outcome =
        solve(
            TestProblem.from(0, 0)
                .minimize(Checks::squaredNorm)
                .linear("one", EQUALITY, x -> x[0].plus(x[1]).minus(1))
                .linear("two", EQUALITY, x -> x[0].plus(x[1]).minus(2))
                .build());
    assertStatus(outcome, Status.INFEASIBLE);
    assertThat(outcome.conflictingRows).asList().containsExactly(0, 1);
    assertThat(outcome.objective).isNaN();
    assertThat(outcome.objectiveEvaluations).isEqualTo(0);
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "BFGS"})
  void equalityWithNoRootIsInfeasible(Curvature curvature) {
    Problem problem =
        TestProblem.from(2, 1)
            .minimize(x -> x[0])
            .nonlinear("never", EQUALITY, x -> Checks.squaredNorm(x).plus(1))
            .build();
    Outcome outcome = solve(problem, curvature);
    assertStatus(outcome, Status.INFEASIBLE);
    assertThat(outcome.violation).isWithin(1e-6).of(1);
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "BFGS"})
  void unboundedNamesTheVariableThatRunsAway(Curvature curvature) {
    Problem problem =
        TestProblem.from(1, 1).maximize(x -> x[1].square().minus(x[0].square())).build();
    Outcome outcome = solve(problem, curvature);
    assertStatus(outcome, Status.UNBOUNDED);
    assertThat(outcome.message).contains("x[1]");
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "BFGS"})
  void wrongGradientStalls(Curvature curvature) {
    Problem problem =
        TestProblem.from(3)
            .minimize(x -> x[0].map(Math.pow(x[0].value() - 0.37, 2), -2 * x[0].value() - 1, 2))
            .build();
    Outcome outcome = solve(problem, curvature);
    assertStatus(outcome, Status.STALLED);
    assertThat(outcome.message).contains("derivative may be wrong");
    assertThat(outcome.objective).isAtMost(9);
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "BFGS"})
  void kinkIsReached(Curvature curvature) {
    Problem problem =
        TestProblem.from(3)
            .minimize(x -> x[0].value() > 0.7 ? x[0].minus(0.7) : x[0].minus(0.7).times(-2))
            .build();
    Outcome outcome = solve(problem, curvature);
    assertStatus(outcome, Status.CONVERGED);
    assertThat(outcome.x[0]).isWithin(1e-9).of(0.7);
  }

  @Test
  void jumpStallsAtTheJumpAndNamesItsSize() {
    Problem problem =
        TestProblem.from(3)
            .minimize(x -> x[0].value() < 1 ? x[0].plus(5) : x[0])
            .branchingAt("Tariff.java:7")
            .build()
            .withBounds("x", 0, 9);
    Outcome outcome = solve(problem);
    assertStatus(outcome, Status.STALLED);
    assertThat(outcome.message).containsMatch("f jumps by 5 .* Tariff.java:7");
    assertThat(outcome.message).doesNotContain("derivative");
    assertThat(outcome.x[0]).isWithin(1e-9).of(1);
  }

  @Test
  void wrongJacobianStallsAndIsNotTakenForInfeasibility() {
    Problem problem =
        TestProblem.from(3)
            .minimize(x -> x[0].square())
            .nonlinear("backwards", EQUALITY, x -> x[0].map(x[0].value() - 50, -1, 0))
            .build();
    assertStatus(solve(problem), Status.STALLED);
  }

  @Test
  void edgeOfAnUndeclaredDomainStalls() {
    Problem problem =
        TestProblem.from(3)
            .minimize(x -> x[0].value() < 1 ? x[0].constant(Double.NaN) : x[0])
            .build();
    Outcome outcome = solve(problem);
    assertStatus(outcome, Status.STALLED);
    assertThat(outcome.message).contains("f returned NaN");
    assertThat(outcome.x[0]).isWithin(1e-9).of(1);
  }

  @Test
  void rowHoldsIfItIsAsNearAsItsRoundingAllows() {
    Problem problem =
        TestProblem.from(1)
            .minimize(x -> x[0])
            .nonlinear("huge", EQUALITY, x -> x[0].square().minus(2).times(1e12))
            .build();
    Outcome outcome = solve(problem);
    assertStatus(outcome, Status.CONVERGED);
    assertThat(outcome.feasible).isTrue();
    assertThat(outcome.x[0]).isWithin(1e-14).of(Math.sqrt(2));
  }

  @Test
  void iterationLimit() {
    var settings = new Settings();
    settings.maxIterations = 3;
    Outcome outcome = solve(VALLEY, settings);
    assertStatus(outcome, Status.ITERATION_LIMIT);
    assertThat(outcome.iterations).isEqualTo(3);
    assertThat(outcome.history).hasLength(8);
    assertThat(outcome.objective).isEqualTo(outcome.history[6]);
    assertThat(outcome.x).isEqualTo(new double[] {outcome.path[6], outcome.path[7]});
  }

  @Test
  void timeLimitReturnsTheStart() {
    var settings = new Settings();
    settings.timeLimitNanos = 0;
    Outcome outcome = solve(VALLEY, settings);
    assertStatus(outcome, Status.TIME_LIMIT);
    assertThat(outcome.x).isEqualTo(new double[] {-1, 2});
    assertThat(outcome.objective).isEqualTo(104);
  }

  @Test
  void interruptionEndsFiniteDifferencesWhereverItComes() {
    for (int interruptAt = 1; interruptAt < 400; interruptAt += 3) {
      var callsLeft = new AtomicInteger(interruptAt);
      TestProblem.Scalar squares =
          x -> {
            if (callsLeft.decrementAndGet() == 0) {
              Thread.currentThread().interrupt();
            }
            return Arrays.stream(x).map(v -> v.minus(1).square()).reduce(Jet::plus).orElseThrow();
          };
      Problem problem =
          TestProblem.from(new double[20])
              .minimize(Derivatives.NONE, squares)
              .constraint("wall", L1, Derivatives.NONE, x -> squares.apply(x).minus(30))
              .constraint("ring", L2, Derivatives.NONE, x -> squares.apply(x).negate().plus(1))
              .build();

      Outcome outcome = solve(problem);

      assertThat(Thread.interrupted()).isTrue();
      assertStatus(outcome, Status.CANCELLED);
      assertThat(callsLeft.get()).isAtLeast(-6);
      assertThat(outcome.feasible).isEqualTo(!Double.isNaN(outcome.objective));
    }
  }

  @Test
  void listenerSeesEachIterateAndCanStop() {
    List<Integer> seen = new ArrayList<>();
    var settings = new Settings();
    settings.listener = iterate -> seen.add(iterate.number()) && iterate.number() < 2;
    Outcome outcome = solve(VALLEY, settings);
    assertStatus(outcome, Status.CANCELLED);
    assertThat(seen).containsExactly(0, 1, 2).inOrder();
    assertThat(outcome.objective).isLessThan(104);
  }

  @Test
  void interruptionCancelsAndLeavesTheFlagSet() {
    Problem problem =
        TestProblem.from(-1, 2)
            .minimize(
                x -> {
                  if (x[0].value() > 0) {
                    Thread.currentThread().interrupt();
                  }
                  return Checks.valley(x);
                })
            .build();
    Outcome outcome = solve(problem);
    assertThat(Thread.interrupted()).isTrue();
    assertStatus(outcome, Status.CANCELLED);
    assertThat(outcome.objective).isLessThan(4);
  }
}
