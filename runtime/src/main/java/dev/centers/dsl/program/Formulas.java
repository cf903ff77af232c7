package dev.centers.dsl.program;

import dev.centers.Evaluator;
import dev.centers.dsl.graph.Kinkiness;
import dev.centers.dsl.graph.Nodes;
import dev.centers.dsl.graph.ParameterNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that a model compiles to. Immutable, and shared by the evaluators that it makes. */
public final class Formulas implements Supplier<Evaluator> {
  /** No constraints, and the objective 0. */
  public static final Formulas NONE =
      new Formulas(
          null,
          new FormulaCompiler(parameter -> 0).compile("", List.of(Nodes.constant(0))),
          List.of(),
          List.of());

  /** In the order of their indices in the formulas. */
  public final List<ParameterNode> parameters;

  /** The constraints, and then the objective unless it is the base's. */
  final CompiledFormula[] all;

  final int mostSlots;
  final int mostLikeRows;
  final Kinkiness kinkiness;

  /** Those of {@link #all}, without the base's. */
  final Caveats caveats;

  /** The generated or hand-written problem that the formulas add to. */
  private final @Nullable BaseProblem base;

  private final @Nullable CompiledFormula objective;
  private final List<CompiledFormula> constraints;

  private Formulas(
      @Nullable BaseProblem base,
      @Nullable CompiledFormula objective,
      List<CompiledFormula> constraints,
      List<ParameterNode> parameters) {
    this.base = base;
    this.objective = objective;
    this.constraints = constraints;
    this.parameters = List.copyOf(parameters);
    all =
        constraints.toArray(new CompiledFormula[constraints.size() + (objective == null ? 0 : 1)]);
    if (objective != null) {
      all[constraints.size()] = objective;
    }
    int slots = 0;
    int rows = 0;
    Caveats found = Caveats.NONE;
    Kinkiness sharpest = Kinkiness.SMOOTH;
    for (CompiledFormula formula : all) {
      found = found.and(formula.caveats);
      sharpest = sharpest.and(formula.kinkiness);
      slots = Math.max(slots, formula.terms == null ? formula.slots() : 0);
      rows = Math.max(rows, formula.longestGroup());
    }
    mostSlots = slots;
    mostLikeRows = rows;
    caveats = found;
    kinkiness = sharpest;
  }

  /**
   * Returns the formulas that an extension of a problem starts from. If the DSL made that problem,
   * its own formulas are reused, so that extending an extension adds no layer of evaluators.
   */
  public static Formulas of(BaseProblem problem) {
    Evaluator evaluator = problem.undifferencedEvaluator();
    if (evaluator instanceof ExtendedEvaluator extended) {
      evaluator = extended.added;
    }
    if (evaluator instanceof ModelEvaluator known
        && known.formulas.constraintCount() == problem.layout().constraints().size()) {
      return known.formulas;
    }
    return new Formulas(problem, null, List.of(), List.of());
  }

  /**
   * Returns these formulas with more constraints, and with another objective unless it is null.
   *
   * @param allParameters begins with the present ones
   */
  public Formulas plus(
      @Nullable CompiledFormula newObjective,
      List<CompiledFormula> moreConstraints,
      List<ParameterNode> allParameters) {
    List<CompiledFormula> joined = new ArrayList<>(constraints);
    joined.addAll(moreConstraints);
    return new Formulas(
        base, newObjective == null ? objective : newObjective, joined, allParameters);
  }

  @Override
  public Evaluator get() {
    var own = new ModelEvaluator(this);
    return base == null ? own : new ExtendedEvaluator(base, own, objective != null);
  }

  private int constraintCount() {
    return constraints.size() + (base == null ? 0 : base.layout().constraints().size());
  }
}
