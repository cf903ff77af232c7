package dev.centers.dsl.program;

import dev.centers.Evaluator;
import dev.centers.differences.BlackBoxes;
import dev.centers.differences.StructuredEvaluator;
import dev.centers.differentiation.KinkRecord;
import dev.centers.differentiation.KinkSource;
import dev.centers.solver.limits.Workers;
import dev.centers.spi.Entries;
import dev.centers.spi.FitEvaluator;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A problem and what a model adds to it. The problem's variables and constraints come first. */
final class ExtendedEvaluator
    implements StructuredEvaluator, FitEvaluator, Workers.Client, KinkSource {
  final ModelEvaluator added;

  private final Evaluator base;
  private final boolean replacesObjective;
  private final int baseConstraints;
  private final double[] basePoint;
  private final double[] baseGradient;
  private final Caveats caveats;

  ExtendedEvaluator(BaseProblem problem, ModelEvaluator added, boolean replacesObjective) {
    this.base = problem.undifferencedEvaluator();
    this.added = added;
    this.replacesObjective = replacesObjective;
    baseConstraints = problem.layout().constraints().size();
    basePoint = new double[problem.layout().size()];
    baseGradient = new double[basePoint.length];
    caveats = Caveats.of(base).and(added.formulas.caveats);
  }

  @Override
  public double objective(double[] x) {
    return replacesObjective ? added.objective(x) : base.objective(basePartOf(x));
  }

  @Override
  public double gradient(double[] x, double[] out) {
    if (replacesObjective) {
      return added.gradient(x, out);
    }
    double value = base.gradient(basePartOf(x), baseGradient);
    System.arraycopy(baseGradient, 0, out, 0, baseGradient.length);
    Arrays.fill(out, baseGradient.length, out.length, 0);
    return value;
  }

  @Override
  public boolean hessian(double[] x, double weight, Entries out) {
    return replacesObjective
        ? added.hessian(x, weight, out)
        : base.hessian(basePartOf(x), weight, out);
  }

  @Override
  public double[] residuals(double[] x) {
    return replacesObjective ? added.residuals(x) : ((FitEvaluator) base).residuals(basePartOf(x));
  }

  @Override
  public double[] residualJacobian(double[] x, Entries out) {
    return replacesObjective
        ? added.residualJacobian(x, out)
        : ((FitEvaluator) base).residualJacobian(basePartOf(x), out);
  }

  @Override
  public boolean residualHessian(double[] x, double[] weights, Entries out) {
    return replacesObjective
        ? added.residualHessian(x, weights, out)
        : ((FitEvaluator) base).residualHessian(basePartOf(x), weights, out);
  }

  @Override
  public double[] constraint(int index, double[] x) {
    return index < baseConstraints
        ? base.constraint(index, basePartOf(x))
        : added.constraint(index - baseConstraints, x);
  }

  @Override
  public double[] jacobian(int index, double[] x, Entries out) {
    return index < baseConstraints
        ? base.jacobian(index, basePartOf(x), out)
        : added.jacobian(index - baseConstraints, x, out);
  }

  @Override
  public boolean constraintHessian(int index, double[] x, double[] weights, Entries out) {
    return index < baseConstraints
        ? base.constraintHessian(index, basePartOf(x), weights, out)
        : added.constraintHessian(index - baseConstraints, x, weights, out);
  }

  @Override
  public boolean isLinear(int index, int row) {
    return index < baseConstraints
        ? base.isLinear(index, row)
        : added.isLinear(index - baseConstraints, row);
  }

  @Override
  public @Nullable BlackBoxes blackBoxesOfObjective() {
    return replacesObjective ? added.blackBoxesOfObjective() : null;
  }

  @Override
  public @Nullable BlackBoxes blackBoxes(int index) {
    return index < baseConstraints ? null : added.blackBoxes(index - baseConstraints);
  }

  @Override
  public List<String> branchesOnVariables() {
    return caveats.branches();
  }

  @Override
  public boolean hasHandWrittenDerivatives() {
    return caveats.handWritten();
  }

  @Override
  public boolean hasKinks() {
    return added.hasKinks() || (base instanceof KinkSource source && source.hasKinks());
  }

  @Override
  public boolean hasCorners() {
    return added.hasCorners() || (base instanceof KinkSource source && source.hasCorners());
  }

  @Override
  public boolean record(int index, double[] x, KinkRecord out) {
    if (index == OBJECTIVE ? replacesObjective : index >= baseConstraints) {
      return added.record(index == OBJECTIVE ? OBJECTIVE : index - baseConstraints, x, out);
    }
    return base instanceof KinkSource source && source.record(index, basePartOf(x), out);
  }

  @Override
  public void prepare() {
    base.prepare();
    added.prepare();
  }

  @Override
  public void use(Workers workers) {
    added.use(workers);
    if (base instanceof Workers.Client client) {
      client.use(workers);
    }
  }

  /** Returns just the base problem's variables, because its formulas may read {@code x.length}. */
  private double[] basePartOf(double[] x) {
    if (x.length == basePoint.length) {
      return x;
    }
    System.arraycopy(x, 0, basePoint, 0, basePoint.length);
    return basePoint;
  }
}
