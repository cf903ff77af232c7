package dev.centers.solver.residuals;

import static java.util.Objects.requireNonNull;

import dev.centers.Evaluator;
import dev.centers.differences.DifferencedEvaluator;
import dev.centers.differences.FormulaErrors;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.Vectors;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Entries;
import dev.centers.spi.Fit;
import dev.centers.spi.FitEvaluator;
import dev.centers.spi.Layout;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a fit's objective, gradient and Hessian from its residuals, so that every method can solve
 * it. It keeps the last {@link Linearization} for those that use the structure.
 */
public final class SumOfLosses implements FitEvaluator {
  /** What {@link #hessian} adds. */
  public enum Terms {
    /** JᵀWJ. */
    GAUSS_NEWTON,
    /** What the curvature of a robust loss adds to that. */
    LOSS,
    /** That, and what the curvature of the residuals adds. */
    SECOND_ORDER,
    BOTH
  }

  public final Fit fit;
  public final LossFunction loss;
  public Terms terms = Terms.BOTH;

  private final FitEvaluator source;
  private final Layout layout;

  /** Whether it serves a solve. The data then stay the same, and JᵀWJ may stand for the Hessian. */
  private final boolean solving;

  private final Runnable checkpoint;
  private @Nullable Linearization point;
  private double[] lastResiduals = Vectors.EMPTY;
  private double[] work = Vectors.EMPTY;
  private double[][] square = {};

  /** The number of residuals, or -1 until they have been evaluated. */
  private int count = -1;

  private boolean lacksSecondOrder;

  private SumOfLosses(Layout layout, Evaluator evaluator, boolean solving, Runnable checkpoint) {
    fit = (Fit) layout.objective();
    if (!(evaluator instanceof FitEvaluator ofResiduals)
        || !(DifferencedEvaluator.sourceOf(evaluator) instanceof FitEvaluator)) {
      throw new IllegalArgumentException(
          fit.name() + " is a fit, so its evaluator must be a FitEvaluator");
    }
    source = ofResiduals;
    loss = new LossFunction(fit.loss(), fit.scale());
    this.layout = layout;
    this.solving = solving;
    this.checkpoint = checkpoint;
  }

  /** Returns an evaluator that has the objective: the given one, unless the layout is a fit's. */
  public static Evaluator completing(Layout layout, Evaluator evaluator) {
    return layout.objective() instanceof Fit
        ? new SumOfLosses(layout, evaluator, false, () -> {})
        : evaluator;
  }

  /** Does the same for a solve, whose long work keeps to a deadline. */
  public static Evaluator forSolve(Layout layout, Evaluator evaluator, Deadline deadline) {
    return layout.objective() instanceof Fit
        ? new SumOfLosses(layout, evaluator, true, deadline::check)
        : evaluator;
  }

  /** Undoes those two. */
  public static Evaluator sourceOf(Evaluator evaluator) {
    return evaluator instanceof SumOfLosses sum ? sum.source : evaluator;
  }

  /** Returns the fit where it was last differentiated. */
  public Linearization last() {
    return requireNonNull(point);
  }

  /** Returns the fit at x, which it differentiates unless that was the last point. */
  public Linearization at(double[] x) {
    return solving && point != null && point.isAt(x) ? point : linearize(x);
  }

  /** Returns the residuals of the last evaluation. They last until the next. */
  public double[] lastResiduals() {
    return lastResiduals;
  }

  /** Returns the errors at the {@link #last} point; null if there is none yet. */
  public @Nullable FitErrors errors() {
    return point == null
        ? null
        : new FitErrors(
            point,
            source instanceof DifferencedEvaluator differenced
                ? differenced.errors(layout.constraints().size())
                : FormulaErrors.NONE);
  }

  /** Returns whether {@link #hessian} has the residuals' own second derivatives. */
  public boolean hasSecondOrder() {
    return fit.derivatives() == Derivatives.SECOND && !lacksSecondOrder;
  }

  /** Names the first residual of the last evaluation that is not finite, as " in r[3]"; or "". */
  public String undefinedResidual() {
    for (int i = 0; i < lastResiduals.length; i++) {
      if (!Double.isFinite(lastResiduals[i])) {
        return " in " + fit.name() + "[" + i + "]";
      }
    }
    return "";
  }

  @Override
  public double objective(double[] x) {
    return loss.sum(checked(source.residuals(x)));
  }

  @Override
  public double gradient(double[] x, double[] out) {
    Linearization at = linearize(x);
    for (int j = 0; j < out.length; j++) {
      out[j] = 2 * at.gradient[j];
    }
    return at.value;
  }

  @Override
  public boolean hessian(double[] x, double weight, Entries out) {
    Linearization at = at(x);
    if (!(at.jacobian instanceof SparseJacobian sparse) || at.isDense()) {
      return addDenseHessian(at, 2 * weight, out);
    }

    return (!needsGram()
            || sparse.addGram(gramWeights(at, 2 * weight), Integer.MAX_VALUE, out, checkpoint))
        && addResidualHessians(at, 2 * weight, out, /* mayFallBack= */ false);
  }

