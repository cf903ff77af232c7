package dev.centers.processor.read.program;

import dev.centers.calculus.Operation;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;

/**
 * The functions of libraries that count as operations, as those of {@link Math} do. Their code is
 * tables, bit tricks and series, so it is called for the value and never read.
 */
public final class LibraryFunctions {
  /** Classes with the methods of {@link Math}, under the same names. */
  private static final Set<String> LIKE_MATH =
      Set.of(
          "org.apache.commons.math.util.FastMath",
          "org.apache.commons.math3.util.FastMath",
          "org.hipparchus.util.FastMath");

  /** Packages whose classes name their functions as {@link Operation} does. */
  private static final Set<String> SPECIAL =
      Set.of(
          "org.apache.commons.math.special",
          "org.apache.commons.math3.special",
          "org.hipparchus.special");

  private LibraryFunctions() {}

  /** Returns whether a method is such a function. */
  public static boolean covers(ExecutableElement method) {
    if (!method.getModifiers().containsAll(Set.of(Modifier.PUBLIC, Modifier.STATIC))
        || method.getParameters().isEmpty()
        || !method.getReturnType().getKind().isPrimitive()
        || !method.getParameters().stream().allMatch(p -> p.asType().getKind().isPrimitive())) {
      return false;
    }
    TypeElement owner = Program.ownerOf(method);
    String name = owner.getQualifiedName().toString();
    boolean likeMath = LIKE_MATH.contains(name);
    if (method.getReturnType().getKind() != TypeKind.DOUBLE) {
      return likeMath;
    }
    return (likeMath || SPECIAL.contains(name.substring(0, Math.max(0, name.lastIndexOf('.')))))
        && Operation.find(Program.nameOf(method), method.getParameters().size()).isPresent();
  }
}
