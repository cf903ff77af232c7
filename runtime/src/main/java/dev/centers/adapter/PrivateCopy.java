package dev.centers.adapter;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An evaluator's own version of one array, collection or field, with what was done to it. */
final class PrivateCopy {
  private static final byte WRITTEN = 1;

  /** Some evaluation has read the element before writing it. */
  private static final byte INHERITED = 2;

  /** Some evaluation has left the element changed. */
  private static final byte CHANGED = 4;

  /** What one field's copies share: the last evaluations that wrote, and had to write, to any. */
  static final class Group {
    final String name;
    long written;
    long needed;

    Group(String name) {
      this.name = name;
    }
  }

  final Group group;

  /** What the model holds; for a field, in an array of one element. */
  final Object original;

  Object value;

  /** For a cell, the object that has the field, unless that is the model. */
  @Nullable Object owner;

  /** The next cell of the same owner. */
  @Nullable PrivateCopy next;

  /** The evaluation that it was last made ready for. */
  long evaluation;

  /** Whether it is a deep copy of an object, which is made once. */
  boolean whole;

  boolean checked;
  boolean filled;
  private final byte[] marks;

  PrivateCopy(Group group, Object original) {
    this.group = group;
    this.original = original;
    boolean array = original.getClass().isArray();
    marks = new byte[array ? Array.getLength(original) : 0];
    value =
        array ? Array.newInstance(original.getClass().getComponentType(), marks.length) : original;
  }

  /**
   * Takes the model's present values. The arrays and collections within pass through a function.
   */
  @SuppressWarnings("SuspiciousSystemArraycopy")
  void refresh(UnaryOperator<@Nullable Object> inner) {
    filled = false;
    if (!original.getClass().isArray()) {
      value = whole ? value : copyOfCollection(inner);
      return;
    }
    System.arraycopy(original, 0, value, 0, marks.length);
    for (int k = 0; checked && k < marks.length; k++) {
      marks[k] &= INHERITED | CHANGED;
    }
    if (value instanceof Object[] objects) {
      Arrays.setAll(objects, k -> inner.apply(objects[k]));
    }
  }

  void read(int from, int count) {
    for (int k = Math.max(from, 0), end = endOf(from, count); k < end; k++) {
      if ((marks[k] & WRITTEN) == 0) {
        // A null is no result: it asks for something to be made.
        marks[k] |= value instanceof Object[] objects && objects[k] == null ? 0 : INHERITED;
        group.needed = filled ? evaluation : group.needed;
      }
    }
  }

  void write(int from, int count) {
    group.written = evaluation;
    for (int k = Math.max(from, 0), end = endOf(from, count); k < end; k++) {
      marks[k] |= WRITTEN;
    }
  }

  /** Ends an evaluation, and returns whether the order of the calls could change its value. */
  boolean isInDoubt() {
    boolean doubt = isUnfilled();
    for (int k = 0; checked && k < marks.length; k++) {
      if ((marks[k] & (WRITTEN | CHANGED)) == WRITTEN && differs(k)) {
        marks[k] |= CHANGED;
      }
      doubt |= isCarriedOver(k);
    }
    return doubt;
  }

  /** Returns the exception for a copy that is in doubt. */
  Obstacle leftover() {
    int index = IntStream.range(0, marks.length).filter(this::isCarriedOver).findFirst().orElse(-1);
    String reason =
        index < 0
            ? "this evaluation reads it, but has not filled it"
            : (marks.length > 1 ? "element " + index : "it")
                + " is changed, and also read before it is set";
    return new Obstacle(
        group.name
            + " holds what an earlier evaluation has left there: "
            + reason
            + ". Each formula must compute what it needs");
  }

  /** Returns whether this is the cell of a whole number or a boolean that has changed. */
  boolean isChangedFlag() {
    return !checked
        && value instanceof Object[] cell
        && (cell[0] instanceof Integer || cell[0] instanceof Boolean)
        && differs(0);
  }

  private boolean isUnfilled() {
    return group.needed == evaluation && group.written != evaluation;
  }

  private boolean isCarriedOver(int index) {
    return (marks[index] & (INHERITED | CHANGED)) == (INHERITED | CHANGED);
  }

  private boolean differs(int index) {
    return value instanceof double[] doubles
        ? Double.compare(doubles[index], ((double[]) original)[index]) != 0
        : !Objects.equals(Array.get(value, index), Array.get(original, index));
  }

  private int endOf(int from, int count) {
    return (int) Math.min(marks.length, (long) from + count);
  }

  private Object copyOfCollection(UnaryOperator<@Nullable Object> inner) {
    if (Ancestry.isJdk(original.getClass()) && original instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> copy = clonedOr(() -> new LinkedHashMap<>(map));
      copy.replaceAll((key, element) -> inner.apply(element));
      return copy;
    } else if (Ancestry.isJdk(original.getClass()) && original instanceof List<?> list) {
      List<@Nullable Object> copy = clonedOr(() -> new ArrayList<>(list));
      copy.replaceAll(inner);
      return copy;
    } else if (Ancestry.isJdk(original.getClass())
        && original instanceof Collection<?> elements
        && elements.stream().allMatch(element -> inner.apply(element) == element)) {
      return clonedOr(
          () ->
              original instanceof PriorityQueue<?> queue
                  ? new PriorityQueue<>(queue)
                  : new LinkedHashSet<>(elements));
    }
    throw new Obstacle(
        group.name
            + " is written by a formula, but the adapter cannot keep a copy of a "
            + original.getClass().getName()
            + ". Use an array, a list or a map");
  }

  /** A clone has the class and the order of its original. */
  @SuppressWarnings("unchecked")
  private <T> T clonedOr(Supplier<T> otherwise) {
    try {
      return original instanceof Cloneable
          ? (T) original.getClass().getMethod("clone").invoke(original)
          : otherwise.get();
    } catch (ReflectiveOperationException closed) {
      return otherwise.get();
    }
  }
}
