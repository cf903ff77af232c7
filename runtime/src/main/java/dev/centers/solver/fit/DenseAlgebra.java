package dev.centers.solver.fit;

import static java.util.Objects.requireNonNull;

import dev.centers.solver.limits.Deadline;
import dev.centers.solver.limits.Heap;
import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.residuals.JacobianFactor;
import dev.centers.solver.residuals.Linearization;
import dev.centers.solver.residuals.NullSpace;
import dev.centers.solver.residuals.SingularValues;
import dev.centers.solver.residuals.Triangle;
import dev.centers.solver.tuning.FitTuning;
import dev.centers.solver.tuning.HessianTuning;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Steps from the triangle R of the Jacobian. With Z a basis of the moves that the working set
 * allows, it reduces [R Z; √Λ Z] to a triangle T. A second-order term S joins through I +
 * T⁻ᵀZᵀSZT⁻¹, so nothing squares the condition number.
 */
final class DenseAlgebra implements StepAlgebra {
  /** About so many square matrices are alive at once. */
  private static final double MATRICES = 8;

  private final int variables;
  private final double singular;
  private final Runnable checkpoint;
  private final Triangle root;
  private final Triangle reduced;
  private final NullSpace basis;
  private final double[][] columns;
  private final double[] work;
  private final double[] image;
  private @Nullable Triangle inner;
  private double[] units = Vectors.EMPTY;
  private boolean illConditioned;
  private boolean wasSingular;
  private boolean hasSecond;

  /** {@code singular} is the singular value below which a direction counts as undetermined. */
  DenseAlgebra(int variables, double singular, Deadline deadline) {
    if (variables > HessianTuning.DENSE_VARIABLES) {
      Heap.require(
          MATRICES * Double.BYTES * variables * variables,
          "a dense fit of " + variables + " variables",
          "let each residual read fewer variables");
    }
    this.variables = variables;
    this.singular = singular;
    checkpoint = deadline::check;
    root = new Triangle(variables);
    reduced = new Triangle(variables);
    basis = new NullSpace(variables);
    columns = Vectors.square(variables + 1);
    work = new double[variables];
    image = new double[variables];
  }

  @Override
  public void load(Linearization at, double[] newUnits) {
    units = newUnits;
    JacobianFactor factor = at.factor(checkpoint);
    illConditioned = factor.isIllConditioned;
    root.size = variables;
    for (int j = 0; j < variables; j++) {
      Vectors.copy(factor.triangle.rows[j], root.rows[j]);
    }
  }

  @Override
  public boolean minimize(
      WorkingSet set, double[] damping, @Nullable SparseSymmetric second, double[] step) {
    checkpoint.run();
    for (int j = 0; j < variables; j++) {
      step[j] = set.held[j] ? step[j] : 0;
    }
    basis.begin(set.held, units);
    for (int i = 0; i < set.working.length; i++) {
      double[] move = set.working[i] ? basis.eliminate(set.jacobian, i) : null;
      if (move != null) {
        Vectors.addScaled(
            (set.room[i] - set.shifts[i] - set.jacobian.dot(i, step)) / set.jacobian.dot(i, move),
            move,
            step);
      }
    }
    reduce(damping, step);
    wasSingular =
        illConditioned
            && !(singular * singular * reduced.largestVariance(null, work) * variables < 1);
    if (wasSingular && !dropNullDirections()) {
      return false;
    }
    hasSecond = second != null;
    if (second != null && !takeIn(second, step)) {
      return false;
    }
    Triangle last = hasSecond ? requireNonNull(inner) : reduced;
    for (int k = 0; k < basis.size; k++) {
      work[k] = -last.rows[k][basis.size];
    }
    expandTo(step);
    return Vectors.allFinite(step, 0, variables);
  }

  @Override
  public boolean wasSingular() {
    return wasSingular;
  }

  @Override
  public void solve(double[] v) {
    project(v, work);
    if (hasSecond) {
      requireNonNull(inner).solveTransposed(work);
    }
    Arrays.fill(v, 0);
    expandTo(v);
  }

