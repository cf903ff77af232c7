package dev.centers.solver.ldl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.centers.solver.limits.Workers;
import dev.centers.solver.linear.Triplets;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;

class SparseLdlTest {
  private static final double THRESHOLD = 0.01;

  @Test
  void solvesIndefiniteSystemsAndCountsTheirNegativeEigenvalues() {
    int regular = 0;
    for (int seed = 0; seed < 300; seed++) {
      var random = new Random(seed);
      int size = 2 + random.nextInt(70);
      Triplets entries = randomEntries(random, size, size * (1 + random.nextInt(4)));
      double[] diagonal = new double[size];
      Arrays.setAll(diagonal, j -> random.nextInt(3) == 0 ? 0 : random.nextGaussian());
      double[] eigenvalues = eigenvalues(diagonal, entries);
      if (Arrays.stream(eigenvalues).anyMatch(value -> Math.abs(value) < 1e-5)) {
        continue;
      }
      regular++;
      SparseLdl ldl = withPattern(size, entries);

      assertWithMessage("seed %s", seed)
          .that(ldl.factor(diagonal, entries.value, THRESHOLD))
          .isEqualTo(Arrays.stream(eigenvalues).filter(value -> value < 0).count());
      assertWithMessage("seed %s", seed).that(residual(ldl, diagonal, entries)).isLessThan(1e-8);
    }
    assertThat(regular).isGreaterThan(150);
  }

  @Test
  void pivotsInFrontsOfSeveralPanels() {
    for (int seed = 0; seed < 12; seed++) {
      var random = new Random(seed);
      int size = 150 + random.nextInt(100);
      Triplets entries = randomEntries(random, size, size * (3 + seed));
      double[] diagonal = new double[size];
      int zeros = seed % 4;
      Arrays.setAll(diagonal, j -> random.nextInt(3) < zeros ? 0 : random.nextGaussian());
      SparseLdl ldl = withPattern(size, entries);

      assertWithMessage("seed %s", seed)
          .that(ldl.factor(diagonal, entries.value, seed < 6 ? THRESHOLD : 0.45))
          .isEqualTo(Arrays.stream(eigenvalues(diagonal, entries)).filter(v -> v < 0).count());
      assertWithMessage("seed %s", seed).that(residual(ldl, diagonal, entries)).isLessThan(1e-8);
    }
  }

  @Test
  void aShiftedCubeHasTheInertiaOfItsKnownEigenvalues() {
    int side = 20;
    double shift = 1.2345;
    Triplets entries = grid(side, 3);
    double[] diagonal = filled(side * side * side, 6 - shift);
    IntToDoubleFunction mode = k -> 2 - 2 * Math.cos(Math.PI * (k % side + 1) / (side + 1));
    long below =
        IntStream.range(0, diagonal.length)
            .mapToDouble(
                k ->
                    mode.applyAsDouble(k)
                        + mode.applyAsDouble(k / side)
                        + mode.applyAsDouble(k / side / side))
            .filter(eigenvalue -> eigenvalue < shift)
            .count();
    SparseLdl ldl = withPattern(diagonal.length, entries);

    assertThat(ldl.factor(diagonal, entries.value, THRESHOLD)).isEqualTo(below);
    assertThat(below).isGreaterThan(100);
    assertThat(residual(ldl, diagonal, entries)).isLessThan(1e-8);
  }

  @Test
  void aCubeIsDissected() {
    Triplets entries = grid(26, 3);
    double[] diagonal = filled(26 * 26 * 26, 6);
    var graph = new Graph(diagonal.length, entries.row, entries.column, entries.size);
    SparseLdl ldl = withPattern(diagonal.length, entries);

    ldl.factor(diagonal, entries.value, THRESHOLD);

    assertThat((double) ldl.factorEntries())
        .isLessThan(0.9 * (double) MinimumDegree.order(graph, () -> {}).factorEntries());
  }

