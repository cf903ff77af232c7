package dev.centers.processor.analyse;

import dev.centers.processor.ir.Callback;
import dev.centers.processor.ir.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The code that one call may run.
 *
 * @param made the lambdas that the formula makes, each with the method that its object runs
 * @param injected the lambdas that the receiver may be if it is data
 * @param methods the implementations in classes
 * @param optional those of them whose classes need not occur
 * @param open whether the receiver may run yet other code, which is then called as it is
 */
record Targets(
    Map<LambdaMethod, Method> made,
    List<Callback> injected,
    List<Method> methods,
    Set<Method> optional,
    boolean open) {
  /** Those of a call whose code is out of sight. */
  static final Targets UNKNOWN = new Targets(Map.of(), List.of(), List.of(), Set.of(), true);

  static Targets only(Method method) {
    return new Targets(Map.of(), List.of(), List.of(method), Set.of(), false);
  }

  boolean haveSource() {
    return made.values().stream().anyMatch(Method::hasSource)
        || !injected.isEmpty()
        || methods.stream().anyMatch(Method::hasSource);
  }

  boolean any(Predicate<Method> test) {
    return methods.stream().anyMatch(test) || made.values().stream().anyMatch(test);
  }
}
