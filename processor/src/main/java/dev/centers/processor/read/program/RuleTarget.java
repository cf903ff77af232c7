package dev.centers.processor.read.program;

import static java.util.Objects.requireNonNull;

import dev.centers.annotations.Derivative;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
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
    int dimensions = dimensionsOf(target.getReturnType());
    if (dimensions < 0) {
      return "is of a method that returns "
          + target.getReturnType()
          + ", but that must return double or an array of doubles";
    }
    int[] by = derivative.by().clone();
    if (by.length < 1 || by.length > 2) {
      return "must have one position in 'by', or two for a second derivative";
    }
    Arrays.sort(by);
    List<String> indices = new ArrayList<>(Collections.nCopies(dimensions, "the result"));
    for (int position : by) {
      boolean exists = position >= 0 && position < target.getParameters().size();
      Element parameter = exists ? target.getParameters().get(position) : null;
      if (parameter == null || dimensionsOf(parameter.asType()) < 0) {
        return "has by = "
            + position
            + ", which is no double parameter of "
            + derivative.of()
            + ", nor an array of doubles";
      }
      String name =
          rule.getParameters()
              .get(Math.max(0, position + shift(target)))
              .getSimpleName()
              .toString();
      indices.addAll(Collections.nCopies(dimensionsOf(parameter.asType()), name));
    }
    if (dimensionsOf(rule.getReturnType()) == indices.size()) {
      return null;
    }
    return "must return double"
        + "[]".repeat(indices.size())
        + (indices.isEmpty()
            ? ""
            : ", with an index for " + String.join(", then one for ", indices));
  }

  /** Returns how many more parameters the rule has than its method: 1 if it takes the receiver. */
  private int shift(ExecutableElement target) {
    return rule.getParameters().size() - target.getParameters().size();
  }

  /** Returns 0 for double, the dimensions of an array of doubles, and −1 for any other type. */
  private static int dimensionsOf(TypeMirror type) {
    if (type.getKind() != TypeKind.ARRAY) {
      return type.getKind() == TypeKind.DOUBLE ? 0 : -1;
    }
    int inner = dimensionsOf(((ArrayType) type).getComponentType());
    return inner < 0 ? inner : inner + 1;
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
