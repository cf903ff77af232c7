package dev.centers.spi;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The separate values that a variable may take, within its bounds. Immutable.
 *
 * <p>A choice is relaxed unless it says otherwise: the search may evaluate the problem between the
 * values, though never beyond the first or the last.
 */
public final class Choice {
  private static final Choice WHOLE = new Choice(null, new double[0], List.of(), true);

  private final @Nullable Supplier<double[]> source;

  /** Ascending; empty if every whole number is allowed, or the source is yet to be read. */
  private final double[] values;

  private final List<String> labels;
  private final boolean relaxed;

  private Choice(
      @Nullable Supplier<double[]> source, double[] values, List<String> labels, boolean relaxed) {
    this.source = source;
    this.values = values;
    this.labels = labels;
    this.relaxed = relaxed;
  }

  /** Returns the choice of any whole number. */
  public static Choice whole() {
    return WHOLE;
  }

  /**
   * Returns the choice of a value from a catalogue, in any order. The catalogue is read when a
   * layout takes the choice, and afresh for each solve. A variable whose two bounds are equal stays
   * there, even if the catalogue lacks that value.
   */
  public static Choice among(Supplier<double[]> catalogue) {
    return new Choice(requireNonNull(catalogue, "catalogue"), new double[0], List.of(), true);
  }

  /**
   * Returns the choice of 0, 1 and so on, which reports and snapshots show by these labels.
   *
   * @throws IllegalArgumentException if there is no label
   */
  public static Choice labelled(String... labels) {
    if (labels.length == 0) {
      throw new IllegalArgumentException("a labelled choice needs at least one label");
    }
    double[] codes = new double[labels.length];
    Arrays.setAll(codes, k -> k);
    return new Choice(null, codes, List.of(labels), true);
  }

  /**
   * Returns this choice for a variable that has no meaning between its values, such as an index.
   * The search fixes it before it evaluates anything, and calls {@link
   * dev.centers.Evaluator#prepare} whenever it has changed. So the number of rows, and which are
   * linear, may depend on it. Its own derivatives should be left at 0.
   */
  public Choice unrelaxed() {
    return new Choice(source, values, labels, false);
  }

  /** Returns whether the problem may be evaluated between the values. */
  public boolean isRelaxed() {
    return relaxed;
  }

  /** Returns the labels of 0, 1 and so on, or an empty list if the values have none. */
  public List<String> labels() {
    return labels;
  }

  /** Returns the greatest value at or below x, or negative infinity if there is none. */
  public double floor(double x) {
    if (values.length == 0) {
      return Math.floor(x) + 0.0;
    }
    int found = Arrays.binarySearch(values, x + 0.0);
    int index = found >= 0 ? found : -found - 2;
    return index < 0 ? Double.NEGATIVE_INFINITY : values[index];
  }

  /** Returns the least value at or above x, or positive infinity if there is none. */
  public double ceiling(double x) {
    if (values.length == 0) {
      return Math.ceil(x) + 0.0;
    }
    int found = Arrays.binarySearch(values, x + 0.0);
    int index = found >= 0 ? found : -found - 1;
    return index == values.length ? Double.POSITIVE_INFINITY : values[index];
  }

  boolean hasValueWithin(double lower, double upper) {
    double least = ceiling(lower);
    return (least <= upper && least != Double.POSITIVE_INFINITY)
        || (source != null && lower == upper);
  }

  /** Returns this choice with its catalogue as it is now: this very one, if that is unchanged. */
  Choice reread(Supplier<String> variable) {
    if (source == null) {
      return this;
    }
    double[] given = source.get();
    if (given == null || given.length == 0 || !Arrays.stream(given).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "the catalogue of " + variable.get() + " must have at least one value, and all finite");
    }
    double[] sorted = Arrays.stream(given).map(value -> value + 0.0).sorted().toArray();
    return Arrays.equals(sorted, values) ? this : new Choice(source, sorted, labels, relaxed);
  }
}
