package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;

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
  void adaptersCompileWithoutWarnings() {
    assertThat(Fixtures.of("rules").compilation.warnings()).isEmpty();
  }
}
