package dev.centers.dsl;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class FootprintTest {
  private final Footprint footprint = new Footprint(64 << 20);

  @Test
  void refusesTooManyVariablesAndForgetsThem() {
    assertThat(
            assertThrows(IllegalStateException.class, () -> footprint.addVariables("x", 1 << 20)))
        .hasMessageThat()
        .contains("up to 'x' it needs over 100 MB, and the heap is limited to 64 MB");
    footprint.addVariables("x", 1 << 19);
  }

  @Test
  void addsUpSeparateConstraintsAndPointsToAFamily() {
    footprint.addSlots("first", 1 << 21);

    assertThat(
            assertThrows(IllegalStateException.class, () -> footprint.addSlots("second", 1 << 21)))
        .hasMessageThat()
        .containsMatch("up to 'second' .* into one family");
  }
}
