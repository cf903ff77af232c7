package dev.centers.processor.read;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Callback;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.CompiledCode;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.QualifiedNameable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Searches libraries for the lambdas that a call on data may come to. */
final class CompiledLambdas {
  private final Program program;
  private final Set<String> hosts = new LinkedHashSet<>();

  private CompiledLambdas(Program program) {
    this.program = program;
  }

  /**
   * Looks in the classes on the way to the call, and in those from which the model's file gets
   * objects. A class is taken whole or not at all, as the runtime tells its lambdas from each
   * other.
   */
  static List<Callback> find(Program program, SourceMethod method, Set<String> callers, int room) {
    if (!program.elements.isFunctionalInterface(method.receiver)) {
      return List.of();
    }
    var search = new CompiledLambdas(program);
    search.addMentioned(
        requireNonNull(program.compiler.declaration(program.model)).getCompilationUnit());
    callers.stream().filter(search::isLibrary).forEach(search.hosts::add);
    Set<Callback> found = new LinkedHashSet<>();
    for (String host : search.hosts) {
      List<Callback> own = program.library().lambdasIn(host, method);
      if (found.size() + own.size() <= room) {
        found.addAll(own);
      }
    }
    return List.copyOf(found);
  }

  private void addMentioned(CompilationUnitTree unit) {
    var root = new TreePath(unit);
    Syntax.visit(
        unit,
        tree -> {
          if (tree instanceof IdentifierTree
              || tree instanceof MemberSelectTree
              || tree instanceof NewClassTree) {
            Element member = program.compiler.trees.getElement(new TreePath(root, tree));
            // The class that owns the length of an array is in no package.
            if (member != null
                && member.getEnclosingElement() instanceof TypeElement owner
                && owner.getEnclosingElement() instanceof QualifiedNameable
                && isLibrary(program.binaryName(owner))) {
              addSourcesOf(member);
            }
          }
        });
  }

  private void addSourcesOf(Element member) {
    Set<String> made;
    if (member instanceof ExecutableElement method && isObject(program.method(method).returns())) {
      made = program.library().classesReturnedBy(program.method(method));
    } else if (member instanceof VariableElement field && isObject(program.type(field.asType()))) {
      made = program.library().classesIn(program.field(field));
    } else {
      return;
    }
    for (String name : made == null ? Set.<String>of() : made) {
      hosts.add(name.replace(CompiledCode.LAMBDA, ""));
    }
    hosts.add(program.binaryName(Program.ownerOf(member)));
  }

  private static boolean isObject(Type type) {
    return !type.has(Type.Trait.PRIMITIVE) && !type.is(Type.STRING);
  }

  /** A class without an element is anonymous, and its outermost class tells. */
  private boolean isLibrary(String name) {
    TypeElement type = program.classNamed(name.replaceFirst("\\$\\d.*", ""));
    return type != null
        && !name.matches("dev\\.centers\\.(annotations\\.)?[^.]*")
        && program.isCompiled(type);
  }
}
