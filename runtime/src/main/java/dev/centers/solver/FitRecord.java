package dev.centers.solver;

import dev.centers.Status;
import dev.centers.solver.covariance.Binding;
import dev.centers.solver.covariance.Covariance;
import dev.centers.solver.covariance.DenseCovariance;
import dev.centers.solver.covariance.Estimates;
import dev.centers.solver.covariance.SparseCovariance;
import dev.centers.solver.residuals.Linearization;
import dev.centers.solver.residuals.SparseJacobian;
import dev.centers.solver.residuals.SumOfLosses;
import dev.centers.solver.residuals.Triangle;
import dev.centers.solver.tuning.FitTuning;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Fit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a result keeps of a fit: its residuals and, if it converged, all that its errors need. So
 * they stay right when the model's data change later. They are worked out when first asked for.
 */
public final class FitRecord {
  /** Errors need a wider margin over the Jacobian's own error than steps do. */
  private static final double SINGULAR = 10 * FitTuning.SINGULAR;

  private static final double SINGULAR_IF_DIFFERENCED = 30 * FitTuning.SINGULAR_IF_DIFFERENCED;

  public final Fit fit;
  public final double[] residuals;
  private @Nullable Supplier<Covariance> covariance;
  private @Nullable Estimates estimates;

  private FitRecord(Fit fit, double[] residuals, @Nullable Supplier<Covariance> covariance) {
    this.fit = fit;
    this.residuals = residuals.clone();
    this.covariance = covariance;
  }

  /** Returns the record of a solve that has just ended; null if that must not evaluate any more. */
  static @Nullable FitRecord of(Outcome outcome, SumOfLosses sum) {
    if (Double.isNaN(outcome.objective)
        || outcome.status == Status.TIME_LIMIT
        || outcome.status == Status.CANCELLED) {
      return null;
    }
    if (outcome.status != Status.CONVERGED) {
      return new FitRecord(sum.fit, sum.residuals(outcome.x), null);
    }
    Linearization at = sum.at(outcome.x);
    double[] units = Forces.unitsOf(at.norms, at.x);
    double deviation = at.size / Math.sqrt(at.residuals.length);
    Binding binding =
        Forces.at(outcome, sum, units, Forces.LEAST_PULL * deviation + 16 * at.rounding);
    double singular =
        sum.fit.derivatives() == Derivatives.NONE ? SINGULAR_IF_DIFFERENCED : SINGULAR;
    if (at.jacobian instanceof SparseJacobian sparse && !at.isDense()) {
      SparseJacobian jacobian = sparse.copy();
      return new FitRecord(
          sum.fit,
          at.residuals,
          () -> SparseCovariance.ofJacobian(jacobian, units, binding, singular));
    }
    Triangle root = at.unweightedRoot();
    return new FitRecord(
        sum.fit, at.residuals, () -> DenseCovariance.ofRoot(root, units, binding, singular));
  }

  /** Returns null unless the solve converged. */
  public synchronized @Nullable Estimates estimates() {
    if (covariance != null) {
      estimates = Estimates.ofFit(fit, residuals, covariance.get());
      covariance = null;
    }
    return estimates;
  }
}
