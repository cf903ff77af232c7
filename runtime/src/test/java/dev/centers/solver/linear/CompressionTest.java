package dev.centers.solver.linear;

import static com.google.common.truth.Truth.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class CompressionTest {
  private static final int COLUMNS = 30;

  @Test
  void givesWhatSortingGivesThoughThePlacesChangeNowAndThen() {
    for (int seed = 0; seed < 20; seed++) {
      var random = new Random(seed);
      var compression = new Compression();
      int rows = 1 + seed;
      long places = random.nextLong();
      for (int round = 0; round < 40; round++) {
        places = random.nextInt(8) == 0 ? random.nextLong() : places;
        Triplets entries = entries(new Random(places), random, rows);
        Triplets earlier = entries(random, random, 2);
        var sorted = new SparseRows(COLUMNS);
        var compressed = new SparseRows(COLUMNS);
        sorted.append(earlier, 2);
        compressed.append(earlier, 2);

        sorted.append(entries, rows);
        compression.append(entries, rows, compressed);

        int size = sorted.nonzeros();
        assertThat(Arrays.copyOf(compressed.start, rows + 3))
            .isEqualTo(Arrays.copyOf(sorted.start, rows + 3));
        assertThat(Arrays.copyOf(compressed.column, size))
            .isEqualTo(Arrays.copyOf(sorted.column, size));
        assertThat(Arrays.copyOf(compressed.value, size))
            .isEqualTo(Arrays.copyOf(sorted.value, size));
      }
    }
  }

  private static Triplets entries(Random places, Random values, int rows) {
    var entries = new Triplets(0);
    for (int k = 200 + places.nextInt(2); k > 0; k--) {
      entries.add(places.nextInt(rows), places.nextInt(COLUMNS), values.nextGaussian());
    }
    return entries;
  }
}
