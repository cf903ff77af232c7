package dev.centers.differences;

import dev.centers.ConstraintKind;
import dev.centers.Evaluator;
import dev.centers.spi.Constraint;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Entries;
import dev.centers.spi.Fit;
import dev.centers.spi.FitEvaluator;
import dev.centers.spi.Formula;
import dev.centers.spi.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Supplies the first derivatives of the formulas that declare {@link Derivatives#NONE}. */
public final class DifferencedEvaluator implements FitEvaluator {
  private final Layout layout;
  private final Evaluator source;

  /** The constraints' and then the objective's, each made when first needed. */
  private final @Nullable FormulaDifferences[] formulas;

  private final Region bounds;
  private final Region insideL1;
  private final double[] workspace;
  private Runnable checkpoint = () -> {};
  private Map<String, Double> statedNoise = Map.of();

  private DifferencedEvaluator(Layout layout, Evaluator source) {
    this.layout = layout;
    this.source = source;
    formulas = new FormulaDifferences[layout.constraints().size() + 1];
    var units = new Units(layout.size());
    bounds = Region.ofBounds(layout, this, units);
    insideL1 = Region.ofL1(layout, this, units);
    workspace = new double[layout.size()];
  }

  /** Returns an evaluator that has every first derivative: the given one, if it has them. */
  public static Evaluator completing(Layout layout, Evaluator evaluator) {
    return isNeededFor(layout) ? new DifferencedEvaluator(layout, evaluator) : evaluator;
  }

  /** Undoes {@link #completing}. */
  public static Evaluator sourceOf(Evaluator evaluator) {
    return evaluator instanceof DifferencedEvaluator differenced ? differenced.source : evaluator;
  }

  public static boolean isNeededFor(Layout layout) {
    List<Constraint> constraints = layout.constraints();
    for (int k = 0; k < constraints.size(); k++) {
      if (isBlackBox(constraints.get(k))) {
        return true;
      }
    }
    return isBlackBox(layout.objective());
  }

  /** Returns the names of the formulas that have to be differenced. */
  public static List<String> differencedIn(Layout layout) {
    List<String> names = new ArrayList<>();
    if (isBlackBox(layout.objective())) {
      names.add(layout.objective().name());
    }
    for (Constraint constraint : layout.constraints()) {
      if (isBlackBox(constraint)) {
        names.add(constraint.name());
      }
    }
    return names;
  }

  /** Sets what runs before each evaluation for a difference. It can throw to end a long one. */
  public void checkWith(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  /** Sets the noise that the user has stated, by the formula's name, for the next solve. */
  public void assume(Map<String, Double> noise) {
    if (!noise.equals(statedNoise)) {
      statedNoise = noise;
      Arrays.fill(formulas, null);
    }
  }

  /**
   * Measures a formula's noise near x, where it was last differentiated, and fits the steps to it.
   *
   * @param index a constraint's, or their number for the objective
   * @param suspected whether to measure even if a few values along a line look smooth
   * @return whether its derivatives and {@link #errors} have changed
   */
  public boolean measureNoise(int index, double[] x, boolean suspected) {
    FormulaDifferences known = formulas[index];
    return known != null && known.measureNoise(x, suspected);
  }

  /** Returns how far a variable must move to show above the noise, or 0 if none was measured. */
  public double resolution(int variable) {
    double longest = 0;
    for (FormulaDifferences formula : formulas) {
      longest = Math.max(longest, formula == null ? 0 : formula.resolution(variable));
    }
    return longest;
  }

  /** Returns the errors of a constraint, or of the objective, as they were last measured. */
  public FormulaErrors errors(int index) {
    FormulaDifferences known = formulas[index];
    return known == null ? FormulaErrors.NONE : known.errors();
  }

  @Override
  public double objective(double[] x) {
    return source.objective(x);
  }

  @Override
  public double gradient(double[] x, double[] out) {
    if (!isBlackBox(layout.objective())) {
      return source.gradient(x, out);
    }
    Arrays.fill(out, 0);
    return differences(formulas.length - 1).jacobian(x, (row, j, value) -> out[j] += value)[0];
  }

  @Override
  public boolean hessian(double[] x, double weight, Entries out) {
    return !isBlackBox(layout.objective()) && source.hessian(x, weight, out);
  }

  @Override
  public double[] residuals(double[] x) {
    return ((FitEvaluator) source).residuals(x);
  }

  @Override
  public double[] residualJacobian(double[] x, Entries out) {
    return isBlackBox(layout.objective())
        ? differences(formulas.length - 1).jacobian(x, out)
        : ((FitEvaluator) source).residualJacobian(x, out);
  }

  @Override
  public boolean residualHessian(double[] x, double[] weights, Entries out) {
    return !isBlackBox(layout.objective())
        && ((FitEvaluator) source).residualHessian(x, weights, out);
  }

  @Override
  public double[] constraint(int index, double[] x) {
    return source.constraint(index, x);
  }

  @Override
  public double[] jacobian(int index, double[] x, Entries out) {
    return isBlackBox(layout.constraints().get(index))
        ? differences(index).jacobian(x, out)
        : source.jacobian(index, x, out);
  }

  @Override
  public boolean constraintHessian(int index, double[] x, double[] weights, Entries out) {
    return !isBlackBox(layout.constraints().get(index))
        && source.constraintHessian(index, x, weights, out);
  }

  @Override
  public boolean isLinear(int index, int row) {
    return !isBlackBox(layout.constraints().get(index)) && source.isLinear(index, row);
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
    bounds.units.forget();
    for (FormulaDifferences formula : formulas) {
      if (formula != null) {
        formula.forgetNoise();
      }
    }
  }

  private static boolean isBlackBox(Formula formula) {
    return formula.derivatives() == Derivatives.NONE;
  }

  private FormulaDifferences differences(int index) {
    FormulaDifferences known = formulas[index];
    if (known == null) {
      known = index == formulas.length - 1 ? ofObjective() : ofConstraint(index);
      known.pooled = index == formulas.length - 1 && layout.objective() instanceof Fit;
      formulas[index] = known;
    }
    return known;
  }

  private FormulaDifferences ofObjective() {
    return new FormulaDifferences(
        insideL1,
        layout.objective() instanceof Fit
            ? this::residuals
            : point -> new double[] {source.objective(point)},
        source instanceof StructuredEvaluator known ? known.blackBoxesOfObjective() : null,
        statedNoise.getOrDefault(layout.objective().name(), 0.0),
        workspace,
        () -> checkpoint.run());
  }

  private FormulaDifferences ofConstraint(int index) {
    return new FormulaDifferences(
        layout.constraints().get(index).kind() == ConstraintKind.L1 ? bounds : insideL1,
        point -> source.constraint(index, point),
        source instanceof StructuredEvaluator known ? known.blackBoxes(index) : null,
        statedNoise.getOrDefault(layout.constraints().get(index).name(), 0.0),
        workspace,
        () -> checkpoint.run());
  }
}
