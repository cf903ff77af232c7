package dev.centers.adapter;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Copies an object with the arrays, lists and objects that it leads to, as far as Java allows. */
final class DeepCopy {
  private final MethodHandles.Lookup adapter;
  private final int most;
  private final DoubleUnaryOperator change;
  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();

  /**
   * Takes the number of objects beyond which the rest is shared with the original, and a function
   * through which each double passes.
   */
  DeepCopy(MethodHandles.Lookup adapter, int most, DoubleUnaryOperator change) {
    this.adapter = adapter;
    this.most = most;
    this.change = change;
  }

  @Nullable Object copy(@Nullable Object value) {
    if (value instanceof Double number) {
      return change.applyAsDouble(number);
    } else if (value == null || copies.size() > most) {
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
    } else if (!isOpen(adapter, type)) {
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

  /** Returns whether the fields of a class can be read, and are more than a constant's. */
  static boolean isOpen(MethodHandles.Lookup adapter, Class<?> type) {
    return !Ancestry.isJdk(type)
        && !Enum.class.isAssignableFrom(type)
        && Instances.areOpen(adapter, type);
  }
}
