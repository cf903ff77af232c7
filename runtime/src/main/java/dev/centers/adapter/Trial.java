package dev.centers.adapter;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call of a lambda on copies of its arguments and of what it has captured, so that it changes
 * nothing. The doubles in the copies may be moved a little.
 */
final class Trial {
  /** No more objects than this are copied or compared. */
  private static final int MOST_OBJECTS = 2000;

  /** A twin may sum in another order than a parallel stream. */
  private static final double ROUNDING = 1e-13;

  private final MethodHandles.Lookup adapter;
  private final double shift;

  private int doubles;
  private @Nullable Throwable thrown;
  private final List<Object> outcome = new ArrayList<>();

  /** The code of a trial, which takes the lambda and then its arguments. */
  interface Code {
    @Nullable Object run(@Nullable Object[] operands) throws Throwable;
  }

  /** Each double moves by about {@code shift} times its size, or that itself if it is small. */
  Trial(MethodHandles.Lookup adapter, double shift, Object[] operands, Code code) {
    this.adapter = adapter;
    this.shift = shift;
    @Nullable Object[] own =
        (Object[]) requireNonNull(new DeepCopy(adapter, MOST_OBJECTS, this::moved).copy(operands));
    try {
      Object result = code.run(own);
      IdentityHashMap<Object, Object> seen = new IdentityHashMap<>();
      describe(result, seen);
      describe(own, seen);
    } catch (Throwable e) {
      thrown = e;
    }
  }

  @Nullable Throwable thrown() {
    return thrown;
  }

  /** Returns whether both threw alike, or returned the same and left their operands the same. */
  boolean agreesWith(Trial other) {
    if (thrown != null || other.thrown != null) {
      return thrown != null && other.thrown != null && thrown.getClass() == other.thrown.getClass();
    }
    boolean same = outcome.size() == other.outcome.size();
    for (int k = 0; same && k < outcome.size(); k++) {
      same =
          outcome.get(k).equals(other.outcome.get(k))
              || (outcome.get(k) instanceof Double a
                  && other.outcome.get(k) instanceof Double b
                  && Math.abs(a - b) < ROUNDING * Math.abs(a));
    }
    return same;
  }

  /** Each double moves by another amount, so that equal arguments part. */
  private double moved(double value) {
    double share = 0.5 + 0.5 * ((++doubles * 0.6180339887498949) % 1);
    return shift == 0 || !Double.isFinite(value)
        ? value
        : value + shift * share * (value == 0 ? 1 : Math.abs(value));
  }

  /** Lists the numbers and texts that a value leads to. */
  private void describe(@Nullable Object value, IdentityHashMap<Object, Object> seen) {
    if (value == null) {
      outcome.add("null");
    } else if (value instanceof Double
        || value instanceof Integer
        || value instanceof Long
        || value instanceof Boolean
        || value instanceof String
        || value instanceof Enum) {
      outcome.add(value);
    } else if (seen.size() > MOST_OBJECTS || seen.put(value, value) != null) {
      return;
    } else if (value.getClass().isArray()) {
      for (int k = 0; k < Array.getLength(value); k++) {
        describe(Array.get(value, k), seen);
      }
    } else if (value instanceof List<?> list && Ancestry.isJdk(value.getClass())) {
      list.forEach(element -> describe(element, seen));
    } else if (DeepCopy.isOpen(adapter, value.getClass()) && !value.getClass().isSynthetic()) {
      Instances.fieldsOf(adapter, value.getClass())
          .forEach(field -> describe(Members.get(field, value), seen));
    }
  }
}
