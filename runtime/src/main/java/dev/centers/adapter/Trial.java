package dev.centers.adapter;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call of a lambda on copies of its arguments and of what it has captured, so that it changes
 * nothing. The doubles in the copies may be moved a little.
 */
final class Trial {
  /** Beyond this many objects, a copy shares them with the original. */
  private static final int MOST_OBJECTS = 2000;

  /** A twin may sum in another order than a parallel stream. */
  private static final double ROUNDING = 1e-13;

  private final MethodHandles.Lookup adapter;
  private final double shift;
  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();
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
    @Nullable Object[] own = (Object[]) requireNonNull(copy(operands));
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

  private @Nullable Object copy(@Nullable Object value) {
    if (value instanceof Double number) {
      return moved(number);
    } else if (value == null || copies.size() > MOST_OBJECTS) {
      return value;
    }
    Object known = copies.get(value);
    return known != null ? known : copyAnew(value);
  }

  private Object copyAnew(Object value) {
    Class<?> type = value.getClass();
    if (type.isArray()) {
      int length = Array.getLength(value);
      Object array = Array.newInstance(type.getComponentType(), length);
      copies.put(value, array);
      for (int k = 0; k < length; k++) {
        Array.set(array, k, copy(Array.get(value, k)));
      }
      return array;
    } else if (type == ArrayList.class) {
      List<@Nullable Object> list = new ArrayList<>();
      copies.put(value, list);
      ((List<?>) value).forEach(element -> list.add(copy(element)));
      return list;
    } else if (!isOpen(type)) {
      return value;
    } else if (Instances.isCopyable(type)) {
      Object object = Instances.blank(type);
      copies.put(value, object);
      Instances.fill(adapter, value, object, this::copy);
      return object;
    }
    return type.isRecord() || type.isSynthetic() ? construct(value) : value;
  }

  /** The constructor of a record or a lambda takes its fields. One that objects gets no copy. */
  private Object construct(Object value) {
    List<Field> fields = Instances.fieldsOf(adapter, value.getClass());
    copies.put(value, value);
    Object[] contents = fields.stream().map(field -> copy(Members.get(field, value))).toArray();
    try {
      Constructor<?> constructor =
          value
              .getClass()
              .getDeclaredConstructor(fields.stream().map(Field::getType).toArray(Class<?>[]::new));
      Object object =
          Members.tryOpen(adapter, constructor) ? constructor.newInstance(contents) : value;
      copies.put(value, object);
      return object;
    } catch (ReflectiveOperationException refused) {
      return value;
    }
  }

  private boolean isOpen(Class<?> type) {
    return !Ancestry.isJdk(type)
        && !Enum.class.isAssignableFrom(type)
        && type.getModule().isOpen(type.getPackageName(), adapter.lookupClass().getModule());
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
    } else if (isOpen(value.getClass()) && !value.getClass().isSynthetic()) {
      Instances.fieldsOf(adapter, value.getClass())
          .forEach(field -> describe(Members.get(field, value), seen));
    }
  }
}
