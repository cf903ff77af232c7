package dev.centers.processor.read.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.Tree;
import dev.centers.processor.ir.Expr;
import dev.centers.processor.ir.Expr.Literal;
import dev.centers.processor.ir.Local;
import dev.centers.processor.ir.Operator;
import dev.centers.processor.ir.Type;
import dev.centers.processor.read.javac.Syntax;
import java.util.List;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;

/** {@code instanceof}, type patterns, and the record patterns of later Java. */
final class Patterns {
  private Patterns() {}

  static Expr test(Body body, InstanceOfTree tree) {
    Expr subject = body.expressions.read(tree.getExpression());
    return tree.getPattern() == null
        ? isInstance(body, tree, subject, body.type(tree.getType()))
        : match(body, subject, tree.getPattern());
  }

  /** Returns whether a value matches, and assigns the pattern's variables if it does. */
  static Expr match(Body body, Expr subject, Tree pattern) {
    if (pattern instanceof BindingPatternTree binding) {
      Local variable = body.local(body.element(binding.getVariable()));
      Expr matches = isInstance(body, pattern, subject, variable.type());
      body.code.when(matches, () -> bind(body, variable, subject));
      return matches;
    } else if (!pattern.getKind().name().equals("DECONSTRUCTION_PATTERN")) {
      throw body.unsupported(pattern, "this pattern", "use a type pattern");
    }
    var nested =
        (List<?>)
            requireNonNull(Syntax.part(pattern, "DeconstructionPatternTree", "getNestedPatterns"));
    var type = (DeclaredType) body.mirror(pattern);
    Expr matches = isInstance(body, pattern, subject, body.program.type(type));
    for (int k = 0; k < nested.size(); k++) {
      int component = k;
      matches =
          and(
              body,
              matches,
              () -> component(body, subject, type, component, (Tree) nested.get(component)));
    }
    return matches;
  }

  static Expr and(Body body, Expr first, Supplier<Expr> second) {
    return body.code.choose(first, Type.BOOLEAN, second, () -> Literal.of(false));
  }

  private static Expr component(
      Body body, Expr subject, DeclaredType type, int index, Tree pattern) {
    var record = (TypeElement) type.asElement();
    var component = record.getRecordComponents().get(index);
    ExecutableElement accessor = component.getAccessor();
    Expr receiver = body.code.convert(subject, body.program.type(type));
    Expr value = body.calls.invoke(body.program.method(accessor), List.of(receiver));
    if (pattern.getKind().name().equals("ANY_PATTERN")) {
      return Literal.of(true);
    }
    if (pattern instanceof BindingPatternTree binding) {
      var types = body.program.types;
      Element variable = body.element(binding.getVariable());
      TypeMirror declared = ((ExecutableType) types.asMemberOf(type, accessor)).getReturnType();
      if (types.isSubtype(types.erasure(declared), types.erasure(variable.asType()))) {
        bind(body, body.local(variable), value);
        return Literal.of(true);
      }
    }
    return match(body, value, pattern);
  }

  private static void bind(Body body, Local variable, Expr value) {
    body.code.assign(variable, body.code.convert(value, variable.type()));
  }

  private static Expr isInstance(Body body, Tree tree, Expr subject, Type type) {
    if (type.isPrimitive() || subject.type().isPrimitive()) {
      throw body.unsupported(tree, "a primitive pattern", "use a comparison");
    }
    return body.code.apply(new Operator.Test(type), Type.BOOLEAN, subject);
  }
}
