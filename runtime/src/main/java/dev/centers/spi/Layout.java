package dev.centers.spi;

import static java.util.Objects.requireNonNull;

import dev.centers.ConstraintKind;
import dev.centers.annotations.Loss;
import dev.centers.names.IndexedName;
import dev.centers.names.VariableNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a problem without evaluating it: its variables with their starts and bounds,
 * its objective and its constraints. Immutable.
 */
public final class Layout {
  private final VariableNames names;
  private final Column start;
  private final Bounds bounds;
  private final Choices choices;
  private final Formula objective;
  private final boolean maximizes;
  private final List<Constraint> constraints;

  private Layout(Builder builder) {
    names = builder.names.copy();
    int size = names.size();
    start = Column.of(builder.start, size);
    bounds =
        Bounds.constant(builder.lower, builder.upper, size)
            .following(builder.limits, Arrays.copyOf(builder.replaced, size));
    choices =
        builder.choices.length == 0
            ? Choices.NONE
            : new Choices(builder.choices).reread(names::nameOf);
    objective = builder.objective;
    maximizes = builder.maximizes;
    constraints = List.copyOf(builder.constraints);
    checkVariables();
    checkRowNames(builder.arrayNames);
  }

  private Layout(Layout base, Column start, Bounds bounds) {
    this(base, start, bounds, base.choices);
  }

  private Layout(Layout base, Column start, Bounds bounds, Choices choices) {
    this.choices = choices;
    this.names = base.names;
    this.start = start;
    this.bounds = bounds;
    this.objective = base.objective;
    this.maximizes = base.maximizes;
    this.constraints = base.constraints;
  }

  /** Returns an empty builder. Until it is given an objective, it asks for any feasible point. */
  public static Builder builder() {
    return new Builder(new VariableNames());
  }

  /** Returns a builder that holds this layout, to add to. */
  public Builder toBuilder() {
    var builder = new Builder(names.copy());
    builder.start = start.toArray();
    builder.lower = bounds.lower().toArray();
    builder.upper = bounds.upper().toArray();
    builder.replaced = bounds.replaced().toArray();
    builder.limits.addAll(bounds.limits());
    builder.choices = choices.all.clone();
    builder.objective = objective;
    builder.maximizes = maximizes;
    constraints.forEach(builder::add);
    return builder;
  }

  /** Returns the number of variables. */
  public int size() {
    return start.size;
  }

  /** Returns the name of a variable, such as {@code radius} or {@code pipes[3].diameter}. */
  public String variableName(int index) {
    return names.nameOf(Objects.checkIndex(index, size()));
  }

  /**
   * Returns the index of the variable with this name, or of every variable in the array or object
   * with this name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public int[] indicesOf(String name) {
    return names.indicesOf(name);
  }

  /** Returns the start of a variable. It may lie outside the bounds. */
  public double start(int index) {
    return start.get(index);
  }

  /** Returns the lower bound of a variable, or negative infinity. */
  public double lower(int index) {
    return bounds.lower().get(index);
  }

  /** Returns the upper bound of a variable, or positive infinity. */
  public double upper(int index) {
    return bounds.upper().get(index);
  }

  /** Returns the separate values that a variable may take, or nothing if it is continuous. */
  public Optional<Choice> choice(int index) {
    return Optional.ofNullable(choices.of(Objects.checkIndex(index, size())));
  }

  /** Returns whether any variable has a {@link #choice}. */
  public boolean hasChoices() {
    return choices.all.length > 0;
  }

  /** Returns the objective. A problem with none has the constant 0, under an empty name. */
  public Formula objective() {
    return objective;
  }

  /** Returns whether the objective is to be made large. */
  public boolean maximizes() {
    return maximizes;
  }

  /** Returns the constraints, in the order that the evaluator numbers them. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /** Returns this layout with another start. */
  public Layout withStart(double[] start) {
    return new Layout(this, Column.of(ofRightLength("start", start), size()), bounds)
        .checkVariables();
  }

  /** Returns this layout with a new start for a variable, or for every element of an array. */
  public Layout withStart(String name, double value) {
    int[] indices = indicesOf(name);
    return new Layout(this, start.with(indices, value), bounds).checkVariables(indices);
  }

  /** Returns this layout with other bounds, which no longer follow any {@link Limits}. */
  public Layout withBounds(double[] lower, double[] upper) {
    Bounds given =
        Bounds.constant(ofRightLength("lower", lower), ofRightLength("upper", upper), size());
    return new Layout(this, start, given).checkVariables();
  }

