package dev.centers.solver.barrier;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.ConstraintKind.EQUALITY;
import static dev.centers.ConstraintKind.L2;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;

import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.annotations.Phase;
import dev.centers.dsl.Model;
import dev.centers.dsl.VarArray;
import dev.centers.solver.barrier.Excursion.Stage;
import dev.centers.testing.TestProblem;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Barrier steps keep the promises, finish exactly, and know when they have failed. */
final class ExcursionTest {
  private static final int POINTS = 200;

  @ParameterizedTest
  @EnumSource(Phase.class)
  void answerIsOnItsBoundsAndWhatDoesNotBindHasNoMultiplier(Phase phase) {
    var trip = new Trip(halfDiscs(phase));
    assertThat(trip.run()).isEqualTo(Stage.ANSWERED);
    double[] multipliers = trip.excursion.multipliers().multipliers;
    for (int i = 0; i < POINTS; i++) {
      double reach = Math.hypot(Math.max(0, east(i)), north(i));
      double shrinkage = Math.max(1, reach);
      assertThat(trip.x()[i]).isWithin(east(i) < 0 ? 0 : 1e-7).of(Math.max(0, east(i)) / shrinkage);
      assertThat(trip.x()[POINTS + i]).isWithin(1e-7).of(north(i) / shrinkage);
      assertThat(multipliers[i]).isWithin(reach < 1 ? 0 : 1e-6).of(shrinkage - 1);
    }
  }

  @Test
  void nothingIsEvaluatedOutsideTheBoundsAndNoObjectiveOutsideL1() {
    List<String> calls = new ArrayList<>();
    Problem problem =
        watched(
            halfDiscs(Phase.L1),
            (formula, x) -> {
              calls.add(formula);
              boolean guarded = Set.of("objective", "gradient", "hessian").contains(formula);
              for (int i = 0; i < POINTS; i++) {
                assertThat(x[i]).isAtLeast(0);
                assertThat(guarded && x[i] * x[i] + x[POINTS + i] * x[POINTS + i] > 1).isFalse();
              }
            });
    var trip = new Trip(problem);
    assertThat(trip.run()).isEqualTo(Stage.ANSWERED);
    assertThat(calls).containsAtLeast("objective", "gradient", "hessian", "constraint");
  }

  @Test
  void pathKeepsL2AndNeverRisesThoughTheTrialPointsDo() {
    var reaches = new DoubleSummaryStatistics();
    Problem problem =
        watched(
            halfDiscs(Phase.L2),
            (formula, x) -> {
              for (int i = 0; formula.equals("gradient") && i < POINTS; i++) {
                reaches.accept(Math.hypot(x[i], x[POINTS + i]));
              }
            });
    List<Double> falls = new ArrayList<>();
    new Trip(problem)
        .run(
            at -> {
              assertThat(at.keepsL2()).isTrue();
              falls.add(-at.objective());
            });
    assertThat(reaches.getMax()).isGreaterThan(1.001);
    assertThat(falls).isInStrictOrder();
  }

  @Test
  void rowsWithDependentGradientsAreMet() {
    // At the symmetric start the gradients are dependent, and the linearised rows conflict.
    Problem problem =
        TestProblem.from(0.5, 0.5, 0.5, 0.5)
            .minimize(x -> x[0].minus(1).square().plus(x[3].minus(1).square()))
            .nonlinear("first", EQUALITY, x -> x[0].square().plus(x[1].square()).minus(1))
            .nonlinear("second", EQUALITY, x -> x[2].square().plus(x[3].square()).minus(1))
            .nonlinear("angle", EQUALITY, x -> x[0].times(x[2]).plus(x[1].times(x[3])))
            .nonlinear("turn", EQUALITY, x -> x[0].times(x[3]).minus(x[1].times(x[2])).minus(1))
            .build();
    var trip = new Trip(problem);
    assertThat(trip.run()).isNotEqualTo(Stage.FAILED);
    assertThat(trip.x()).usingTolerance(1e-2).containsExactly(1, 0, 0, 1).inOrder();
  }

  @Test
  void pathGoesBackWhereTheRowsCannotHold() {
    Problem problem =
        TestProblem.from(3, 4)
            .minimize(x -> x[0].plus(x[1]))
            .nonlinear("never", EQUALITY, x -> x[0].square().plus(x[1].square()).plus(1))
            .build();
    var trip = new Trip(problem);
    List<Double> violations = new ArrayList<>();
    assertThat(trip.run(at -> violations.add(at.violation()))).isEqualTo(Stage.FAILED);
    assertThat(trip.point.relaxation.isOn()).isTrue();
    assertThat(violations.get(1)).isLessThan(violations.get(0));
    assertThat(trip.x()).usingExactEquality().containsExactly(3, 4).inOrder();
  }

  @Test
  void flatValleyIsAMinimum() {
    Problem problem =
        TestProblem.from(1, 2, 0.5)
            .minimize(x -> x[0].plus(x[1]).minus(1).square().plus(x[2]))
            .nonlinear("disc", L2, x -> x[2].square().minus(1))
            .build();
    var trip = new Trip(problem);
    assertThat(trip.run()).isEqualTo(Stage.ANSWERED);
    assertThat(trip.excursion.sensitivity().showsMinimum(1e-9)).isTrue();
    assertThat(trip.excursion.sensitivity().hasSteadyMultipliers(new int[] {0})).isTrue();
  }

  @Test
  void inflectionAlongACurvedRowIsNoMinimum() {
    // Along the row the objective is x³, though its own terms are of no higher than second order.
    Problem problem =
        TestProblem.from(0, 0, 0.5)
            .minimize(x -> x[0].times(x[1]).plus(x[2]))
            .nonlinear("disc", L2, x -> x[2].square().minus(1))
            .nonlinear("parabola", EQUALITY, x -> x[1].minus(x[0].square()))
            .build();
    var trip = new Trip(problem);
    assertThat(trip.run()).isEqualTo(Stage.ANSWERED);
    assertThat(trip.excursion.sensitivity().showsMinimum(1e-9)).isFalse();
  }

  /** The points of unit half discs that are nearest to targets within and beyond them. */
  private static Problem halfDiscs(Phase phase) {
    var model = new Model();
    VarArray x = model.variables("x", POINTS, v -> v.min(0).start(0));
    VarArray y = model.variables("y", POINTS, v -> v.start(0.5));
    model.minimize(
        "distance",
        sum(POINTS, i -> square(x.get(i).minus(east(i))).plus(square(y.get(i).minus(north(i))))));
    model.subjectTo(
        phase, c -> c.add("disc", POINTS, i -> square(x.get(i)).plus(square(y.get(i))).atMost(1)));
    return model.build();
  }

  private static double east(int i) {
    return (0.3 + i % 5) * Math.cos(i);
  }

  private static double north(int i) {
    return (0.3 + i % 5) * Math.sin(i);
  }

  /** Shows the name of each method of the evaluator that takes a point, and that point. */
  private static Problem watched(Problem problem, BiConsumer<String, double[]> observer) {
    Evaluator inner = problem.evaluator();
    Object outer =
        Proxy.newProxyInstance(
            Evaluator.class.getClassLoader(),
            new Class<?>[] {Evaluator.class},
            (proxy, method, arguments) -> {
              for (int k = 0; arguments != null && k < arguments.length; k++) {
                if (arguments[k] instanceof double[] x) {
                  observer.accept(method.getName(), x);
                  break;
                }
              }
              return method.invoke(inner, arguments);
            });
    return Problem.of(problem.layout(), () -> (Evaluator) outer);
  }
}
