package dev.centers.processor.read;

import static java.util.Objects.requireNonNullElse;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.centers.processor.ir.Field;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Program;
import java.util.LinkedHashSet;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Finds the classes of what a field may hold. What is assigned to a final one may narrow them. */
record FieldClasses(Program program) {
  /** Returns the binary names of classes that, with their subclasses, cover it; none if unknown. */
  Set<String> of(Field field) {
    VariableElement element = elementOf(program, field);
    if (element == null) {
      return Set.of();
    }
    TreePath owner = program.compiler.declaration(Program.ownerOf(element));
    Set<String> classes = new LinkedHashSet<>();
    if (field.type().dimensions() == 0 && program.isCompiled(Program.ownerOf(element))) {
      classes.addAll(requireNonNullElse(program.library().classesIn(field), Set.of()));
    } else if (field.type().dimensions() == 0 && owner != null && field.has(Field.Trait.FINAL)) {
      Syntax.visit(
          owner.getLeaf(), tree -> addAssigned(element, new TreePath(owner, tree), classes));
    }
    TypeMirror declared = element.asType();
    while (declared instanceof ArrayType array) {
      declared = array.getComponentType();
    }
    return classes.isEmpty() ? Set.of(nameOf(declared)) : classes;
  }

  static @Nullable VariableElement elementOf(Program program, Field field) {
    TypeElement owner = program.classNamed(field.owner().binaryName());
    return owner == null
        ? null
        : ElementFilter.fieldsIn(owner.getEnclosedElements()).stream()
            .filter(each -> each.getSimpleName().contentEquals(field.name()))
            .findFirst()
            .orElse(null);
  }

  private void addAssigned(VariableElement field, TreePath path, Set<String> classes) {
    Tree target = path.getLeaf();
    ExpressionTree value =
        target instanceof VariableTree declared ? declared.getInitializer() : null;
    if (target instanceof AssignmentTree assignment) {
      target = Syntax.bare(assignment.getVariable());
      value = assignment.getExpression();
    }
    Trees trees = program.compiler.trees;
    if (value == null || !field.equals(trees.getElement(new TreePath(path, target)))) {
      return;
    }
    var source = new TreePath(path, Syntax.bare(value));
    Set<String> returned =
        source.getLeaf() instanceof MethodInvocationTree
                && trees.getElement(source) instanceof ExecutableElement called
                && called.getEnclosingElement() instanceof TypeElement owner
                && program.isCompiled(owner)
            ? program.library().classesReturnedBy(program.method(called))
            : null;
    TypeMirror type = trees.getTypeMirror(source);
    if (returned != null) {
      classes.addAll(returned);
    } else {
      classes.add(
          nameOf(type == null || type.getKind() != TypeKind.DECLARED ? field.asType() : type));
    }
  }

  private String nameOf(TypeMirror type) {
    return program.binaryName(program.classOf(type));
  }
}
