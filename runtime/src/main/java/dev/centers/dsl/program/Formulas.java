package dev.centers.dsl.program;

import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.dsl.graph.ParameterNode;
import dev.centers.dsl.kernel.LikeRows;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that a model compiles to. Immutable, and shared by the evaluators that it makes. */
public final class Formulas implements Supplier<Evaluator> {
  /** The constraints, and then the objective unless it is the base's. */
  final CompiledFormula[] all;

  final ParameterNode[] parameters;
  final int mostSlots;
  final int mostLikeRows;

  private final @Nullable Problem base;
  private final boolean hasObjective;

  /** {@code base} is the problem that the formulas add to. With no base there is an objective. */
  public Formulas(
      @Nullable Problem base,
      @Nullable CompiledFormula objective,
      List<CompiledFormula> constraints,
      List<ParameterNode> parameters) {
    this.base = base;
    hasObjective = objective != null;
    all = constraints.toArray(new CompiledFormula[constraints.size() + (hasObjective ? 1 : 0)]);
    if (objective != null) {
      all[constraints.size()] = objective;
    }
    this.parameters = parameters.toArray(new ParameterNode[0]);
    int slots = 0;
    int rows = 0;
    for (CompiledFormula formula : all) {
      slots = Math.max(slots, formula.slots());
      for (LikeRows group : formula.groups) {
        rows = Math.max(rows, group.length());
      }
    }
    mostSlots = slots;
    mostLikeRows = rows;
  }

  @Override
  public Evaluator get() {
    var own = new ModelEvaluator(this);
    return base == null ? own : new ExtendedEvaluator(base, own, hasObjective);
  }
}
