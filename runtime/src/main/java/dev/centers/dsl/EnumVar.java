package dev.centers.dsl;

import static dev.centers.dsl.Functions.exp;
import static dev.centers.dsl.Functions.square;
import static dev.centers.dsl.Functions.sum;

import dev.centers.Result;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One constant of an enum, for the solver to choose. Each constant is tried in turn. */
public final class EnumVar<E extends Enum<E>> {
  /** exp(−SHARPNESS d²) is exactly 1 at d = 0, and exactly 0 at every other whole number. */
  private static final double SHARPNESS = 1000;

  private final Var ordinal;
  private final List<E> constants;

  EnumVar(Var ordinal, List<E> constants) {
    this.ordinal = ordinal;
    this.constants = constants;
  }

  /** Returns its name. To the methods of {@link dev.centers.Problem} its value is an ordinal. */
  public String name() {
    return ordinal.name();
  }

  /**
   * Returns a property of the chosen constant, as in {@code kind.map(k -> k.density)}. The function
   * is called now, once for each constant.
   *
   * @throws IllegalArgumentException if a value is not finite
   */
  public Expression map(ToDoubleFunction<? super E> property) {
    return sum(
        constants.size(),
        k -> {
          double value = property.applyAsDouble(constants.get(k));
          if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(
                "a property of " + name() + " is " + value + " for " + constants.get(k));
          }
          return exp(square(ordinal.minus(k)).times(-SHARPNESS)).times(value);
        });
  }

  /**
   * Returns the constant that a result has chosen.
   *
   * @throws IllegalArgumentException if the result has no such variable
   */
  public E valueIn(Result result) {
    return Enum.valueOf(constants.get(0).getDeclaringClass(), result.variable(name()).label());
  }
}
