package dev.centers.solver;

import dev.centers.ConstraintKind;
import dev.centers.Evaluator;
import dev.centers.annotations.Loss;
import dev.centers.differences.DifferencedEvaluator;
import dev.centers.solver.covariance.Binding;
import dev.centers.solver.covariance.DenseCovariance;
import dev.centers.solver.covariance.Estimates;
import dev.centers.solver.covariance.SparseCovariance;
import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Entries;
import dev.centers.spi.FitEvaluator;
import dev.centers.spi.Layout;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The errors of an answer whose objective is a log-likelihood: the inverse of its Hessian. */
public final class Likelihood {
  /** The least eigenvalue, with a unit diagonal, of an exact Hessian and of a differenced one. */
  private static final double SINGULAR = 1e-11;

  private static final double SINGULAR_IF_DIFFERENCED = 1e-6;

  /** The most variables for the decomposition of a full matrix. */
  private static final int DENSE_VARIABLES = 300;

  private final Outcome outcome;
  private final Layout layout;
  private final Evaluator evaluator;
  private final double sign;

  private Likelihood(Outcome outcome, Evaluator evaluator) {
    this.outcome = outcome;
    this.evaluator = evaluator;
    layout = outcome.layout;
    sign = layout.maximizes() ? -1 : 1;
  }

  /**
   * Returns them for a converged outcome, given an evaluator within its bounds.
   *
   * @throws IllegalArgumentException if the objective there is no longer the outcome's
   */
  public static Estimates estimates(Outcome outcome, Evaluator evaluator) {
    return new Likelihood(outcome, evaluator).estimates();
  }

  private Estimates estimates() {
    evaluator.prepare();
    requireSameData();
    var hessian = new Triplets(0);
    boolean exact = addExactHessian(hessian);
    if (!exact) {
      hessian.size = 0;
      addDifferencedHessian(hessian);
    }
    if (!Vectors.allFinite(hessian.value, 0, hessian.size)) {
      throw new IllegalArgumentException(
          layout.objective().name() + " has no finite Hessian at the result");
    }
    double[] lengths = new double[layout.size()];
    for (int k = 0; k < hessian.size; k++) {
      lengths[hessian.row[k]] += hessian.row[k] == hessian.column[k] ? hessian.value[k] : 0;
    }
    Arrays.setAll(lengths, j -> Math.sqrt(Math.abs(lengths[j])));
    double[] units = Forces.unitsOf(lengths, outcome.x);
    Binding binding = Forces.at(outcome, evaluator, units, Forces.LEAST_PULL);
    // Along a curved ridge, what is left of the gradient shows as a curvature of its own size.
    double singular = Math.max(exact ? SINGULAR : SINGULAR_IF_DIFFERENCED, 10 * outcome.optimality);
    return Estimates.ofLikelihood(
        layout.size() <= DENSE_VARIABLES
            ? DenseCovariance.ofHessian(new SparseSymmetric(hessian), units, binding, singular)
            : SparseCovariance.ofHessian(hessian, units, binding, singular));
  }

  private void requireSameData() {
    boolean same = true;
    for (int k = 0; same && k < layout.constraints().size(); k++) {
      if (layout.constraints().get(k).kind() == ConstraintKind.L1) {
        same = Arrays.stream(evaluator.constraint(k, outcome.x)).allMatch(row -> row <= 0);
      }
    }
    if (!same
        || !(Math.abs(evaluator.objective(outcome.x) - outcome.objective)
            <= 1e-9 * Math.abs(outcome.objective))) {
      throw new IllegalArgumentException(
          "the model no longer gives the result's objective; its data have changed, so solve again");
    }
  }

  private boolean addExactHessian(Triplets out) {
    boolean exact =
        layout.objective().derivatives() == Derivatives.LINEAR
            || evaluator.hessian(outcome.x, sign, out);
    for (int k = 0; exact && k < layout.constraints().size(); k++) {
      exact =
          !isCurvedAndBinding(k)
              || evaluator.constraintHessian(k, outcome.x, multipliersOf(k), out);
    }
    return exact;
  }

  /**
   * Differences the Lagrangian's gradient as the residuals of a fit, so within the bounds and L1.
   */
  private void addDifferencedHessian(Triplets out) {
    Layout ofGradient =
        layout.toBuilder()
            .fit("gradient", Derivatives.NONE, Loss.SQUARES, 1, false)
            .build()
            .withBounds(each(layout::lower), each(layout::upper));
    var differences =
        (DifferencedEvaluator) DifferencedEvaluator.completing(ofGradient, new Gradient());
    if (evaluator instanceof DifferencedEvaluator inner) {
      evaluator.gradient(outcome.x, new double[layout.size()]);
      var unused =
          inner.measureNoise(layout.constraints().size(), outcome.x, /* suspected= */ true);
    }
    differences.residualJacobian(outcome.x, (i, j, entry) -> {});
    var unused =
        differences.measureNoise(layout.constraints().size(), outcome.x, /* suspected= */ true);
    differences.residualJacobian(
        outcome.x, (i, j, entry) -> out.add(i, j, i == j ? entry : 0.5 * entry));
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, layout.size()).mapToDouble(value).toArray();
  }

  private boolean isCurvedAndBinding(int constraint) {
    return layout.constraints().get(constraint).derivatives() != Derivatives.LINEAR
        && Vectors.largest(multipliersOf(constraint)) > 0;
  }

  private double[] multipliersOf(int constraint) {
    return Arrays.copyOfRange(
        outcome.multipliers, outcome.firstRow[constraint], outcome.firstRow[constraint + 1]);
  }

  /** The gradient of the Lagrangian, without the linear rows' constant part. */
  private final class Gradient implements FitEvaluator {
    @Override
    public double[] residuals(double[] x) {
      double[] gradient = new double[x.length];
      evaluator.gradient(x, gradient);
      Vectors.scale(sign, gradient);
      for (int k = 0; k < layout.constraints().size(); k++) {
        if (isCurvedAndBinding(k)) {
          double[] multipliers = multipliersOf(k);
          evaluator.jacobian(k, x, (i, j, entry) -> gradient[j] += multipliers[i] * entry);
        }
      }
      return gradient;
    }

    @Override
    public double[] constraint(int index, double[] x) {
      return evaluator.constraint(index, x);
    }

    @Override
    public double[] jacobian(int index, double[] x, Entries out) {
      return evaluator.jacobian(index, x, out);
    }
  }
}
