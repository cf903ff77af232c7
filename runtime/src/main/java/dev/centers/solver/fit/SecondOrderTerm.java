package dev.centers.solver.fit;

import dev.centers.solver.hessian.HessianEntries;
import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.residuals.SumOfLosses;
import dev.centers.solver.tuning.FitTuning;
import dev.centers.solver.tuning.HessianTuning;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The term S that the model of Gauss and Newton leaves out. It is exact if the residuals have
 * second derivatives. If not, and the algebra is dense, their part is learnt from the steps by the
 * secant update of Dennis, Gay and Welsch.
 */
final class SecondOrderTerm {
  final SparseSymmetric matrix;

  private final SumOfLosses sum;
  private final HessianEntries entries;
  private final double[] evaluatedAt;
  private final double[] product;
  private double valueThere;
  private boolean exists;
  private boolean wantsExact;
  private double @Nullable [][] learnt;

  SecondOrderTerm(SumOfLosses sum, int variables) {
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
  }

  boolean isExact() {
    return wantsExact && sum.hasSecondOrder();
  }

  /** Returns whether it is known to be 0. */
  boolean vanishes() {
    return sum.fit.hasLinearResiduals() && sum.loss.isSquares();
  }

  /** Returns whether it was evaluated at this iterate. */
  boolean isAt(Iterate at) {
    return exists && Arrays.equals(evaluatedAt, at.point.x);
  }

  /** Returns whether it was evaluated so near that it can hardly have changed. */
  boolean isNear(Iterate at) {
    boolean near = exists && valueThere - at.objective() <= FitTuning.LARGE_RESIDUALS * valueThere;
    for (int j = 0; near && j < evaluatedAt.length; j++) {
      near = Math.abs(at.point.x[j] - evaluatedAt[j]) <= FitTuning.NEARBY * at.scales.extent[j];
    }
    return near;
  }

  /** Evaluates it at an iterate where no curved row has a multiplier; returns whether it could. */
  boolean evaluate(Iterate at, double[] multipliers, boolean dense) {
    long room =
        Math.max(
            HessianTuning.HESSIAN_ENTRIES,
            HessianTuning.HESSIAN_ENTRIES_A_VARIABLE * at.variables());
    entries.clear(dense ? Long.MAX_VALUE : room);
    sum.terms = isExact() ? SumOfLosses.Terms.SECOND_ORDER : SumOfLosses.Terms.LOSS;
    exists =
        vanishes()
            || (!isExact() && sum.loss.isSquares())
            || (at.program.evaluateHessian(at.point, 0.5, multipliers, entries)
                && !entries.overflowed());
    sum.terms = SumOfLosses.Terms.BOTH;
    for (int i = 0; learnt != null && i < learnt.length; i++) {
      for (int j = i; j < learnt.length; j++) {
        entries.add(i, j, learnt[i][j]);
      }
    }
    if (exists) {
      var unused = entries.sanitize(at.scales.variable);
    }
    Vectors.copy(at.point.x, evaluatedAt);
    valueThere = at.objective();
    return exists;
  }

  /** Returns dᵀSd. */
  double along(double[] step) {
    matrix.multiply(step, product);
    return Vectors.dot(step, product);
  }

  /**
   * Learns from a step.
   *
   * @param change that of the half gradient
   * @param own the part of that change which the residuals' curvature made: (J₊ − J)ᵀ influences₊
   */
  void learn(double[] step, double[] change, double[] own) {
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