  @Test
  void dissectionOrdersAnyGraph() {
    for (int seed = 0; seed < 30; seed++) {
      var random = new Random(seed);
      int size = 300 + random.nextInt(900);
      // From dust to one tangle, with hubs of which the first are dense.
      Triplets entries = randomEntries(random, size, size * seed / 8);
      for (int hub = 0; hub < seed % 4; hub++) {
        for (int node = 4; node < size; node += 1 + 3 * hub) {
          entries.add(hub, node, 1e-3);
        }
      }
      var graph = new Graph(size, entries.row, entries.column, entries.size);
      var tree = new AssemblyTree(graph, NestedDissection.order(graph, () -> {}));
      var numeric = new Multifrontal(tree, 0, more -> {}, Workers.NONE, () -> {});
      double[] diagonal = filled(size, 30);

      assertThat(numeric.place(entries.row, entries.column, entries.size)).isTrue();
      assertThat(numeric.factor(diagonal, entries.value, THRESHOLD)).isEqualTo(0);
      assertWithMessage("seed %s", seed)
          .that(residual(numeric::solve, diagonal, entries))
          .isLessThan(1e-12);
    }
  }

  @Test
  void threadsGiveTheSameBitsThoughPivotsAreDelayed() {
    var random = new Random(0);
    Triplets entries = grid(22, 3);
    double[] diagonal = new double[22 * 22 * 22];
    Arrays.setAll(diagonal, j -> j % 97 == 0 ? Double.POSITIVE_INFINITY : random.nextInt(3));
    Arrays.setAll(entries.value, k -> random.nextGaussian());
    var jobs = new AtomicInteger();
    var workers =
        new Workers(
            job -> {
              jobs.incrementAndGet();
              new Thread(job).start();
            });
    var shared = new SparseLdl(diagonal.length, 0, () -> {}, workers);
    shared.setPattern(entries);
    SparseLdl alone = withPattern(diagonal.length, entries);
    int negative = alone.factor(diagonal, entries.value, THRESHOLD);
    double[] expected = filled(diagonal.length, 1);
    alone.solve(expected, expected);

    for (int round = 0; round < 3; round++) {
      double[] x = filled(diagonal.length, 1);
      assertThat(shared.factor(diagonal, entries.value, THRESHOLD)).isEqualTo(negative);
      shared.solve(x, x);
      assertThat(x).isEqualTo(expected);
    }
    // The subtrees take one batch in each round, and the large fronts the others.
    assertThat(jobs.get()).isGreaterThan(3 * workers.lanes());
  }

  @Test
  void anInfiniteDiagonalLeavesItsNodeOut() {
    var entries = new Triplets(0);
    entries.add(0, 1, 5);
    entries.add(2, 0, 1);
    SparseLdl ldl = withPattern(3, entries);
    double[] x = {3, 7, 3};

    ldl.factor(new double[] {2, Double.POSITIVE_INFINITY, 2}, entries.value, THRESHOLD);
    ldl.solve(x, x);

    assertThat(x).usingTolerance(1e-15).containsExactly(1, 0, 1).inOrder();
  }

  @Test
  void followsAPatternThatChanges() {
    var random = new Random(1);
    int size = 200;
    double[] diagonal = new double[size];
    Arrays.setAll(diagonal, j -> j % 2 == 0 ? 20 : -20);
    var ldl = new SparseLdl(size, 0, () -> {});
    for (int round = 0; round < 20; round++) {
      Triplets entries = randomEntries(random, size, random.nextInt(400));
      ldl.setPattern(entries);
      ldl.factor(diagonal, entries.value, THRESHOLD);

      assertThat(residual(ldl, diagonal, entries)).isLessThan(1e-13);
    }
  }

