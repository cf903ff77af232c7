package dev.centers.solver;

import static dev.centers.solver.linear.Vectors.EPSILON;
import static dev.centers.solver.tuning.TerminationTuning.CLEAR_FALL_IN_ROUNDINGS;

import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.termination.SlopeHistory;
import java.util.Arrays;

/**
 * A line through a claimed answer along which the objective seems flat. An inflection's fall may
 * show only far beyond the scales, since a start near the inflection makes those tiny.
 */
final class Valley {
  private static final double GROWTH = 10;
  private static final int MAX_GROWTHS = 16;

  private final Path path;
  private final SlopeHistory slopes;
  private final Claim claim;
  private final double[] direction;

  Valley(Path path, SlopeHistory slopes, Claim claim, double[] direction) {
    this.path = path;
    this.slopes = slopes;
    this.claim = claim;
    this.direction = direction;
  }

  /** Returns whether it has moved the path to a point that refutes the claim. */
  boolean findsBetter() {
    boolean falls = fallsTo(1) || fallsTo(-1);
    if (falls) {
      slopes.observeStep(path.advance(), path.current(), /* hasHessian= */ true);
    }
    return falls;
  }

  /** Lengthens the move while nothing changes or it pays, and goes back to the lowest point. */
  private boolean fallsTo(int side) {
    Iterate at = path.current();
    double[] lowest = claim.x;
    double least = claim.objective;
    double t = side;
    for (int k = 0; k < MAX_GROWTHS; k++, t *= GROWTH) {
      double[] x = new double[direction.length];
      at.bounds.move(claim.x, direction, t, x);
      if (Arrays.equals(x, lowest) || !path.evaluateTrialUnlessRefused(x)) {
        break;
      }
      double objective = at.program.objective(path.trial());
      double clearlyBelow = least - claim.clearFall - roundingAt(path.trial());
      if (objective < clearlyBelow && claim.isRefutedBy(path.trial(), claim.multipliers, at)) {
        lowest = x;
        least = objective;
      } else if (objective < clearlyBelow || objective > least + claim.clearFall) {
        break;
      }
    }
    return least < claim.objective && path.evaluateTrialUnlessRefused(lowest);
  }

  /** Far along a valley of minima, large terms cancel and leave what may look like a fall. */
  private double roundingAt(Point point) {
    double terms = 0;
    for (int j = 0; j < direction.length; j++) {
      double size = Math.abs(point.x[j]);
      terms += (Math.abs(point.gradient[j]) + slopes.curvature[j] * size) * size;
    }
    return CLEAR_FALL_IN_ROUNDINGS * EPSILON * terms;
  }
}
