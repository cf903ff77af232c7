package dev.centers.solver.user;

import dev.centers.ConstraintKind;
import dev.centers.Evaluator;
import dev.centers.differences.DifferencedEvaluator;
import dev.centers.differences.StructuredEvaluator;
import dev.centers.differentiation.KinkRecord;
import dev.centers.differentiation.KinkSource;
import dev.centers.solver.limits.Heap;
import dev.centers.solver.limits.Stop;
import dev.centers.solver.linear.Compression;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.nlp.Bounds;
import dev.centers.solver.nlp.EvaluationFailure;
import dev.centers.solver.nlp.Names;
import dev.centers.solver.nlp.Noise;
import dev.centers.solver.nlp.NonlinearProgram;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.nlp.Rows;
import dev.centers.solver.residuals.SumOfLosses;
import dev.centers.spi.Constraint;
import dev.centers.spi.Derivatives;
import dev.centers.spi.Entries;
import dev.centers.spi.Formula;
import dev.centers.spi.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The user's problem as a nonlinear programme. It turns a maximum into a minimum and wraps
 * exceptions. It refuses to evaluate anything guarded at a point where it has not seen L1 hold.
 */
public final class UserProgram implements NonlinearProgram, Names {
  public final RowOrder order;

  /** Null unless the objective is a fit. */
  public final @Nullable SumOfLosses fit;

  public int objectiveEvaluations;
  public int gradientEvaluations;
  public int hessianEvaluations;

  final Formula objective;

  private final Evaluator evaluator;
  private final @Nullable KinkSource kinks;
  private final Noise noise;
  private final boolean hasObjective;
  private final double sign;
  private final Bounds bounds;
  private final Triplets entries;

  /** For each constraint, a reused array with exactly one entry for each row. */
  private final double[][] weights;

  private final Compression[] compressions;

  private Layout layout;
  private Rows rows;

  // The last NaN or infinity.
  private Formula culprit;
  private int culpritVariable = -1;
  private double culpritValue;

  public UserProgram(Evaluator evaluator, Layout layout) {
    this.evaluator = evaluator;
    this.layout = layout;
    kinks =
        DifferencedEvaluator.sourceOf(SumOfLosses.sourceOf(evaluator)) instanceof KinkSource source
                && source.hasKinks()
            ? source
            : null;
    objective = layout.objective();
    hasObjective = !objective.name().isEmpty();
    sign = layout.maximizes() ? -1 : 1;
    bounds = new Bounds(new double[layout.size()], new double[layout.size()]);
    order = new RowOrder(layout.constraints());
    rows = order.rows(null);
    weights = new double[order.constraints.length][];
    compressions = new Compression[weights.length];
    Arrays.setAll(compressions, position -> new Compression());
    entries = new JacobianEntries(weights.length == 0 ? 0 : layout.size());
    culprit = objective;
    fit = evaluator instanceof SumOfLosses sum ? sum : null;
    noise =
        new BlackBoxNoise(
            this,
            order,
            SumOfLosses.sourceOf(evaluator) instanceof DifferencedEvaluator d ? d : null);
  }

  /** Begins a solve of the same formulas, within the bounds of this layout. No row is known yet. */
  public void prepare(Layout next) {
    layout = next;
    evaluator.prepare();
    order.known = 0;
    for (int j = 0; j < bounds.size(); j++) {
      bounds.lower[j] = layout.lower(j);
      bounds.upper[j] = layout.upper(j);
    }
    objectiveEvaluations = 0;
    gradientEvaluations = 0;
    hessianEvaluations = 0;
  }

  /** Evaluates and differentiates the unguarded constraints at a start, and learns their sizes. */
  public boolean discoverUnguarded(Point point) {
    order.known = 0;
    point.jacobian.rows = 0;
    point.objective = Double.NaN;
    point.keepsL1 = true;
    Arrays.fill(point.gradient, 0);
    return discover(point, order.unguarded);
  }

