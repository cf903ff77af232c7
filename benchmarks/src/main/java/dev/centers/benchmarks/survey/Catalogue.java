package dev.centers.benchmarks.survey;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Says which methods of a library can be called with numbers alone, and give a real result. */
final class Catalogue {
  /** How deep the objects in an argument may nest, as a segment holds points. */
  static final int DEPTH = 2;

  private static final List<Class<?>> PLAIN =
      List.of(double.class, double[].class, double[][].class, int.class, long.class, boolean.class);

  private final List<Class<?>> classes;
  private final List<Executable> factories = new ArrayList<>();
  private final Map<List<Object>, List<Executable>> makers = new HashMap<>();

  Catalogue(List<Class<?>> classes) {
    this.classes = classes;
    for (Class<?> type : classes) {
      if (!Modifier.isAbstract(type.getModifiers())
          && (type.getEnclosingClass() == null || isStatic(type.getModifiers()))) {
        factories.addAll(sorted(Stream.of(type.getConstructors())));
      }
      factories.addAll(
          declaredIn(type).stream()
              .filter(each -> isStatic(each.getModifiers()) && each.getReturnType() == type)
              .toList());
    }
  }

  List<Method> methods() {
    return classes.stream()
        .flatMap(type -> declaredIn(type).stream())
        .filter(method -> isReal(method.getReturnType()) && canPass(method, DEPTH))
        .filter(each -> isStatic(each.getModifiers()) || canMake(each.getDeclaringClass(), DEPTH))
        .toList();
  }

  /** Returns the public constructors and static factories that give an object of a type. */
  List<Executable> makersOf(Class<?> type, int depth) {
    List<Object> key = List.of(type, depth);
    List<Executable> found = makers.get(key);
    if (found == null) {
      found =
          depth == 0 || type.getName().startsWith("java.")
              ? List.of()
              : factories.stream()
                  .filter(each -> type.isAssignableFrom(each.getDeclaringClass()))
                  .filter(each -> canPass(each, depth - 1))
                  .toList();
      makers.put(key, found);
    }
    return found;
  }

  /** Returns the public double fields of a type, and its getters such as {@code get(i, j)}. */
  static List<Member> readersOf(Class<?> type) {
    if (type.getName().startsWith("java.") || !Library.isPublic(type)) {
      return List.of();
    }
    Stream<Field> fields = Stream.of(type.getFields()).filter(f -> f.getType() == double.class);
    Stream<Method> getters =
        Stream.of(type.getMethods())
            .filter(m -> m.getReturnType() == double.class && m.getName().matches("get[XYZ]?"))
            .filter(m -> Stream.of(m.getParameterTypes()).allMatch(p -> p == int.class));
    return sorted(Stream.<Member>concat(fields, getters).filter(m -> !isStatic(m.getModifiers())));
  }

  static boolean isStatic(int modifiers) {
    return Modifier.isStatic(modifiers);
  }

  private static boolean isReal(Class<?> type) {
    try {
      return type.isArray()
          ? isReal(type.getComponentType())
          : type == double.class || !readersOf(type).isEmpty();
    } catch (LinkageError needsNativeCode) {
      return false;
    }
  }

  private boolean canPass(Executable callee, int depth) {
    return Arrays.stream(callee.getParameterTypes()).allMatch(type -> canMake(type, depth));
  }

  private boolean canMake(Class<?> type, int depth) {
    if (PLAIN.contains(type) || (type.isEnum() && Library.isPublic(type))) {
      return true;
    }
    return !makersOf(type.isArray() ? type.getComponentType() : type, depth).isEmpty();
  }

  private static List<Method> declaredIn(Class<?> type) {
    return sorted(
        Stream.of(type.getMethods())
            .filter(method -> method.getDeclaringClass() == type && !method.isSynthetic()));
  }

  /** Reflection lists members in no fixed order. */
  private static <T> List<T> sorted(Stream<T> members) {
    return members.sorted(Comparator.comparing(Object::toString)).toList();
  }
}
