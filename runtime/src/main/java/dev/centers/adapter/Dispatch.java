package dev.centers.adapter;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells which of the differentiated implementations of a method an object would run. For generated
 * code only.
 */
public final class Dispatch {
  private final String name;
  private final Class<?>[] parameters;
  private final List<String> implementers;
  private final ClassValue<Integer> choices =
      new ClassValue<>() {
        @Override
        protected Integer computeValue(Class<?> type) {
          return implementers.indexOf(implementer(type).getName());
        }
      };

  /** A class whose choice is 0, to spare the look-up. Threads may race to set it. */
  private @Nullable Class<?> usual;

  /** Takes the binary names of the implementing classes, separated by spaces, and the method. */
  public Dispatch(String implementers, String name, Class<?>... parameters) {
    this.implementers = List.of(implementers.split(" "));
    this.name = name;
    this.parameters = parameters.clone();
  }

  /** Returns the object whose method a call comes to: the receiver, or its target if a proxy. */
  @SuppressWarnings("unchecked")
  public <T> T target(T receiver) {
    return receiver.getClass() == usual ? receiver : (T) Proxies.target(receiver);
  }

  /**
   * Returns the position of the class whose method the receiver runs.
   *
   * @throws IllegalArgumentException if it is none of them
   */
  public int select(Object receiver) {
    int choice = find(receiver);
    if (choice < 0) {
      throw Drift.unseen(implementer(receiver.getClass()), name);
    }
    return choice;
  }

  /** Returns the position of the class whose method the receiver runs, or −1. */
  public int find(Object receiver) {
    Class<?> type = receiver.getClass();
    if (type == usual) {
      return 0;
    }
    int choice = choices.get(type);
    if (choice == 0 && usual == null) {
      Proxies.refuse(receiver);
      usual = type;
    }
    return choice;
  }

  private Class<?> implementer(Class<?> type) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      if (declares(owner)) {
        return owner;
      }
    }
    try {
      return type.getMethod(name, parameters).getDeclaringClass();
    } catch (NoSuchMethodException e) {
      return type;
    }
  }

  /** A generic override has the signature only on its bridge; a bridge alone overrides nothing. */
  private boolean declares(Class<?> owner) {
    boolean signature = false;
    boolean written = false;
    for (Method method : owner.getDeclaredMethods()) {
      if (method.getName().equals(name)
          && method.getParameterCount() == parameters.length
          && !Modifier.isAbstract(method.getModifiers())) {
        signature |= Arrays.equals(method.getParameterTypes(), parameters);
        written |= !method.isBridge();
      }
    }
    return signature && written;
  }
}