  /** Does the same for one variable, or for every element of an array. */
  public Layout withBounds(String name, double lower, double upper) {
    int[] indices = indicesOf(name);
    return new Layout(this, start, bounds.with(indices, lower, upper)).checkVariables(indices);
  }

  /**
   * Returns this layout with a variable, or every element of an array, made whole. One that has a
   * {@link #choice} already keeps it.
   */
  public Layout withInteger(String name) {
    int[] indices = indicesOf(name);
    return new Layout(this, start, bounds, choices.withWhole(indices, size()))
        .checkVariables(indices);
  }

  /**
   * Returns this layout with the bounds that its {@link Limits} give now, and its catalogues as
   * they are now.
   *
   * @throws IllegalArgumentException if they leave a variable no value
   */
  @SuppressWarnings("ReferenceEquality")
  public Layout withPresentLimits() {
    Bounds present = bounds.reread(this);
    Choices offered = hasChoices() ? choices.reread(names::nameOf) : choices;
    return present == bounds && offered == choices
        ? this
        : new Layout(this, start, present, offered).checkVariables();
  }

  private double[] ofRightLength(String role, double[] values) {
    int given = requireNonNull(values, role).length;
    if (given == size()) {
      return values;
    }
    String detail =
        given < size()
            ? "there is none for " + variableName(given)
            : "the last is " + variableName(size() - 1);
    throw new IllegalArgumentException(
        role + " has " + given + " entries for " + size() + " variables: " + detail);
  }

  private Layout checkVariables() {
    if (size() == 0) {
      throw new IllegalArgumentException("a problem needs at least one variable");
    }
    for (int j = 0; j < size(); j++) {
      checkVariable(j);
    }
    return this;
  }

  private Layout checkVariables(int[] indices) {
    for (int j : indices) {
      checkVariable(j);
    }
    return this;
  }

  private void checkVariable(int j) {
    if (!Double.isFinite(start(j))) {
      throw new IllegalArgumentException(
          "the start of " + variableName(j) + " is " + start(j) + "; it must be finite");
    }
    Choice choice = choices.of(j);
    if (!(lower(j) <= upper(j))
        || (choice != null && !choice.hasValueWithin(lower(j), upper(j)))
        || lower(j) == Double.POSITIVE_INFINITY
        || upper(j) == Double.NEGATIVE_INFINITY) {
      String range = "[" + lower(j) + ", " + upper(j) + "]";
      throw new IllegalArgumentException(
          "the bounds of "
              + variableName(j)
              + ", "
              + range
              + ", leave it no value"
              + (choice == null ? "" : " that it may take"));
    }
  }

  private void checkRowNames(Set<String> arrayNames) {
    for (Constraint constraint : constraints) {
      IndexedName row = constraint.isArray() ? null : IndexedName.of(constraint.name());
      if (row != null && arrayNames.contains(row.array())) {
        throw new IllegalArgumentException(
            "the constraint name '"
                + constraint.name()
                + "' is also that of a row of "
                + row.array());
      }
    }
  }

  /** Collects the parts of a layout in order. A name used twice is refused. */
  public static final class Builder {
    private final VariableNames names;
    private final List<Constraint> constraints = new ArrayList<>();
    private final Set<String> constraintNames = new HashSet<>();
    private final Set<String> arrayNames = new HashSet<>();
    private final List<Limits> limits = new ArrayList<>();
    private double[] start = {};
    private double[] lower = {};
    private double[] upper = {};
    private double[] replaced = {};
    private @Nullable Choice[] choices = Choices.NONE.all;
    private Formula objective = new Formula("", Derivatives.LINEAR);
    private boolean maximizes;

    private Builder(VariableNames names) {
      this.names = names;
    }

    /** Adds one variable. */
    public Builder variable(String name, double start, double lower, double upper) {
      return addVariables(name, new double[] {start}, lower, upper, /* array= */ false);
    }

    /** Adds the variables {@code name[0]}, {@code name[1]} and so on, with common bounds. */
    public Builder variables(String name, double[] start, double lower, double upper) {
      return addVariables(name, start, lower, upper, /* array= */ true);
    }

