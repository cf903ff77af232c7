package dev.centers.solver.termination;

import static dev.centers.solver.linear.Vectors.EPSILON;
import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.TerminationTuning.DOUBTFUL_MULTIPLIER;
import static dev.centers.solver.tuning.TerminationTuning.LARGEST_TERM;
import static dev.centers.solver.tuning.TerminationTuning.LEAST_SHARE;
import static dev.centers.solver.tuning.TerminationTuning.NEAR_BOUND;
import static dev.centers.solver.tuning.TerminationTuning.STUCK_ERRORS;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import java.util.Arrays;

/**
 * The test of first order: feasibility, stationarity and complementarity, from the point's own
 * values and derivatives. It is a pure function of its arguments. The multipliers are only a
 * witness, so a wrong estimate can never pass a point.
 *
 * <p>Each variable is judged on its own scale. Its entry of the Lagrangian's gradient must be small
 * beside the terms that cancel in it, or beside what its own curvature makes over its extent. So
 * neither the units nor a huge slope in another variable can excuse it.
 */
public final class KuhnTuckerTest {
  /** A sum of a few terms is taken to be right to this share of their size. */
  private static final double ROUNDING = 16 * EPSILON;

  // Scratch space: the Lagrangian's gradient, and the size of the rows' terms in each entry.
  private final double[] slope;
  private final double[] rowTerms;
  private final double[] slopeError;
  private double[] admissible = Vectors.EMPTY;

  public KuhnTuckerTest(int variables) {
    slope = new double[variables];
    slopeError = new double[variables];
    rowTerms = new double[variables];
  }

  /** Returns whether an iterate with this {@link #residual} passes. */
  public static boolean passes(Iterate at, double residual, double tolerance) {
    return residual <= tolerance && at.isFeasible();
  }

  /**
   * Overwrites {@code out} with the multipliers as the test reads them. None is negative for an
   * inequality, and all are 0 at a feasible point where the gradient is.
   */
  public static void admit(Iterate at, double[] multipliers, double[] out) {
    boolean needless = at.scales.objective == 0 && at.isFeasible();
    for (int i = 0; i < at.rows.count; i++) {
      boolean wrongSign = multipliers[i] < 0 && !at.rows.kind[i].isEquality();
      out[i] = needless || wrongSign ? 0 : multipliers[i];
    }
  }

  /** Returns the relative Kuhn-Tucker residual. */
  public double residual(Iterate at, double[] multipliers, SlopeHistory slopes) {
    return residual(at, multipliers, slopes, false);
  }

  /** The same for a point that no step improves: it excuses the error of the gradient itself. */
  public double residualWithinRounding(Iterate at, double[] multipliers, SlopeHistory slopes) {
    return residual(at, multipliers, slopes, true);
  }

