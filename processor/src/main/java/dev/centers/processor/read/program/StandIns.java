package dev.centers.processor.read.program;

import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Function;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Method.Trait;
import dev.centers.processor.ir.Origin;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.StandInFile;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Finds the stand-in for a method of a library. {@code Rule.txt} tells how they are written. */
public final class StandIns {
  /** Its own code leads into six kinds of matrix, which takes minutes to read and then fails. */
  private static final String SIMPLE_BASE = "org.ejml.simple.SimpleBase";

  private StandIns() {}

  /** Returns whether a class is one of those that hold stand-ins. */
  public static boolean isOwn(TypeElement type) {
    return type.getQualifiedName().toString().startsWith(StandInFile.PACKAGE + ".");
  }

  /** Returns the body that is read in place of a method's own, or null. */
  static @Nullable Function bodyFor(Program program, SourceMethod method) {
    // A stand-in needs the real method to run, and the adapter cannot call that through super.
    if (method.has(Trait.INLINE_ONLY)) {
      return null;
    }
    SourceMethod standIn = find(program, method, Program.ownerOf(method.element), "Rules");
    if (standIn == null
        && method.declarer().equals(SIMPLE_BASE)
        && !method.has(Trait.CONSTRUCTOR)) {
      throw new Refusal(
          Origin.NONE,
          Message.UNSUPPORTED,
          "SimpleMatrix." + method.name() + ", which has no rule,",
          "use the operations on its getDDRM(), or call it from a @Numeric method");
    }
    return standIn == null ? null : standIn.body();
  }

  /**
   * Returns what stands in for a method of a solver or decomposition, whatever implements it, or
   * for the whole of a {@code new}.
   */
  static @Nullable SourceMethod ofSolver(Program program, SourceMethod method) {
    if (method.has(Trait.CONSTRUCTOR) && !method.has(Trait.INLINE_ONLY)) {
      return find(program, method, method.receiver, "Factoring");
    }
    for (TypeElement type :
        method.hasReceiver() ? program.index.ancestry(method.receiver) : List.<TypeElement>of()) {
      for (String group : List.of("Factoring", "Factored")) {
        SourceMethod standIn = find(program, method, type, group);
        if (standIn != null) {
          return standIn;
        }
      }
    }
    return null;
  }

  private static @Nullable SourceMethod find(
      Program program, SourceMethod method, TypeElement type, String suffix) {
    String packageName = program.elements.getPackageOf(type).getQualifiedName().toString();
    String binaryName = program.binaryName(type);
    String group = binaryName.substring(binaryName.lastIndexOf('.') + 1).replace("$", "");
    for (StandInFile file : StandInFile.ALL) {
      if (file.packages.contains(packageName)) {
        for (Element each : program.jdk(file.className).getEnclosedElements()) {
          if (each.getSimpleName().contentEquals(group + suffix)) {
            return ElementFilter.methodsIn(each.getEnclosedElements()).stream()
                .filter(candidate -> matches(program, candidate, method, suffix))
                .map(program::method)
                .findFirst()
                .orElse(null);
          }
        }
      }
    }
    return null;
  }

  /** One that does not compile against this version of the library matches nothing. */
  private static boolean matches(
      Program program, ExecutableElement candidate, SourceMethod method, String suffix) {
    List<Element> operands = new ArrayList<>(candidate.getParameters());
    boolean initializes = method.has(Trait.CONSTRUCTOR) && suffix.equals("Rules");
    int first = method.hasReceiver() || initializes ? 1 : 0;
    String name = initializes ? "init" : method.has(Trait.CONSTRUCTOR) ? "create" : method.name();
    if (!candidate.getSimpleName().contentEquals(name)
        || operands.size() != first + method.parameters().size()) {
      return false;
    }
    TreePath path = program.compiler.declaration(candidate);
    if (path == null
        || program.compiler.errorIn(path.getCompilationUnit(), path.getLeaf()) != null) {
      return false;
    }
    for (int k = first; k < operands.size(); k++) {
      Type own = program.type(operands.get(k).asType());
      Type theirs = method.parameters().get(k - first);
      if (!theirs.isSubtypeOf(own) && !(method.hasReceiver() && own.isSubtypeOf(theirs))) {
        return false;
      }
    }
    return true;
  }
}
