package dev.centers.adapter;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** The field or method that an attribute of a variable names, such as {@code minFrom}. */
final class Limit {
  private final String name;
  private final AccessibleObject member;
  private final boolean shaped;

  /** The name of a method ends in {@code ()}. */
  Limit(MethodHandles.Lookup adapter, Class<?> owner, String name) {
    this.name = name;
    if (name.endsWith("()")) {
      Method method = Members.declaredMethod(adapter, owner, name.substring(0, name.length() - 2));
      member = method;
      shaped = method.getReturnType().isArray();
    } else {
      Field field = Members.field(adapter, owner, name);
      member = field;
      shaped = field.getType().isArray();
    }
  }

  /**
   * Returns a value for each of a slot's variables; a boolean gives 1 or 0.
   *
   * @param none stands for a box that is null
   */
  double[] read(Slot slot, double none) {
    double[] values = new double[slot.size];
    Object value = valueIn(slot);

    if (shaped && slot.member.dimensions == 2) {
      requireLength(slot, value, slot.lengths.length, slot.name);
    }
    for (int i = 0, at = 0; i < slot.lengths.length; i++) {
      Object row = shaped && slot.member.dimensions == 2 ? Array.get(value, i) : value;
      if (shaped) {
        requireLength(slot, row, slot.lengths[i], slot.rowName(i));
      }
      for (int k = 0; k < slot.lengths[i]; k++) {
        values[at++] = numberOf(slot, shaped ? Array.get(row, k) : row, none);
      }
    }
    return values;
  }

  /** Returns the catalogue that it holds; none if that is null. */
  double[] values(Slot slot) {
    Object array = valueIn(slot);
    double[] values = new double[array == null ? 0 : Array.getLength(array)];
    if (array != null) {
      Domain.read(array, values, 0);
    }
    for (double value : values) {
      if (!slot.member.domain.has(value)) {
        throw new IllegalArgumentException(
            describe(slot) + " has " + value + ", " + slot.member.cannotHold());
      }
    }
    return values;
  }

  private @Nullable Object valueIn(Slot slot) {
    try {
      return member instanceof Method method
          ? method.invoke(slot.owner)
          : ((Field) member).get(slot.owner);
    } catch (InvocationTargetException e) {
      throw new IllegalStateException(describe(slot) + " threw " + e.getCause(), e.getCause());
    } catch (IllegalAccessException e) {
      throw Members.rethrow(e);
    }
  }

  private double numberOf(Slot slot, @Nullable Object value, double none) {
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    double number = value == null ? none : ((Number) value).doubleValue();
    if (Double.isNaN(number)) {
      throw new IllegalArgumentException(describe(slot) + " is NaN");
    }
    return number;
  }

  private void requireLength(Slot slot, @Nullable Object array, int length, String variable) {
    if (array == null || Array.getLength(array) != length) {
      String found = array == null ? " is null" : " has " + Array.getLength(array) + " elements";
      throw new IllegalArgumentException(
          describe(slot) + found + " where " + variable + " has " + length);
    }
  }

  private String describe(Slot slot) {
    return name + ", which limits " + slot.name + ",";
  }
}
