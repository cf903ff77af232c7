package dev.centers.processor.read.program;

import static java.util.Objects.requireNonNull;

import dev.centers.annotations.Derivative;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.MirroredTypeException;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Matches a {@code @Derivative} with the method that it is a derivative of. */
public final class RuleTarget {
  private final Elements elements;
  private final Types types;
  private final ExecutableElement rule;
  private final Derivative derivative;

  public RuleTarget(Elements elements, Types types, ExecutableElement rule) {
    this.elements = elements;
    this.types = types;
    this.rule = rule;
    this.derivative = requireNonNull(rule.getAnnotation(Derivative.class));
  }

  /** Returns what is wrong with the rule, as the end of a sentence, or null. */
  public @Nullable String fault() {
    ExecutableElement target = find();
    if (target == null) {
      return "matches no method "
          + derivative.of()
          + " of "
          + owner().getSimpleName()
          + ": it must take the same parameters, after the receiver if only the rule is static";
    }
    if (rule.getReturnType().getKind() != TypeKind.DOUBLE
        || target.getReturnType().getKind() != TypeKind.DOUBLE) {
      return "and its method must both return double";
    }
    int[] by = derivative.by();
    if (by.length < 1 || by.length > 2) {
      return "must have one position in 'by', or two for a second derivative";
    }
    for (int position : by) {
      if (position < 0
          || position >= target.getParameters().size()
          || target.getParameters().get(position).asType().getKind() != TypeKind.DOUBLE) {
        return "has by = " + position + ", which is no double parameter of " + derivative.of();
      }
    }
    return null;
  }

  @Nullable ExecutableElement find() {
    TypeElement owner = owner();
    for (ExecutableElement method : ElementFilter.methodsIn(elements.getAllMembers(owner))) {
      if (method.getSimpleName().contentEquals(derivative.of())
          && !method.equals(rule)
          && operands(method, owner).equals(operands(rule, Program.ownerOf(rule)))) {
        return method;
      }
    }
    return null;
  }

  private TypeElement owner() {
    TypeMirror named;
    try {
      named = elements.getTypeElement(derivative.in().getCanonicalName()).asType();
    } catch (MirroredTypeException mirrored) {
      named = mirrored.getTypeMirror();
    }
    return types.asElement(named) instanceof TypeElement type ? type : Program.ownerOf(rule);
  }

  private List<String> operands(ExecutableElement method, TypeElement owner) {
    List<String> names = new ArrayList<>();
    if (!Program.isStatic(method)) {
      names.add(types.erasure(owner.asType()).toString());
    }
    method.getParameters().forEach(p -> names.add(types.erasure(p.asType()).toString()));
    return names;
  }
}
