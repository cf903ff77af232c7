package dev.centers.solver.user;

import dev.centers.differences.DifferencedEvaluator;
import dev.centers.differences.FormulaErrors;
import dev.centers.solver.nlp.Noise;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.residuals.FitErrors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The noise of the user's differenced formulas, in the solver's order of rows. */
final class BlackBoxNoise implements Noise {
  private final UserProgram program;
  private final RowOrder order;

  /** Null if every formula has derivatives. */
  private final @Nullable DifferencedEvaluator evaluator;

  /** The evaluator's index for the objective. */
  private final int objective;

  BlackBoxNoise(UserProgram program, RowOrder order, @Nullable DifferencedEvaluator evaluator) {
    this.program = program;
    this.order = order;
    this.evaluator = evaluator;
    objective = order.constraints.length;
  }

  @Override
  public double ofObjective() {
    FitErrors ofFit = ofFit();
    if (ofFit != null) {
      return ofFit.ofObjective();
    }
    return evaluator == null ? 0 : evaluator.errors(objective).noise(0);
  }

  @Override
  public double ofRow(int row) {
    if (evaluator == null) {
      return 0;
    }
    int position = order.positionOf(row);
    return evaluator.errors(order.index[position]).noise(row - order.first[position]);
  }

  @Override
  public double resolution(int variable) {
    return evaluator == null ? 0 : evaluator.resolution(variable);
  }

  @Override
  public void slopeErrors(double[] multipliers, double[] out) {
    Arrays.fill(out, 0);
    FitErrors ofFit = ofFit();
    if (ofFit != null) {
      ofFit.addToSlopes(out);
    }
    if (evaluator == null) {
      return;
    }
    if (ofFit == null) {
      evaluator.errors(objective).addSlopeErrors((row, j, error) -> out[j] += error);
    }
    for (int position = 0; position < order.known; position++) {
      int first = order.first[position];
      evaluator
          .errors(order.index[position])
          .addSlopeErrors((row, j, error) -> out[j] += Math.abs(multipliers[first + row]) * error);
    }
  }

  @Override
  public boolean measure(Point point, boolean stuck) {
    if (evaluator == null) {
      return false;
    }
    boolean changed = false;
    for (int position = 0; position < order.known; position++) {
      try {
        changed |= evaluator.measureNoise(order.index[position], point.x, stuck);
      } catch (RuntimeException e) {
        throw UserProgram.thrown(order.constraints[position], point, e);
      }
    }
    boolean hasValue = !Double.isNaN(point.objective);
    try {
      changed |= hasValue && evaluator.measureNoise(objective, point.x, stuck);
    } catch (RuntimeException e) {
      throw UserProgram.thrown(program.objective, point, e);
    }
    if (changed) {
      var earlier = new Point(point.x.length, order.count());
      earlier.jacobian.append(point.jacobian, 0, order.count());
      if (!program.evaluateJacobian(point, earlier)
          || (hasValue && !program.evaluateGradient(point))) {
        throw program.undefined(point);
      }
    }
    return changed;
  }

  @Override
  public String describe(boolean converged) {
    if (evaluator == null) {
      return "";
    }
    List<String> levels = new ArrayList<>();
    int values = program.fit == null ? 1 : program.fit.lastResiduals().length;
    addLevel(program.objective(), evaluator.errors(objective), values, levels);
    for (int position = 0; position < order.known; position++) {
      FormulaErrors errors = evaluator.errors(order.index[position]);
      addLevel(order.constraints[position].name(), errors, order.size(position), levels);
    }
    if (levels.isEmpty()) {
      return "";
    }
    String found = String.join(", ", levels.subList(0, Math.min(levels.size(), 5)));
    return converged
        ? "The accuracy is limited by noise of about " + found + "."
        : "There is noise of about "
            + found
            + ". Compute more digits there, or state a larger level with Options.noise. A noisy"
            + " equality needs a feasibilityTolerance above its noise.";
  }

  private @Nullable FitErrors ofFit() {
    return program.fit == null ? null : program.fit.errors();
  }

  private static void addLevel(String name, FormulaErrors errors, int rows, List<String> levels) {
    double largest = 0;
    for (int row = 0; row < rows; row++) {
      largest = Math.max(largest, errors.noise(row));
    }
    if (errors.isNoisy() && largest > 0) {
      levels.add(String.format(Locale.ROOT, "%.0e in %s", largest, name));
    }
  }
}
