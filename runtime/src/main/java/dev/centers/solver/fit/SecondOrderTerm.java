package dev.centers.solver.fit;

import dev.centers.solver.hessian.HessianEntries;
import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.residuals.SumOfLosses;
import dev.centers.solver.tuning.FitTuning;
import dev.centers.solver.tuning.HessianTuning;
import dev.centers.solver.tuning.TerminationTuning;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The term S that the model of Gauss and Newton leaves out: the curvature of the residuals, of the
 * loss and of the rows that bind. Without second derivatives, dense algebra learns the first and
 * the last from the steps, by the secant update of Dennis, Gay and Welsch.
 */
final class SecondOrderTerm {
  final SparseSymmetric matrix;

  private final SumOfLosses sum;
  private final HessianEntries entries;
  private final double[] evaluatedAt;
  private final double[] product;
  private final double[] multipliers;
  private final double[] multipliersThere;
  private boolean hasCurvedRows;
  private boolean rowsHaveHessians;
  private double valueThere;
  private boolean exists;
  private boolean wantsExact;
  private double @Nullable [][] learnt;

  /** The caller keeps the rows' multipliers current. */
  SecondOrderTerm(SumOfLosses sum, int variables, double[] multipliers) {
    this.multipliers = multipliers;
    multipliersThere = new double[multipliers.length];
    this.sum = sum;
    entries = new HessianEntries(variables);
    matrix = new SparseSymmetric(entries);
    evaluatedAt = new double[variables];
    product = new double[variables];
  }

  void begin(boolean exact) {
    wantsExact = exact;
    exists = false;
    learnt = null;
    hasCurvedRows = false;
  }

  /** Takes an iterate, once it has its multipliers. */
  void load(Iterate at) {
    hasCurvedRows = false;
    for (int i = 0; i < multipliers.length; i++) {
      hasCurvedRows |= at.rows.isCurved(i) && multipliers[i] != 0;
    }
    rowsHaveHessians = hasCurvedRows && at.program.hasHessian();
  }

  boolean isExact() {
    return wantsExact && sum.hasSecondOrder() && (rowsHaveHessians || !hasCurvedRows);
  }

  /** Returns whether it is known to be 0. */
  boolean vanishes() {
    return sum.fit.hasLinearResiduals() && sum.loss.isSquares() && !hasCurvedRows;
  }

  /** Returns whether it was evaluated so near that it can hardly have changed. */
  boolean isNear(Iterate at) {
    boolean near = exists && valueThere - at.objective() <= FitTuning.LARGE_RESIDUALS * valueThere;
    for (int j = 0; near && j < evaluatedAt.length; j++) {
      near = Math.abs(at.point.x[j] - evaluatedAt[j]) <= FitTuning.NEARBY * at.scales.extent[j];
    }
    for (int i = 0; near && i < multipliers.length; i++) {
      near =
          at.rows.linear[i]
              || Math.abs(multipliers[i] - multipliersThere[i])
                  <= TerminationTuning.SAME_MULTIPLIER * Math.abs(multipliers[i]);
    }
    return near;
  }

  /** Evaluates it at an iterate, and returns whether it could. */
  boolean evaluate(Iterate at, boolean dense) {
    long room =
        Math.max(
            HessianTuning.HESSIAN_ENTRIES,
            HessianTuning.HESSIAN_ENTRIES_A_VARIABLE * at.variables());
    entries.clear(dense ? Long.MAX_VALUE : room);
    boolean exact = isExact();
    Arrays.setAll(multipliersThere, i -> exact ? 0.5 * multipliers[i] : 0);
    sum.terms = exact ? SumOfLosses.Terms.SECOND_ORDER : SumOfLosses.Terms.LOSS;
    exists =
        vanishes()
            || (!exact && sum.loss.isSquares())
            || (at.program.evaluateHessian(at.point, 0.5, multipliersThere, entries)
                && !entries.overflowed());
    sum.terms = SumOfLosses.Terms.BOTH;
    for (int i = 0; !exact && learnt != null && i < learnt.length; i++) {
      for (int j = i; j < learnt.length; j++) {
        entries.add(i, j, learnt[i][j]);
      }
    }
    if (exists) {
      var unused = entries.sanitize(at.scales.variable);
    }
    Vectors.copy(at.point.x, evaluatedAt);
    Vectors.copy(multipliers, multipliersThere);
    valueThere = at.objective();
    return exists;
  }

  /** Returns dᵀSd. */
  double along(double[] step) {
    matrix.multiply(step, product);
    return Vectors.dot(step, product);
  }

  /**
   * Differentiates a trial point whose residuals were the last to be evaluated, and learns from the
   * step to it if need be.
   */
  boolean differentiate(Iterate at, Point trial, boolean dense) {
    if (isExact() || !dense) {
      return at.program.differentiate(trial, at.point);
    }
    double[] influences = influencesOf(sum.lastResiduals());
    double[] own = new double[product.length];
    sum.last().jacobian.transposeTimes(influences, own);
    if (!at.program.differentiate(trial, at.point)) {
      return false;
    }
    double[] change = trial.gradient.clone();
    for (int i = 0; i < multipliers.length; i++) {
      trial.jacobian.addRowTo(i, multipliers[i], change);
      at.point.jacobian.addRowTo(i, -multipliers[i], change);
    }
    double[] step = new double[product.length];
    for (int j = 0; j < step.length; j++) {
      step[j] = trial.x[j] - at.point.x[j];
      own[j] = 0.5 * change[j] - own[j];
      change[j] = 0.5 * (change[j] - at.point.gradient[j]);
    }
    learn(step, change, own);
    return true;
  }

  private double[] influencesOf(double[] residuals) {
    if (sum.loss.isSquares()) {
      return residuals;
    }
    double[] influences = new double[residuals.length];
    Arrays.setAll(influences, i -> residuals[i] * sum.loss.weight(residuals[i]));
    return influences;
  }

  /**
   * Learns from a step.
   *
   * @param change that of half the Lagrangian's gradient
   * @param own the part of it that came from changes of the Jacobians
   */
  private void learn(double[] step, double[] change, double[] own) {
    double curvature = Vectors.dot(step, change);
    if (!(curvature > 0)) {
      return;
    }
    double[][] term = learnt == null ? Vectors.square(step.length) : learnt;
    learnt = term;
    Arrays.setAll(product, i -> Vectors.dot(term[i], step));
    // The term shrinks with the residuals, which an update alone would be slow to show.
    double sizing = Math.abs(Vectors.dot(step, own) / Vectors.dot(step, product));
    double kept = sizing < 1 ? sizing : 1;
    Arrays.setAll(product, i -> (own[i] - kept * product[i]) / curvature);
    double excess = Vectors.dot(product, step) / curvature;
    for (int i = 0; i < step.length; i++) {
      Vectors.scale(kept, term[i]);
      Vectors.addScaled(product[i] - excess * change[i], change, term[i]);
      Vectors.addScaled(change[i], product, term[i]);
    }
  }
}
