package dev.centers.differences;

import dev.centers.spi.Entries;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Collects a claimed matrix of derivatives, and holds it against differences. */
final class Comparison implements Entries {
  private static final double RELATIVE_TOLERANCE = 1e-6;
  private static final double ROUNDING = 64 * Math.ulp(1.0);

  /** Receives an entry that differs by more than the differences' own error explains. */
  interface Mismatches {
    void add(int row, int column, double claimed, double measured);
  }

  private final Region region;
  private final double[] x;

  /** By column, and then by row. */
  private final Map<Integer, Map<Integer, Double>> claimed = new HashMap<>();

  Comparison(Region region, double[] x) {
    this.region = region;
    this.x = x;
  }

  @Override
  public void add(int row, int column, double value) {
    claimed.computeIfAbsent(column, unused -> new HashMap<>()).merge(row, value, Double::sum);
  }

  /** Adds an entry of a symmetric matrix, given in one triangle. */
  void addSymmetric(int row, int column, double value) {
    add(row, column, value);
    if (row != column) {
      add(/* row= */ column, /* column= */ row, value);
    }
  }

  void against(UnaryOperator<double[]> function, Mismatches mismatches) {
    var stencil = new Stencil(region, function, x, x.clone());
    var coarse = new Differences(stencil, 4 * Differences.STEP);
    var fine = new Differences(stencil, Differences.STEP);
    double[] sizes = sizesOfTerms(stencil.values);
    double[] claims = new double[sizes.length];
    for (int j = 0; j < x.length; j++) {
      if (region.isFixed(j)) {
        continue;
      }
      Arrays.fill(claims, 0);
      claimed.getOrDefault(j, Map.of()).forEach((row, value) -> claims[row] = value);
      double[] measured = fine.column(j);
      double[] rough = coarse.column(j);
      double rounding = ROUNDING / fine.divisor();
      for (int i = 0; i < sizes.length; i++) {
        double allowed =
            RELATIVE_TOLERANCE * Math.abs(measured[i])
                + 2 * Math.abs(measured[i] - rough[i])
                + rounding * sizes[i];
        if (!(Math.abs(claims[i] - measured[i]) <= allowed)) {
          mismatches.add(i, j, claims[i], measured[i]);
        }
      }
    }
  }

  /** A row near 0 may be a difference of large terms, whose rounding its derivatives betray. */
  private double[] sizesOfTerms(double[] values) {
    double[] sizes = new double[values.length];
    Arrays.setAll(sizes, i -> Math.abs(values[i]));
    claimed.forEach(
        (column, entries) -> entries.forEach((row, value) -> addTerm(sizes, row, column, value)));
    return sizes;
  }

  private void addTerm(double[] sizes, int row, int column, double value) {
    if (row < 0 || row >= sizes.length || column < 0 || column >= x.length) {
      throw new IllegalStateException(
          ("entry (" + row + ", " + column + ") lies outside the ")
              + (sizes.length + " by " + x.length + " matrix of derivatives"));
    }
    if (Double.isFinite(value)) {
      sizes[row] += Math.abs(value) * region.scale(column, x);
    }
  }
}