  /** Does the same for the other constraints, at a point that keeps L1. */
  public boolean discoverGuarded(Point point) {
    requireL1(point);
    return discover(point, order.constraints.length);
  }

  /** Forgets the constraints past this many rows. */
  public void truncateTo(int count) {
    while (order.count() > count) {
      order.known--;
    }
    rows = order.rows(rows);
  }

  /** Returns the constraints whose sizes are known, in order, and then the objective if asked. */
  public List<UserFormula> formulas(boolean withObjective) {
    List<UserFormula> formulas = new ArrayList<>();
    for (int k = 0; k < order.known; k++) {
      formulas.add(
          new UserFormula(order.constraints[k], order.index[k], order.first[k], order.size(k)));
    }
    if (withObjective && hasObjective && fit == null) {
      formulas.add(new UserFormula(objective, KinkSource.OBJECTIVE, -1, 1));
    }
    return formulas;
  }

  /** Returns whether the evaluator can say where its kinks are. */
  public boolean reportsKinks() {
    return kinks != null;
  }

  /** See {@link KinkSource#hasCorners}. */
  public boolean hasCorners() {
    return kinks != null && kinks.hasCorners();
  }

  /** Records a formula at a point where it has been evaluated; false if it has no kinks. */
  public boolean recordKinks(UserFormula formula, Point point, KinkRecord out) {
    if (kinks == null || formula.formula().derivatives() == Derivatives.NONE) {
      return false;
    }
    if (formula.isObjective() || formula.firstRow() >= rows.unguarded) {
      requireL1(point);
    }
    try {
      return kinks.record(formula.index(), point.x, out) && out.isComplete();
    } catch (Exception e) {
      throw thrown(formula.formula(), point, e);
    }
  }

  /** Returns a minimised objective with the user's sign. */
  public double withUsersSign(double minimized) {
    return sign * minimized;
  }

  @Override
  public Bounds bounds() {
    return bounds;
  }

  @Override
  public Rows rows() {
    return rows;
  }

  @Override
  public Names names() {
    return this;
  }

  @Override
  public String objective() {
    return objective.name();
  }

  @Override
  public String variable(int index) {
    return layout.variableName(index);
  }

  @Override
  public String row(int index) {
    return order.name(index);
  }

  @Override
  public boolean hasObjective() {
    return hasObjective;
  }

  @Override
  public boolean hasLinearObjective() {
    return objective.derivatives() == Derivatives.LINEAR;
  }

  @Override
  public boolean hasQuadraticObjective() {
    return hasLinearObjective()
        || (evaluator instanceof StructuredEvaluator known && known.hasQuadraticObjective());
  }

  @Override
  public boolean hasHessian() {
    return !declares(Derivatives.NONE) && !declares(Derivatives.FIRST);
  }

  @Override
  public boolean hasBlackBoxes() {
    return declares(Derivatives.NONE);
  }

  @Override
  public Noise noise() {
    return noise;
  }

  @Override
  public List<String> branches() {
    return evaluator.branchesOnVariables();
  }

  @Override
  public boolean hasHandWrittenDerivatives() {
    return evaluator.hasHandWrittenDerivatives();
  }

  @Override
  public boolean evaluateUnguarded(Point point) {
    point.keepsL1 = true;
    point.objective = Double.NaN;
    if (evaluate(point, 0, order.unguarded)) {
      return true;
    }
    point.keepsL1 = false;
    return false;
  }

  @Override
  public boolean evaluateGuarded(Point point) {
    if (order.known > order.unguarded) {
      requireL1(point);
    }
    return evaluate(point, order.unguarded, order.known);
  }

  @Override
  public boolean evaluateObjective(Point point) {
    requireL1(point);
    objectiveEvaluations++;
    try {
      point.objective = sign * evaluator.objective(point.x);
    } catch (Exception e) {
      throw thrown(objective, point, e);
    }
    return Double.isFinite(point.objective) || blame(objective, -1, sign * point.objective);
  }

