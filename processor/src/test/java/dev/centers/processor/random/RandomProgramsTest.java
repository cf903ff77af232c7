package dev.centers.processor.random;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Set {@code centers.programs} for a longer run, and {@code centers.seed} for its first seed. */
class RandomProgramsTest {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  void fromSource() throws IOException {
    generatedDerivativesAreTheOracles(Route.SOURCE, 0, 200);
  }

  @Test
  void throughLombok() throws IOException {
    generatedDerivativesAreTheOracles(Route.LOMBOK, 0, 20);
  }

  @Test
  void throughClassFiles() throws IOException {
    generatedDerivativesAreTheOracles(Route.CLASS_FILES, 0, 20);
  }

  @Test
  void throughClassFilesWithoutDebugTables() throws IOException {
    generatedDerivativesAreTheOracles(Route.STRIPPED_CLASS_FILES, 20, 20);
  }

  private void generatedDerivativesAreTheOracles(Route route, long firstSeed, int usualCount)
      throws IOException {
    int count = Integer.getInteger("centers.programs", usualCount);

    Tally tally = Campaign.run(route, folder, firstSeed + Long.getLong("centers.seed", 0), count);

    System.out.println(route + ": " + tally);
    assertWithMessage("%s, in %s\n%s", tally, folder, Campaign.describe(tally.findings))
        .that(tally.findings.size())
        .isEqualTo(0);
    assertThat(tally.programs).isEqualTo(count);
    if (count >= 100) {
      assertThat(tally.thrown + tally.valueOnly).isLessThan(tally.cases / 10);
      assertThat(tally.curved).isGreaterThan(tally.cases / 5);
    }
  }

  @Test
  void aSeedAlwaysGivesTheSameProgram() {
    assertThat(new Program(7, Route.SOURCE).sources())
        .isEqualTo(new Program(7, Route.SOURCE).sources());
    assertThat(new Program(7, Route.SOURCE).toString())
        .isNotEqualTo(new Program(8, Route.SOURCE).toString());
  }
}
