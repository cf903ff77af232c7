package dev.centers;

import static java.util.Objects.requireNonNull;

import dev.centers.differences.DerivativeCheck;
import dev.centers.report.HtmlReport;
import dev.centers.solver.Likelihood;
import dev.centers.solver.covariance.Estimates;
import dev.centers.spi.Formula;
import dev.centers.spi.Layout;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;

/** Solves problems. It holds no state, so any number of threads may call it at once. */
public final class Centers {
  private static final int MAX_STARTS = 1_000_000;

  private Centers() {}

  /**
   * Solves a problem with its own options.
   *
   * @throws EvaluationException if the model throws, or is NaN or infinite at the start
   * @throws IllegalStateException if the problem is too large for the heap
   */
  public static Result solve(Problem problem) {
    return new Solver(problem).solve();
  }

  /**
   * Solves a problem with changed options, as in {@code o -> o.maxIterations(50)}.
   *
   * @throws EvaluationException if the model throws, or is NaN or infinite at the start
   * @throws IllegalStateException if the problem is too large for the heap
   */
  public static Result solve(Problem problem, UnaryOperator<Options> options) {
    return solve(problem.withOptions(options));
  }

  /** Returns a solver for repeated solves. Give it options with {@link Problem#withOptions}. */
  public static Solver solver(Problem problem) {
    return new Solver(problem);
  }

  /**
   * Solves a problem from several starts on the given executor, and waits for them. The first start
   * is the problem's own. The others are drawn evenly between the bounds; a missing bound is taken
   * to lie 3 max(1, |start|) from the start. The outcome depends on the seed, but not on the number
   * of threads, unless a time limit or a listener cuts runs short.
   *
   * <p>The problem's options apply to each run. If the calling thread is interrupted, the runs stop
   * and what they have is returned.
   *
   * @param starts from 1 to 1,000,000
   * @throws EvaluationException if the model fails in every run
   */
  public static Multistart multistart(Problem problem, int starts, long seed, Executor executor) {
    OptionRules.require(starts >= 1 && starts <= MAX_STARTS, "starts", starts, "1 to 1,000,000");
    return new MultistartRuns(problem).run(starts, seed, requireNonNull(executor, "executor"));
  }

  /**
   * Returns the standard errors, covariances and confidence intervals of a result's variables. For
   * a fit they come from the Jacobian that the solve ended with. Any other objective must be a
   * negative log-likelihood, or a log-likelihood that is maximised. Its Hessian is evaluated now,
   * so the model's data must be as they were for the solve.
   *
   * @throws IllegalArgumentException if the result has not converged or is from another problem, or
   *     the problem has no objective
   */
  public static Uncertainty uncertainty(Problem problem, Result result) {
    requireResultOf(problem, result);
    String objective = problem.layout().objective().name();
    if (!objective.equals(result.layout().objective().name())) {
      throw new IllegalArgumentException("the result is from another problem");
    }
    if (objective.isEmpty()) {
      throw new IllegalArgumentException(
          "errors need residuals or a likelihood, and the problem has no objective");
    }
    if (result.status() != Status.CONVERGED) {
      throw new IllegalArgumentException(
          ("errors hold only at an answer, and this result is "
                  + result.status()
                  + ". "
                  + result.message())
              .strip());
    }
    Estimates ofFit = result.estimates();
    return new Uncertainty(
        result,
        ofFit != null
            ? ofFit
            : Likelihood.estimates(
                result.outcome(), problem.evaluatorWithin(result.outcome().layout)));
  }

  /**
   * Returns a self-contained HTML page on a result: its tables, plots of its residuals and progress
   * and, for two variables, its path over the feasible region. To draw that region it evaluates the
   * constraints, so the model's data should be as they were for the solve.
   *
   * @throws IllegalArgumentException if the result is from another problem
   */
  public static String html(Problem problem, Result result) {
    requireResultOf(problem, result);
    return HtmlReport.of(
        result, result.rowsForReport(), result.outcome(), result.estimates(), problem::evaluator);
  }

  /**
   * Holds hand-written first and second derivatives, and claims of linearity, against finite
   * differences at the problem's start. It keeps to the bounds and L1, and evaluates each formula
   * about ten times for each variable, and about a hundred where the usual step leaves doubt.
   *
   * @return a sentence for each fault, at most 100; empty if it found none
   * @throws IllegalArgumentException if the start, clipped to the bounds, breaks L1
   */
  public static List<String> checkDerivatives(Problem problem) {
    Problem checked = problem.withUnrelaxedChoicesHeld();
    return DerivativeCheck.faults(checked.layout().withPresentLimits(), checked.evaluator());
  }

  private static void requireResultOf(Problem problem, Result result) {
    if (!constraintNames(result.layout()).equals(constraintNames(problem.layout()))
        || result.layout().size() != problem.layout().size()) {
      throw new IllegalArgumentException("the result is from another problem");
    }
    result.requireVariablesOf(problem.layout());
  }

  private static List<String> constraintNames(Layout layout) {
    return layout.constraints().stream().map(Formula::name).toList();
  }
}
