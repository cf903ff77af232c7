package dev.centers.adapter;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes objects without the constructors of their classes. For generated code only. */
public final class Instances {
  private static final ClassValue<Constructor<?>> BLANK =
      new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> type) {
          return blankConstructor(type);
        }
      };

  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> fields = new ArrayList<>();
          for (Class<?> owner = type; !Ancestry.isJdk(owner); owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
              if (!Modifier.isStatic(field.getModifiers())) {
                fields.add(field);
              }
            }
          }
          return fields;
        }
      };

  private Instances() {}

  /** Returns an object on which only the constructor of its nearest JDK superclass has run. */
  public static Object blank(Class<?> type) {
    try {
      return BLANK.get(type).newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make a " + type.getName(), e);
    }
  }

  /** Does what {@code Object.clone} does. */
  public static Object copy(MethodHandles.Lookup adapter, Object original) {
    if (!(original instanceof Cloneable)) {
      throw Members.rethrow(new CloneNotSupportedException(original.getClass().getName()));
    } else if (!isCopyable(original.getClass())) {
      throw new Obstacle(
          "cannot differentiate the clone of "
              + original.getClass().getName()
              + ", as the JDK holds some of its fields. Use a constructor");
    }
    Object copy = blank(original.getClass());
    fill(adapter, original, copy, value -> value);
    return copy;
  }

  /** Returns whether all the fields of a class can be set. */
  static boolean isCopyable(Class<?> type) {
    Class<?> base = jdkBaseOf(type);
    return !type.isSynthetic() && base != type && (base == Object.class || base == Number.class);
  }

  /** Sets the fields of one object to those of another, each of which passes through a function. */
  static void fill(
      MethodHandles.Lookup adapter,
      Object from,
      Object to,
      UnaryOperator<@Nullable Object> change) {
    try {
      for (Field field : fieldsOf(adapter, from.getClass())) {
        field.set(to, change.apply(field.get(from)));
      }
    } catch (IllegalAccessException e) {
      throw Members.rethrow(e);
    }
  }

  /** Returns the instance fields of a class, its own first, opened with the adapter's rights. */
  static List<Field> fieldsOf(MethodHandles.Lookup adapter, Class<?> type) {
    List<Field> fields = FIELDS.get(type);
    for (Field field : fields) {
      if (!Members.tryOpen(adapter, field)) {
        throw new Obstacle(
            "cannot reach " + field + ": open package " + type.getPackageName() + " to the model");
      }
    }
    return fields;
  }

  /** Returns whether the adapter may reach all the instance fields of a class. */
  static boolean areOpen(MethodHandles.Lookup adapter, Class<?> type) {
    try {
      return FIELDS.get(type).stream().allMatch(field -> Members.tryOpen(adapter, field));
    } catch (NoClassDefFoundError optionalDependency) {
      return false;
    }
  }

  private static Class<?> jdkBaseOf(Class<?> type) {
    return Ancestry.isJdk(type) ? type : jdkBaseOf(type.getSuperclass());
  }

  /** The JDK keeps this factory for libraries of serialisation. Naming it would draw a warning. */
  private static Constructor<?> blankConstructor(Class<?> type) {
    try {
      Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
      return (Constructor<?>)
          factory
              .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
              .invoke(
                  factory.getMethod("getReflectionFactory").invoke(null),
                  type,
                  jdkBaseOf(type).getDeclaredConstructor());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "cannot make a " + type.getName() + " without the module jdk.unsupported", e);
    }
  }
}
