package dev.centers.dsl;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.dsl.Functions.call;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.centers.Centers;
import dev.centers.Curvature;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Solver;
import dev.centers.Status;
import dev.centers.annotations.Phase;
import dev.centers.testing.Fence;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class SolveTest {
  private final Model model = new Model();
  private final Parameter fence = Parameter.of("fence", 100);
  private final VarArray side = model.variables("side", 2, v -> v.min(0).start(1));
  private final Expression area = side.get(0).times(side.get(1));

  /** A paddock against a wall is best twice as wide as it is deep. */
  private Problem paddock() {
    model.maximize("area", area);
    model.subjectTo(c -> c.add("length", side.get(0).plus(side.get(1).times(2)).atMost(fence)));
    return model.build();
  }

  @Test
  void readsAResultByVariableAndExpression() {
    Result result = Centers.solve(paddock());

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.curvature()).isEqualTo(Curvature.EXACT);
    assertThat(side.valuesIn(result)).usingTolerance(1e-5).containsExactly(50, 25).inOrder();
    assertThat(side.get(1).valueIn(result)).isEqualTo(result.x()[1]);
    assertThat(area.valueIn(result)).isEqualTo(result.objective());
    assertThat(area.div(fence).valueIn(result)).isWithin(1e-6).of(12.5);
  }

  @Test
  void theProblemKnowsItsVariablesByTheirNames() {
    Problem narrow = paddock().withBounds(side.name(), 0, 40).withFixed(side.get(1).name(), 10);

    assertThat(Centers.solve(narrow).x()).isEqualTo(new double[] {40, 10});
  }

  @Test
  void refusesToReadAnotherProblemsResult() {
    Result other = Centers.solve(Model.problem(m -> m.variables("side", 1)));

    assertThrows(IllegalArgumentException.class, () -> side.valuesIn(other));
    assertThrows(IllegalArgumentException.class, () -> area.valueIn(other));
  }

  @Test
  void aReusedSolverSeesNewParameters() {
    Parameter depthCost = Parameter.of("depthCost", 2);
    model.maximize("area", area);
    model.subjectTo(
        c -> c.add("length", side.get(0).plus(side.get(1).times(depthCost)).atMost(fence)));
    Solver solver = Centers.solver(model.build());

    assertThat(solver.solve().objective()).isWithin(1e-5).of(1250);
    fence.set(40);
    depthCost.set(4);
    assertThat(solver.solve().objective()).isWithin(1e-5).of(100);
  }

  @Test
  void aSolveKeepsTheParametersThatItBeganWith() {
    Result result =
        Centers.solve(
            paddock(),
            o ->
                o.listener(
                    iteration -> {
                      fence.set(7);
                      return true;
                    }));

    assertThat(fence.value()).isEqualTo(7);
    assertThat(result.objective()).isWithin(1e-5).of(1250);
  }

  @Test
  void threadsThatShareAProblemGetTheSameBits() {
    Problem problem = paddock();
    double[] alone = Centers.solve(problem).x();

    Stream.generate(() -> problem)
        .limit(64)
        .parallel()
        .forEach(same -> assertThat(Centers.solve(same).x()).isEqualTo(alone));
  }

  @Test
  void aLambdaIsNeverCalledOutsideL1() {
    Expression total = sum(side);
    model.minimize(
        "f",
        call(
            side,
            v -> {
              assertThat(v[0] + v[1]).isAtMost(3);
              return Math.pow(v[0] - 4, 2) + Math.pow(v[1] - 2, 2);
            }));
    model.subjectTo(Phase.L1, c -> c.add("total", total.atMost(3)));
    Result result = Centers.solve(model.build());

    assertThat(result.x()).usingTolerance(1e-6).containsExactly(2.5, 0.5).inOrder();
    assertThat(result.differenced()).containsExactly("f");
  }

  @Test
  void anExtensionAddsVariablesAndConstraints() {
    Problem base = paddock().withBounds("side[1]", 0, 30);
    Problem extended =
        Model.extend(
            base,
            m -> {
              Var spare = m.variable("spare", v -> v.min(1));
              Var width = m.existingVariable("side[0]");
              m.subjectTo(c -> c.add("plot", square(width).plus(spare).atMost(401)));
            });

    assertThat(Centers.solve(extended).x())
        .usingTolerance(1e-6)
        .containsExactly(20, 30, 1)
        .inOrder();
    assertThat(Centers.solve(base).objective()).isWithin(1e-5).of(1250);
  }

  @Test
  void aHandWrittenProblemIsExtendedTwice() {
    Problem once =
        Model.extend(
            new Fence().problem(),
            m -> {
              Var reach = m.variable("reach", v -> v.max(0.28));
              Expression east = call(List.of(m.existingVariable("east")), v -> v[0]);
              m.subjectTo(c -> c.add("near", east.atMost(reach)));
            });
    Problem twice =
        Model.extend(
            once,
            m -> {
              Var scaled = m.variable("scaled");
              Expression north = m.existingVariable("north");
              m.subjectTo(c -> c.add("scale", scaled.equalTo(north.times(fence))));
            });

    assertThat(Centers.solve(twice).x())
        .usingTolerance(1e-5)
        .containsExactly(0.28, 0.96, 0.28, 96)
        .inOrder();
  }

  @Test
  void aVariableThatIsLookedUpTwiceIsOneVariable() {
    Problem problem =
        Model.extend(
            paddock(),
            m ->
                m.minimize(
                    "f", m.existingVariable("side[0]").times(m.existingVariable("side[0]"))));
    double[] curvature = new double[1];
    double[] gradient = new double[2];

    problem.evaluator().gradient(new double[] {3, 1}, gradient);
    problem.evaluator().hessian(new double[] {3, 1}, 1, (i, j, value) -> curvature[i + j] += value);
    assertThat(gradient).isEqualTo(new double[] {6, 0});
    assertThat(curvature[0]).isEqualTo(2);
  }

  @Test
  void anExtensionMayReplaceTheObjective() {
    Problem widest =
        Model.extend(paddock(), m -> m.maximize("width", m.existingVariables("side").get(0)));

    assertThat(Centers.solve(widest).objective()).isWithin(1e-6).of(100);
    fence.set(60);
    assertThat(Centers.solve(widest).objective()).isWithin(1e-6).of(60);
  }

  @Test
  void anExtensionKeepsTheOptionsAndMayChangeThem() {
    model.options(o -> o.curvature(Curvature.BFGS));
    Result result = Centers.solve(Model.extend(paddock(), m -> m.options(o -> o.maxIterations(1))));

    assertThat(result.curvature()).isEqualTo(Curvature.BFGS);
    assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
  }

  @Test
  void anExtensionRefusesUnknownAndRepeatedNames() {
    var extension = new Model(paddock());
    Var width = extension.existingVariable("side[0]");

    for (Executable misuse :
        List.<Executable>of(
            () -> extension.existingVariable("height"),
            () -> extension.existingVariable("side"),
            () -> extension.variable("side"),
            () -> extension.variableTable("side", 2, 2),
            () -> extension.subjectTo(c -> c.add("length", width.atMost(1))),
            () -> extension.subjectTo(c -> c.add("old", area.atMost(1))))) {
      assertThrows(IllegalArgumentException.class, misuse);
    }
  }
}
