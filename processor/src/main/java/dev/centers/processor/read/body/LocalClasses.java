package dev.centers.processor.read.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.centers.processor.ir.Allocate;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Refusal;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Place;
import dev.centers.processor.read.javac.Syntax;
import dev.centers.processor.read.program.Program;
import dev.centers.processor.read.program.SourceMethod;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * Local and anonymous classes. The adapter cannot call their constructors, whose parameters are
 * javac's own affair. It makes a blank object, gives it what it captures, and runs the body.
 */
final class LocalClasses {
  private LocalClasses() {}

  /** Returns whether a class has source, and lies in a method whose locals it may use. */
  static boolean isLocal(Program program, TypeElement type) {
    if (type.getKind() != ElementKind.CLASS) {
      return false;
    }
    if (type.getNestingKind() == NestingKind.MEMBER) {
      return !Program.isStatic(type) && isLocal(program, Program.ownerOf(type));
    }
    return type.getNestingKind() != NestingKind.TOP_LEVEL
        && program.compiler.declaration(type) != null;
  }

  /** Appends the making of an object, and returns it. */
  static Expr create(Body body, SourceMethod constructor, List<Expr> operands) {
    TypeElement type = Program.ownerOf(constructor.element);
    Local object = body.code.apply(new Allocate(constructor), constructor.returns());
    for (VariableElement variable : capturesOf(body.program, type)) {
      Field field = requireNonNull(fieldOf(body.program, type, variable));
      Expr value = body.expressions.valueOf(variable, ((Place) body.code.origin()).tree());
      body.code.run(new Operator.Put(field), object, value);
    }
    List<Expr> all = new ArrayList<>(List.of(object));
    all.addAll(operands);
    var run = new Operator.Invoke(constructor.throughSuper());
    body.code.assign(null, new Expr.Apply(run, Type.VOID, all));
    return object;
  }

  /** Returns the field in which a class keeps a local, or null if it does not capture that. */
  static @Nullable Field fieldOf(Program program, TypeElement type, Element variable) {
    List<VariableElement> captures = capturesOf(program, type);
    int position = captures.indexOf(variable);
    if (captures.stream()
        .anyMatch(
            other ->
                !other.equals(variable)
                    && other.getSimpleName().equals(variable.getSimpleName()))) {
      throw new Refusal(
          Place.of(requireNonNull(program.compiler.declaration(type))),
          Message.UNSUPPORTED,
          "a class that captures two locals named " + variable.getSimpleName(),
          "rename one");
    }
    return position < 0
        ? null
        : Field.captured(
            "val$" + variable.getSimpleName(), program.type(variable.asType()), position);
  }

  /** Returns the locals from outside that a class uses; those of its superclass come first. */
  private static List<VariableElement> capturesOf(Program program, TypeElement type) {
    if (!isLocal(program, type)) {
      return List.of();
    }
    Set<VariableElement> captures =
        new LinkedHashSet<>(capturesOf(program, program.classOf(type.getSuperclass())));
    captures.addAll(freeIn(program, requireNonNull(program.compiler.declaration(type))));
    return List.copyOf(captures);
  }

  /** Returns the locals from outside that some code uses, in the order of its text. */
  static List<VariableElement> freeIn(Program program, TreePath code) {
    return List.copyOf(freeIn(program, code, new HashSet<>(Set.of(code.getLeaf()))));
  }

  private static Set<VariableElement> freeIn(Program program, TreePath code, Set<Tree> open) {
    Set<VariableElement> used = new LinkedHashSet<>();
    Set<Element> declared = new HashSet<>();
    Syntax.visit(
        code.getLeaf(),
        tree -> {
          if (tree instanceof VariableTree || tree instanceof IdentifierTree) {
            Element element = program.compiler.trees.getElement(new TreePath(code, tree));
            if (tree instanceof VariableTree) {
              declared.add(element);
            } else if (element instanceof VariableElement variable
                && !variable.getKind().isField()
                && variable.getConstantValue() == null) {
              used.add(variable);
            } else if (element instanceof TypeElement other && isLocal(program, other)) {
              // To make an object of that class takes what it captures.
              TreePath path = requireNonNull(program.compiler.declaration(other));
              if (open.add(path.getLeaf())) {
                used.addAll(freeIn(program, path, open));
              }
            }
          }
        });
    used.removeAll(declared);
    return used;
  }
}
