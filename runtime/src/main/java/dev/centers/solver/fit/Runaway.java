package dev.centers.solver.fit;

import dev.centers.names.Listing;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Names;
import dev.centers.solver.residuals.Linearization;
import dev.centers.solver.tuning.FitTuning;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells when a fit has followed a valley along which its terms grow and cancel. */
final class Runaway {
  private final double[] start;
  private double ordinary;

  Runaway(int variables) {
    start = new double[variables];
  }

  /** Takes the start, whose terms and residuals together are at least as large as the data. */
  void begin(Linearization at) {
    Vectors.copy(at.x, start);
    ordinary = at.size;
    for (int j = 0; j < start.length; j++) {
      ordinary += at.norms[j] * Math.abs(start[j]);
    }
  }

  /** Returns a sentence if it has, and otherwise null. */
  @Nullable String describe(Linearization at, Names names) {
    List<String> grown =
        IntStream.range(0, start.length)
            .filter(j -> at.norms[j] * Math.abs(at.x[j] - start[j]) > FitTuning.RUNAWAY * ordinary)
            .mapToObj(names::variable)
            .toList();
    return grown.size() < 2
        ? null
        : "The effects of "
            + Listing.of(grown)
            + " have grown huge and cancel, and rounding hides the way on. The fit may have no"
            + " minimum in this direction: try another start, bounds or a simpler model.";
  }
}
