package dev.centers.adapter;

import dev.centers.fingerprint.Fingerprint;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** Tells whether the classes of libraries still have the code that an adapter translated. */
final class Libraries {
  /** A shrinker drops or renames this. It also rewrites all code, and so changes every hash. */
  @SuppressWarnings("unused")
  private static final boolean NOT_SHRUNK = true;

  /** Empty where a class has no file, as on Android and in a native image. */
  private static final ClassValue<String> FINGERPRINTS =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
          String file = "/" + type.getName().replace('.', '/') + ".class";
          try (InputStream in = type.getResourceAsStream(file)) {
            return in == null || isShrunk() ? "" : Fingerprint.of(in.readAllBytes());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
      };

  private Libraries() {}

  static void refuseChanged(Class<?> adapter, String name, String fingerprint) {
    String found;
    try {
      found = FINGERPRINTS.get(Class.forName(name, false, adapter.getClassLoader()));
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      throw new IllegalStateException(stale(adapter, name, "is gone"), e);
    }
    if (!found.isEmpty() && !found.equals(fingerprint)) {
      throw new IllegalStateException(stale(adapter, name, "has changed"));
    }
  }

  private static boolean isShrunk() {
    return Arrays.stream(Libraries.class.getDeclaredFields())
        .noneMatch(field -> field.getName().equals("NOT_SHRUNK"));
  }

  private static String stale(Class<?> adapter, String name, String what) {
    return adapter.getName()
        + " holds derivatives of the code of "
        + name
        + ", which "
        + what
        + "; compile the model again, against the library that it runs with";
  }
}
