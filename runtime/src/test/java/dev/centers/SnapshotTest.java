package dev.centers;

import static com.google.common.truth.Truth.assertThat;
import static dev.centers.dsl.Functions.constant;
import static dev.centers.dsl.Functions.exp;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.centers.dsl.Expression;
import dev.centers.dsl.Model;
import dev.centers.dsl.Var;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The files in {@code snapshots} were written by version 0.1.0, and never change. */
class SnapshotTest {
  private static final Path STORED = Path.of("src/test/resources/snapshots");
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Snapshot FIRST =
      new Snapshot(
          1,
          Status.CONVERGED,
          -3,
          List.of(
              new Snapshot.Variable("bars[a].area", 1, 0, ""),
              new Snapshot.Variable("bars[b].area", 2, 0, "")),
          List.of(
              new Snapshot.Row("bars[a].holds", 0, 1), new Snapshot.Row("bars[b].holds", 0, 1)));

  /** Each bar's best area is its place in the alphabet, where its row has the multiplier 1. */
  private static Problem bars(String letters) {
    return Model.problem(
        m -> {
          Expression total = constant(0);
          for (int k = 0; k < letters.length(); k++) {
            char letter = letters.charAt(k);
            Var area = m.variable("bars[" + letter + "].area", v -> v.start(-3));
            Expression load = exp(area.minus(letter - 'a' + 1));
            m.subjectTo(c -> c.add("bars[" + letter + "].holds", load.atMost(1)));
            total = total.minus(area);
          }
          m.minimize("total", total);
        });
  }

  @Test
  void theFirstVersionOpensFromJsonAndStartsASolve() throws IOException {
    Snapshot stored = JSON.readValue(STORED.resolve("version-1.json").toFile(), Snapshot.class);
    assertThat(stored).isEqualTo(FIRST);
    Result result = Centers.solve(bars("ab"), o -> o.warmStart(stored));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.iterations()).isEqualTo(0);
  }

  @Test
  @SuppressWarnings("BanSerializableRead")
  void itOpensFromJavaSerialisation() throws IOException, ClassNotFoundException {
    try (var in = new ObjectInputStream(Files.newInputStream(STORED.resolve("version-1.ser")))) {
      assertThat(in.readObject()).isEqualTo(FIRST);
    }
  }

  @Test
  void jsonKeepsEveryBitAndANaN() throws IOException {
    Snapshot solved = Centers.solve(bars("abc")).snapshot();
    var lost = new Snapshot(1, Status.INFEASIBLE, Double.NaN, solved.variables(), List.of());
    for (Snapshot each : List.of(solved, lost)) {
      assertThat(JSON.readValue(JSON.writeValueAsString(each), Snapshot.class)).isEqualTo(each);
    }
  }

  @Test
  void itIsMatchedByNameWhateverWasAddedRemovedOrMoved() {
    Snapshot saved = Centers.solve(bars("abc")).snapshot();
    assertThat(Centers.solve(bars("ca"), o -> o.warmStart(saved)).iterations()).isEqualTo(0);

    List<double[]> points = new ArrayList<>();
    Result grown =
        Centers.solve(bars("dca"), o -> o.warmStart(saved).listener(at -> points.add(at.x())));
    assertThat(points.get(0)).usingTolerance(1e-6).containsExactly(-3, 3, 1).inOrder();
    assertThat(points).hasSize(grown.iterations() + 1);
    assertThat(grown.objective()).isWithin(1e-6).of(-8);
  }

  @Test
  void itStartsASolveAsTheResultItselfWould() {
    Result early = Centers.solve(bars("abc"), o -> o.maxIterations(4));
    Result fromResult = Centers.solve(bars("abc"), o -> o.warmStart(early).maxIterations(2));
    Result fromSnapshot =
        Centers.solve(bars("abc"), o -> o.warmStart(early.snapshot()).maxIterations(2));
    assertThat(fromSnapshot.snapshot()).isEqualTo(fromResult.snapshot());
  }

  @Test
  void anotherProblemAndALaterVersionAreRefused() {
    assertThat(
            assertThrows(
                IllegalArgumentException.class,
                () -> Centers.solve(bars("z"), o -> o.warmStart(FIRST))))
        .hasMessageThat()
        .contains("from another problem");
    assertThat(
            assertThrows(
                IllegalArgumentException.class,
                () -> new Snapshot(2, Status.CONVERGED, 0, List.of(), List.of())))
        .hasMessageThat()
        .contains("version 2");
  }
}
