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

  /** Returns whether a field may hold a callback that reads a {@code @Variable}. */
  boolean holdsReader(Field field);

  /** Returns whether a call of a method may come to such a callback. */
  boolean mayCallReader(Method method);
}
