package dev.centers.solver.kinks;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.dsl.Functions.abs;
import static dev.centers.dsl.Functions.call;
import static dev.centers.dsl.Functions.hypot;
import static dev.centers.dsl.Functions.max;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;

import dev.centers.Centers;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Solver;
import dev.centers.Status;
import dev.centers.annotations.Phase;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Model;
import dev.centers.dsl.Parameter;
import dev.centers.dsl.Var;
import dev.centers.dsl.VarArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a solve through kinks tells the user, and how it works with the rest of the library. */
class KinkResultsTest {
  private static final double[] TARGET = {3, 0.5, -2};

  /** With x[2] held at −0.25, the budget goes to x[0] alone, and x[1] lies on its kink. */
  private static Problem projection(Expression budget) {
    return Model.problem(
        m -> {
          VarArray x = m.variables("x", 3, d -> d.min(-0.25));
          m.minimize("distance", sum(3, i -> square(x.get(i).minus(TARGET[i]))));
          m.subjectTo(Phase.L1, c -> c.add("budget", sum(3, i -> abs(x.get(i))).atMost(budget)));
        });
  }

  @ParameterizedTest
  @EnumSource
  void multipliersAreThoseOfTheUsersRowsAndBounds(Knowledge knowledge) {
    Result result = Centers.solve(knowledge.of(projection(Parameter.of("budget", 2.25))));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).usingTolerance(1e-6).containsExactly(2, 0, -0.25).inOrder();
    assertThat(result.constraints()).hasSize(1);
    assertThat(result.constraint("budget").multiplier()).isWithin(1e-5).of(2);
    assertThat(result.variable("x[1]").multiplier()).isEqualTo(0);
    assertThat(result.variable("x[2]").multiplier()).isWithin(1e-5).of(-1.5);
  }

  @Test
  void aReusedSolverFollowsItsData() {
    var budget = Parameter.of("budget", 2.25);
    Solver solver = Centers.solver(projection(budget));
    Result first = solver.solve();
    budget.set(2.5);
    Result second = solver.solve();
    budget.set(2.25);
    solver.reset();

    assertThat(second.status()).isEqualTo(Status.CONVERGED);
    assertThat(second.x()).usingTolerance(1e-7).containsExactly(2.25, 0, -0.25).inOrder();
    assertThat(solver.solve().x()).isEqualTo(first.x());
  }

  @Test
  void kinksThatCannotHoldTogetherAreInfeasible() {
    Result result =
        Centers.solve(
            Model.problem(
                m -> {
                  Var x = m.variable("x", d -> d.start(3));
                  Var y = m.variable("y", d -> d.start(-2));
                  m.minimize("f", x.plus(y));
                  m.subjectTo(c -> c.add("near", abs(x).plus(abs(y)).atMost(1)));
                  m.subjectTo(c -> c.add("far", max(abs(x.minus(3)), abs(y)).atMost(1)));
                }));

    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.conflicts()).containsExactly("near", "far");
  }

  @ParameterizedTest
  @EnumSource
  void aValleyThatFallsForEverIsUnbounded(Knowledge knowledge) {
    Problem problem =
        Model.problem(
            m -> {
              Var x = m.variable("x", d -> d.start(3));
              Var y = m.variable("y");
              m.minimize("f", abs(x.minus(y)).times(5).minus(x));
            });

    assertThat(Centers.solve(knowledge.of(problem)).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void aNormInL1MayEndAtItsApex() {
    Problem problem =
        Model.problem(
            m -> {
              VarArray x = m.variables("x", 4, d -> d.start(0.1));
              double[] target = {3, 4, 0.3, 0.4};
              m.minimize("f", sum(4, i -> square(x.get(i).minus(target[i]))));
              Expression used = hypot(x.get(0), x.get(1)).plus(hypot(x.get(2), x.get(3)));
              m.subjectTo(Phase.L1, c -> c.add("budget", used.atMost(2.5)));
            });
    Result result = Centers.solve(Knowledge.REPORTED.of(problem));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).usingTolerance(1e-6).containsExactly(1.5, 2, 0, 0).inOrder();
  }

  @Test
  void anExtensionLiftsItsOwnKinksAndThoseOfItsBase() {
    Problem extended =
        Model.extend(
            Knowledge.REPORTED.of(projection(Parameter.of("budget", 2.25))),
            m -> {
              VarArray x = m.existingVariables("x");
              Var cap = m.variable("cap", d -> d.max(1.5));
              m.subjectTo(c -> c.add("capped", max(x.get(0), x.get(1).plus(1.5)).atMost(cap)));
            });
    Result result = Centers.solve(extended);

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.values("x")).usingTolerance(1e-6).containsExactly(1.5, 0, -0.25).inOrder();
  }

  @Test
  void aBlackBoxMayStandBesideAKink() {
    Problem problem =
        Model.problem(
            m -> {
              VarArray x = m.variables("x", 2);
              m.minimize("f", call(x, v -> Math.pow(v[0] - 3, 2) + Math.pow(v[1] - 1, 2)));
              m.subjectTo(c -> c.add("budget", abs(x.get(0)).plus(abs(x.get(1))).atMost(1)));
            });
    Result result = Centers.solve(problem);

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).usingTolerance(1e-6).containsExactly(1, 0).inOrder();
  }

  @Test
  void aFitMayHaveAKinkInAConstraint() {
    Problem problem =
        Model.problem(
            m -> {
              VarArray x = m.variables("x", 3);
              m.fit("misfit", 3, i -> x.get(i).minus(TARGET[i]));
              m.subjectTo(c -> c.add("budget", sum(3, i -> abs(x.get(i))).atMost(3)));
            });
    Result result = Centers.solve(problem);

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).usingTolerance(1e-6).containsExactly(2, 0, -1).inOrder();
  }
}