  @Override
  public boolean evaluateGradient(Point point) {
    requireL1(point);
    if (!hasObjective()) {
      Arrays.fill(point.gradient, 0);
      return true;
    }
    gradientEvaluations++;
    try {
      evaluator.gradient(point.x, point.gradient);
    } catch (Exception e) {
      throw thrown(objective, point, e);
    }
    return admitGradient(point);
  }

  /** Gives the gradient the minimised objective's sign; returns false if it is not finite. */
  private boolean admitGradient(Point point) {
    for (int j = 0; j < point.gradient.length; j++) {
      if (!Double.isFinite(point.gradient[j])) {
        if (!isFixed(j)) {
          return blame(objective, j, point.gradient[j]);
        }
        point.gradient[j] = 0;
      }
      point.gradient[j] *= sign;
    }
    return true;
  }

  @Override
  public boolean evaluateJacobian(Point point, Point earlier) {
    point.jacobian.rows = 0;
    for (int position = 0; position < order.known; position++) {
      if (order.constraints[position].derivatives() != Derivatives.LINEAR) {
        point.jacobian.append(earlier.jacobian, point.jacobian.rows, order.first[position]);
        if (!differentiate(point, position)) {
          return false;
        }
      }
    }
    point.jacobian.append(earlier.jacobian, point.jacobian.rows, order.count());
    return true;
  }

