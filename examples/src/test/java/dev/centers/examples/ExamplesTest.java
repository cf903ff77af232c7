package dev.centers.examples;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExamplesTest {
  @ParameterizedTest
  @CsvSource({
    "can, fitsShelf",
    "pipes, pipes[3].diameter",
    "network, bore[6]",
    "grid, lines[dam-city].withinRating",
    "portfolio, commodities",
    "equilibrium, CO2",
    "fit, halfSaturation",
    "tariff, evening",
    "control, iterations",
    "traffic, north to south"
  })
  void runsByName(String name, String expected) {
    var output = new ByteArrayOutputStream();
    PrintStream console = System.out;
    System.setOut(new PrintStream(output, true, UTF_8));
    try {
      Examples.main(new String[] {name});
    } finally {
      System.setOut(console);
    }

    assertThat(output.toString(UTF_8)).contains(expected);
  }

  @Test
  void anUnknownNameListsTheExamples() {
    var error =
        assertThrows(IllegalArgumentException.class, () -> Examples.main(new String[] {"tin"}));

    assertThat(error).hasMessageThat().startsWith("There is no example named 'tin'");
    for (Examples.Example example : Examples.ALL) {
      assertThat(error).hasMessageThat().containsMatch(example.name() + " +" + example.summary());
    }
  }
}
