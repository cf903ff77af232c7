package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * The fixtures mark each line that must get an error or a warning, with words that it must have.
 */
class DiagnosticsTest {
  private static final Map<String, String> ERRORS =
      Fixtures.byLine(Fixtures.compiler().compile(Fixtures.sources("refused")).errors());

  @Test
  void errorsStandAtTheMarkedLinesAndNowhereElse() {
    assertMatch(ERRORS, Fixtures.marks("refused", "refused"));
  }

  @Test
  void warningsStandAtTheMarkedLinesAndNowhereElse() {
    var warnings = Fixtures.byLine(Fixtures.of("behaviour").compilation.warnings());
    assertMatch(warnings, Fixtures.marks("behaviour", "warned"));
  }

  @Test
  void anOpaqueCallNamesTheThreeWaysOut() {
    assertThat(ERRORS.get("fixtures/RefusedLibraryCall.java:10"))
        .containsMatch("@Differentiable.*@Derivative.*@Numeric");
  }

  @Test
  void aRefusalNamesTheMethodInFullAndTheCallsThatLeadToIt() {
    assertThat(ERRORS.get("fixtures/Several.java:10").lines().map(String::strip).skip(1).toList())
        .containsExactly(
            "at fixtures.Several.Pricing.rounded(double, int) (Several.java:10)",
            "at fixtures.Several.price(double) (Several.java:15)",
            "at fixtures.Several.cost(double[]) (Several.java:24)")
        .inOrder();
    assertThat(ERRORS.get("fixtures/Several.java:10"))
        .startsWith("cannot differentiate java.math.BigDecimal.valueOf(double): ");
    assertThat(ERRORS.get("fixtures/Several.java:19"))
        .containsMatch("(?s)noise.*Several.java:19.*price.*Several.java:15.*cost.*Several.java:24");
  }

  private static void assertMatch(Map<String, String> messages, Map<String, String> marks) {
    assertWithMessage("lines of %s", messages).that(messages.keySet()).isEqualTo(marks.keySet());
    marks.forEach(
        (line, words) -> assertWithMessage(line).that(messages.get(line)).contains(words));
  }
}