    /** Adds the variables {@code name[0]}, {@code name[1]} and so on, each with its own bounds. */
    public Builder variables(String name, double[] start, double[] lower, double[] upper) {
      if (lower.length != start.length || upper.length != start.length) {
        throw new IllegalArgumentException("the start and bounds of " + name + " differ in length");
      }
      int first = names.size();
      variables(name, start, 0, 0);
      System.arraycopy(lower, 0, this.lower, first, lower.length);
      System.arraycopy(upper, 0, this.upper, first, upper.length);
      return this;
    }

    /** Restricts a variable that has been added, or every element of an array, to a choice. */
    public Builder choice(String name, Choice choice) {
      requireNonNull(choice, "choice");
      if (choices.length < names.size()) {
        choices = Arrays.copyOf(choices, start.length);
      }
      for (int j : names.indicesOf(name)) {
        choices[j] = choice;
      }
      return this;
    }

    /** Lets an object with variables be found under a second name, unless a variable has that. */
    public Builder alias(String alias, String name) {
      names.alias(checked(alias), checked(name));
      return this;
    }

    /** Adds a source of bounds, which is read in {@link #build} and before each solve. */
    public Builder limits(Limits source) {
      limits.add(requireNonNull(source, "source"));
      return this;
    }

    /** Sets an objective to be made small. */
    public Builder minimize(String name, Derivatives derivatives) {
      objective = new Formula(checked(name), requireNonNull(derivatives, "derivatives"));
      maximizes = false;
      return this;
    }

    /** Sets an objective to be made large. */
    public Builder maximize(String name, Derivatives derivatives) {
      minimize(name, derivatives);
      maximizes = true;
      return this;
    }

    /**
     * Sets an objective that is the sum of a loss over the residuals of a {@link FitEvaluator}.
     *
     * @param derivatives those of the residuals
     * @throws IllegalArgumentException unless the scale is from 1e-150 to 1e150
     */
    public Builder fit(
        String name, Derivatives derivatives, Loss loss, double scale, boolean weighted) {
      objective =
          new Fit(checked(name), requireNonNull(derivatives, "derivatives"), loss, scale, weighted);
      maximizes = false;
      return this;
    }

    /** Adds a constraint of one row. */
    public Builder constraint(String name, ConstraintKind kind, Derivatives derivatives) {
      return add(new Constraint(name, kind, derivatives, /* array= */ false, null));
    }

    /** Adds a constraint with the rows {@code name[0]}, {@code name[1]} and so on. */
    public Builder constraints(String name, ConstraintKind kind, Derivatives derivatives) {
      return add(new Constraint(name, kind, derivatives, /* array= */ true, null));
    }

    /**
     * Adds a constraint whose rows have names of their own. A result keeps the names that are
     * supplied as its solve ends.
     */
    public Builder constraints(
        String name,
        ConstraintKind kind,
        Derivatives derivatives,
        Supplier<? extends RowNames> rowNames) {
      return add(
          new Constraint(
              name, kind, derivatives, /* array= */ true, requireNonNull(rowNames, "rowNames")));
    }

    /**
     * Returns the layout.
     *
     * @throws IllegalArgumentException if there is no variable, a start is not finite, bounds
     *     cross, or a constraint has the name of another's row
     */
    public Layout build() {
      return new Layout(this).withPresentLimits();
    }

    private Builder add(Constraint constraint) {
      requireNonNull(constraint.kind(), "kind");
      requireNonNull(constraint.derivatives(), "derivatives");
      if (!constraintNames.add(checked(constraint.name()))) {
        throw new IllegalArgumentException(
            "the constraint name '" + constraint.name() + "' is used twice");
      }
      if (constraint.isArray()) {
        arrayNames.add(constraint.name());
      }
      constraints.add(constraint);
      return this;
    }

    private Builder addVariables(
        String name, double[] values, double min, double max, boolean array) {
      if (values == null) {
        throw new IllegalArgumentException(
            "the start of " + name + " is null; it must be an array");
      }
      int first = names.size();
      names.add(checked(name), values.length, array);
      int end = names.size();
      if (end > start.length) {
        int capacity = Math.max(end, 2 * start.length);
        start = Arrays.copyOf(start, capacity);
        lower = Arrays.copyOf(lower, capacity);
        upper = Arrays.copyOf(upper, capacity);
      }
      System.arraycopy(values, 0, start, first, values.length);
      Arrays.fill(lower, first, end, min);
      Arrays.fill(upper, first, end, max);
      return this;
    }

    private static String checked(String name) {
      if (requireNonNull(name, "name").isEmpty()) {
        throw new IllegalArgumentException("a name must not be empty");
      }
      return name;
    }
  }
}
