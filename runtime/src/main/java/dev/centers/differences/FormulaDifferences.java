package dev.centers.differences;

import dev.centers.spi.Entries;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Differences one formula: its black boxes alone if they are known, and else the whole. */
final class FormulaDifferences {
  private final Region region;
  private final UnaryOperator<double[]> function;
  private final @Nullable SparseDifferences parts;
  private final double[] workspace;

  /** The variables that the function or the region reads. */
  private final int[] variables;

  FormulaDifferences(
      Region region,
      UnaryOperator<double[]> whole,
      @Nullable BlackBoxes boxes,
      double[] workspace,
      Runnable checkpoint) {
    this.region = region;
    this.workspace = workspace;
    function =
        point -> {
          checkpoint.run();
          return boxes == null ? whole.apply(point) : boxes.results(point);
        };
    parts = boxes == null ? null : new SparseDifferences(boxes, region);
    variables = boxes == null || region.fences.length > 0 ? region.variables : boxes.variables();
  }

  /** Adds the formula's Jacobian to {@code out}, and returns its rows. */
  double[] jacobian(double[] x, Entries out) {
    String crossed = region.firstCrossed(x, variables);
    if (crossed != null) {
      throw new IllegalArgumentException("cannot difference at a point that breaks " + crossed);
    }
    for (int j : variables) {
      workspace[j] = x[j];
    }
    var stencil = new Stencil(region, function, x, workspace);
    if (parts != null) {
      return parts.boxes.jacobian(x, parts.slopes(stencil), out);
    }
    var differences = new Differences(stencil, Differences.STEP);
    for (int j = 0; j < x.length; j++) {
      if (!region.isFixed(j)) {
        addNonzeros(differences.column(j), j, out);
      }
    }
    return stencil.values;
  }

  private static void addNonzeros(double[] column, int j, Entries out) {
    for (int i = 0; i < column.length; i++) {
      if (column[i] != 0) {
        out.add(i, j, column[i]);
      }
    }
  }
}
