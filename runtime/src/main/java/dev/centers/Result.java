package dev.centers;

import static java.util.stream.Collectors.toUnmodifiableMap;

import dev.centers.differences.DifferencedEvaluator;
import dev.centers.names.IndexedName;
import dev.centers.report.TextReport;
import dev.centers.solver.Outcome;
import dev.centers.solver.covariance.Estimates;
import dev.centers.spi.Choice;
import dev.centers.spi.Constraint;
import dev.centers.spi.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The end of a solve: the best point found, by the user's own names and in the user's units.
 * Immutable. {@link #toString} is a report for a person.
 */
public final class Result {
  private final Layout layout;
  private final Outcome outcome;
  private final NamedRows names;

  // Made at first use. They are immutable, so threads that race only make them twice.
  private @Nullable List<VariableResult> variables;
  private @Nullable List<ConstraintResult> constraints;
  private @Nullable Map<String, Integer> constraintNumbers;

  Result(Outcome outcome) {
    this.layout = outcome.search == null ? outcome.layout : outcome.search.posed();
    this.outcome = outcome;
    names = NamedRows.of(layout);
  }

  /** Returns why the solve ended. */
  public Status status() {
    return outcome.status;
  }

  /** Returns a sentence on why the solve ended, or an empty string if the status says it all. */
  public String message() {
    return outcome.message;
  }

  /** Returns a copy of the point. */
  public double[] x() {
    return outcome.x.clone();
  }

  /** Returns the objective there, or NaN if no point that keeps L1 was found. */
  public double objective() {
    return outcome.objective;
  }

  /** Returns whether every constraint holds there, whatever the status. */
  public boolean feasible() {
    return outcome.feasible;
  }

  /** Returns the largest violation of a constraint. */
  public double violation() {
    return outcome.violation;
  }

  /** Returns the relative Kuhn-Tucker residual, or NaN if the solve ended before it was known. */
  public double optimality() {
    return outcome.optimality;
  }

  /**
   * Returns the best objective that a search over choices has left possible. It is a true bound
   * only if the relaxation is convex. It is NaN for a problem without choices.
   */
  public double bound() {
    return outcome.search == null ? Double.NaN : outcome.search.bound();
  }

  /**
   * Returns the distance from the objective to the {@link #bound}, as a share of the objective. It
   * is infinite if no feasible point was found, and NaN for a problem without choices.
   */
  public double gap() {
    return outcome.search == null ? Double.NaN : outcome.search.gap();
  }

  /** Returns the number of steps taken, or for a problem with choices the nodes of the search. */
  public int iterations() {
    return outcome.iterations;
  }

  /** Returns how often the solver asked for the objective alone. */
  public int objectiveEvaluations() {
    return outcome.objectiveEvaluations;
  }

  /** Returns how often the solver asked for first derivatives. */
  public int gradientEvaluations() {
    return outcome.gradientEvaluations;
  }

  /** Returns how often the solver asked for second derivatives. */
  public int hessianEvaluations() {
    return outcome.hessianEvaluations;
  }

  /** Returns the second derivatives that the solve ended with. */
  public Curvature curvature() {
    return outcome.curvature;
  }

  /** Returns which algebra ran. */
  public LinearAlgebra linearAlgebra() {
    return outcome.linearAlgebra;
  }

  /** Returns the names of the formulas whose derivatives came from finite differences. */
  public List<String> differenced() {
    return List.copyOf(DifferencedEvaluator.differencedIn(layout));
  }

  /** Returns the variables, in the order of {@link #x}. */
  public List<VariableResult> variables() {
    List<VariableResult> all = variables;
    if (all == null) {
      all = List.copyOf(IntStream.range(0, layout.size()).mapToObj(this::variableAt).toList());
      variables = all;
    }
    return all;
  }

  /**
   * Returns one variable.
   *
   * @throws IllegalArgumentException unless exactly one has this name
   */
  public VariableResult variable(String name) {
    return variableAt(indexOf(name));
  }

  int indexOf(String name) {
    int[] indices = layout.indicesOf(name);
    if (indices.length != 1) {
      throw new IllegalArgumentException(
          "'" + name + "' names " + indices.length + " variables; give an index, or use values");
    }
    return indices[0];
  }

  /**
   * Returns the values of all the variables in an array or object.
   *
   * @throws IllegalArgumentException if none has this name
   */
  public double[] values(String name) {
    int[] indices = layout.indicesOf(name);
    double[] values = new double[indices.length];
    for (int k = 0; k < indices.length; k++) {
      values[k] = outcome.x[indices[k]];
    }
    return values;
  }

  /**
   * Returns every row of every constraint, in order. If no point that keeps L1 was found, those
   * that could not be evaluated are missing.
   */
  public List<ConstraintResult> constraints() {
    List<ConstraintResult> all = constraints;
    if (all == null) {
      all = allRows();
      constraints = all;
    }
    return all;
  }

  private List<ConstraintResult> allRows() {
    List<ConstraintResult> all = new ArrayList<>(outcome.rows.length);
    for (int k = 0; k < layout.constraints().size(); k++) {
      for (int row = 0; row < rowCount(k); row++) {
        all.add(rowAt(k, row));
      }
    }
    return List.copyOf(all);
  }

  /**
   * Returns one row. For the name of a two-sided limit, that is the side that is nearer.
   *
   * @throws IllegalArgumentException if none of {@link #constraints} has this name
   */
  public ConstraintResult constraint(String name) {
    ConstraintResult named = names.find(name, new Rows());
    if (named != null) {
      return named;
    }
    int k = numberOf(name);
    if (k >= 0 && !layout.constraints().get(k).isArray() && rowCount(k) > 0) {
      return rowAt(k, 0);
    }
    IndexedName row = IndexedName.of(name);
    int array = row == null ? -1 : numberOf(row.array());
    if (row != null && array >= 0 && layout.constraints().get(array).isArray()) {
      if (row.index() < rowCount(array) && names.areNumbered(array)) {
        return rowAt(array, row.index());
      }
      k = array;
    }
    String detail = k < 0 ? "" : describeRows(k);
    throw new IllegalArgumentException("the result has no constraint '" + name + "'" + detail);
  }

  private String describeRows(int k) {

    return rowCount(k) == 0
        ? ": it has no rows, or was never evaluated"
        : ": its rows are "
            + names.name(layout, k, 0)
            + " to "
            + (names.areNumbered(k)
                ? "[" + (rowCount(k) - 1) + "]"
                : names.name(layout, k, rowCount(k) - 1));
  }

  /** Returns the place of a constraint in the layout, or -1. */
  private int numberOf(String name) {
    Map<String, Integer> numbers = constraintNumbers;
    if (numbers == null) {
      List<Constraint> all = layout.constraints();
      numbers =
          IntStream.range(0, all.size())
              .boxed()
              .collect(toUnmodifiableMap(k -> all.get(k).name(), k -> k));
      constraintNumbers = numbers;
    }
    return numbers.getOrDefault(name, -1);
  }

  /** Returns the names of the rows that cannot hold together, if the status is INFEASIBLE. */
  public List<String> conflicts() {
    List<String> conflicts = new ArrayList<>();
    int k = 0;
    for (int row : outcome.conflictingRows) {
      while (outcome.firstRow[k + 1] <= row) {
        k++;
      }
      conflicts.add(names.name(layout, k, row - outcome.firstRow[k]));
    }
    return List.copyOf(conflicts);
  }

  /** Returns this result as plain data, to store and to start from later. */
  public Snapshot snapshot() {
    return Snapshots.of(this);
  }

  /** Returns a report for a person. Its wording may change between releases. */
  @Override
  public String toString() {
    return TextReport.of(outcome, this, rowsForReport(), estimates());
  }

  /** Returns null unless it is a fit that converged. */
  @Nullable Estimates estimates() {
    return outcome.fit == null ? null : outcome.fit.estimates();
  }

  List<ConstraintResult> rowsForReport() {
    return names.forReport(layout, new Rows());
  }

  double[] valuesFor(Layout wanted) {
    requireVariablesOf(wanted);
    return Arrays.copyOf(outcome.x, wanted.size());
  }

  void requireVariablesOf(Layout wanted) {
    for (int j = 0; wanted != layout && j < wanted.size(); j++) {
      String name = wanted.variableName(j);
      if (j >= layout.size() || !name.equals(layout.variableName(j))) {
        throw new IllegalArgumentException(
            "the result is from another problem: it has no value for " + name);
      }
    }
  }

  Layout layout() {
    return layout;
  }

  Outcome outcome() {
    return outcome;
  }

  private VariableResult variableAt(int j) {
    double multiplier = j < outcome.boundMultipliers.length ? outcome.boundMultipliers[j] : 0;
    List<String> labels = layout.choice(j).map(Choice::labels).orElse(List.of());
    String label = labels.isEmpty() ? "" : labels.get((int) outcome.x[j]);
    return new VariableResult(
        layout.variableName(j), outcome.x[j], layout.lower(j), layout.upper(j), multiplier, label);
  }

  private int rowCount(int k) {
    return k + 1 < outcome.firstRow.length ? outcome.firstRow[k + 1] - outcome.firstRow[k] : 0;
  }

  private ConstraintResult rowAt(int k, int row) {
    Constraint constraint = layout.constraints().get(k);
    int i = outcome.firstRow[k] + row;
    double value = outcome.rows[i];
    double excess = constraint.kind() == ConstraintKind.EQUALITY ? Math.abs(value) : value;
    double allowed = constraint.kind() == ConstraintKind.L1 ? 0 : outcome.tolerances[i];
    boolean holds = excess <= allowed;
    return new ConstraintResult(
        names.name(layout, k, row),
        constraint.kind(),
        value,
        outcome.multipliers[i],
        holds && outcome.binding[i],
        holds);
  }

  private final class Rows implements NamedRows.Source {
    @Override
    public int count(int constraint) {
      return rowCount(constraint);
    }

    @Override
    public ConstraintResult row(int constraint, int row) {
      return rowAt(constraint, row);
    }
  }
}
