package dev.centers.processor;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The copy of a file that the processor reads means what the file does to the real compiler. */
class PrivateCopyTest {
  private static final String LOMBOK = "lombok.launch.AnnotationProcessorHider$AnnotationProcessor";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {LOMBOK + ",%s", "%s," + LOMBOK})
  void withLombokInEitherOrder(String order) {
    Project project =
        new Project(folder)
            .build(Fixtures.sources("lombok"), "-processor", order.formatted(Project.CENTERS));
    Fixtures.names("lombok").forEach(name -> Oracle.check(project.type(name)));
  }

  /** From Java 21 on, {@code Math} has a {@code clamp} that fits these arguments better. */
  @Test
  void namesMeanWhatTheyDoInTheReleaseThatIsAskedFor() {
    var model =
        Fixtures.source(
            "Older",
            """
            package fixtures;
            import static fixtures.Older.Tools.*;
            import static java.lang.Math.*;
            class Older {
              static class Tools {
                static double clamp(double v, double a, Object b) { return a * v * v; }
              }
              @dev.centers.annotations.Objective
              double f(double[] x) { return clamp(x[0], 5.0, 7.0) + sin(x[1]); }
            }
            """);
    Oracle.check(
        new Project(folder)
            .build(List.of(model), "-processor", Project.CENTERS, "--release", "17")
            .type("Older"));
  }
}
