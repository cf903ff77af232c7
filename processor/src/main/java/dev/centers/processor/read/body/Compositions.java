package dev.centers.processor.read.body;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Program;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * Finds the final fields that hold lambdas joined by the JDK. At run time such an object hides its
 * parts, so the initialiser is read wherever the field is.
 */
final class Compositions {
  private static final Set<String> JOINS = Set.of("andThen", "compose", "identity");

  private Compositions() {}

  /**
   * Returns the initialiser of a field if it is a lambda or a composition of them, or else null.
   */
  static @Nullable TreePath of(Program program, VariableElement field) {
    TreePath lambda = program.lambdaOf(field);
    if (lambda != null
        || !field.getModifiers().contains(Modifier.FINAL)
        || !isFunction(program, program.classOf(field.asType()))) {
      return lambda;
    }
    TreePath path = program.compiler.declaration(field);
    return path != null
            && path.getLeaf() instanceof VariableTree declared
            && declared.getInitializer() instanceof MethodInvocationTree call
            && isFixed(program, new TreePath(path, call))
        ? new TreePath(path, call)
        : null;
  }

  private static boolean isFixed(Program program, TreePath path) {
    Tree tree = path.getLeaf();
    Predicate<Tree> fixed = part -> isFixed(program, new TreePath(path, part));
    if (tree instanceof ParenthesizedTree inner) {
      return fixed.test(inner.getExpression());
    } else if (tree instanceof TypeCastTree cast) {
      return fixed.test(cast.getExpression());
    } else if (tree instanceof MemberReferenceTree reference) {
      return Syntax.isKeyword(reference.getQualifierExpression(), "this")
          || program.compiler.isType(new TreePath(path, reference.getQualifierExpression()));
    }
    Element element = program.compiler.trees.getElement(path);
    if (tree instanceof MethodInvocationTree call) {
      return element instanceof ExecutableElement method
          && JOINS.contains(Program.nameOf(method))
          && isFunction(program, Program.ownerOf(method))
          && (Program.isStatic(method)
              || (call.getMethodSelect() instanceof MemberSelectTree select
                  && fixed.test(select.getExpression())))
          && call.getArguments().stream().allMatch(fixed);
    }
    return tree instanceof LambdaExpressionTree
        || (element instanceof VariableElement other
            && (tree instanceof IdentifierTree || Program.isStatic(other))
            && program.lambdaOf(other) != null);
  }

  private static boolean isFunction(Program program, TypeElement type) {
    return program.binaryName(type).startsWith("java.util.function.");
  }
}
