package dev.centers.solver.barrier;

import static dev.centers.solver.linear.Vectors.EPSILON;
import static dev.centers.solver.linear.Vectors.max;
import static java.lang.Math.abs;

import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.RowKind;
import java.util.Arrays;

/**
 * A point of the barrier method: the variables, the multipliers, the gaps and their duals, and how
 * far they are from meeting the Kuhn-Tucker equations. It has a path of its own, whose points keep
 * the bounds and L1 but no other promise.
 */
final class PrimalDual {
  /** The objective's scale is taken to be at least this share of its first. */
  private static final double LEAST_UNIT = 1e-6;

  /** An L1 row is aimed this many times its rounding error inside. */
  private static final double L1_MARGIN = 8;

  final Path path;
  final int variables;
  final double[] multipliers;
  final Gaps gaps;
  final Relaxation relaxation;

  /** The Lagrangian's gradient, without the bounds' duals. */
  final double[] slope;

  /** The same with them. */
  final double[] imbalance;

  /** Each row's value, plus its slack, less its excess. */
  final double[] residuals;

  /** What the residuals are divided by. It changes only with the filter. */
  final double[] rowScale;

  /** The objective's scale. */
  double unit;

  /** The sum of the scaled residuals, and its rounding error. */
  double violation;

  double violationNoise;

  /** The largest relative errors of the rows and of stationarity. */
  double primalError;

  double dualError;

  private final double firstUnit;
  private final double[] margin;

  /** Takes a path that has begun. Call {@link #center} next. */
  PrimalDual(Path path) {
    this.path = path;
    Iterate at = path.current();
    variables = at.variables();
    multipliers = new double[at.rows.count];
    gaps = new Gaps(at);
    relaxation = new Relaxation(multipliers);
    slope = new double[variables];
    imbalance = new double[variables];
    residuals = new double[multipliers.length];
    margin = new double[multipliers.length];
    rowScale = new double[multipliers.length];
    Arrays.setAll(rowScale, i -> max(at.scales.row[i], abs(at.point.rows[i])));
    firstUnit = at.scales.objective > 0 ? at.scales.objective : 1;
    unit = firstUnit;
  }

  Iterate at() {
    return path.current();
  }

  /**
   * Begins afresh where the path is; returns false on a bound.
   *
   * @param guess at the equalities' multipliers
   */
  boolean center(Entry entry, double[] guess) {
    Vectors.copy(guess, multipliers);
    boolean inside = gaps.center(at(), entry.push(), entry.mu() * firstUnit);
    for (int k = gaps.bounds; k < gaps.count; k++) {
      multipliers[gaps.node[k] - variables] = gaps.dual[k];
    }
    measure();
    return inside;
  }

  /** Lets the soft rows give. */
  void relax() {
    relaxation.begin(at().rows, rowScale, firstUnit);
    absorbResiduals();
  }

  /** Meets the rows that give, by their excesses. */
  void absorbResiduals() {
    relaxation.absorb(residuals);
    measure();
  }

  /** Ends a round of the relaxation; see {@link Relaxation#endRound}. */
  boolean endRound(double small) {
    Iterate at = at();
    Arrays.setAll(rowScale, i -> max(rowScale[i], at.scales.row[i]));
    boolean enough = relaxation.endRound(at.rows, rowScale, small);
    measure();
    return enough;
  }

  /**
   * Overwrites {@code out} with the residuals after a share of a step, at which the rows have these
   * values, and returns their scaled sum.
   */
  double residualsAfter(Step step, double share, double[] values, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = values[i] + margin[i];
    }
    for (int i = 0; relaxation.isOn() && i < out.length; i++) {
      out[i] -= relaxation.excess[i] + share * relaxation.move(step, i);
    }
    for (int k = gaps.bounds; k < gaps.count; k++) {
      out[gaps.node[k] - variables] += gaps.gap[k] + share * step.gap[k];
    }
    return scaledSum(out);
  }

  /**
   * Moves to the path's trial point, which lies a share along a step.
   *
   * @return how much Σ log slack has grown beyond that, as slacks took up their rows' room
   */
  double advance(Step step, double share, double dualShare) {
    path.advance();
    relaxation.advance(step, share);
    for (int i = 0; i < multipliers.length; i++) {
      multipliers[i] += share * step.node[variables + i];
    }
    Vectors.addScaled(share, step.gap, gaps.gap);
    Vectors.addScaled(dualShare, step.dual, gaps.dual);
    double[] values = at().point.rows;
    double growth = 0;
    for (int k = gaps.bounds; k < gaps.count; k++) {
      int row = gaps.node[k] - variables;
      multipliers[row] = gaps.dual[k];
      double room = relaxation.excess[row] - values[row] - margin[row];
      if (room > gaps.gap[k] + at().scales.rounding[row]) {
        growth += Math.log(room / gaps.gap[k]);
        gaps.gap[k] = room;
      }
    }
    measure();
    return growth;
  }

  private void measure() {
    Iterate at = at();
    unit = max(at.scales.objective, LEAST_UNIT * firstUnit);
    for (int i = 0; i < residuals.length; i++) {
      margin[i] = at.rows.kind[i] == RowKind.L1 ? L1_MARGIN * roundingOf(at, i) : 0;
      residuals[i] = at.point.rows[i] + margin[i] - relaxation.excess[i];
    }
    for (int k = gaps.bounds; k < gaps.count; k++) {
      residuals[gaps.node[k] - variables] += gaps.gap[k];
    }
    violation = scaledSum(residuals);
    violationNoise = 0;
    primalError = 0;
    double pull = 0;
    for (int i = 0; i < residuals.length; i++) {
      double error = abs(residuals[i] - relaxation.lag(i));
      primalError = max(primalError, error / max(rowScale[i], at.scales.row[i]));
      violationNoise += 10 * roundingOf(at, i) / rowScale[i];
      pull += abs(multipliers[i]) * at.scales.row[i];
    }
    // Multipliers far larger than the objective's scale leave errors in proportion.
    dualError = largestImbalance(at) / max(unit, 0.01 * pull / Math.max(1, residuals.length));
  }

  private double largestImbalance(Iterate at) {
    at.lagrangianGradient(multipliers, slope);
    Vectors.copy(slope, imbalance);
    for (int k = 0; k < gaps.bounds; k++) {
      imbalance[gaps.node[k]] -= gaps.side[k] * gaps.dual[k];
    }
    double largest = 0;
    for (int j = 0; j < variables; j++) {
      largest = max(largest, abs(imbalance[j]) * at.scales.variable[j]);
    }
    return largest;
  }

  private static double roundingOf(Iterate at, int row) {
    return at.scales.rounding[row] + EPSILON * at.scales.row[row];
  }

  private double scaledSum(double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += abs(values[i]) / rowScale[i];
    }
    return sum;
  }
}
