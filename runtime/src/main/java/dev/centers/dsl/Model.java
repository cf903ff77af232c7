package dev.centers.dsl;

import static java.util.Objects.requireNonNull;

import dev.centers.Options;
import dev.centers.Problem;
import dev.centers.annotations.Phase;
import dev.centers.dsl.graph.Node;
import dev.centers.spi.Choice;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * Builds a problem, on one thread.
 *
 * <pre>{@code
 * Problem problem = Model.problem(m -> {
 *   Var width = m.variable("width", v -> v.min(0).start(1));
 *   Var depth = m.variable("depth", v -> v.min(0).start(1));
 *   m.maximize("area", width.times(depth));
 *   m.subjectTo(c -> c.add("fence", width.plus(depth.times(2)).atMost(100)));
 * });
 * }</pre>
 *
 * <p>A name used twice, or a variable from another model, is an {@link IllegalArgumentException}.
 * Adding to a model that has been built, or more than the heap can hold, is an {@link
 * IllegalStateException}.
 */
public final class Model {
  private final Draft draft;

  /** Makes an empty model, for code that keeps its variables after {@link #build}. */
  public Model() {
    draft = new Draft();
  }

  /**
   * Makes a model that adds to a problem, and keeps its variables, bounds, start, objective,
   * constraints and options. A generated problem can still {@code apply} the results.
   */
  public Model(Problem base) {
    draft = new Draft(requireNonNull(base, "base"));
  }

  /** Returns the problem that a block describes. */
  public static Problem problem(Consumer<Model> block) {
    var model = new Model();
    block.accept(model);
    return model.build();
  }

  /** Returns a problem with what a block adds to it; see {@link #Model(Problem)}. */
  public static Problem extend(Problem base, Consumer<Model> block) {
    var model = new Model(base);
    block.accept(model);
    return model.build();
  }

  /** Adds a variable that has no bounds and starts at 0. */
  public Var variable(String name) {
    return variable(name, domain -> {});
  }

  /** Adds a variable. */
  public Var variable(String name, Consumer<Domain> block) {
    return draft.variables().addOne(name, domainOf(block));
  }

  /** Adds a choice among the constants of an enum, which starts at the given one. */
  public <E extends Enum<E>> EnumVar<E> choice(String name, E start) {
    List<E> constants = List.of(start.getDeclaringClass().getEnumConstants());
    Domain domain = new Domain().start(constants.indexOf(start));
    domain.choice =
        Choice.labelled(constants.stream().map(Enum::name).toArray(String[]::new)).unrelaxed();
    return new EnumVar<>(draft.variables().addOne(name, domain), constants);
  }

  /** Adds an array of variables that have no bounds and start at 0. */
  public VarArray variables(String name, int count) {
    return variables(name, count, domain -> {});
  }

  /** Adds the variables {@code name[0]} to {@code name[count - 1]}. */
  public VarArray variables(String name, int count, Consumer<Domain> block) {
    return draft.variables().addArray(name, count, domainOf(block));
  }

  /** Adds a table of variables that have no bounds and start at 0, and returns its rows. */
  public List<VarArray> variableTable(String name, int rows, int columns) {
    return variableTable(name, rows, columns, domain -> {});
  }

  /** Adds the variables {@code name[row][column]}, and returns the rows. */
  public List<VarArray> variableTable(String name, int rows, int columns, Consumer<Domain> block) {
    return draft.variables().addTable(name, rows, columns, domainOf(block));
  }

  /** Returns one variable of the extended problem, such as {@code pipes[3].diameter}. */
  public Var existingVariable(String name) {
    VarArray found = existingVariables(name);
    if (found.size() != 1) {
      throw new IllegalArgumentException(
          "'"
              + name
              + "' names "
              + found.size()
              + " variables; give an index, or use existingVariables");
    }
    return found.get(0);
  }

  /** Returns all the variables of an array or object of the extended problem, in its order. */
  public VarArray existingVariables(String name) {
    return draft.variables().existing(name);
  }

  /**
   * Sets the objective, to be made small, in place of an extended problem's. A model has at most
   * one; with none it asks for any feasible point.
   */
  public void minimize(String name, Expression objective) {
    draft.setObjective(name, objective.node, /* maximize= */ false);
  }

  /** Sets the objective, to be made large; see {@link #minimize}. */
  public void maximize(String name, Expression objective) {
    draft.setObjective(name, objective.node, /* maximize= */ true);
  }

  /** Sets the objective to the sum of the squares of residuals; see {@link #minimize}. */
  public void fit(String name, int count, IntFunction<? extends Expression> residual) {
    fit(name, count, residual, fitting -> {});
  }

  /** Sets the objective to the sum of a loss over residuals, as {@code @Residuals} does. */
  public void fit(
      String name, int count, IntFunction<? extends Expression> residual, Consumer<Fitting> block) {
    var fitting = new Fitting();
    block.accept(fitting);
    List<Node> rows = new ArrayList<>(Draft.checkedCount(name, count));
    for (int i = 0; i < count; i++) {
      Expression row = residual.apply(i);
      if (row == null) {
        throw new NullPointerException(name + "[" + i + "] is null");
      }
      rows.add(row.node);
    }
    draft.setResiduals(name, rows, fitting);
  }

  /** Adds equalities and L2 inequalities, which must hold by the end of the solve. */
  public void subjectTo(Consumer<Constraints> block) {
    subjectTo(Phase.L2, block);
  }

  /** Adds constraints. The rest of the model is evaluated only where those in L1 hold. */
  public void subjectTo(Phase phase, Consumer<Constraints> block) {
    block.accept(new Constraints(draft, requireNonNull(phase, "phase")));
  }

  /** Sets options that every solve of the problem starts from. */
  public void options(UnaryOperator<Options> change) {
    draft.addOptions(requireNonNull(change, "change"));
  }

  /**
   * Returns the problem, and closes this model.
   *
   * @throws IllegalArgumentException if there is no variable, a start is not finite, or bounds
   *     cross
   */
  public Problem build() {
    return draft.build();
  }

  private static Domain domainOf(Consumer<Domain> block) {
    var domain = new Domain();
    block.accept(domain);
    return domain;
  }
}
