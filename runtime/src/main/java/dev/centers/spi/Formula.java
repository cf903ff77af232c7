package dev.centers.spi;

/** An objective or a constraint, as a {@link Layout} describes it. */
public sealed class Formula permits Constraint, Fit {
  private final String name;
  private final Derivatives derivatives;

  Formula(String name, Derivatives derivatives) {
    this.name = name;
    this.derivatives = derivatives;
  }

  /** Returns the user's name for it. */
  public final String name() {
    return name;
  }

  /** Returns which derivatives the evaluator supplies. */
  public final Derivatives derivatives() {
    return derivatives;
  }
}
