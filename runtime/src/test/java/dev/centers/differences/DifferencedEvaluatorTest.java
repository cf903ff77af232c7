package dev.centers.differences;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.ConstraintKind.L1;
import static dev.centers.ConstraintKind.L2;
import static dev.centers.spi.Derivatives.NONE;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.centers.Centers;
import dev.centers.Curvature;
import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.testing.Jet;
import dev.centers.testing.TestProblem;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class DifferencedEvaluatorTest {
  private static Jet disc(Jet[] x) {
    return x[0].square().plus(x[1].square()).minus(1);
  }

  /** Returns a value with no derivatives, and fails outside the fences. */
  private static TestProblem.Scalar blackBox(
      TestProblem.Scalar f, List<TestProblem.Scalar> fences) {
    return x -> {
      fences.forEach(fence -> assertThat(fence.apply(x).value()).isAtMost(0));
      return x[0].constant(f.apply(x).value());
    };
  }

  private static Problem fenced(List<TestProblem.Scalar> fences) {
    TestProblem problem =
        TestProblem.from(0, 0).minimize(NONE, blackBox(x -> x[0].exp().times(x[1].cos()), fences));
    for (int k = 0; k < fences.size(); k++) {
      problem.constraint("fence" + k, L1, NONE, blackBox(fences.get(k), List.of()));
    }
    return problem.build();
  }

  private static void assertGradient(Problem problem, double error, double... x) {
    double[] gradient = new double[2];
    problem.evaluator().gradient(x, gradient);
    assertThat(gradient)
        .usingTolerance(error)
        .containsExactly(Math.exp(x[0]) * Math.cos(x[1]), -Math.exp(x[0]) * Math.sin(x[1]))
        .inOrder();
  }

  @Test
  void isAccurateInsideOnAWallAndWhereTheWallCurvesAwayOnBothSides() {
    Problem problem = fenced(List.of(DifferencedEvaluatorTest::disc));
    assertGradient(problem, 1e-9, 0.3, 0.2);
    assertGradient(problem, 1e-9, 0.6, 0.79999999);
    assertGradient(problem, 1e-8, 0, 1);
  }

  @Test
  void isAccurateInANarrowCornerAndAThinSlab() {
    TestProblem.Scalar below = x -> x[1].minus(x[0].times(1.2));
    TestProblem.Scalar above = x -> x[0].minus(x[1]);
    assertGradient(fenced(List.of(below, above)), 1e-7, 0, 0);
    assertGradient(fenced(List.of(above, x -> x[1].minus(x[0]).minus(1e-6))), 1e-7, 0.5, 0.5);
  }

  @Test
  void keepsToBoundsGivenLater() {
    Problem problem =
        TestProblem.from(1, 1)
            .minimize(
                NONE, blackBox(x -> x[0].exp().times(x[1].cos()), List.of(x -> x[0].minus(1))))
            .build();
    assertGradient(problem.withBounds("x[0]", 0, 1), 1e-8, 1, 1);
  }

  @Test
  void saysSoWhereThereIsNoRoom() {
    Problem line = fenced(List.of(x -> x[0].minus(x[1]), x -> x[1].minus(x[0])));
    assertThat(assertThrows(IllegalStateException.class, () -> assertGradient(line, 1, 0, 0)))
        .hasMessageThat()
        .contains("cannot difference by x[0]");
  }

  @Test
  void aCheckpointCanEndAGradientHalfway() {
    var evaluator = (DifferencedEvaluator) fenced(List.of()).evaluator();
    var evaluations = new AtomicInteger();
    evaluator.checkWith(
        () -> {
          if (evaluations.incrementAndGet() == 3) {
            throw new CancellationException();
          }
        });
    double[] gradient = new double[2];

    assertThrows(CancellationException.class, () -> evaluator.gradient(new double[2], gradient));
    evaluator.gradient(new double[2], gradient);
    assertThat(gradient).usingTolerance(1e-9).containsExactly(1, 0).inOrder();
  }

  @Test
  void blackBoxesAreSolvedAndTheResultSaysHow() {
    List<TestProblem.Scalar> fences = List.of(DifferencedEvaluatorTest::disc);
    TestProblem.Scalar cap = x -> x[0].exp().minus(Math.exp(0.6));
    Result result =
        Centers.solve(
            TestProblem.from(2, -2)
                .minimize(NONE, blackBox(x -> Jet.dot(new double[] {-2, -1}, x), fences))
                .nonlinear("disc", L1, DifferencedEvaluatorTest::disc)
                .constraint("cap", L2, NONE, blackBox(cap, fences))
                .build());
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).usingTolerance(1e-6).containsExactly(0.6, 0.8).inOrder();
    assertThat(result.curvature()).isEqualTo(Curvature.BFGS);
    assertThat(result.differenced()).containsExactly("f", "cap");
    assertThat(result.toString()).contains("Finite differences for f, cap.");
  }
}
