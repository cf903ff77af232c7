package dev.centers.processor.read;

import static java.util.Objects.requireNonNull;

import dev.centers.annotations.Variable;
import dev.centers.processor.ir.Message;
import dev.centers.processor.read.program.Index;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code minFrom}, {@code maxFrom}, {@code fixedIf} or {@code among} of a variable names.
 */
record LimitMember(Element variable, String attribute, String name) {
  static List<LimitMember> of(Element field) {
    Variable variable = requireNonNull(field.getAnnotation(Variable.class));
    return List.of(
            new LimitMember(field, "minFrom", variable.minFrom()),
            new LimitMember(field, "maxFrom", variable.maxFrom()),
            new LimitMember(field, "fixedIf", variable.fixedIf()),
            new LimitMember(field, "among", variable.among()))
        .stream()
        .filter(limit -> !limit.name.isEmpty())
        .toList();
  }

  /** Returns the member: that of the nearest class, and there a method rather than a field. */
  @Nullable Element find() {
    return members().stream()
        .filter(member -> member.getSimpleName().contentEquals(name))
        .min(Comparator.comparing(member -> !fits(member)))
        .orElse(null);
  }

  @Nullable String fault() {
    Element member = find();
    if (member != null && fits(member)) {
      return null;
    }
    String problem;
    if (member == null) {
      problem = "is no field, or method without parameters, of " + owner().getSimpleName();
    } else if (member.getAnnotation(Variable.class) != null) {
      problem = Message.LIMIT_VARIES.format();
    } else if (isCatalogue()) {
      problem = "is " + typeOf(member) + " and not double[], int[] or long[]";
    } else {
      String scalar = isFlag() ? "boolean" : "double";
      int dimensions = dimensionsOf(variable.asType());
      String shaped = dimensions == 0 ? "" : " or " + scalar + "[]".repeat(dimensions);
      problem = "is " + typeOf(member) + " and not " + scalar + shaped;
    }
    return Message.LIMIT.format(attribute, variable.getSimpleName(), name, problem + suggestion());
  }

  private String suggestion() {
    return members().stream()
        .filter(this::fits)
        .map(member -> member.getSimpleName().toString())
        .min(Comparator.comparingInt(this::distanceTo))
        .map(nearest -> "; did you mean \"" + nearest + "\"?")
        .orElse("");
  }

  /** Levenshtein's distance, in which case and the prefix of a getter do not count. */
  private int distanceTo(String other) {
    String from = bare(name);
    String to = bare(other);
    int[] row = new int[to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int above = row[j];
        int change = i > 0 && from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1;
        row[j] = i == 0 ? j : Math.min(diagonal + change, Math.min(above, row[j - 1]) + 1);
        diagonal = above;
      }
    }
    return row[to.length()];
  }

  private static String bare(String name) {
    return name.replaceFirst("^(get|is)(?=\\p{Lu})", "").toLowerCase(Locale.ROOT);
  }

  private boolean fits(Element member) {
    TypeMirror type = typeOf(member);
    if (isCatalogue()) {
      return member.getAnnotation(Variable.class) == null
          && type instanceof ArrayType array
          && Set.of(TypeKind.DOUBLE, TypeKind.INT, TypeKind.LONG)
              .contains(array.getComponentType().getKind());
    }
    int dimensions = dimensionsOf(type);
    while (type instanceof ArrayType array) {
      type = array.getComponentType();
    }
    boolean scalar =
        isFlag()
            ? type.getKind() == TypeKind.BOOLEAN || extendsClass(type, "java.lang.Boolean")
            : extendsClass(type, "java.lang.Number")
                || (type.getKind().isPrimitive()
                    && type.getKind() != TypeKind.BOOLEAN
                    && type.getKind() != TypeKind.CHAR);
    return scalar
        && member.getAnnotation(Variable.class) == null
        && (dimensions == 0 || dimensions == dimensionsOf(variable.asType()));
  }

  private List<Element> members() {
    List<Element> members = new ArrayList<>();
    List<TypeMirror> types = new ArrayList<>(List.of(owner().asType()));
    for (int k = 0; k < types.size(); k++) {
      if (types.get(k) instanceof DeclaredType declared
          && declared.asElement() instanceof TypeElement type
          && !Index.isJdk(type)) {
        for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
          if (method.getParameters().isEmpty() && Annotated.roles(method).isEmpty()) {
            members.add(method);
          }
        }
        type.getEnclosedElements().stream()
            .filter(member -> member.getKind() == ElementKind.FIELD)
            .forEach(members::add);
        types.add(type.getSuperclass());
        types.addAll(type.getInterfaces());
      }
    }
    return members;
  }

  private boolean isCatalogue() {
    return attribute.equals("among");
  }

  private boolean isFlag() {
    return attribute.equals("fixedIf");
  }

  private Element owner() {
    return requireNonNull(variable.getEnclosingElement());
  }

  private static TypeMirror typeOf(Element member) {
    return member instanceof ExecutableElement method ? method.getReturnType() : member.asType();
  }

  private static int dimensionsOf(TypeMirror type) {
    return type instanceof ArrayType array ? 1 + dimensionsOf(array.getComponentType()) : 0;
  }

  private static boolean extendsClass(TypeMirror type, String name) {
    if (type instanceof TypeVariable variable) {
      return extendsClass(variable.getUpperBound(), name);
    }
    return type instanceof DeclaredType declared
        && declared.asElement() instanceof TypeElement element
        && (element.getQualifiedName().contentEquals(name)
            || extendsClass(element.getSuperclass(), name));
  }
}
