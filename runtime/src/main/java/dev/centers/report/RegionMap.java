package dev.centers.report;

import dev.centers.ConstraintKind;
import dev.centers.Evaluator;
import dev.centers.spi.Layout;
import java.util.BitSet;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Shades the plane of a two-variable problem by what holds, evaluating nothing outside L1. */
final class RegionMap {
  private static final int MOST_CELLS = 180;
  private static final int FEWEST_CELLS = 12;

  /** With many rows the grid is coarser, so that about this many are evaluated. */
  private static final double ROWS_IN_ALL = 1e8;

  private enum Zone {
    FORBIDDEN,
    VIOLATED,
    FEASIBLE,
    EQUALITY
  }

  /** What holds at a point, and which equality rows are above 0 there, and which are not. */
  private record Sample(Zone zone, BitSet above, BitSet below) {
    static final Sample OUTSIDE = new Sample(Zone.FORBIDDEN, new BitSet(), new BitSet());

    boolean crossesEqualityTo(@Nullable Sample other) {
      return other != null && (above.intersects(other.below) || below.intersects(other.above));
    }
  }

  private final Layout layout;
  private final Evaluator evaluator;

  /** Along each side. */
  private final int cells;

  RegionMap(Layout layout, Evaluator evaluator, int rows) {
    this.layout = layout;
    this.evaluator = evaluator;
    cells = (int) Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, Math.sqrt(ROWS_IN_ALL / rows)));
  }

  void draw(Plot plot, Axis across, Axis up) {
    evaluator.prepare();
    @Nullable Sample[] lastRow = new Sample[cells];
    for (int row = 0; row < cells; row++) {
      Zone[] zones = new Zone[cells];
      Sample left = null;
      for (int cell = 0; cell < cells; cell++) {
        Sample here = sample(across.valueAt((cell + 0.5) / cells), up.valueAt((row + 0.5) / cells));
        boolean crossed = here.crossesEqualityTo(left) || here.crossesEqualityTo(lastRow[cell]);
        zones[cell] = crossed ? Zone.EQUALITY : here.zone;
        lastRow[cell] = here;
        left = here;
      }
      drawRuns(plot, across, zones, up.valueAt(edge(row)), up.valueAt(edge(row + 1)));
    }
  }

  private void drawRuns(Plot plot, Axis across, Zone[] zones, double bottom, double top) {
    int first = 0;
    for (int cell = 1; cell <= cells; cell++) {
      if (cell == cells || zones[cell] != zones[first]) {
        String style = zones[first].name().toLowerCase(Locale.ROOT);
        plot.rectangle(style, across.valueAt(edge(first)), bottom, across.valueAt(edge(cell)), top);
        first = cell;
      }
    }
  }

  private double edge(int cell) {
    return (double) cell / cells;
  }

  private Sample sample(double first, double second) {
    double[] x = {first, second};
    for (int j = 0; j < x.length; j++) {
      if (x[j] < layout.lower(j) || x[j] > layout.upper(j)) {
        return Sample.OUTSIDE;
      }
    }
    try {
      if (!allHold(ConstraintKind.L1, x)) {
        return Sample.OUTSIDE;
      }
      return withEqualities(allHold(ConstraintKind.L2, x) ? Zone.FEASIBLE : Zone.VIOLATED, x);
    } catch (RuntimeException undefinedHere) {
      // The map visits points that the solve never did; a model may refuse them.
      return Sample.OUTSIDE;
    }
  }

  private boolean allHold(ConstraintKind kind, double[] x) {
    for (int k = 0; k < layout.constraints().size(); k++) {
      if (layout.constraints().get(k).kind() == kind) {
        for (double row : evaluator.constraint(k, x)) {
          if (!(row <= 0)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private Sample withEqualities(Zone zone, double[] x) {
    var sample = new Sample(zone, new BitSet(), new BitSet());
    for (int k = 0, i = 0; k < layout.constraints().size(); k++) {
      if (layout.constraints().get(k).kind() == ConstraintKind.EQUALITY) {
        for (double row : evaluator.constraint(k, x)) {
          sample.above.set(i, row > 0);
          sample.below.set(i++, row <= 0);
        }
      }
    }
    return sample;
  }
}