  @Override
  public void balance(WorkingSet set, double[] slope) {
    basis.balance(set.jacobian, slope, set.multipliers);
  }

  @Override
  public double multiply(double[] step, double[] product) {
    Arrays.fill(product, 0);
    double sum = 0;
    for (int j = 0; j < variables; j++) {
      double entry = root.times(j, step);
      sum += entry * entry;
      Vectors.addScaled(entry, root.rows[j], product);
    }
    return sum;
  }

  @Override
  public int mostWorkingSets() {
    return FitTuning.MAX_WORKING_SETS;
  }

  /** Makes the triangle of the moves from a step that meets the working set. */
  private void reduce(double[] damping, double[] step) {
    int size = basis.size;
    reduced.clear(size);
    if (size == variables) {
      for (int j = 0; j < size; j++) {
        for (int k = j; k < size; k++) {
          reduced.rows[j][k] = root.rows[j][k] * basis.vectors[k][k];
        }
        reduced.rows[j][size] = root.rows[j][size];
      }
    } else {
      for (int j = 0; j < variables; j++) {
        for (int k = 0; k < size; k++) {
          columns[k][j] = root.times(j, basis.vectors[k]);
        }
        columns[size][j] = root.times(j, step) + root.rows[j][variables];
      }
      reduced.absorb(columns, variables);
    }
    if (Vectors.largest(damping) > 0) {
      for (int j = 0; j < variables; j++) {
        double factor = Math.sqrt(damping[j]);
        for (int k = 0; k < size; k++) {
          columns[k][j] = factor * basis.vectors[k][j];
        }
        columns[size][j] = factor * step[j];
      }
      reduced.absorb(columns, variables);
    }
  }

  /** Gives each undetermined direction a curvature of 1 and no slope, so that no step takes it. */
  private boolean dropNullDirections() {
    int size = basis.size;
    for (int j = 0; j < size; j++) {
      if (!Vectors.allFinite(reduced.rows[j], 0, size + 1)) {
        return false;
      }
    }
    var svd = new SingularValues(reduced.rows, size);
    for (int i = 0; i < size; i++) {
      boolean kept = svd.values[i] > singular;
      columns[size][i] = 0;
      for (int k = 0; k < size; k++) {
        columns[k][i] = (kept ? svd.values[i] : 1) * svd.right[i][k];
        columns[size][i] += kept ? svd.left[i][k] * reduced.rows[k][size] : 0;
      }
    }
    reduced.clear(size);
    reduced.absorb(columns, size);
    return true;
  }

  /** Factors I + T⁻ᵀZᵀSZT⁻¹, and returns whether it is positive definite. */
  private boolean takeIn(SparseSymmetric second, double[] step) {
    int size = basis.size;
    if (inner == null) {
      inner = new Triangle(variables);
    }
    inner.clear(size);
    for (int k = 0; k <= size; k++) {
      second.multiply(k < size ? basis.vectors[k] : step, image);
      project(image, columns[k]);
    }
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < size; k++) {
        work[k] = columns[k][j];
      }
      reduced.solveTransposed(work);
      System.arraycopy(work, j, inner.rows[j], j, size - j);
      inner.rows[j][j] += 1;
      inner.rows[j][size] = reduced.rows[j][size] + columns[size][j];
    }
    return inner.factorInPlace();
  }

  /** Overwrites the start of {@code out} with T⁻ᵀZᵀv. */
  private void project(double[] v, double[] out) {
    for (int k = 0; k < basis.size; k++) {
      out[k] = Vectors.dot(basis.vectors[k], v);
    }
    reduced.solveTransposed(out);
  }

  /** Takes {@link #work} back through the triangles and the basis, and adds it to {@code out}. */
  private void expandTo(double[] out) {
    if (hasSecond) {
      requireNonNull(inner).solve(work);
    }
    reduced.solve(work);
    for (int k = 0; k < basis.size; k++) {
      Vectors.addScaled(work[k], basis.vectors[k], out);
    }
  }
}
