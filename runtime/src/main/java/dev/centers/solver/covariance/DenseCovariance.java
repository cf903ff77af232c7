package dev.centers.solver.covariance;

import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.residuals.NullSpace;
import dev.centers.solver.residuals.SingularValues;
import dev.centers.solver.residuals.Triangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A covariance F Fᵀ from the singular value decomposition on a basis of the allowed moves. The
 * directions whose singular values vanish are left out of F, and name the undetermined variables.
 */
public final class DenseCovariance implements Covariance {
  /** Below this variance of unit columns the rank is beyond doubt, and a triangle will do. */
  private static final double PLAINLY_REGULAR = 1e8;

  /**
   * A share of a vanishing direction is never blamed on rounding above this, or counted below that.
   */
  private static final double MOST_BLUR = 1e-3;

  private static final double LEAST_BLUR = 1e-9;

  // The columns of F, and the vanishing directions in scaled variables.
  private final List<double[]> factor = new ArrayList<>();
  private final List<double[]> vanishing = new ArrayList<>();
  private final NullSpace basis;
  private final double[] units;
  private double blur = LEAST_BLUR;

  private DenseCovariance(Binding binding, double[] units) {
    this.units = units;
    basis = binding.moves(units);
  }

  /**
   * Inverts RᵀR without forming it.
   *
   * @param singular the singular value of unit columns below which the data determine nothing
   */
  public static Covariance ofRoot(Triangle root, double[] units, Binding binding, double singular) {
    var covariance = new DenseCovariance(binding, units);
    int size = covariance.basis.size;
    double[][] columns = new double[size + 1][root.size];
    for (int k = 0; k < size; k++) {
      double[] move = covariance.basis.vectors[k];
      Arrays.setAll(columns[k], j -> root.times(j, move));
    }
    var reduced = new Triangle(size);
    reduced.clear(size);
    reduced.absorb(columns, root.size);
    if (!covariance.invertsPlainly(reduced)) {
      var svd = new SingularValues(reduced.rows, size);
      covariance.split(svd.right, svd.values, singular, /* squared= */ false);
    }
    return covariance;
  }

  /**
   * Inverts a Hessian. {@code singular} is then a limit on its eigenvalues, with a unit diagonal.
   */
  public static Covariance ofHessian(
      SparseSymmetric hessian, double[] units, Binding binding, double singular) {
    var covariance = new DenseCovariance(binding, units);
    NullSpace basis = covariance.basis;
    double[][] reduced = new double[basis.size][basis.size];
    double[] image = new double[units.length];
    for (int k = 0; k < basis.size; k++) {
      hessian.multiply(basis.vectors[k], image);
      Arrays.setAll(reduced[k], i -> Vectors.dot(basis.vectors[i], image));
    }
    var svd = new SingularValues(reduced, basis.size);
    double[] eigenvalues = new double[basis.size];
    Arrays.setAll(
        eigenvalues, k -> Math.copySign(svd.values[k], Vectors.dot(svd.left[k], svd.right[k])));
    covariance.split(svd.right, eigenvalues, singular, /* squared= */ true);
    return covariance;
  }

  @Override
  public int rank() {
    return factor.size();
  }

  @Override
  public boolean isDetermined(int variable) {
    return product(vanishing, variable, variable) <= blur * blur;
  }

  @Override
  public double entry(int first, int second) {
    return product(factor, first, second);
  }

  @Override
  public int[] partners(int variable) {
    double least = blur * Math.sqrt(product(vanishing, variable, variable));
    return IntStream.range(0, units.length)
        .filter(j -> j != variable && Math.abs(product(vanishing, variable, j)) > least)
        .toArray();
  }

  private boolean invertsPlainly(Triangle reduced) {
    double[] column = new double[reduced.size];
    if (!(reduced.largestVariance(null, column) <= PLAINLY_REGULAR)) {
      return false;
    }
    for (int k = 0; k < reduced.size; k++) {
      Arrays.fill(column, 0);
      column[k] = 1;
      reduced.solve(column);
      factor.add(expanded(column, 1));
    }
    return true;
  }

  private void split(double[][] directions, double[] values, double singular, boolean squared) {
    for (int k = 0; k < values.length; k++) {
      if (values[k] > singular) {
        factor.add(expanded(directions[k], 1 / (squared ? Math.sqrt(values[k]) : values[k])));
        // An error in the matrix turns the vanishing directions by its size over the gap.
        blur = Math.max(blur, Math.min(MOST_BLUR, singular / values[k]));
      } else {
        addVanishing(expanded(directions[k], 1));
      }
    }
  }

  /** Keeps them orthonormal, so that their products do not depend on which were found. */
  private void addVanishing(double[] direction) {
    Arrays.setAll(direction, j -> direction[j] * units[j]);
    for (double[] earlier : vanishing) {
      Vectors.addScaled(-Vectors.dot(earlier, direction), earlier, direction);
    }
    Vectors.scale(1 / Math.sqrt(Vectors.dot(direction, direction)), direction);
    vanishing.add(direction);
  }

  private double[] expanded(double[] coordinates, double length) {
    double[] move = new double[units.length];
    for (int k = 0; k < coordinates.length; k++) {
      Vectors.addScaled(length * coordinates[k], basis.vectors[k], move);
    }
    return move;
  }

  private static double product(List<double[]> columns, int first, int second) {
    double sum = 0;
    for (double[] column : columns) {
      sum += column[first] * column[second];
    }
    return sum;
  }
}
