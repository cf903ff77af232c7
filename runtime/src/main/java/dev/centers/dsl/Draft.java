package dev.centers.dsl;

import dev.centers.ConstraintKind;
import dev.centers.Options;
import dev.centers.Problem;
import dev.centers.dsl.graph.Node;
import dev.centers.dsl.graph.ParameterNode;
import dev.centers.dsl.program.BaseProblem;
import dev.centers.dsl.program.CompiledFormula;
import dev.centers.dsl.program.FormulaCompiler;
import dev.centers.dsl.program.Formulas;
import dev.centers.spi.Layout;
import dev.centers.spi.RowNames;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What has been said in a model's blocks so far. */
final class Draft {
  /** The most elements of one array, which keeps every index far from overflow. */
  private static final int MOST_ELEMENTS = 100_000_000;

  private final Formulas inherited;
  private final Layout.Builder layout;
  private final Declarations variables;
  private final Footprint footprint = new Footprint(Runtime.getRuntime().maxMemory());
  private final FormulaCompiler compiler = new FormulaCompiler(this::indexOf);
  private final List<CompiledFormula> constraints = new ArrayList<>();
  private final List<UnaryOperator<Options>> options = new ArrayList<>();
  private final List<ParameterNode> parameters = new ArrayList<>();
  private final IdentityHashMap<ParameterNode, Integer> parameterIndices = new IdentityHashMap<>();
  private @Nullable CompiledFormula objective;
  private String objectiveName = "";
  private boolean built;

  Draft() {
    inherited = Formulas.NONE;
    layout = Layout.builder();
    variables = new Declarations(layout, null, footprint);
  }

  Draft(Problem base) {
    inherited = Formulas.of(new BaseProblem(base.layout(), base::evaluator));
    inherited.parameters.forEach(this::addParameter);
    layout = base.layout().toBuilder();
    variables = new Declarations(layout, base.layout(), footprint);
    Options ofBase = optionsOf(base);
    options.add(defaults -> ofBase);
  }

  static int checkedCount(String name, long count) {
    if (count < 0 || count > MOST_ELEMENTS) {
      throw new IllegalArgumentException(
          "'" + name + "' cannot have " + count + " elements; it may have 0 to " + MOST_ELEMENTS);
    }
    return (int) count;
  }

  Declarations variables() {
    requireOpen();
    return variables;
  }

  void setObjective(String name, Node node, boolean maximize) {
    requireNoObjective(name);
    CompiledFormula formula = compile(name, List.of(node));
    if (maximize) {
      layout.maximize(name, formula.derivatives());
    } else {
      layout.minimize(name, formula.derivatives());
    }
    objective = formula;
    objectiveName = name;
  }

  void setResiduals(String name, List<Node> rows, Fitting fitting) {
    requireNoObjective(name);
    CompiledFormula formula = compile(name, rows);
    layout.fit(name, formula.derivatives(), fitting.loss, fitting.scale, fitting.weighted);
    objective = formula;
    objectiveName = name;
  }

  void addConstraint(String name, ConstraintKind kind, List<Node> rows, boolean array) {
    CompiledFormula formula = compile(name, rows);
    if (array) {
      layout.constraints(name, kind, formula.derivatives());
    } else {
      layout.constraint(name, kind, formula.derivatives());
    }
    constraints.add(formula);
  }

  void addConstraint(String name, ConstraintKind kind, List<Node> rows, RowNames names) {
    CompiledFormula formula = compile(name, rows);
    layout.constraints(name, kind, formula.derivatives(), () -> names);
    constraints.add(formula);
  }

  void addOptions(UnaryOperator<Options> change) {
    requireOpen();
    options.add(change);
  }

  Problem build() {
    Formulas formulas = inherited.plus(objective, constraints, parameters);
    Problem problem = Problem.of(layout.build(), formulas);
    for (UnaryOperator<Options> change : options) {
      problem = problem.withOptions(change);
    }
    built = true;
    return problem;
  }

  private CompiledFormula compile(String name, List<Node> rows) {
    requireOpen();
    for (Node row : rows) {
      variables.requireOwn(name, row);
    }
    CompiledFormula formula = compiler.compile(name, rows);
    footprint.addSlots(name, formula.slots());
    return formula;
  }

  private int indexOf(ParameterNode parameter) {
    Integer index = parameterIndices.get(parameter);
    if (index != null) {
      return index;
    }
    variables.claim(parameter.name());
    return addParameter(parameter);
  }

  private int addParameter(ParameterNode parameter) {
    parameterIndices.put(parameter, parameters.size());
    parameters.add(parameter);
    return parameters.size() - 1;
  }

  private void requireNoObjective(String name) {
    if (objective != null) {
      throw new IllegalStateException(
          "'" + name + "' would be a second objective, after '" + objectiveName + "'");
    }
  }

  private void requireOpen() {
    if (built) {
      throw new IllegalStateException(
          "this model has been built; to add to its problem, use Model.extend");
    }
  }

  /** A problem shows its options only to a function that changes them. */
  private static Options optionsOf(Problem problem) {
    Options[] seen = new Options[1];
    problem.withOptions(present -> seen[0] = present);
    return seen[0];
  }
}