  @Override
  public double[] residuals(double[] x) {
    return source.residuals(x);
  }

  @Override
  public double[] residualJacobian(double[] x, Entries out) {
    return source.residualJacobian(x, out);
  }

  @Override
  public boolean residualHessian(double[] x, double[] weights, Entries out) {
    return source.residualHessian(x, weights, out);
  }

  @Override
  public double[] constraint(int index, double[] x) {
    return source.constraint(index, x);
  }

  @Override
  public double[] jacobian(int index, double[] x, Entries out) {
    return source.jacobian(index, x, out);
  }

  @Override
  public boolean constraintHessian(int index, double[] x, double[] weights, Entries out) {
    return source.constraintHessian(index, x, weights, out);
  }

  @Override
  public boolean isLinear(int index, int row) {
    return source.isLinear(index, row);
  }

  @Override
  public List<String> branchesOnVariables() {
    return source.branchesOnVariables();
  }

  @Override
  public boolean hasHandWrittenDerivatives() {
    return source.hasHandWrittenDerivatives();
  }

  @Override
  public void prepare() {
    source.prepare();
    count = -1;
    terms = Terms.BOTH;
    lacksSecondOrder = false;
    lastResiduals = Vectors.EMPTY;
    if (point != null) {
      point.forget();
    }
  }

  private Linearization linearize(double[] x) {
    if (count < 0 || !solving) {
      checked(source.residuals(x));
    }
    if (point == null || point.residuals.length != count) {
      point = new Linearization(loss, count, layout.size());
    }
    point.end(x, checked(source.residualJacobian(x, point.begin())));
    return point;
  }

  private double[] checked(double[] residuals) {
    if (residuals == null || residuals.length == 0) {
      throw new IllegalStateException(
          "a fit needs at least one residual, but there is "
              + (residuals == null ? "null" : "none"));
    }
    if (solving && count >= 0 && residuals.length != count) {
      throw new IllegalStateException(
          "the number of residuals changed from " + count + " to " + residuals.length);
    }
    count = residuals.length;
    lastResiduals = residuals;
    return residuals;
  }

  /** Sums the entries here first, since each residual may add to every one of them. */
  private boolean addDenseHessian(Linearization at, double factor, Entries out) {
    int size = at.x.length;
    if (square.length == 0) {
      square = Vectors.square(size);
    }
    double[][] sums = square;
    clear(sums);
    if (!addResidualHessians(
        at, 1, (i, j, entry) -> sums[i][j] += entry, /* mayFallBack= */ true)) {
      return false;
    }
    if (lacksSecondOrder) {
      clear(sums);
    }
    if (needsGram()) {
      at.jacobian.addGram(loss.isSquares() ? null : gramWeights(at, 1), sums, checkpoint);
    }
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        double entry = j == i ? sums[i][i] : sums[i][j] + sums[j][i];
        if (entry != 0) {
          out.add(i, j, factor * entry);
        }
      }
    }
    return true;
  }

  private static void clear(double[][] matrix) {
    for (double[] row : matrix) {
      Arrays.fill(row, 0);
    }
  }

  private boolean needsGram() {
    return hasGaussNewton() || !loss.isSquares();
  }

  private boolean hasGaussNewton() {
    return terms == Terms.GAUSS_NEWTON || terms == Terms.BOTH;
  }

  private double[] gramWeights(Linearization at, double factor) {
    double[] weights = work();
    for (int i = 0; i < weights.length; i++) {
      double weight = at.weights == null ? 1 : at.weights[i];
      double wanted = terms == Terms.GAUSS_NEWTON ? weight : loss.curvature(at.residuals[i]);
      weights[i] = factor * (hasGaussNewton() ? wanted : wanted - weight);
    }
    return weights;
  }

  /**
   * Adds factor Σ influence ∇²residual, if it is wanted and there is one. A solve does without it
   * from the first time that it cannot be had.
   *
   * @param mayFallBack whether the caller can undo what a failure has added
   */
  private boolean addResidualHessians(
      Linearization at, double factor, Entries out, boolean mayFallBack) {
    if (terms == Terms.GAUSS_NEWTON || terms == Terms.LOSS || fit.hasLinearResiduals()) {
      return true;
    }
    if (!hasSecondOrder()) {
      return solving;
    }
    double[] weights = work();
    for (int i = 0; i < weights.length; i++) {
      weights[i] = factor * at.influences[i];
    }
    boolean added = source.residualHessian(at.x, weights, out);
    lacksSecondOrder = solving && !added;
    return added || (solving && mayFallBack);
  }

  private double[] work() {
    if (work.length != count) {
      work = new double[count];
    }
    return work;
  }
}
