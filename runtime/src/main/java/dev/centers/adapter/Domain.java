package dev.centers.adapter;

import dev.centers.spi.Choice;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Java type of a variable or of its elements, and how its values stand in the solver's vector.
 */
final class Domain {
  /** Up to here a double holds every whole number. */
  private static final double LARGEST_LONG = 0x1p53 - 1;

  /** A primitive type or an enum. */
  final Class<?> type;

  /** The range of the numbers that stand for its values. */
  final double least;

  final double greatest;

  /** The values that 0, 1 and so on stand for; none if they are numbers. */
  private final Object[] constants;

  Domain(Class<?> declared) {
    Class<?> element = declared;
    while (element.isArray()) {
      element = element.getComponentType();
    }
    type = element.isEnum() || element.isPrimitive() ? element : unboxed(element);
    if (type == boolean.class || type.isEnum()) {
      constants = type.isEnum() ? type.getEnumConstants() : new Object[] {false, true};
      least = 0;
      greatest = constants.length - 1;
    } else {
      constants = new Object[0];
      greatest =
          type == int.class
              ? Integer.MAX_VALUE
              : type == long.class ? LARGEST_LONG : Double.POSITIVE_INFINITY;
      least = type == int.class ? Integer.MIN_VALUE : -greatest;
    }
  }

  boolean isContinuous() {
    return type == double.class;
  }

  boolean isLabelled() {
    return constants.length > 0;
  }

  /** Returns the choice of any of its values. */
  Choice choice() {
    String[] labels = new String[constants.length];
    Arrays.setAll(
        labels,
        k -> constants[k] instanceof Enum<?> named ? named.name() : constants[k].toString());
    return isLabelled() ? Choice.labelled(labels) : Choice.whole();
  }

  /** Returns whether a number stands for one of its values. */
  boolean has(double code) {
    return isContinuous() || (least <= code && code <= greatest && code == Math.rint(code));
  }

  /** Returns the number that stands for a value; NaN stands for null. */
  static double codeOf(@Nullable Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof Boolean on) {
      return on ? 1 : 0;
    }
    return value == null ? Double.NaN : position((Enum<?>) value);
  }

  /** Returns the value that is nearest to a number, boxed. */
  @Nullable Object valueOf(double code) {
    if (Double.isNaN(code)) {
      return null;
    } else if (isLabelled()) {
      return constants[(int) Math.rint(code)];
    } else if (type == int.class) {
      return (int) Math.rint(code);
    }
    return type == long.class ? (Object) (long) Math.rint(code) : (Object) code;
  }

  /** Copies an array's elements to a vector. */
  static void read(Object array, double[] x, int first) {
    if (array instanceof double[] values) {
      System.arraycopy(values, 0, x, first, values.length);
      return;
    }
    for (int k = 0; k < Array.getLength(array); k++) {
      x[first + k] = codeOf(Array.get(array, k));
    }
  }

  /** Fills an array from a vector. */
  void fill(Object array, double[] x, int first) {
    if (array instanceof double[] values) {
      System.arraycopy(x, first, values, 0, values.length);
    } else if (array instanceof boolean[] values) {
      for (int k = 0; k < values.length; k++) {
        values[k] = x[first + k] > 0.5;
      }
    } else if (array instanceof int[] values) {
      for (int k = 0; k < values.length; k++) {
        values[k] = (int) Math.rint(x[first + k]);
      }
    } else if (array instanceof long[] values) {
      for (int k = 0; k < values.length; k++) {
        values[k] = (long) Math.rint(x[first + k]);
      }
    } else {
      @Nullable Object[] values = (Object[]) array;
      for (int k = 0; k < values.length; k++) {
        values[k] = valueOf(x[first + k]);
      }
    }
  }

  /** Returns whether an array of a type could be that of a variable, or one of its rows. */
  static boolean isArrayOfValues(Class<?> type) {
    Class<?> element = type.getComponentType();
    return element != null
        && (element.isPrimitive() || element.isEnum() || isArrayOfValues(element));
  }

  @SuppressWarnings("EnumOrdinal") // A snapshot goes by the name.
  private static int position(Enum<?> constant) {
    return constant.ordinal();
  }

  private static Class<?> unboxed(Class<?> box) {
    return MethodType.methodType(box).unwrap().returnType();
  }
}
