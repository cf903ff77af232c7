package dev.centers.benchmarks.survey;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A Java expression in {@code double[] x}, which can also be evaluated without compiling it. */
record Term(String source, Evaluation evaluation) {
  /** Computes a term by reflection. */
  interface Evaluation {
    Object at(double[] x) throws ReflectiveOperationException;
  }

  static Term variable(int index) {
    return new Term("x[" + index + "]", x -> x[index]);
  }

  static Term constant(String source, Object value) {
    return new Term(source, x -> value);
  }

  static Term array(Class<?> element, List<Term> elements) {
    return new Term(
        "new " + element.getCanonicalName() + "[] {" + sources(elements) + "}",
        x -> {
          Object array = Array.newInstance(element, elements.size());
          for (int k = 0; k < elements.size(); k++) {
            Array.set(array, k, elements.get(k).evaluation.at(x));
          }
          return array;
        });
  }

  /** Returns a call of a method or constructor. */
  static Term call(Executable callee, @Nullable Term receiver, List<Term> arguments) {
    String owner = callee.getDeclaringClass().getCanonicalName();
    String head =
        callee instanceof Method
            ? (receiver == null ? owner : receiver.source) + "." + callee.getName()
            : "new " + owner;
    return new Term(
        head + "(" + sources(arguments) + ")",
        x -> {
          Object object = receiver == null ? null : receiver.evaluation.at(x);
          Object[] values = new Object[arguments.size()];
          for (int k = 0; k < values.length; k++) {
            values[k] = arguments.get(k).evaluation.at(x);
          }
          return callee instanceof Method method
              ? method.invoke(object, values)
              : ((Constructor<?>) callee).newInstance(values);
        });
  }

  Term element(int index) {
    return new Term(source + "[" + index + "]", x -> Array.get(evaluation.at(x), index));
  }

  Term field(Field field) {
    return new Term(source + "." + field.getName(), x -> field.get(evaluation.at(x)));
  }

  /** Returns the value of a real term, or NaN if it throws. */
  double valueAt(double[] x) {
    try {
      return (Double) evaluation.at(x);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError undefined) {
      return Double.NaN;
    }
  }

  private static String sources(List<Term> terms) {
    return terms.stream().map(Term::source).collect(Collectors.joining(", "));
  }
}
