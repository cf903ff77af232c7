package dev.centers.processor.read.program;

import static java.util.Objects.requireNonNull;

import dev.centers.annotations.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;

/** Tells which types may lead to a {@code @Variable} field. */
public final class Holders {
  private final Index index;
  private final boolean fieldStyle;
  private final Map<TypeElement, Boolean> known = new HashMap<>();
  private final Map<TypeElement, List<VariableElement>> instanceFields = new HashMap<>();
  private final Map<TypeElement, List<VariableElement>> doubleFields = new HashMap<>();

  /** Where the variables come as an array, {@code @Variable} fields of other classes are data. */
  Holders(Index index, boolean fieldStyle) {
    this.index = index;
    this.fieldStyle = fieldStyle;
  }

  public boolean isFieldStyle() {
    return fieldStyle;
  }

  public boolean isVariable(Element field) {
    return fieldStyle && field.getAnnotation(Variable.class) != null;
  }

  /** Returns whether a field is a variable with separate values. */
  boolean isChoice(Element field) {
    return isDiscrete(field)
        || (isVariable(field)
            && !requireNonNull(field.getAnnotation(Variable.class)).among().isEmpty());
  }

  /** Returns whether a field is a variable that is not of doubles. */
  public boolean isDiscrete(Element field) {
    TypeMirror type = field.asType();
    while (type instanceof ArrayType array) {
      type = array.getComponentType();
    }
    return isVariable(field)
        && type.getKind() != TypeKind.DOUBLE
        && !(type instanceof DeclaredType box
            && ((TypeElement) box.asElement())
                .getQualifiedName()
                .contentEquals("java.lang.Double"));
  }

  public boolean holds(TypeMirror type) {
    return fieldStyle && classesIn(type).stream().anyMatch(this::holds);
  }

  /** Returns the user's classes that a value of this type may be, or may contain directly. */
  public Set<TypeElement> classesIn(TypeMirror type) {
    Set<TypeElement> classes = new LinkedHashSet<>();
    collect(type, classes, new HashSet<>());
    return classes;
  }

  /** Returns the instance fields of a class, inherited ones first. */
  public List<VariableElement> fieldsOf(TypeElement type) {
    return instanceFields.computeIfAbsent(type, this::listFields);
  }

  /** Returns the instance fields that are doubles, those of the JDK's classes too. */
  public List<VariableElement> doublesOf(TypeElement type) {
    return doubleFields.computeIfAbsent(
        type,
        key ->
            index.ancestry(key).stream()
                .flatMap(owner -> ElementFilter.fieldsIn(owner.getEnclosedElements()).stream())
                .filter(
                    field ->
                        field.asType().getKind() == TypeKind.DOUBLE && !Program.isStatic(field))
                .toList());
  }

  private List<VariableElement> listFields(TypeElement type) {
    List<VariableElement> fields = new ArrayList<>();
    for (TypeElement owner : index.ancestry(type)) {
      if (!Index.isJdk(owner)) {
        fields.addAll(ElementFilter.fieldsIn(owner.getEnclosedElements()));
      }
    }
    fields.removeIf(field -> field.getModifiers().contains(Modifier.STATIC));
    return List.copyOf(fields);
  }

  public boolean holds(TypeElement type) {
    Boolean holds = known.get(type);
    if (holds == null) {
      Set<TypeElement> seen = new HashSet<>();
      holds = reaches(type, seen);
      known.put(type, holds);
      for (TypeElement other : holds ? Set.<TypeElement>of() : seen) {
        known.put(other, false);
      }
    }
    return holds;
  }

  private boolean reaches(TypeElement type, Set<TypeElement> seen) {
    if (known.containsKey(type) || !seen.add(type)) {
      return known.getOrDefault(type, false);
    }
    Set<TypeElement> next = classesIn(((DeclaredType) type.asType()).getEnclosingType());
    for (TypeMirror supertype : type.getInterfaces()) {
      next.addAll(argumentsOf(supertype));
    }
    next.addAll(argumentsOf(type.getSuperclass()));
    for (VariableElement field : fieldsOf(type)) {
      if (isVariable(field)) {
        return true;
      }
      next.addAll(classesIn(field.asType()));
    }
    return next.stream().anyMatch(other -> reaches(other, seen));
  }

  private Set<TypeElement> argumentsOf(TypeMirror type) {
    Set<TypeElement> classes = new LinkedHashSet<>();
    if (type instanceof DeclaredType declared) {
      declared.getTypeArguments().forEach(argument -> classes.addAll(classesIn(argument)));
    }
    return classes;
  }

  private void collect(TypeMirror type, Set<TypeElement> classes, Set<Element> variables) {
    List<? extends TypeMirror> parts = List.of();
    if (type.getKind() == TypeKind.DECLARED) {
      var element = (TypeElement) ((DeclaredType) type).asElement();
      if (!Index.isJdk(element)) {
        classes.addAll(index.family(element));
      }
      if (!element.getQualifiedName().contentEquals("java.lang.Class")) {
        parts = ((DeclaredType) type).getTypeArguments();
      }
    } else if (type.getKind() == TypeKind.ARRAY) {
      parts = List.of(((ArrayType) type).getComponentType());
    } else if (type.getKind() == TypeKind.INTERSECTION) {
      parts = ((IntersectionType) type).getBounds();
    } else if (type instanceof TypeVariable variable && variables.add(variable.asElement())) {
      parts = List.of(variable.getUpperBound());
    } else if (type instanceof WildcardType wildcard && wildcard.getExtendsBound() != null) {
      parts = List.of(wildcard.getExtendsBound());
    }
    for (TypeMirror part : parts) {
      collect(part, classes, variables);
    }
  }
}
