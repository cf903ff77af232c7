package dev.centers.processor;

import dev.centers.Problem;
import dev.centers.Result;
import dev.centers.adapter.Variables;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;

/** An instance of a compiled fixture, with its problem. */
record Subject(Object model, Problem problem) {
  /** The number of variables of a fixture that takes an array. */
  static final int SIZE = 6;

  static Subject of(Class<?> type) {
    return of(type, create(type), new double[SIZE]);
  }

  static Subject of(Class<?> type, Object model, double[] start) {
    String name = type.getName().replace('$', '_') + "Problem";
    Method of = method(call(() -> type.getClassLoader().loadClass(name)), "of");
    Object[] arguments =
        of.getParameterCount() == 1 ? new Object[] {model} : new Object[] {model, start};
    return new Subject(model, (Problem) call(() -> of.invoke(null, arguments)));
  }

  static Object create(Class<?> type) {
    return call(() -> open(type.getDeclaredConstructor()).newInstance());
  }

  /** Returns what the user's own method gives at a point, which is written into the model. */
  Object evaluate(String formula, double[] x) {
    Method method = method(model.getClass(), formula);
    if (method.getParameterCount() == 1) {
      return call(() -> method.invoke(model, (Object) x.clone()));
    }
    variables().write(x);
    return call(() -> method.invoke(model));
  }

  void apply(Result result) {
    var unused = call(() -> method(problem.getClass(), "apply").invoke(problem, result));
  }

  /** The adapters of the first release hold these themselves. */
  private Variables variables() {
    boolean checked =
        Arrays.stream(problem.getClass().getDeclaredFields())
            .anyMatch(field -> field.getName().equals("crossCheck"));
    return (Variables) read(checked ? read(problem, "crossCheck") : problem, "variables");
  }

  /** Calls a method of the model that takes nothing. */
  Object invoke(String name) {
    return call(() -> method(model.getClass(), name).invoke(model));
  }

  static Object read(Object owner, String field) {
    return call(() -> open(owner.getClass().getDeclaredField(field)).get(owner));
  }

  /** Returns a constant array of the fixture, or null if it has none. */
  double[] constant(String name) {
    for (var field : model.getClass().getDeclaredFields()) {
      if (field.getName().equals(name)) {
        return Arrays.copyOf((double[]) read(model, name), problem.layout().size());
      }
    }
    return null;
  }

  static Method method(Class<?> type, String name) {
    List<Method> methods = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      methods.addAll(List.of(owner.getDeclaredMethods()));
    }
    methods.addAll(List.of(type.getMethods()));
    return open(methods.stream().filter(m -> m.getName().equals(name)).findFirst().orElseThrow());
  }

  /** Runs reflective code, and lets out what the code that it called has thrown. */
  static <T> T call(Callable<T> action) {
    try {
      return action.call();
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  private static <T extends AccessibleObject> T open(T member) {
    member.setAccessible(true);
    return member;
  }
}
