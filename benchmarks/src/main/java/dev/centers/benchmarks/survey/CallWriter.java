package dev.centers.benchmarks.survey;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes one call of a method with random arguments, in which every double is a variable. */
final class CallWriter {
  private static final int LENGTH = 3;

  private final Catalogue catalogue;
  private final Random random;
  private final boolean ascendingArrays;

  /** For each variable, the least and the greatest value that it is given. */
  private final List<double[]> ranges = new ArrayList<>();

  CallWriter(Catalogue catalogue, Random random) {
    this.catalogue = catalogue;
    this.random = random;
    ascendingArrays = random.nextBoolean();
  }

  /** Returns a real term: the result of the call, or one of the numbers in it. */
  Term write(Method method) {
    Term receiver =
        Catalogue.isStatic(method.getModifiers())
            ? null
            : object(method.getDeclaringClass(), Catalogue.DEPTH);
    Term result = Term.call(method, receiver, arguments(method, Catalogue.DEPTH));
    return realIn(result, method.getReturnType());
  }

  /** Returns a random point for the term that was written. */
  double[] point() {
    return ranges.stream().mapToDouble(range -> random.nextDouble(range[0], range[1])).toArray();
  }

  private Term realIn(Term result, Class<?> type) {
    if (type == double.class) {
      return result;
    } else if (type.isArray()) {
      return realIn(result.element(random.nextInt(2)), type.getComponentType());
    }
    Member reader = pick(Catalogue.readersOf(type));
    if (reader instanceof Method getter) {
      int index = random.nextInt(2);
      return Term.call(
          getter, result, Collections.nCopies(getter.getParameterCount(), literal(index)));
    }
    return result.field((Field) reader);
  }

  private List<Term> arguments(Executable callee, int depth) {
    List<Term> arguments = new ArrayList<>();
    for (Class<?> type : callee.getParameterTypes()) {
      arguments.add(argument(type, depth));
    }
    return arguments;
  }

  private Term argument(Class<?> type, int depth) {
    if (type == double.class) {
      return random.nextBoolean() ? variable(0.05, 0.95) : variable(1.1, 4);
    } else if (type == double[].class) {
      return Term.array(double.class, each(k -> ascendingArrays ? near(0.5 + k) : near(1.2)));
    } else if (type == double[][].class) {
      // A heavy diagonal keeps the matrix regular.
      return Term.array(
          double[].class, each(i -> Term.array(double.class, each(j -> near(i == j ? 3 : 0.5)))));
    } else if (type == int.class) {
      return literal(random.nextInt(LENGTH + 2));
    } else if (type == long.class) {
      long value = random.nextInt(LENGTH + 2);
      return Term.constant(value + "L", value);
    } else if (type == boolean.class) {
      return literal(random.nextBoolean());
    } else if (type.isEnum()) {
      var constant = (Enum<?>) pick(List.of(type.getEnumConstants()));
      return Term.constant(type.getCanonicalName() + "." + constant.name(), constant);
    } else if (type.isArray()) {
      return Term.array(type.getComponentType(), each(k -> object(type.getComponentType(), depth)));
    }
    return object(type, depth);
  }

  private Term object(Class<?> type, int depth) {
    // Half of the objects are made from plain numbers, if they can be.
    List<Executable> simple = catalogue.makersOf(type, 1);
    Executable maker =
        pick(!simple.isEmpty() && random.nextBoolean() ? simple : catalogue.makersOf(type, depth));
    return Term.call(maker, null, arguments(maker, depth - 1));
  }

  private Term near(double middle) {
    return variable(middle - 0.45, middle + 0.45);
  }

  private Term variable(double least, double greatest) {
    ranges.add(new double[] {least, greatest});
    return Term.variable(ranges.size() - 1);
  }

  private static Term literal(Object value) {
    return Term.constant(value.toString(), value);
  }

  private static List<Term> each(IntFunction<Term> element) {
    return IntStream.range(0, LENGTH).mapToObj(element).toList();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
