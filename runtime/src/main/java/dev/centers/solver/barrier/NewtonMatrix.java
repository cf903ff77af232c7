package dev.centers.solver.barrier;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.BarrierTuning.FIRST_SHIFT;
import static dev.centers.solver.tuning.BarrierTuning.LEAST_SHIFT;
import static dev.centers.solver.tuning.BarrierTuning.REFINED_DEFECT;
import static dev.centers.solver.tuning.BarrierTuning.SHIFT_FADING;
import static dev.centers.solver.tuning.BarrierTuning.SHIFT_GROWTH;
import static dev.centers.solver.tuning.BarrierTuning.UNSHIFTED_PERIOD;
import static dev.centers.solver.tuning.BarrierTuning.USELESS_DEFECT;
import static java.lang.Math.abs;

import dev.centers.solver.ldl.SparseLdl;
import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.tuning.QpTuning;
import java.util.Arrays;

/**
 * The matrix of a barrier step, from which the gaps and their duals are eliminated:
 *
 * <pre>
 * ⎡ H + Σ dual / gap + shift        Aᵀ           ⎤
 * ⎣            A             − gap / dual − give ⎦
 * </pre>
 *
 * The shift grows until there is one negative eigenvalue a row, which makes the step descend. The
 * matrix is factored in scaled units, but takes and gives the user's.
 */
final class NewtonMatrix {
  private static final int MAX_REFINEMENTS = 3;

  /** The shift of the last factorisation, in scaled units. */
  double shift;

  private final int variables;
  private final SparseLdl ldl;
  private final Triplets entries = new Triplets(0);
  private final double[] scale;
  private final double[] unshifted;
  private final double[] diagonal;
  private final double[] rightSide;
  private final double[] defect;
  private double unit;
  private double lastShift;
  private int shiftedInARow;
  private double regularisation = QpTuning.REGULARISATION;
  private double threshold = QpTuning.LEAST_PIVOT_THRESHOLD;

  NewtonMatrix(int variables, int rows, SparseLdl ldl) {
    this.variables = variables;
    this.ldl = ldl;
    scale = new double[variables + rows];
    unshifted = new double[scale.length];
    diagonal = new double[scale.length];
    rightSide = new double[scale.length];
    defect = new double[scale.length];
  }

  /** Takes a point, and the Hessian of its Lagrangian. */
  void load(PrimalDual point, Triplets hessian) {
    Iterate at = point.at();
    unit = point.unit;
    System.arraycopy(at.scales.variable, 0, scale, 0, variables);
    Arrays.fill(unshifted, 0);
    entries.reserve(hessian.size + at.point.jacobian.nonzeros());
    loadHessian(hessian);
    loadRows(at, point.relaxation.give);
    loadGaps(at, point.gaps);
    ldl.setPattern(entries);
  }

  private void loadHessian(Triplets hessian) {
    int[] row = entries.row;
    int[] column = entries.column;
    double[] value = entries.value;
    int size = 0;
    double perUnit = 1 / unit;
    for (int k = 0; k < hessian.size; k++) {
      int i = hessian.row[k];
      int j = hessian.column[k];
      double scaled = hessian.value[k] * perUnit * scale[i] * scale[j];
      if (i == j) {
        unshifted[j] += scaled;
      } else {
        row[size] = i;
        column[size] = j;
        value[size++] = scaled;
      }
    }
    entries.size = size;
  }

  private void loadRows(Iterate at, double[] give) {
    SparseRows jacobian = at.point.jacobian;
    int[] row = entries.row;
    int[] column = entries.column;
    double[] value = entries.value;
    int size = entries.size;
    for (int i = 0; i < at.rows.count; i++) {
      double weight = 1 / at.scales.row[i];
      scale[variables + i] = unit * weight;
      unshifted[variables + i] = -give[i] * unit * weight * weight;
      for (int k = jacobian.start[i]; k < jacobian.start[i + 1]; k++) {
        row[size] = variables + i;
        column[size] = jacobian.column[k];
        value[size++] = weight * jacobian.value[k] * scale[jacobian.column[k]];
      }
    }
    entries.size = size;
  }

  private void loadGaps(Iterate at, Gaps gaps) {
    double perUnit = 1 / unit;
    for (int k = 0; k < gaps.count; k++) {
      int node = gaps.node[k];
      double term = k < gaps.bounds ? gaps.dual[k] / gaps.gap[k] : -gaps.gap[k] / gaps.dual[k];
      unshifted[node] += term * perUnit * scale[node] * scale[node];
    }
    for (int j = 0; j < variables; j++) {
      if (at.bounds.lower[j] == at.bounds.upper[j]) {
        unshifted[j] = Double.POSITIVE_INFINITY;
      }
    }
  }

