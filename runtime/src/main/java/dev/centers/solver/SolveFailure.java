package dev.centers.solver;

import dev.centers.solver.nlp.EvaluationFailure;
import org.jspecify.annotations.Nullable;

/** A solve that the user's code ended, with the best point before that. */
public final class SolveFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final String method;
  public final double[] point;

  /** See {@link EvaluationFailure}. */
  public final double undefined;

  public final boolean inDerivative;

  /** Null if there was no iterate yet. */
  public final transient @Nullable Outcome best;

  private final EvaluationFailure failure;

  public SolveFailure(EvaluationFailure failure, @Nullable Outcome best) {
    super(failure.getMessage(), failure.getCause());
    this.failure = failure;
    method = failure.method;
    point = failure.point;
    undefined = failure.undefined;
    inDerivative = failure.inDerivative;
    this.best = best;
  }

  /** Returns the variable whose slope was NaN or infinite, or -1. */
  public int variable() {
    return failure.variable;
  }

  /** Returns the same failure with another best point. */
  public SolveFailure after(@Nullable Outcome otherBest) {
    return new SolveFailure(failure, otherBest);
  }
}
