package dev.centers.differences;

import dev.centers.ConstraintKind;
import dev.centers.Evaluator;
import dev.centers.spi.Constraint;
import dev.centers.spi.Layout;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The points at which a formula may be evaluated: the bounds, and for most formulas L1. */
final class Region {
  final Layout layout;
  final Evaluator evaluator;

  /** The index of every variable. */
  final int[] variables;

  /** The indices of the constraints that fence the region. */
  final int[] fences;

  private Region(Layout layout, Evaluator evaluator, int[] fences) {
    this.layout = layout;
    this.evaluator = evaluator;
    this.fences = fences;
    variables = new int[layout.size()];
    Arrays.setAll(variables, j -> j);
  }

  static Region ofBounds(Layout layout, Evaluator evaluator) {
    return new Region(layout, evaluator, new int[0]);
  }

  static Region ofL1(Layout layout, Evaluator evaluator) {
    List<Constraint> all = layout.constraints();
    return new Region(
        layout,
        evaluator,
        IntStream.range(0, all.size())
            .filter(k -> all.get(k).kind() == ConstraintKind.L1)
            .toArray());
  }

  /** Returns whether x lies inside, given that all but some variables are within their bounds. */
  boolean contains(double[] x, int[] suspects) {
    return firstCrossed(x, suspects) == null;
  }

  /** Names the first bound of a suspect, or else the first row, that x breaks. */
  @Nullable String firstCrossed(double[] x, int[] suspects) {
    for (int j : suspects) {
      if (!isWithinBounds(j, x[j])) {
        return "the bounds of " + layout.variableName(j);
      }
    }
    for (int k : fences) {
      double[] rows = evaluator.constraint(k, x);
      for (int i = 0; i < rows.length; i++) {
        if (!(rows[i] <= 0)) {
          return layout.constraints().get(k).rowName(i);
        }
      }
    }
    return null;
  }

  boolean isWithinBounds(int j, double value) {
    return value >= layout.lower(j) && value <= layout.upper(j);
  }

  boolean isFixed(int j) {
    return layout.lower(j) == layout.upper(j);
  }

  /** The length against which a step in variable j counts as small. */
  double scale(int j, double[] x) {
    return Math.max(Math.abs(x[j]), Math.min(1, layout.upper(j) - layout.lower(j)));
  }
}
