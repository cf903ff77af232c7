package dev.centers.benchmarks.survey;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** A surveyed library. The versions are in {@code survey/pom.xml}. */
enum Library {
  COLT("colt-", false),
  COMMONS_STATISTICS("commons-statistics-distribution-", false),
  JAMA("jama-", false),
  OJALGO("ojalgo-", false),
  PROJ4J("proj4j-", false),
  SSJ("ssj-", false),
  VECMATH("vecmath-", false),
  COMMONS_GEOMETRY("commons-geometry-euclidean-", true),
  DYN4J("dyn4j-", true),
  FINMATH("finmath-lib-", true),
  GEOGRAPHICLIB("GeographicLib-Java-", true),
  JDISTLIB("jdistlib-", true),
  LA4J("la4j-", true),
  SMILE("smile-base-", true);

  private final String jarPrefix;

  /** Whether the processor was written without a look at how it fares on this library. */
  final boolean heldOut;

  Library(String jarPrefix, boolean heldOut) {
    this.jarPrefix = jarPrefix;
    this.heldOut = heldOut;
  }

  /** Returns the classes that a user can name, in the order of their names. */
  List<Class<?>> publicClasses(List<Path> jars, ClassLoader loader) throws IOException {
    Path jar =
        jars.stream()
            .filter(each -> each.getFileName().toString().startsWith(jarPrefix))
            .findFirst()
            .orElseThrow(() -> new IOException("no jar of " + this + " among " + jars));
    List<Class<?>> classes = new ArrayList<>();
    try (var file = new JarFile(jar.toFile())) {
      for (String entry : file.stream().map(JarEntry::getName).sorted().toList()) {
        if (entry.endsWith(".class") && !entry.contains("-")) {
          load(entry.replaceFirst("\\.class$", "").replace('/', '.'), loader, classes);
        }
      }
    }
    return classes;
  }

  private static void load(String name, ClassLoader loader, List<Class<?>> classes) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      // Listing the members links the classes that they name.
      int members = type.getMethods().length + type.getConstructors().length;
      if (isPublic(type) && members + type.getFields().length > 0) {
        classes.add(type);
      }
    } catch (ClassNotFoundException | LinkageError needsAnAbsentJar) {
      // No user could call it with this class path either.
    }
  }

  static boolean isPublic(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return Modifier.isPublic(type.getModifiers()) && (outer == null || isPublic(outer));
  }
}