  @Test
  void pivotsAlongBandsWithRowsLeftOut() {
    int regular = 0;
    for (int seed = 0; seed < 200; seed++) {
      var random = new Random(seed);
      int size = 60 + random.nextInt(60);
      int dense = seed % 3;
      var entries = new Triplets(0);
      var present = new Triplets(0);
      double[] diagonal = new double[size];
      Arrays.setAll(diagonal, j -> random.nextInt(3) == 0 ? 0 : random.nextGaussian());
      boolean[] out = new boolean[size];
      for (int j = 0; j < size; j++) {
        out[j] = random.nextInt(12) == 0;
        for (int i = 0; i < j; i++) {
          if (i < dense || j - i <= 1 + seed % 4) {
            double value = random.nextInt(10) == 0 ? 0 : random.nextGaussian();
            entries.add(i, j, value);
            present.add(i, j, out[i] || out[j] ? 0 : value);
          }
        }
      }
      double[] given = new double[size];
      Arrays.setAll(given, j -> out[j] ? Double.POSITIVE_INFINITY : diagonal[j]);
      Arrays.setAll(diagonal, j -> out[j] ? 1 : diagonal[j]);
      double[] eigenvalues = eigenvalues(diagonal, present);
      if (Arrays.stream(eigenvalues).anyMatch(value -> Math.abs(value) < 1e-5)) {
        continue;
      }
      regular++;
      SparseLdl ldl = withPattern(size, entries);

      assertWithMessage("seed %s", seed)
          .that(ldl.factor(given, entries.value, THRESHOLD))
          .isEqualTo(Arrays.stream(eigenvalues).filter(value -> value < 0).count());
      BiConsumer<double[], double[]> withUnitRows =
          (b, x) -> {
            ldl.solve(b, x);
            Arrays.setAll(x, j -> out[j] ? x[j] + b[j] : x[j]);
          };
      assertWithMessage("seed %s", seed)
          .that(residual(withUnitRows, diagonal, present))
          .isLessThan(1e-8);
    }
    assertThat(regular).isGreaterThan(100);
  }

  @Test
  void aGridFillsFarLessThanItsBand() {
    int side = 100;
    Triplets entries = grid(side);
    double[] diagonal = filled(side * side, 4);
    SparseLdl ldl = withPattern(diagonal.length, entries);

    assertThat(ldl.factor(diagonal, entries.value, THRESHOLD)).isEqualTo(0);
    assertThat(ldl.factorEntries()).isLessThan(side * side * side / 4);
    assertThat(residual(ldl, diagonal, entries)).isLessThan(1e-10);
  }

  @Test
  void aForestDoesNotFill() {
    var random = new Random(0);
    int size = 2000;
    var entries = new Triplets(0);
    for (int node = 1; node < size; node++) {
      if (node % 100 != 0) {
        entries.add(node, random.nextInt(node), 1);
      }
    }
    double[] diagonal = filled(size, 50);
    SparseLdl ldl = withPattern(size, entries);

    assertThat(ldl.factor(diagonal, entries.value, THRESHOLD)).isEqualTo(0);
    assertThat(ldl.factorEntries()).isEqualTo(entries.size);
    assertThat(residual(ldl, diagonal, entries)).isLessThan(1e-12);
  }

  @Test
  void aVeryLowThresholdTakesSmallPivotsInTheirTurn() {
    int side = 30;
    Triplets entries = grid(side);
    double[] diagonal = new double[side * side];
    Arrays.setAll(diagonal, node -> (node / side + node % side) % 2 == 0 ? 1e-10 : -1);
    SparseLdl ldl = withPattern(diagonal.length, entries);
    ldl.factor(filled(diagonal.length, 5), entries.value, THRESHOLD);
    long planned = ldl.factorEntries();

    assertThat(ldl.factor(diagonal, entries.value, 1e-20)).isEqualTo(diagonal.length / 2);
    assertThat(ldl.factorEntries()).isAtMost(planned);
    assertThat(residual(ldl, diagonal, entries)).isLessThan(1e-3);
    ldl.factor(diagonal, entries.value, THRESHOLD);
    assertThat(ldl.factorEntries()).isGreaterThan(planned);
  }

  @Test
  void aDenseRowBesideTinyPivotsAddsOnlyItsOwnEntries() {
    int size = 20_000;
    var entries = new Triplets(0);
    for (int j = 1; j < size; j++) {
      entries.add(0, j, 1);
    }
    double[] diagonal = filled(size, 1e-9);
    diagonal[0] = 0;
    SparseLdl ldl = withPattern(size, entries);

    assertThat(ldl.factor(diagonal, entries.value, THRESHOLD)).isEqualTo(1);
    assertThat(ldl.factorEntries()).isLessThan(2 * size);
  }

