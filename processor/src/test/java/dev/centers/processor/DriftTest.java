package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only shows at run time is refused there. Each case is a method of the fixture. */
class DriftTest {
  private final Subject cases =
      new Subject(Subject.create(Fixtures.of("behaviour").type("Drift")), null);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          overriddenHelper | overrides drag
          dataOverriddenToReadAVariable | overrides rate
          overriddenInHeldObject | overrides area
          overriddenInArrayStyle | overrides scale
          variableInUnseenSubclass | adds the variable extra
          implementedOutOfSight      | overrides at
          lambdaWithoutADerivative   | java.math.BigDecimal.valueOf(double)
          obstacleWithinATry         | java.math.BigDecimal.valueOf(double)
          staleBehindAFlag           | Cached.cache holds what an earlier evaluation has left
          sumThatIsNeverCleared      | element 0 is changed, and also read before it is set
          secondNameOfScratch        | view is a second name for the scratch array
          writeThatMeetsAVariable    | Overwriting.w is a @Variable
          floatSwitchedOn             | Drift.Rounded.f(double[])
          overriddenWithARule | overrides at
          staticAlias | latest is used as data, but leads to the variable v
          arrayInALambda | wrapper is used as data, but leads to the variable v
          arrayInWrappersOfTheJdk | wrapper is used as data, but leads to the variable v
          arrayAmongHeldObjects | loads is used as data, but leads to the variable v
          shortStart | f reads x[3], but the length of start is 3
          callbackFromOutside | wind is used as data, but leads to the variable speed
          callbackSetLater | wind is used as data, but leads to the variable speed
          aliasOfVariableArray | reference is used as data, but leads to the variable shape
          sharedArray | cells[0] and cells[1] are one array
          objectThatIsNotHeld | that the model did not hold
          nullArray | the variable shape is null
          resizedArray | shape had 2 elements when the problem was made, and now has 3
          addedObject | fins holds other objects
          replacedObject | fins holds other objects
          """)
  void isRefusedByName(String method, String message) {
    var thrown = assertThrows(RuntimeException.class, () -> cases.invoke(method));
    assertThat(thrown).hasMessageThat().contains(message);
  }

  @Test
  void dataIsReadAfreshAndFieldsAreNotWritten() {
    assertThat((double[]) cases.invoke("slopesBeforeAndAfterTheDataChange"))
        .isEqualTo(new double[] {6, 0, 60, 7, 1});
  }
}
