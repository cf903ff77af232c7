package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.centers.Evaluator;
import dev.centers.calculus.Operation;
import dev.centers.processor.FrontEnds.Call;
import dev.centers.processor.SpecialValues.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every {@link Operation} that the JDK lacks, in both front ends, against {@link SpecialValues}.
 */
class SpecialFunctionsTest {
  /**
   * An exponential turns the rounding of a logarithm near −700 into a relative error this large.
   */
  private static final double TOLERANCE = 3e-13;

  private static final FrontEnds FRONT_ENDS = new FrontEnds(calls());

  static List<Call> calls() {
    return Arrays.stream(Operation.values())
        .filter(FrontEnds::isSpecial)
        .map(operation -> new Call(operation, -1, 0))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("calls")
  void eachFrontEndIsRightToTwelveDigits(Call call) {
    Operation operation = call.operation();
    Map<String, Evaluator> evaluators = FRONT_ENDS.evaluatorsOf(call);
    List<String> faults = new ArrayList<>();
    List<Row> rows = SpecialValues.of(operation);
    for (Row row : rows) {
      evaluators.forEach(
          (route, evaluator) -> {
            Map<String, Double> found = DerivativeRulesTest.evaluate(evaluator, row.x());
            boolean library = route.equals("generated code");
            found.forEach(
                (name, number) -> {
                  double right = row.numbers().get(name);
                  if (!(Math.abs(number - right) <= TOLERANCE * Math.abs(right))
                      && !(library && isTheLibrarys(operation, name, row.x()))) {
                    faults.add(
                        "\n%s at %s: %s is %s, not %s"
                            .formatted(route, Arrays.toString(row.x()), name, number, right));
                  }
                });
          });
    }
    assertThat(rows).isNotEmpty();
    assertThat(faults).isEmpty();
  }

  /** Values are the library's. Its erfcInv takes 1 − x first, and so is wrong in the tail. */
  private static boolean isTheLibrarys(Operation operation, String name, double[] x) {
    return name.equals("value") || (operation == Operation.ERFC_INV && x[0] < 1e-6);
  }

  @Test
  void atTheEndsOfAnIntegralTheDerivativesAreTheLimits() {
    for (double a : new double[] {1, 2, 3.5}) {
      for (int byX = 1; byX <= 2; byX++) {
        Operation gamma = Operation.GAMMA_P;
        assertNear(gamma.series(a, 0, 0, 0, byX, 0), gamma.series(a, 1e-12, 0, 0, byX, 0));
        for (int byOther = 0; byX + byOther <= 2; byOther++) {
          Operation beta = Operation.REGULARIZED_BETA;
          assertNear(
              beta.series(0, a, 2.5, byX, 0, byOther), beta.series(1e-12, a, 2.5, byX, 0, byOther));
          assertNear(
              beta.series(1, 2.5, a, byX, byOther, 0),
              beta.series(1 - 1e-12, 2.5, a, byX, byOther, 0));
        }
      }
    }
  }

  @Test
  void outsideItsDomainAFunctionIsNaN() {
    for (Call call : calls()) {
      assertWithMessage("%s", call).that(call.operation().value(Double.NaN, 1, 1)).isNaN();
    }
    assertThat(Operation.GAMMA.value(-3, 0, 0)).isNaN();
    assertThat(Operation.LOG_GAMMA.value(-0.5, 0, 0)).isNaN();
    assertThat(Operation.ERF_INV.value(1.5, 0, 0)).isNaN();
    assertThat(Operation.ERFC_INV.value(2.5, 0, 0)).isNaN();
    assertThat(Operation.ACOSH.value(0.5, 0, 0)).isNaN();
    assertThat(Operation.ATANH.value(1.5, 0, 0)).isNaN();
    assertThat(Operation.GAMMA_Q.value(1, -1, 0)).isNaN();
    assertThat(Operation.REGULARIZED_BETA.value(1.5, 1, 1)).isNaN();
  }

  @Test
  void theGammaFunctionOfASmallWholeNumberIsExact() {
    assertThat(Operation.GAMMA.value(11, 0, 0)).isEqualTo(3_628_800.0);
  }

  private static void assertNear(double actual, double expected) {
    assertThat(actual).isWithin(1e-9).of(expected);
  }
}