  private double residual(Iterate at, double[] multipliers, SlopeHistory slopes, boolean stalled) {
    if (admissible.length < at.rows.count) {
      admissible = new double[at.rows.count];
    }
    admit(at, multipliers, admissible);
    addUp(at, admissible);
    at.program.noise().slopeErrors(admissible, slopeError);
    double[] coupling = stalled ? slopes.coupling(at) : Vectors.EMPTY;
    double[] gradient = at.gradient();
    double[] scale = at.scales.variable;
    double[] extent = at.scales.extent;
    double value = Math.abs(at.objective());
    double steepest = Vectors.largest(gradient);
    // How much the objective changes near the point, with and without what the bounds hold back.
    double whole = 0;
    double local = 0;
    for (int j = 0; j < slope.length; j++) {
      double effect = max(Math.abs(gradient[j]), slopes.curvature[j] * extent[j]) * extent[j];
      whole = max(whole, effect);
      local = room(at, j) > 0 ? max(local, effect) : local;
    }
    double valueScale = min(max(1, value), max(whole, at.scales.objective));
    double gap = largestGap(at, admissible) - (stalled ? ROUNDING * value : 0);
    double worst = gap > 0 ? gap / valueScale : 0;
    double size = max(whole, at.scales.objective);
    double valueError = stalled ? rounding(at) : 0;
    for (int j = 0; j < slope.length; j++) {
      double terms = Math.abs(gradient[j]) + rowTerms[j];
      double error =
          Math.abs(slope[j])
              - (stalled ? excuse(valueError, slopes, j) + ROUNDING * coupling[j] : slopeError[j])
              - (hasTinyUnits(at, j, size) ? ROUNDING * rowTerms[j] : 0);
      double room = room(at, j);
      if (error > 0 && room > 0) {
        // Where the terms and the curvature all fade, as in x⁴, the other variables set a floor.
        // A variable that no multiplier touches gets no more floor than its slope has ever been.
        double ceiling = local / scale[j];
        double floor = LEAST_SHARE * ceiling;
        floor = rowTerms[j] > 0 ? floor : min(floor, slopes.steepest[j]);
        double own = max(max(Math.abs(gradient[j]), slopes.curvature[j] * extent[j]), floor);
        own = max(own, min(rowTerms[j], ceiling));
        double relative = error / min(own, max(1, min(terms, steepest)));
        if (room < NEAR_BOUND * extent[j]) {
          relative = min(error * room / min(valueScale, own * extent[j]), relative);
        }
        worst = max(relative, worst);
      }
    }
    for (int j = 0; j < slope.length && worst < 1; j++) {
      if (!((rowTerms[j] <= LARGEST_TERM * max(1, steepest) || hasTinyUnits(at, j, size))
          && rowTerms[j] * scale[j] <= LARGEST_TERM * size)) {
        // Such terms leave nothing in the residual but their own rounding.
        worst = 1;
      }
    }
    return worst;
  }

  /** Returns whether the rows' terms in a slope are large only because the variable is small. */
  private boolean hasTinyUnits(Iterate at, int j, double objectiveSize) {
    double scale = at.scales.variable[j];
    // Near a cusp, too, a variable's scale falls as the terms grow. But its value falls faster.
    return scale < 1
        && Math.abs(at.point.x[j]) > LEAST_SHARE * scale
        && rowTerms[j] * scale <= DOUBTFUL_MULTIPLIER * objectiveSize;
  }

  /** Returns how much rounding changes the objective, in itself and in the free variables. */
  private static double rounding(Iterate at) {
    double terms = Math.abs(at.objective());
    for (int j = 0; j < at.variables(); j++) {
      if (!at.bounds.isOnBound(j, at.point.x[j])) {
        terms = max(terms, Math.abs(at.gradient()[j] * at.point.x[j]));
      }
    }
    return EPSILON * terms;
  }

  /** Returns the error of one slope: from noise, or too small to show in a value. */
  private double excuse(double valueError, SlopeHistory slopes, int j) {
    double unseen = Math.sqrt(valueError * slopes.curvature[j]);
    return unseen + STUCK_ERRORS * slopeError[j];
  }

  private void addUp(Iterate at, double[] multipliers) {
    SparseRows jacobian = at.point.jacobian;
    Vectors.copy(at.gradient(), slope);
    Arrays.fill(rowTerms, 0);
    for (int i = 0; i < at.rows.count; i++) {
      for (int k = jacobian.start[i]; multipliers[i] != 0 && k < jacobian.start[i + 1]; k++) {
        double term = multipliers[i] * jacobian.value[k];
        slope[jacobian.column[k]] += term;
        rowTerms[jacobian.column[k]] += Math.abs(term);
      }
    }
  }

  /** Returns how far a variable can go downhill before it meets a bound. */
  private double room(Iterate at, int j) {
    double x = at.point.x[j];
    return slope[j] > 0 ? x - at.bounds.lower[j] : at.bounds.upper[j] - x;
  }

  /** Returns the largest product of an inequality's multiplier and its slack. */
  private static double largestGap(Iterate at, double[] multipliers) {
    double gap = 0;
    for (int i = 0; i < at.rows.count; i++) {
      if (multipliers[i] != 0 && !at.rows.kind[i].isEquality()) {
        double binding = max(at.scales.tolerance[i], 16 * at.scales.rounding[i]);
        gap = max(gap, multipliers[i] * (-at.point.rows[i] - binding));
      }
    }
    return gap;
  }
}
