package dev.centers.solver.ldl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.centers.solver.linear.Triplets;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CondensationTest {
  private static final int SIZE = 600;
  private static final double THRESHOLD = 0.01;

  @Test
  void theKeptPartOfTheSolutionSolvesWhatIsLeft() {
    int gained = 0;
    for (int seed = 0; seed < 100; seed++) {
      var random = new Random(seed);
      Triplets entries = band(random);
      double[] diagonal = new double[SIZE];
      Arrays.setAll(diagonal, j -> j % 3 == 0 ? 0 : 3 + random.nextDouble());
      double[] b = random.doubles(SIZE, -1, 1).toArray();
      double[] x = new double[SIZE];
      var ldl = new SparseLdl(SIZE, 0, () -> {});
      ldl.setPattern(entries);
      ldl.factor(diagonal, entries.value, THRESHOLD);
      ldl.solve(b, x);
      boolean[] kept = windows(random);
      boolean[] asked = kept.clone();
      var left = new Condensation(kept);

      assertThat(ldl.condense(diagonal, entries.value, THRESHOLD, left, b)).isTrue();

      gained += Arrays.equals(kept, asked) ? 0 : 1;
      subtractProduct(left.entries, x, b);
      double size = 1 + Arrays.stream(x).map(Math::abs).max().orElseThrow();
      for (int node = 0; node < SIZE; node++) {
        if (kept[node]) {
          assertWithMessage("seed %s", seed).that(b[node]).isWithin(1e-8 * size).of(0);
        }
      }
    }
    assertThat(gained).isGreaterThan(0);
  }

  @Test
  void givesUpIfLittleIsEliminated() {
    Triplets entries = band(new Random(0));
    double[] diagonal = new double[SIZE];
    Arrays.fill(diagonal, 9);
    boolean[] kept = new boolean[SIZE];
    Arrays.fill(kept, 10, SIZE, true);
    var ldl = new SparseLdl(SIZE, 0, () -> {});
    ldl.setPattern(entries);

    assertThat(
            ldl.condense(
                diagonal, entries.value, THRESHOLD, new Condensation(kept), new double[SIZE]))
        .isFalse();
  }

  private static Triplets band(Random random) {
    var entries = new Triplets(0);
    for (int j = 1; j < SIZE; j++) {
      entries.add(j, j - 1, 0.5 + random.nextDouble());
      if (j > 1 && random.nextBoolean()) {
        entries.add(j - 2, j, random.nextDouble() - 0.5);
      }
    }
    return entries;
  }

  private static boolean[] windows(Random random) {
    boolean[] kept = new boolean[SIZE];
    for (int window = 0; window < 8; window++) {
      int from = random.nextInt(SIZE - 10);
      Arrays.fill(kept, from, from + 1 + random.nextInt(9), true);
    }
    return kept;
  }

  private static void subtractProduct(Triplets matrix, double[] x, double[] b) {
    for (int k = 0; k < matrix.size; k++) {
      b[matrix.row[k]] -= matrix.value[k] * x[matrix.column[k]];
      if (matrix.row[k] != matrix.column[k]) {
        b[matrix.column[k]] -= matrix.value[k] * x[matrix.row[k]];
      }
    }
  }
}
