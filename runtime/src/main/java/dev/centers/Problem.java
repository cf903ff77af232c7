package dev.centers;

import static java.util.Objects.requireNonNull;

import dev.centers.differences.DifferencedEvaluator;
import dev.centers.search.BranchAndBound;
import dev.centers.solver.Audit;
import dev.centers.solver.residuals.SumOfLosses;
import dev.centers.spi.Layout;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A problem to solve: a {@link Layout} and a source of {@link Evaluator}s. Generated adapters, the
 * DSL and hand-written problems all take this form. It is immutable, and safe to share between
 * threads as long as none changes the model's data during a solve.
 */
public class Problem {
  private final Layout layout;
  private final Supplier<? extends Evaluator> evaluators;
  private final Options options;

  /** For generated adapters; see {@link #of}. */
  protected Problem(Layout layout, Supplier<? extends Evaluator> evaluators) {
    this(layout, evaluators, Options.DEFAULTS);
  }

  private Problem(Layout layout, Supplier<? extends Evaluator> evaluators, Options options) {
    this.layout = requireNonNull(layout, "layout");
    this.evaluators = requireNonNull(evaluators, "evaluators");
    this.options = options;
  }

  /** Returns a hand-written problem. {@code evaluators} is called once for each workspace. */
  public static Problem of(Layout layout, Supplier<? extends Evaluator> evaluators) {
    return new Problem(layout, evaluators);
  }

  /**
   * Returns the variables, objective and constraints, by name. Bounds that come from data are as
   * they were when the problem was made.
   */
  public final Layout layout() {
    return layout;
  }

  /**
   * Returns a new workspace, for one thread. It has the first derivatives of every formula: those
   * that come with none are differenced within this problem's bounds and L1 inequalities.
   */
  public final Evaluator evaluator() {
    Layout present = DifferencedEvaluator.isNeededFor(layout) ? layout.withPresentLimits() : layout;
    return SumOfLosses.completing(layout, evaluatorWithin(present));
  }

  /** Returns this problem with all its bounds replaced. An infinite entry is no bound. */
  public final Problem withBounds(double[] lower, double[] upper) {
    return with(layout.withBounds(lower, upper));
  }

  /** Returns this problem with new bounds on a variable, or on every element of an array. */
  public final Problem withBounds(String name, double lower, double upper) {
    return with(layout.withBounds(name, lower, upper));
  }

  /** Returns this problem with a variable, or every element of an array, held at a value. */
  public final Problem withFixed(String name, double value) {
    return withBounds(name, value, value);
  }

  /**
   * Returns this problem with a variable, or every element of an array, restricted to whole
   * numbers. The search also evaluates the problem between them.
   *
   * @throws IllegalArgumentException if no whole number lies within its bounds
   */
  public final Problem withInteger(String name) {
    return with(layout.withInteger(name));
  }

  /** Returns this problem with another start. */
  public final Problem withStart(double[] start) {
    return with(layout.withStart(start));
  }

  /** Returns this problem with a new start for a variable, or for every element of an array. */
  public final Problem withStart(String name, double value) {
    return with(layout.withStart(name, value));
  }

  /** Returns this problem with options that every solve of it starts from. */
  public final Problem withOptions(UnaryOperator<Options> change) {
    Options changed = options.changedBy(change);
    changed.checkFor(layout);
    return new Problem(layout, evaluators, changed);
  }

  /**
   * For generated adapters: returns the values that a result gives to this problem's variables.
   *
   * @throws IllegalArgumentException if the result's variables do not begin with this problem's
   */
  protected final double[] solutionIn(Result result) {
    return result.valuesFor(layout);
  }

  /** Whether the two differ at most in start, bounds, choices and options. */
  boolean sharesModelWith(Problem other) {
    return evaluators.equals(other.evaluators)
        && layout.size() == other.layout.size()
        && layout.constraints().equals(other.layout.constraints())
        && layout.objective().equals(other.layout.objective());
  }

  Evaluator evaluatorWithin(Layout present) {
    return DifferencedEvaluator.completing(present, evaluators.get());
  }

  /**
   * Returns this problem with its present bounds, so that another start moves no fixed variable.
   */
  Problem withFrozenLimits() {
    Layout present = layout.withPresentLimits();
    double[] lower = new double[layout.size()];
    double[] upper = new double[layout.size()];
    Arrays.setAll(lower, present::lower);
    Arrays.setAll(upper, present::upper);
    return withBounds(lower, upper);
  }

  /**
   * Returns this problem with each choice that has no meaning between its values held at its start.
   */
  Problem withUnrelaxedChoicesHeld() {
    return layout.hasChoices()
        ? with(BranchAndBound.relaxationAtStart(layout.withPresentLimits()))
        : this;
  }

  @Nullable Audit audit() {
    return evaluators instanceof Audit audit ? audit : null;
  }

  Options options() {
    return options;
  }

  private Problem with(Layout changed) {
    return new Problem(changed, evaluators, options);
  }
}
