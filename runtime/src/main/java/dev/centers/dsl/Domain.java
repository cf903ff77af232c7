package dev.centers.dsl;

import static java.util.Objects.requireNonNull;

import dev.centers.spi.Choice;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The values, bounds and start of a variable, or of each element of an array. By default there are
 * no bounds, and the start is 0 or the bound nearest to it. A function gets an element's index,
 * which in a table is {@code row * columns + column}.
 */
public final class Domain {
  private IntToDoubleFunction min = index -> Double.NEGATIVE_INFINITY;
  private IntToDoubleFunction max = index -> Double.POSITIVE_INFINITY;
  private IntToDoubleFunction start = index -> 0;

  IntToDoubleFunction minFrom = min;
  IntToDoubleFunction maxFrom = max;
  IntPredicate fixedIf = index -> false;
  boolean followsData;
  @Nullable Choice choice;

  Domain() {}

  /** Sets the lower bound. */
  public Domain min(double value) {
    return min(index -> value);
  }

  /** Sets each element's lower bound. */
  public Domain min(IntToDoubleFunction values) {
    min = requireNonNull(values, "min");
    return this;
  }

  /** Sets the upper bound. */
  public Domain max(double value) {
    return max(index -> value);
  }

  /** Sets each element's upper bound. */
  public Domain max(IntToDoubleFunction values) {
    max = requireNonNull(values, "max");
    return this;
  }

  /** Sets a lower bound that is read afresh in each solve. With {@code min}, the higher holds. */
  public Domain minFrom(IntToDoubleFunction values) {
    minFrom = requireNonNull(values, "minFrom");
    followsData = true;
    return this;
  }

  /** Sets an upper bound that is read afresh in each solve. With {@code max}, the lower holds. */
  public Domain maxFrom(IntToDoubleFunction values) {
    maxFrom = requireNonNull(values, "maxFrom");
    followsData = true;
    return this;
  }

  /** Holds an element at its start, whatever its bounds, in each solve for which this is true. */
  public Domain fixedIf(IntPredicate test) {
    fixedIf = requireNonNull(test, "fixedIf");
    followsData = true;
    return this;
  }

  /** Allows only whole numbers. The search also evaluates the model between them. */
  public Domain integer() {
    choice = Choice.whole();
    return this;
  }

  /** Makes it a switch: 0 or 1, which reports show as {@code false} and {@code true}. */
  public Domain binary() {
    choice = Choice.labelled("false", "true");
    return this;
  }

  /** Allows only the values of a catalogue. The search also evaluates the model between them. */
  public Domain among(double... catalogue) {
    double[] values = catalogue.clone();
    choice = Choice.among(() -> values);
    return this;
  }

  /** Sets the start. */
  public Domain start(double value) {
    return start(index -> value);
  }

  /** Sets each element's start. */
  public Domain start(IntToDoubleFunction values) {
    start = requireNonNull(values, "start");
    return this;
  }

  double minOf(int index) {
    return min.applyAsDouble(index);
  }

  double maxOf(int index) {
    return max.applyAsDouble(index);
  }

  double startOf(int index) {
    return start.applyAsDouble(index);
  }
}
