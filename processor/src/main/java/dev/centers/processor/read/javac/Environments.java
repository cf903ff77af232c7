package dev.centers.processor.read.javac;

import com.sun.source.util.Trees;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import javax.annotation.processing.ProcessingEnvironment;
import org.jspecify.annotations.Nullable;

/** Finds javac behind the wrappers that Gradle and IntelliJ put round its environment. */
public final class Environments {
  private static final int MOST_WRAPPERS = 8;

  private Environments() {}

  /** Returns the trees of the compiler, or null if it is not javac. */
  public static @Nullable Trees treesOf(ProcessingEnvironment environment) {
    return treesOf(environment, MOST_WRAPPERS);
  }

  private static @Nullable Trees treesOf(ProcessingEnvironment environment, int depth) {
    try {
      return Trees.instance(environment);
    } catch (IllegalArgumentException wrapped) {
      // Gradle's wrapper has its delegate in a field; IntelliJ's proxy has it in its handler's.
      Object wrapper =
          Proxy.isProxyClass(environment.getClass())
              ? Proxy.getInvocationHandler(environment)
              : environment;
      return depth == 0 ? null : treesWithin(wrapper, depth - 1);
    }
  }

  private static @Nullable Trees treesWithin(Object wrapper, int depth) {
    for (Class<?> type = wrapper.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (valueOf(field, wrapper) instanceof ProcessingEnvironment delegate) {
          Trees trees = treesOf(delegate, depth);
          if (trees != null) {
            return trees;
          }
        }
      }
    }
    return null;
  }

  private static @Nullable Object valueOf(Field field, Object owner) {
    try {
      boolean readable = !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible();
      return readable ? field.get(owner) : null;
    } catch (IllegalAccessException closed) {
      return null;
    }
  }
}
