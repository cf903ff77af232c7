package dev.centers;

import static com.google.common.truth.Truth.assertThat;
import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.centers.spi.Derivatives;
import dev.centers.spi.Layout;
import dev.centers.testing.Fence;
import dev.centers.testing.TestProblem;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ProblemTest {
  private final Problem problem = new Fence().problem();

  private static void assertRefused(Executable call, String cause) {
    assertThat(assertThrows(IllegalArgumentException.class, call)).hasMessageThat().contains(cause);
  }

  @Test
  void badStartsAndBoundsNameTheVariable() {
    assertRefused(() -> problem.withStart(new double[] {0}), "none for north");
    assertRefused(() -> problem.withBounds(new double[2], new double[3]), "the last is north");
    assertRefused(() -> problem.withStart("north", NaN), "start of north is NaN");
    assertRefused(() -> problem.withBounds("east", 2, 1), "bounds of east, [2.0, 1.0]");
    assertRefused(() -> problem.withBounds("east", NaN, 1), "bounds of east");
    assertRefused(() -> problem.withFixed("up", 1), "'up'; the problem has east, north");
  }

  @Test
  void badOptionsNameOptionValueAndRule() {
    assertRefused(
        () -> problem.withOptions(o -> o.maxIterations(-1)),
        "maxIterations is -1; it must be 0 or more");
    assertRefused(() -> problem.withOptions(o -> o.timeLimit(Duration.ofDays(-1))), "timeLimit");
    assertRefused(() -> problem.withOptions(o -> o.feasibilityTolerance(NaN)), "is NaN");
    assertRefused(
        () -> problem.withOptions(o -> o.projectedGradient(p -> p.stepShrink(1))), "below 1");
    Result other = Centers.solve(TestProblem.from(1, 1).build());
    assertRefused(() -> Centers.solve(problem, o -> o.warmStart(other)), "no value for east");
  }

  @Test
  void changesMakeANewProblemAndKeepItsOptions() {
    double[] lower = {-1, -1};
    Problem changed =
        problem
            .withOptions(o -> o.maxIterations(0))
            .withBounds(lower, new double[] {1, 1})
            .withStart("north", 0.25);
    lower[0] = 0;
    assertThat(Centers.solve(changed).x()).isEqualTo(new double[] {-0.5, 0.25});
    assertThat(Centers.solve(changed, o -> o.maxIterations(99)).status())
        .isEqualTo(Status.CONVERGED);
    assertThat(problem.layout().start(1)).isEqualTo(0.1);
  }

  @Test
  void nameStandsForAVariableAnArrayOrAnObject() {
    Layout layout =
        Layout.builder()
            .variables("grid[0]", new double[2], 0, 1)
            .variables("grid[1]", new double[0], 0, 1)
            .variables("grid[2]", new double[2], 0, 1)
            .variable("pipes[0].width", 0, 0, 1)
            .variable("pipes[0].wall", 0, 0, 1)
            .variable("gridded", 0, 0, 1)
            .build();
    assertThat(layout.indicesOf("grid")).isEqualTo(new int[] {0, 1, 2, 3});
    assertThat(layout.indicesOf("pipes[0]")).isEqualTo(new int[] {4, 5});
    for (int j = 0; j < layout.size(); j++) {
      assertThat(layout.indicesOf(layout.variableName(j))).isEqualTo(new int[] {j});
    }
    assertThat(layout.variableName(2)).isEqualTo("grid[2][0]");
    assertRefused(() -> layout.indicesOf("grid[0][2]"), "no variable");
    assertRefused(() -> layout.toBuilder().variable("grid[0][1]", 0, 0, 1), "used twice");
  }

  @Test
  void noElementSharesItsNameWhicheverComesFirst() {
    assertRefused(
        () -> Layout.builder().variable("a[1]", 0, 0, 1).variables("a", new double[2], 0, 1),
        "'a[1]' is used twice");
    Layout.Builder rows =
        problem.layout().toBuilder()
            .constraint("g[0]", ConstraintKind.L2, Derivatives.NONE)
            .constraints("g", ConstraintKind.L2, Derivatives.NONE);
    assertRefused(rows::build, "'g[0]' is also that of a row of g");
  }
}
