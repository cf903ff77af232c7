package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Formula;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each file in {@code fixtures/rules} is a model that calls methods which have rules. */
class LibraryRulesTest {
  static Stream<String> models() {
    return Fixtures.names("rules");
  }

  @ParameterizedTest
  @MethodSource("models")
  void valuesAreTheLibrarysAndDerivativesAgreeWithThem(String name) {
    Oracle.check(Fixtures.of("rules").type(name));
  }

  @Test
  void aSingularMatrixHasTheDerivativesOfItsDeterminant() {
    Class<?> type = Fixtures.of("rules").type("Degenerate");
    var oracle = new Oracle(Subject.of(type), Subject.of(type));
    oracle.check(new double[] {2, 3, 2, 3, 5, 7});
    oracle.check(new double[] {1, 1, 1, 1, 1, 1});
  }

  @Test
  void aPseudoInverseHasNoDerivativeWhereItsRankDrops() {
    assertThat(gradient("Degenerate$Ranks", 1, 2, 2, 4, 0, 0)[0]).isNaN();
  }

  @Test
  void whatASolverHasOverwrittenHasNoDerivative() {
    assertThat(gradient("Degenerate$Workspace", 4, 0, 0, 0, 0, 0)[0]).isNaN();
  }

  @Test
  void aResultThatIsNotUsedSpoilsNothing() {
    assertThat(gradient("Degenerate$Unused", 1, 2, 0, 0, 0, 0))
        .isEqualTo(new double[] {0, 30, 0, 0, 0, 0});
  }

  /** The condition number is 2e7, so the normal equations alone would leave hardly a digit. */
  @Test
  void leastSquaresKeepTheDigitsOfAnIllConditionedFit() {
    assertThat(gradient("Degenerate$Polynomial", 1.5, 1, 0, 0, 0, 0))
        .usingTolerance(1e-6)
        .containsExactly(3, 0, 0, 0, 0, 0)
        .inOrder();
  }

  @Test
  void aHessianThatWouldTakeTooMuchMemoryIsGivenUp() {
    assertThat(gradient("Degenerate$Huge", 1, 0, 0, 0, 0, 0)[0]).isEqualTo(80_000);
    Evaluator huge = problem("Degenerate$Huge").evaluator();
    assertThat(huge.hessian(new double[] {1, 0, 0, 0, 0, 0}, 1, (i, j, value) -> {})).isFalse();
  }

  @Test
  void aConstantMatrixLeavesAConstraintLinear() {
    List<String> linear =
        problem("SimpleMatrices").layout().constraints().stream()
            .filter(constraint -> constraint.derivatives() == Derivatives.LINEAR)
            .map(Formula::name)
            .toList();
    assertThat(linear).containsExactly("linear");
  }

  @Test
  void whatHasNoRuleIsRefusedAtItsLine() {
    var compilation = Fixtures.compiler().compile(Fixtures.sources("no-rules"));
    Map<String, String> errors = Fixtures.byLine(compilation.errors());
    Map<String, String> marks = Fixtures.marks("no-rules", "error");
    assertThat(errors.keySet()).isEqualTo(marks.keySet());
    marks.forEach((line, words) -> assertThat(errors.get(line)).contains(words));
  }

  private static Problem problem(String name) {
    return Subject.of(Fixtures.of("rules").type(name)).problem();
  }

  private static double[] gradient(String name, double... x) {
    double[] gradient = new double[x.length];
    problem(name).evaluator().gradient(x, gradient);
    return gradient;
  }

  @Test
  void adaptersCompileWithoutWarnings() {
    assertThat(Fixtures.of("rules").compilation.warnings()).isEmpty();
  }
}
