package dev.centers.adapter;

import dev.centers.fingerprint.Fingerprint;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;

/** Refuses to run an adapter on other code than it was generated from. For generated code only. */
public final class Drift {
  private Drift() {}

  /**
   * Returns the object to solve on: the model, or its target if it is a proxy.
   *
   * @param type the class that the adapter was generated for
   * @throws IllegalArgumentException if its class has a formula that {@code type} lacks
   */
  @SuppressWarnings("unchecked")
  public static <T> T checkedModel(T model, Class<?> type) {
    if (model.getClass() == type) {
      return model;
    }
    Object target = Proxies.target(model);
    Additions.refuseInModel(target.getClass(), type);
    return (T) target;
  }

  /**
   * Refuses an object of a class that overrides one of {@code methods} and was not seen when the
   * adapter was generated.
   *
   * @param known the binary names of the classes that were seen, separated by spaces
   * @param methods the methods that the adapter relies on, as {@code name/arity} likewise
   */
  public static void refuseOverrides(Object object, String known, String methods) {
    Class<?> type = object.getClass();
    if (!contains(known, type.getName())) {
      Proxies.refuse(object);
    }
    for (; type != null && !contains(known, type.getName()); type = type.getSuperclass()) {
      if (type == Object.class || type == Record.class || type == Enum.class) {
        return;
      }
      for (Method method : type.getDeclaredMethods()) {
        if (!method.isSynthetic()
            && contains(methods, method.getName() + "/" + method.getParameterCount())) {
          throw unseen(type, method.getName());
        }
      }
    }
  }

  /**
   * Refuses a {@code @Differentiable} helper whose source, or a class of a library whose code, is
   * no longer the one that was read.
   *
   * @param companion the binary name of the class that ships the source, or of the library's
   * @param fingerprint the field that this class had, and has only for that source; or the hash of
   *     its code
   */
  public static void refuseChangedSource(
      MethodHandles.Lookup adapter, String companion, String fingerprint) {
    Class<?> generated = adapter.lookupClass();
    if (fingerprint.startsWith(Fingerprint.PREFIX)) {
      Libraries.refuseChanged(generated, companion, fingerprint);
      return;
    }
    try {
      // Finding a field, unlike reading it, needs no access to the helper's module.
      var unused =
          Class.forName(companion, false, generated.getClassLoader()).getDeclaredField(fingerprint);
    } catch (ClassNotFoundException | NoSuchFieldException e) {
      throw new IllegalStateException(
          generated.getName()
              + " holds derivatives of the source in "
              + companion
              + (e instanceof ClassNotFoundException ? ", which is gone" : ", which has changed")
              + "; compile the model again",
          e);
    }
  }

  static IllegalArgumentException unseen(Class<?> type, String method) {
    return new Obstacle(
        type.getName()
            + " overrides "
            + method
            + ", but the derivatives were generated without it. Make it a named class that is"
            + " compiled together with the model");
  }

  static boolean contains(String words, String word) {
    return (" " + words + " ").contains(" " + word + " ");
  }
}