  @Override
  public boolean evaluateUnguardedJacobian(Point point) {
    point.jacobian.rows = 0;
    for (int position = 0; position < order.unguarded; position++) {
      if (!differentiate(point, position)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean evaluateHessian(
      Point point, double objectiveWeight, double[] multipliers, Entries out) {
    Formula formula = objective;
    boolean counted = false;
    try {
      if (objectiveWeight != 0 && hasObjective() && objective.derivatives() != Derivatives.LINEAR) {
        counted = true;
        if (!evaluator.hessian(point.x, sign * objectiveWeight, out)) {
          return false;
        }
      }
      for (int position = 0; position < order.known; position++) {
        formula = order.constraints[position];
        if (formula.derivatives() != Derivatives.LINEAR && takeWeights(position, multipliers)) {
          counted = true;
          int index = order.index[position];
          if (!evaluator.constraintHessian(index, point.x, weights[position], out)) {
            return false;
          }
        }
      }
    } catch (Exception e) {
      throw thrown(formula, point, e);
    }
    hessianEvaluations += counted ? 1 : 0;
    return true;
  }

  @Override
  public EvaluationFailure undefined(Point point) {
    boolean inDerivative = culpritVariable >= 0;
    String fault = (inDerivative ? "has a derivative of " : "returned ") + culpritValue;
    fault += fit != null && culprit.equals(objective) ? fit.undefinedResidual() : "";
    var failure = new EvaluationFailure(culprit.name(), fault, point.x, inDerivative, null);
    failure.undefined = culprit.equals(objective) ? sign * culpritValue : culpritValue;
    failure.variable = culpritVariable;
    return failure;
  }

  private boolean declares(Derivatives derivatives) {
    for (int position = 0; position < order.known; position++) {
      if (order.constraints[position].derivatives() == derivatives) {
        return true;
      }
    }
    // A fit always has the Hessian of Gauss and Newton.
    return fit == null && objective.derivatives() == derivatives;
  }

  private boolean discover(Point point, int end) {
    for (int position = order.known; position < end; position++) {
      double[] values = values(point, position);
      Constraint constraint = order.constraints[position];
      order.learnNextSize(constraint.isArray() ? values.length : 1);
      Heap.requireForModel(point.x.length, order.count(), point.jacobian.nonzeros());
      if (!store(point, position, values) || !differentiate(point, position)) {
        return false;
      }
      boolean linear = constraint.derivatives() == Derivatives.LINEAR;
      for (int row = 0; row < order.size(position); row++) {
        order.describe(position, row, linear || evaluator.isLinear(order.index[position], row));
      }
    }
    Heap.requireForModel(point.x.length, order.count(), point.jacobian.nonzeros());
    rows = order.rows(rows);
    return true;
  }

  private boolean evaluate(Point point, int from, int to) {
    for (int position = from; position < to; position++) {
      if (!store(point, position, values(point, position))) {
        return false;
      }
    }
    return true;
  }

  private double[] values(Point point, int position) {
    double[] values;
    try {
      values = evaluator.constraint(order.index[position], point.x);
    } catch (Exception e) {
      throw thrown(order.constraints[position], point, e);
    }
    if (values == null) {
      throw misbehaved(position, point, "returned null");
    }
    return values;
  }

  private boolean store(Point point, int position, double[] values) {
    Constraint constraint = order.constraints[position];
    int first = order.first[position];
    if (values.length != order.size(position)) {
      String fault = "returned " + values.length + " rows in place of " + order.size(position);
      throw misbehaved(position, point, fault);
    }
    if (point.rows.length < order.count()) {
      point.rows = Arrays.copyOf(point.rows, order.capacity());
    }
    for (int row = 0; row < values.length; row++) {
      double value = values[row];
      if (!Double.isFinite(value)) {
        return blame(constraint, -1, value);
      }
      point.rows[first + row] = value;
      if (value > 0 && constraint.kind() == ConstraintKind.L1) {
        point.keepsL1 = false;
      }
    }
    return true;
  }

  private boolean differentiate(Point point, int position) {
    entries.size = 0;
    try {
      evaluator.jacobian(order.index[position], point.x, entries);
    } catch (Exception e) {
      throw thrown(order.constraints[position], point, e);
    }
    if (!admitEntries(point, position)) {
      return false;
    }
    compressions[position].append(entries, order.size(position), point.jacobian);
    return true;
  }

  private boolean admitEntries(Point point, int position) {
    int size = order.size(position);
    for (int k = 0; k < entries.size; k++) {
      int i = entries.row[k];
      int j = entries.column[k];
      if (i < 0 || i >= size || j < 0 || j >= point.x.length) {
        throw misbehaved(position, point, "has no Jacobian entry (" + i + ", " + j + ")");
      }
      if (!Double.isFinite(entries.value[k])) {
        if (!isFixed(j)) {
          return blame(order.constraints[position], j, entries.value[k]);
        }
        entries.value[k] = 0;
      }
    }
    return true;
  }

  /** Copies a constraint's multipliers to its {@link #weights}; returns whether any is not 0. */
  private boolean takeWeights(int position, double[] multipliers) {
    if (weights[position] == null || weights[position].length != order.size(position)) {
      weights[position] = new double[order.size(position)];
    }
    double[] own = weights[position];
    boolean any = false;
    for (int row = 0; row < own.length; row++) {
      own[row] = multipliers[order.first[position] + row];
      any |= own[row] != 0;
    }
    return any;
  }

  /** No step needs the slope of a fixed variable, so it may be infinite, as that of √x is at 0. */
  private boolean isFixed(int j) {
    return bounds.lower[j] == bounds.upper[j];
  }

  /** {@code variable} is the one whose slope has this value, or -1 if the formula itself has. */
  private boolean blame(Formula formula, int variable, double value) {
    culprit = formula;
    culpritVariable = variable;
    culpritValue = value;
    return false;
  }

  private EvaluationFailure misbehaved(int position, Point point, String fault) {
    return new EvaluationFailure(order.constraints[position].name(), fault, point.x, false, null);
  }

  static RuntimeException thrown(Formula formula, Point point, Exception cause) {
    // These two are the solver's own, thrown through the user's code.
    if (cause instanceof Stop || cause instanceof Heap.Refusal) {
      return (RuntimeException) cause;
    }
    return new EvaluationFailure(formula.name(), "threw " + cause, point.x, false, cause);
  }

  private static void requireL1(Point point) {
    if (!point.keepsL1) {
      throw new IllegalStateException("the solver asked for a guarded formula outside L1");
    }
  }
}
