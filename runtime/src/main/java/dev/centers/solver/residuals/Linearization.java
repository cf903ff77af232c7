package dev.centers.solver.residuals;

import static dev.centers.solver.linear.Vectors.EPSILON;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.tuning.FitTuning;
import dev.centers.spi.Entries;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A fit at one point. With the weights W of its loss, the objective at x + d is about
 *
 * <pre>value + 2 gradientᵀd + dᵀ(JᵀWJ + S)d,</pre>
 *
 * where the second-order term S is small if the residuals are.
 */
public final class Linearization {
  /** A shorter column counts as 0, since its products would underflow. */
  public static final double LEAST_NORM = 1e-140;

  public final double[] x;
  public final double[] residuals;

  /** Null for plain squares. */
  public final double @Nullable [] weights;

  /** Each residual times its weight. */
  public final double[] influences;

  /** Half the objective's gradient. */
  public final double[] gradient;

  /** The length of each weighted column. */
  public final double[] norms;

  public double value;

  /** The length of the weighted residuals. */
  public double size;

  @SuppressWarnings("NullAway.Init") // Set by evaluate.
  public Jacobian jacobian;

  /** The length of the change that rounding the variables makes in the weighted residuals. */
  public double rounding;

  /** What that change makes of each entry of {@link #gradient}. */
  public final double[] gradientRounding;

  private final LossFunction loss;
  private final JacobianCollector collector;

  private final double[] sizes;
  private @Nullable JacobianFactor factor;
  private boolean isFactored;
  private boolean isValid;

  Linearization(LossFunction loss, int rows, int variables) {
    this.loss = loss;
    collector = new JacobianCollector(rows, variables);
    x = new double[variables];
    gradient = new double[variables];
    norms = new double[variables];
    gradientRounding = new double[variables];

    sizes = new double[variables];
    residuals = new double[rows];
    weights = loss.isSquares() ? null : new double[rows];
    influences = loss.isSquares() ? residuals : new double[rows];
  }

  public boolean isAt(double[] point) {
    return isValid && Arrays.equals(x, point);
  }

  /** Returns whether n × n matrices are a fair way to hold JᵀJ. */
  public boolean isDense() {
    return jacobian instanceof FullJacobian || x.length <= FitTuning.DENSE_PARAMETERS;
  }

  /** Returns the weighted problem as a triangle, which lasts as long as this point. */
  public JacobianFactor factor(Runnable checkpoint) {
    if (factor == null) {
      factor = new JacobianFactor(x.length);
    }
    if (!isFactored) {
      factor.factor(this, weights, checkpoint);
      isFactored = true;
    }
    return factor;
  }

  /** Returns a new triangle R with RᵀR = JᵀJ. */
  public Triangle unweightedRoot() {
    if (weights == null) {
      return factor(() -> {}).triangle.copy();
    }
    var plain = new JacobianFactor(x.length);
    plain.factor(this, null, () -> {});
    return plain.triangle;
  }

  /** Forgets the point. */
  void forget() {
    isValid = false;
    rounding = 0;

    Arrays.fill(gradientRounding, 0);
  }

  /** Begins a new point, and returns where its Jacobian is to go. */
  Entries begin() {
    isValid = false;
    isFactored = false;
    return collector.begin();
  }

  /** Completes it, given its residuals. */
  void end(double[] point, double[] values) {
    jacobian = collector.end();
    Vectors.copy(point, x);
    Vectors.copy(values, residuals);
    value = loss.sum(residuals);
    if (weights != null) {
      for (int i = 0; i < weights.length; i++) {
        weights[i] = loss.weight(residuals[i]);
        influences[i] = weights[i] * residuals[i];
      }
    }
    size = Math.sqrt(weights == null ? value : Vectors.dot(influences, residuals));
    jacobian.transposeTimes(influences, gradient);
    jacobian.squaredNorms(weights, norms);
    for (int j = 0; j < x.length; j++) {
      norms[j] = Math.sqrt(norms[j]);
      sizes[j] = Math.abs(x[j]);
    }
    measureRounding();
    isValid = true;
  }

  /** A residual is taken to be right to ε of its own size and of its terms |Jᵢⱼ xⱼ|. */
  private void measureRounding() {
    if (jacobian instanceof SparseJacobian sparse) {
      measureByRow(sparse.matrix);
    } else {
      rounding = EPSILON * (size + Vectors.dot(norms, sizes));
      for (int j = 0; j < x.length; j++) {
        gradientRounding[j] = norms[j] * rounding;
      }
    }
    if (!Double.isFinite(rounding * rounding)) {
      rounding = 0;
      Arrays.fill(gradientRounding, 0);
    }
  }

  private void measureByRow(SparseRows matrix) {
    Arrays.fill(gradientRounding, 0);
    double sum = 0;
    for (int i = 0; i < residuals.length; i++) {
      double weight = weights == null ? 1 : weights[i];
      double error = EPSILON * (Math.abs(residuals[i]) + matrix.absoluteDot(i, sizes));
      sum += weight * error * error;
      for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
        gradientRounding[matrix.column[k]] += weight * error * Math.abs(matrix.value[k]);
      }
    }
    rounding = Math.sqrt(sum);
  }
}