  /** Factors it with at least this shift; returns false if no shift gives the right inertia. */
  boolean factor(double leastShift) {
    double faded = lastShift / SHIFT_FADING;
    boolean expectsShift = shiftedInARow > 1 && shiftedInARow % UNSHIFTED_PERIOD != 0;
    shift = max(leastShift, expectsShift ? faded : 0);
    boolean needed = shift > leastShift;
    for (int attempt = 0; attempt < QpTuning.MAX_FACTORISATIONS; attempt++) {
      int excess = excessNegatives();
      if (excess == 0) {
        lastShift = needed ? shift : lastShift;
        shiftedInARow = needed ? shiftedInARow + 1 : 0;
        return true;
      } else if (excess > 0) {
        needed = true;
        shift = nextShift(faded);
      } else if (!stabilise()) {
        return false;
      }
    }
    return false;
  }

  private double nextShift(double faded) {
    if (lastShift == 0) {
      return max(FIRST_SHIFT, SHIFT_GROWTH * SHIFT_GROWTH * shift);
    }
    return shift < faded ? faded : SHIFT_GROWTH * max(shift, LEAST_SHIFT);
  }

  /** Returns whether the last matrix took its shift for the inertia's sake. */
  boolean isIndefinite() {
    return shiftedInARow > 0;
  }

  /** Forgets what earlier matrices needed. */
  void forget() {
    lastShift = 0;
    shiftedInARow = 0;
    regularisation = QpTuning.REGULARISATION;
    threshold = QpTuning.LEAST_PIVOT_THRESHOLD;
  }

  /** Makes the next factorisations safer from rounding; returns false if they cannot be. */
  boolean stabilise() {
    if (regularisation >= QpTuning.MOST_REGULARISATION) {
      return false;
    }
    regularisation *= 100;
    threshold = min(100 * threshold, QpTuning.MOST_PIVOT_THRESHOLD);
    return true;
  }

  private void shiftDiagonal() {
    for (int node = 0; node < diagonal.length; node++) {
      diagonal[node] = unshifted[node] + (node < variables ? shift + LEAST_SHIFT : -regularisation);
    }
  }

  private int excessNegatives() {
    shiftDiagonal();
    return ldl.factor(diagonal, entries.value, threshold) - (diagonal.length - variables);
  }

  /**
   * Replaces a right side with the solution; returns false if refinement shows it to be useless.
   */
  boolean solve(double[] x, boolean refine) {
    rescale(x, 1 / unit, rightSide);
    ldl.solve(rightSide, x);
    double error = 0;
    double before = Double.POSITIVE_INFINITY;
    for (int pass = 0; refine && pass < MAX_REFINEMENTS; pass++) {
      error = measureDefect(x);
      if (error < REFINED_DEFECT || !(error < 0.5 * before)) {
        break;
      }
      before = error;
      ldl.solve(defect, defect);
      Vectors.addScaled(1, defect, x);
    }
    rescale(x, 1, x);
    return error < USELESS_DEFECT;
  }

  private void rescale(double[] x, double factor, double[] out) {
    for (int node = 0; node < x.length; node++) {
      out[node] = x[node] * scale[node] * factor;
    }
  }

  /** Finds what a solution leaves of the right side, and returns its relative size. */
  private double measureDefect(double[] x) {
    for (int node = 0; node < x.length; node++) {
      double own = node < variables ? diagonal[node] : unshifted[node];
      defect[node] = Double.isInfinite(own) ? 0 : rightSide[node] - own * x[node];
    }
    int[] row = entries.row;
    int[] column = entries.column;
    double[] value = entries.value;
    for (int k = 0; k < entries.size; k++) {
      defect[row[k]] -= value[k] * x[column[k]];
      defect[column[k]] -= value[k] * x[row[k]];
    }
    double worst = 0;
    double size = Double.MIN_NORMAL;
    for (int node = 0; node < x.length; node++) {
      if (Double.isFinite(diagonal[node])) {
        // A large diagonal entry makes its own equation's terms large, and no other's.
        double weight = 1 / max(1, abs(diagonal[node]));
        worst = max(worst, weight * abs(defect[node]));
        size = max(size, weight * abs(rightSide[node]));
      }
    }
    return worst / size;
  }
}
