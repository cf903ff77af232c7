package dev.centers.processor.read.program;

import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.EquivalentsFile;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Finds the plain Java that stands for a method of the JDK. */
final class Equivalents {
  private Equivalents() {}

  static @Nullable Method of(Program program, ExecutableElement method) {
    TypeElement owner = Program.ownerOf(method);
    if (!Index.isJdk(owner)) {
      return null;
    }
    for (TypeElement group :
        ElementFilter.typesIn(program.jdk(EquivalentsFile.CLASS).getEnclosedElements())) {
      if (program.index.ancestry(owner).stream()
          .anyMatch(
              type -> group.getSimpleName().contentEquals(type.getSimpleName() + "Methods"))) {
        for (ExecutableElement candidate : ElementFilter.methodsIn(group.getEnclosedElements())) {
          if (matches(program, candidate, method)) {
            return program.method(candidate);
          }
        }
      }
    }
    return null;
  }

  private static boolean matches(
      Program program, ExecutableElement candidate, ExecutableElement method) {
    List<Type> operands = program.method(candidate).parameters();
    int first = Program.isStatic(method) ? 0 : 1;
    return candidate.getSimpleName().equals(method.getSimpleName())
        && operands.size() >= first
        && operands.subList(first, operands.size()).equals(program.method(method).parameters());
  }
}
