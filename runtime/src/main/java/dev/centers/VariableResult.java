package dev.centers;

/** One variable at the end of a solve. Immutable. */
public final class VariableResult {
  private final String name;
  private final double value;
  private final double lower;
  private final double upper;
  private final double multiplier;
  private final String label;

  VariableResult(
      String name, double value, double lower, double upper, double multiplier, String label) {
    this.label = label;
    this.name = name;
    this.value = value;
    this.lower = lower;
    this.upper = upper;
    this.multiplier = multiplier;
  }

  /** Returns its name, such as {@code radius} or {@code pipes[3].diameter}. */
  public String name() {
    return name;
  }

  /** Returns its value. */
  public double value() {
    return value;
  }

  /**
   * Returns the name of its value, such as {@code true} or {@code ALUMINIUM}; empty for a number.
   */
  public String label() {
    return label;
  }

  /** Returns its lower bound, or negative infinity. */
  public double lower() {
    return lower;
  }

  /** Returns its upper bound, or positive infinity. */
  public double upper() {
    return upper;
  }

  /** Returns whether a bound holds it where it is. */
  public boolean binds() {
    return value == lower || value == upper || multiplier != 0;
  }

  /**
   * Returns the shadow price of the bound that holds it: how much the objective improves for each
   * unit that the bound rises. So it is positive at an upper bound, negative at a lower one, and 0
   * between them. A choice is held where it is, so this is what raising it would gain at first.
   */
  public double multiplier() {
    return multiplier;
  }

  @Override
  public String toString() {
    return name + " = " + (label.isEmpty() ? String.valueOf(value) : label);
  }
}
