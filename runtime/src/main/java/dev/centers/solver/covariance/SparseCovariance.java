package dev.centers.solver.covariance;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.residuals.NormalEquations;
import dev.centers.solver.residuals.SparseJacobian;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A covariance that is never formed: each column is one solve with a sparse factor. The factor of H
 * − λI has as many negative pivots as H has vanishing directions. That of H + λI gives columns in
 * which those directions, if a variable has any share of them, outweigh all else.
 */
public final class SparseCovariance implements Covariance {
  /**
   * The eigenvalue, with a unit diagonal, that the normal equations and the augmented system can
   * tell from 0.
   */
  private static final double FOLDED_LIMIT = 1e-11;

  private static final double AUGMENTED_LIMIT = 1e-18;

  /** A partner has at least this share of a variable's own move. */
  private static final double LEAST_PARTNER = 1e-6;

  private final NormalEquations equations;
  private final double[] units;
  private final Binding binding;
  private final double[] variances;
  private final double[] column;
  private int columnOf = -1;
  private double shift;
  private int rank;

  private SparseCovariance(double[] units, Binding binding) {
    this.units = units;
    this.binding = binding;
    equations = new NormalEquations(units.length, () -> {});
    variances = new double[units.length];
    column = new double[units.length];
    Arrays.fill(variances, Double.NaN);
  }

  /** Inverts JᵀJ. {@code singular} is as for {@link DenseCovariance#ofRoot}. */
  public static Covariance ofJacobian(
      SparseJacobian jacobian, double[] units, Binding binding, double singular) {
    var covariance = new SparseCovariance(units, binding);
    covariance.load(jacobian, /* augmented= */ false);
    double limit = FOLDED_LIMIT;
    int vanishing = covariance.factor(-limit, null);
    if (vanishing != 0) {
      covariance.load(jacobian, /* augmented= */ true);
      limit = Math.max(AUGMENTED_LIMIT, singular * singular);
      vanishing = covariance.factor(-limit, null);
    }
    return covariance.finish(vanishing, limit, null);
  }

  /** Inverts a Hessian, as {@link DenseCovariance#ofHessian} does. */
  public static Covariance ofHessian(
      Triplets hessian, double[] units, Binding binding, double singular) {
    var covariance = new SparseCovariance(units, binding);
    covariance.load(new SparseJacobian(units.length), /* augmented= */ false);
    return covariance.finish(covariance.factor(-singular, hessian), singular, hessian);
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public synchronized boolean isDetermined(int variable) {
    if (Double.isNaN(variances[variable])) {
      solve(variable);
    }
    return variances[variable] < Double.POSITIVE_INFINITY;
  }

  @Override
  public synchronized double entry(int first, int second) {
    if (first == second && !Double.isNaN(variances[first])) {
      return variances[first];
    }
    // One order for both triangles, so that the matrix is symmetric to the bit.
    solve(Math.min(first, second));
    return first == second ? variances[first] : column[Math.max(first, second)];
  }

  @Override
  public synchronized int[] partners(int variable) {
    solve(variable);
    double least = LEAST_PARTNER * column[variable] * units[variable];
    return IntStream.range(0, units.length)
        .filter(j -> j != variable && Math.abs(column[j]) * units[j] > least)
        .toArray();
  }

  private void load(SparseJacobian jacobian, boolean augmented) {
    equations.load(jacobian, null, units, augmented);
    equations.hold(binding.rows);
  }

  private int factor(double lambda, @Nullable Triplets hessian) {
    double[] diagonal = new double[units.length];
    Arrays.setAll(diagonal, j -> lambda * units[j] * units[j]);
    return equations.factor(binding.held, diagonal, hessian);
  }

  private Covariance finish(int vanishing, double limit, @Nullable Triplets hessian) {
    shift = vanishing > 0 ? limit : 0;
    factor(shift, hessian);
    int free = (int) IntStream.range(0, units.length).filter(j -> !binding.held[j]).count();
    rank = free - independentRows() - Math.max(0, vanishing);
    return this;
  }

  /** The rank of the rows A on the free variables is the number of eigenvalues of A Aᵀ above 0. */
  private int independentRows() {
    SparseRows rows = binding.rows;
    if (rows.rows == 0) {
      return 0;
    }
    var entries = new Triplets(rows.nonzeros());
    for (int i = 0; i < rows.rows; i++) {
      for (int k = rows.start[i]; k < rows.start[i + 1]; k++) {
        int j = rows.column[k];
        entries.add(j, i, binding.held[j] ? 0 : rows.value[k] / units[j]);
      }
    }
    var transpose = new SparseJacobian(rows.rows);
    transpose.matrix.append(entries, units.length);
    double[] lengths = new double[rows.rows];
    transpose.squaredNorms(null, lengths);
    Arrays.setAll(lengths, i -> lengths[i] > 0 ? Math.sqrt(lengths[i]) : 1);
    var none = new Binding(new boolean[rows.rows], new SparseRows(rows.rows));
    return ofJacobian(transpose, lengths, none, 0).rank();
  }

  private void solve(int variable) {
    if (columnOf == variable) {
      return;
    }
    Arrays.fill(column, 0);
    column[variable] = 1;
    equations.solve(column);
    columnOf = variable;
    // What the shift has taken off the variance, to first order. It is all of it in a vanishing
    // direction.
    double lost = 0;
    for (int j = 0; shift > 0 && j < column.length; j++) {
      lost += shift * (column[j] * units[j]) * (column[j] * units[j]);
    }
    double own = Math.max(0, column[variable]);
    variances[variable] = own > 0 && lost > 0.1 * own ? Double.POSITIVE_INFINITY : own + lost;
  }
}
