package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each file in {@code fixtures/kinds} has several models of one kind, as its member classes. */
class KindsTest {
  static Stream<String> models() {
    return Fixtures.of("kinds").classes.keySet().stream()
        .filter(name -> name.matches("fixtures\\.\\w+_\\w+Problem"))
        .map(name -> name.replaceAll("^fixtures\\.|Problem$", "").replace('_', '$'))
        .filter(name -> !name.startsWith("Bases"))
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("models")
  void valuesAndDerivativesAgreeWithTheModel(String name) {
    Oracle.check(Fixtures.of("kinds").type(name));
  }

  @Test
  void adaptersCompileWithoutWarnings() {
    assertThat(
            Fixtures.of("kinds").compilation.warnings().stream()
                .filter(w -> w.getSource() == null || w.getSource().getName().contains("Problem"))
                .toList())
        .isEmpty();
  }
}
