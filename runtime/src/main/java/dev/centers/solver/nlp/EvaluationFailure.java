package dev.centers.solver.nlp;

import org.jspecify.annotations.Nullable;

/** The user's code threw, or gave what the solver cannot use. It becomes a public exception. */
public final class EvaluationFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final String method;
  public final double[] point;

  /** Whether a derivative was NaN or infinite where the value was not. */
  public final boolean inDerivative;

  /** The NaN or infinity that was returned, with the sign of a minimum; 0 for any other fault. */
  public double undefined;

  /** The variable whose slope that was, or -1. */
  public int variable = -1;

  /** {@code fault} says what the method did, and follows its name in a sentence. */
  public EvaluationFailure(
      String method,
      String fault,
      double[] point,
      boolean inDerivative,
      @Nullable Throwable cause) {
    super(method + " " + fault, cause);
    this.method = method;
    this.point = point.clone();
    this.inDerivative = inDerivative;
  }
}
