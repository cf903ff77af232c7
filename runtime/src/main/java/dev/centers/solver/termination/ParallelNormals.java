package dev.centers.solver.termination;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.tuning.TerminationTuning.DOUBTFUL_GROWTH;
import static dev.centers.solver.tuning.TerminationTuning.DOUBTFUL_MULTIPLIER;
import static dev.centers.solver.tuning.TerminationTuning.LARGEST_TERM;
import static dev.centers.solver.tuning.TerminationTuning.LEAST_SHARE;
import static dev.centers.solver.tuning.TerminationTuning.TIGHTENING_IN_TOLERANCES;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Rows;
import dev.centers.solver.nlp.Scales;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Watches for a curved row whose normal nears the span of the other binding ones. Its multiplier
 * then grows without limit, and can hold a point that is no minimum.
 */
public final class ParallelNormals {
  private double[] last = Vectors.EMPTY;

  /** Over how many steps in a row each multiplier has grown, up to the last iterate left. */
  private int[] growths = {};

  public void begin(Rows rows) {
    if (last.length < rows.count) {
      last = new double[rows.count];
      growths = new int[rows.count];
    }
    Arrays.fill(last, 0);
    Arrays.fill(growths, 0);
  }

  /** Takes the multipliers of an iterate that the method is about to leave. */
  public void observe(double[] multipliers) {
    for (int i = 0; i < multipliers.length; i++) {
      growths[i] = growthsWith(i, multipliers[i]);
      last[i] = Math.abs(multipliers[i]);
    }
  }

  /** Returns whether some multiplier is huge at this iterate, or keeps growing. */
  public boolean areNear(Iterate at, double[] multipliers) {
    for (int i = 0; i < multipliers.length; i++) {
      if (isDoubtful(at, i, multipliers[i])) {
        return true;
      }
    }
    return false;
  }

  /** Returns the rows of those multipliers. */
  public int[] doubtfulRows(Iterate at, double[] multipliers) {
    return IntStream.range(0, multipliers.length)
        .filter(i -> isDoubtful(at, i, multipliers[i]))
        .toArray();
  }

  /** Returns what to add to a doubtful row, to see whether its multiplier stays steady. */
  public static double tightening(Scales scales, int row, double multiplier) {
    double resolution = max(scales.tolerance[row], scales.rounding[row]);
    return Math.copySign(TIGHTENING_IN_TOLERANCES * resolution, multiplier);
  }

  private boolean isDoubtful(Iterate at, int row, double multiplier) {
    double pull = at.rows.linear[row] ? 0 : Math.abs(multiplier) * at.scales.row[row];
    return pull > DOUBTFUL_MULTIPLIER * at.scales.objectiveSum
        || (pull > LEAST_SHARE * at.scales.objective && growthsWith(row, multiplier) > 1);
  }

  /** Returns whether a multiplier has grown so far that soon no point could pass the final test. */
  public boolean haveMet(Iterate at, double[] multipliers) {
    SparseRows jacobian = at.point.jacobian;
    double most = 0.1 * LARGEST_TERM * max(1, Vectors.largest(at.gradient()));
    for (int i = 0; i < multipliers.length; i++) {
      if (growths[i] > 0 && !at.rows.linear[i]) {
        for (int k = jacobian.start[i]; k < jacobian.start[i + 1]; k++) {
          if (Math.abs(multipliers[i] * jacobian.value[k]) > most) {
            return at.isFeasible();
          }
        }
      }
    }
    return false;
  }

  private int growthsWith(int row, double multiplier) {
    double size = Math.abs(multiplier);
    if (size == last[row] && size > 0) {
      return growths[row]; // The point has passed with the last step's multipliers.
    }
    return last[row] > 0 && size > DOUBTFUL_GROWTH * last[row] ? growths[row] + 1 : 0;
  }
}
