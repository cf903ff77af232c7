package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.centers.Centers;
import dev.centers.Result;
import dev.centers.Status;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Formula;
import dev.centers.spi.Layout;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The member classes in {@code fixtures/choices} are models with choices. Each says by {@code
 * Expect} which of them are fixed first, and which formulas must be seen to be linear.
 */
class ChoicesTest {
  static Stream<String> models() {
    return Fixtures.of("choices").classes.keySet().stream()
        .filter(name -> name.matches("fixtures\\.\\w+_\\w+Problem"))
        .map(name -> name.replaceAll("^fixtures\\.|Problem$", "").replace('_', '$'))
        .filter(name -> Fixtures.of("choices").type(name).getAnnotations().length > 0)
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("models")
  void valuesAtWholePointsAreTheModelsOwn(String name) {
    new ChoiceOracle(subject(name)).checkValues();
  }

  @ParameterizedTest
  @MethodSource("models")
  void derivativesAreThoseOfTheRelaxation(String name) {
    new ChoiceOracle(subject(name)).checkDerivatives((Boolean) expected(name, "smooth"));
  }

  @ParameterizedTest
  @MethodSource("models")
  void theSearchAgreesWithEnumeration(String name) {
    new ChoiceOracle(subject(name)).checkOptimum();
  }

  @ParameterizedTest
  @MethodSource("models")
  void onlyWhatHasNoRelaxationIsFixedFirst(String name) {
    Layout layout = subject(name).problem().layout();
    assertThat(
            IntStream.range(0, layout.size())
                .filter(j -> layout.choice(j).filter(choice -> !choice.isRelaxed()).isPresent())
                .mapToObj(j -> layout.variableName(j).replaceAll("\\[\\w*]", ""))
                .distinct()
                .toList())
        .containsExactlyElementsIn((String[]) expected(name, "fixed"));
  }

  @ParameterizedTest
  @MethodSource("models")
  void sumsOverSwitchesAreSeenToBeLinear(String name) {
    Layout layout = subject(name).problem().layout();
    assertThat(
            Stream.concat(Stream.of(layout.objective()), layout.constraints().stream())
                .filter(formula -> formula.derivatives() == Derivatives.LINEAR)
                .map(Formula::name)
                .toList())
        .containsAtLeastElementsIn(List.of((String[]) expected(name, "linear")));
  }

  @Test
  void thirtySwitchesAreSolvedThroughTheirRelaxation() {
    Result result =
        Centers.solve(subject("Designs$Commitment").problem(), o -> o.maxIterations(10_000));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.objective()).isWithin(1e-4).of(233);
  }

  @Test
  void adaptersCompileWithoutWarnings() {
    assertThat(Fixtures.of("choices").compilation.warnings()).isEmpty();
  }

  private static Subject subject(String name) {
    return Subject.of(Fixtures.of("choices").type(name));
  }

  private static Object expected(String name, String attribute) {
    var expect = Fixtures.of("choices").type(name).getAnnotations()[0];
    return Subject.call(() -> Subject.method(expect.annotationType(), attribute).invoke(expect));
  }
}
