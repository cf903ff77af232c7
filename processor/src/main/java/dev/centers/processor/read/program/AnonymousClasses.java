package dev.centers.processor.read.program;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.centers.processor.read.javac.Syntax;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Recognises the anonymous classes that could have been lambdas. */
public final class AnonymousClasses {
  private AnonymousClasses() {}

  /** Returns the one method of such a class, or null if the class has more, or uses itself. */
  public static @Nullable MethodTree onlyMethod(Program program, TreePath path) {
    var trees = program.compiler.trees;
    ClassTree declaration = ((NewClassTree) path.getLeaf()).getClassBody();
    if (declaration == null
        || !(trees.getElement(new TreePath(path, declaration)) instanceof TypeElement type)
        || type.getInterfaces().isEmpty()
        || !program.elements.isFunctionalInterface(program.classOf(type.getInterfaces().get(0)))) {
      return null;
    }
    // The first member is the constructor that the compiler supplies.
    List<? extends Tree> members = declaration.getMembers();
    if (members.size() != 2 || !(members.get(1) instanceof MethodTree method)) {
      return null;
    }
    boolean usesItself =
        Syntax.findAll(method.getBody(), IdentifierTree.class::isInstance).stream()
            .anyMatch(
                name ->
                    Syntax.isKeyword(name, "this")
                        || Syntax.isKeyword(name, "super")
                        || (trees.getElement(new TreePath(path, name))
                                instanceof ExecutableElement called
                            && program.index.ancestry(type).contains(Program.ownerOf(called))));
    return usesItself || !Syntax.findAll(method, ClassTree.class::isInstance).isEmpty()
        ? null
        : method;
  }

  /** Returns the method of the interface, for one that an anonymous class implements it with. */
  public static ExecutableElement asDeclared(Program program, ExecutableElement method) {
    TypeElement owner = Program.ownerOf(method);
    if (owner.getNestingKind() != NestingKind.ANONYMOUS || owner.getInterfaces().isEmpty()) {
      return method;
    }
    return ElementFilter.methodsIn(
            program.elements.getAllMembers(program.classOf(owner.getInterfaces().get(0))))
        .stream()
        .filter(declared -> program.elements.overrides(method, declared, owner))
        .findFirst()
        .orElse(method);
  }
}