  @Test
  void aCheckpointEndsAFactorisationWithoutSpoilingTheNext() {
    Triplets entries = grid(100);
    double[] diagonal = filled(100 * 100, 4);
    var callsLeft = new AtomicInteger(Integer.MAX_VALUE);
    Runnable checkpoint =
        () -> {
          if (callsLeft.decrementAndGet() == 0) {
            throw new CancellationException();
          }
        };
    var ldl = new SparseLdl(diagonal.length, 0, checkpoint);
    ldl.setPattern(entries);
    callsLeft.set(Integer.MAX_VALUE);
    ldl.factor(diagonal, entries.value, THRESHOLD);
    callsLeft.set(Integer.MAX_VALUE - callsLeft.get());

    assertThrows(CancellationException.class, () -> ldl.factor(diagonal, entries.value, THRESHOLD));
    ldl.factor(diagonal, entries.value, THRESHOLD);

    assertThat(residual(ldl, diagonal, entries)).isLessThan(1e-10);
  }

  @Test
  void refusesAFactorThatWouldOverfillTheHeap() {
    double nearlyAll = 0.8 * (double) Runtime.getRuntime().maxMemory() - 1e6;
    var ldl = new SparseLdl(100 * 100, nearlyAll, () -> {});

    var refusal = assertThrows(IllegalStateException.class, () -> ldl.setPattern(grid(100)));

    assertThat(refusal)
        .hasMessageThat()
        .containsMatch("factor of \\d+ nonzeros.* at least \\d+ MB");
  }

  private static SparseLdl withPattern(int size, Triplets entries) {
    var ldl = new SparseLdl(size, 0, () -> {});
    ldl.setPattern(entries);
    return ldl;
  }

  private static double[] filled(int size, double value) {
    double[] array = new double[size];
    Arrays.fill(array, value);
    return array;
  }

  private static Triplets randomEntries(Random random, int size, int count) {
    var entries = new Triplets(0);
    for (int k = 0; k < count; k++) {
      int i = random.nextInt(size);
      entries.add(i, (i + 1 + random.nextInt(size - 1)) % size, random.nextGaussian());
    }
    return entries;
  }

  private static Triplets grid(int side) {
    return grid(side, 2);
  }

  private static Triplets grid(int side, int dimensions) {
    var entries = new Triplets(0);
    int size = (int) Math.pow(side, dimensions);
    for (int node = 0; node < size; node++) {
      for (int stride = 1; stride < size; stride *= side) {
        if (node / stride % side > 0) {
          entries.add(node, node - stride, -1);
        }
      }
    }
    return entries;
  }

  private static double[] eigenvalues(double[] diagonal, Triplets entries) {
    var matrix = new DMatrixRMaj(diagonal.length, diagonal.length);
    for (int j = 0; j < diagonal.length; j++) {
      matrix.set(j, j, diagonal[j]);
    }
    for (int k = 0; k < entries.size; k++) {
      matrix.add(entries.row[k], entries.column[k], entries.value[k]);
      matrix.add(entries.column[k], entries.row[k], entries.value[k]);
    }
    var decomposition = DecompositionFactory_DDRM.eig(diagonal.length, false, true);
    assertThat(decomposition.decompose(matrix)).isTrue();
    double[] eigenvalues = new double[diagonal.length];
    Arrays.setAll(eigenvalues, j -> decomposition.getEigenvalue(j).real);
    return eigenvalues;
  }

  private static double residual(SparseLdl ldl, double[] diagonal, Triplets entries) {
    return residual(ldl::solve, diagonal, entries);
  }

  private static double residual(
      BiConsumer<double[], double[]> solver, double[] diagonal, Triplets entries) {
    double[] b = new Random(0).doubles(diagonal.length, -1, 1).toArray();
    double[] x = new double[b.length];
    solver.accept(b, x);
    Arrays.setAll(b, j -> b[j] - diagonal[j] * x[j]);
    for (int k = 0; k < entries.size; k++) {
      b[entries.row[k]] -= entries.value[k] * x[entries.column[k]];
      b[entries.column[k]] -= entries.value[k] * x[entries.row[k]];
    }
    return Arrays.stream(b).map(Math::abs).max().orElseThrow();
  }
}
