package dev.centers.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.centers.spi.Layout;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded models from {@link ChoiceModels}, against their own methods and enumeration. */
class RandomChoicesTest {
  private static final int FIRST = Integer.getInteger("choices.first", 0);
  private static final int COUNT = Integer.getInteger("choices.count", 20);
  private static final Fixtures MODELS =
      new Fixtures(
          Fixtures.compiler()
              .compile(seeds().mapToObj(seed -> Fixtures.source(name(seed), text(seed))).toList()));

  static IntStream seeds() {
    return IntStream.range(FIRST, FIRST + COUNT);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheModelAndWithEnumeration(int seed) {
    var oracle = new ChoiceOracle(Subject.of(MODELS.type(name(seed))));
    try {
      oracle.checkValues();
      oracle.checkDerivatives(/* alsoAtWholePoints= */ true);
      oracle.checkOptimum();
    } catch (AssertionError | RuntimeException failure) {
      throw new AssertionError(failure + "\nin\n" + text(seed), failure);
    }
  }

  @Test
  void mostSwitchesStayRelaxed() {
    assertThat(seeds().filter(RandomChoicesTest::relaxesItsSwitches).count()).isAtLeast(COUNT / 2);
  }

  private static boolean relaxesItsSwitches(int seed) {
    Layout layout = Subject.of(MODELS.type(name(seed))).problem().layout();
    return layout.choice(layout.indicesOf("on")[0]).orElseThrow().isRelaxed();
  }

  private static String name(int seed) {
    return "Random" + seed;
  }

  private static String text(int seed) {
    return new ChoiceModels(seed).write(name(seed));
  }
}
