package dev.centers.processor.ir;

import java.util.List;
import java.util.Set;

/** What the rest of the compilation tells about the code that a model runs. */
public interface Sight {
  /** What may implement an abstract method, beyond {@link Method#implementations}. */
  record Implementers(List<Method> methods, List<Callback> lambdas) {
    public static final Implementers NONE = new Implementers(List.of(), List.of());
  }

  /**
   * Searches the compilation for the lambdas and the further classes that implement a method.
   *
   * @param callers the binary names of the classes through which the call is reached
   */
  Implementers implementersOf(Method method, Set<String> callers);

  /**
   * Returns a virtual method as it is seen on each of the narrowest classes that a field is known
   * to hold; none if it holds only lambdas.
   */
  List<Method> seenIn(Field field, Method method);

  /** Returns the fields of the model that a formula both updates and sets afresh. */
  Set<Field> accumulators();

  /** Returns the names of the fields that the source of the formulas uses. */
  Set<String> usedFields();

  /** Returns whether a call of a method may come to code that uses one of some fields. */
  boolean mayUse(Method method, Set<Field> fields);

  /** Returns whether the {@code equals} of some object with variables may read one. */
  boolean equalsReadsVariables();

  /** Returns whether the comparisons of the objects with some fields may use any of those. */
  boolean areCompared(Set<Field> fields);

  /** Returns whether a field may hold a callback that reads a {@code @Variable}. */
  boolean holdsReader(Field field);

  /** Returns whether a call of a method may come to such a callback. */
  boolean mayCallReader(Method method);
}
