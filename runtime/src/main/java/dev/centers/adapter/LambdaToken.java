package dev.centers.adapter;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * The object of a lambda that a formula stores and that handles variables. It only holds what the
 * lambda has captured: the adapter runs the code wherever it is called. For generated code only.
 */
public final class LambdaToken {
  private LambdaToken() {}

  /** What lies behind the proxy. */
  private static final class State implements InvocationHandler {
    final int number;
    final @Nullable Object[] captured;

    State(int number, int captures) {
      this.number = number;
      captured = new Object[captures];
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) {
      if (method.getDeclaringClass() != Object.class) {
        throw new Obstacle(
            "a lambda that uses a variable is called as "
                + method.getDeclaringClass().getName()
                + "."
                + method.getName()
                + " by code that is not differentiated, such as the constructor of a record. Call"
                + " it from a method");
      }
      return switch (method.getName()) {
        case "equals" -> proxy == arguments[0];
        case "hashCode" -> System.identityHashCode(proxy);
        default -> "a lambda";
      };
    }
  }

  /** Returns an object of an interface, with a number for its code and room for its captures. */
  public static Object of(Class<?> face, int number, int captures) {
    return Proxy.newProxyInstance(
        face.getClassLoader(), new Class<?>[] {face}, new State(number, captures));
  }

  /** Returns the number of a token, or −1 for any other object. */
  public static int number(Object object) {
    State state = stateOf(object);
    return state == null ? -1 : state.number;
  }

  /** Returns what a token has captured, or null for any other object. */
  static @Nullable Object @Nullable [] capturedBy(Object object) {
    State state = stateOf(object);
    return state == null ? null : state.captured;
  }

  private static @Nullable State stateOf(Object object) {
    return object instanceof Proxy && Proxy.getInvocationHandler(object) instanceof State state
        ? state
        : null;
  }
}
