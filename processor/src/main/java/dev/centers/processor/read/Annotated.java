package dev.centers.processor.read;

import dev.centers.annotations.Equality;
import dev.centers.annotations.Include;
import dev.centers.annotations.Inequality;
import dev.centers.annotations.Objective;
import dev.centers.annotations.Phase;
import dev.centers.annotations.Residuals;
import dev.centers.annotations.Variable;
import dev.centers.processor.ir.Message;
import dev.centers.processor.ir.Model;
import dev.centers.processor.ir.Model.Role;
import dev.centers.processor.read.program.Index;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** What the annotations alone say of a class. It needs no trees, and so works in any compiler. */
public final class Annotated {
  private static final Map<String, String> BOXES =
      Map.of(
          "java.lang.Double",
          "double",
          "java.lang.Integer",
          "int",
          "java.lang.Long",
          "long",
          "java.lang.Boolean",
          "boolean");

  private Annotated() {}

  /** Returns the annotated methods of a class, inherited ones first. */
  public static List<ExecutableElement> formulas(Elements elements, Types types, TypeElement type) {
    List<ExecutableElement> formulas = new ArrayList<>();
    for (TypeElement owner : Index.ancestry(types, type)) {
      if (Index.isJdk(owner)) {
        continue;
      }
      int inherited = formulas.size();
      for (ExecutableElement method : ElementFilter.methodsIn(owner.getEnclosedElements())) {
        if (roles(method).isEmpty()) {
          continue;
        }
        int place = 0;
        while (place < inherited && !elements.overrides(method, formulas.get(place), type)) {
          place++;
        }
        if (place < inherited) {
          formulas.set(place, method);
        } else {
          formulas.add(method);
        }
      }
    }
    return formulas;
  }

  /** Returns the name and visibility of a class's adapter. */
  public static Model.Header header(Elements elements, TypeElement type) {
    String name = "";
    boolean isPublic = true;
    for (Element part = type; part instanceof TypeElement; part = part.getEnclosingElement()) {
      name = part.getSimpleName() + (name.isEmpty() ? "Problem" : "_" + name);
      isPublic &= part.getModifiers().contains(Modifier.PUBLIC);
    }
    return new Model.Header(
        elements.getPackageOf(type).getQualifiedName().toString(), name, isPublic);
  }

  private static @Nullable String variableFault(Element field) {
    Variable variable = Objects.requireNonNull(field.getAnnotation(Variable.class));
    var name = field.getSimpleName();
    var type = field.asType();
    int dimensions = 0;
    for (; type instanceof ArrayType array; dimensions++) {
      type = array.getComponentType();
    }
    String keyword = keywordOf(type, /* boxed= */ dimensions == 0);
    long constants = constantsOf(type);
    if ((keyword == null && constants == 0) || dimensions > 2) {
      return Message.VARIABLE_TYPE.format(name, field.asType());
    }
    constants = "boolean".equals(keyword) ? 2 : constants;
    if (constants > 0 && !variable.among().isEmpty()) {
      return Message.CATALOGUE_TYPE.format(name, field.asType());
    }
    for (Modifier modifier : List.of(Modifier.STATIC, Modifier.FINAL)) {
      // An array is filled in place, so it may be final.
      if (field.getModifiers().contains(modifier)
          && (modifier == Modifier.STATIC || dimensions == 0)) {
        return Message.VARIABLE_MODIFIER.format(name, modifier);
      }
    }
    double least = "double".equals(keyword) ? variable.min() : Math.ceil(variable.min());
    boolean roomy =
        least <= variable.max()
            && least < Double.POSITIVE_INFINITY
            && variable.max() > Double.NEGATIVE_INFINITY
            && (constants == 0 || (least < constants && variable.max() >= 0));
    if (!roomy) {
      return Message.VARIABLE_BOUNDS.format(name, variable.min(), variable.max());
    }
    return LimitMember.of(field).stream()
        .map(LimitMember::fault)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Returns the primitive type of a variable's values, or null if it has none that is allowed. */
  private static @Nullable String keywordOf(TypeMirror type, boolean boxed) {
    return switch (type.getKind()) {
      case DOUBLE, INT, LONG, BOOLEAN -> type.getKind().name().toLowerCase(Locale.ROOT);
      case DECLARED ->
          boxed
              ? BOXES.get(
                  ((TypeElement) ((DeclaredType) type).asElement()).getQualifiedName().toString())
              : null;
      default -> null;
    };
  }

  private static long constantsOf(TypeMirror type) {
    return type instanceof DeclaredType declared
        ? declared.asElement().getEnclosedElements().stream()
            .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
            .count()
        : 0;
  }

  /** Returns what is wrong with a member as a {@code @Variable} or an {@code @Include}, or null. */
  public static @Nullable String fieldFault(Element member) {
    if (member.getKind() != ElementKind.FIELD) {
      return null;
    }
    if (member.getAnnotation(Variable.class) != null) {
      return variableFault(member);
    }
    return includes(member) && member.getModifiers().contains(Modifier.STATIC)
        ? Message.INCLUDE_STATIC.format(member.getSimpleName())
        : null;
  }

  /** Returns whether a class has or inherits a field with parts. */
  public static boolean includesParts(Types types, TypeElement type) {
    return Index.ancestry(types, type).stream()
        .filter(owner -> !Index.isJdk(owner))
        .flatMap(owner -> ElementFilter.fieldsIn(owner.getEnclosedElements()).stream())
        .anyMatch(Annotated::includes);
  }

  /** Returns whether a class is the stub that kapt makes of a Kotlin one. */
  public static boolean isKotlin(TypeElement type) {
    return type.getAnnotationMirrors().stream()
        .anyMatch(
            annotation -> annotation.getAnnotationType().toString().equals("kotlin.Metadata"));
  }

  static boolean includes(Element field) {
    return field.getAnnotation(Include.class) != null;
  }

  static boolean addsToProblem(Element member) {
    return includes(member)
        || member.getAnnotation(Variable.class) != null
        || !roles(member).isEmpty();
  }

  static boolean isObjective(Element method) {
    return roles(method).stream().anyMatch(Role::isObjective);
  }

  static Model.@Nullable Fit fit(Element method) {
    Residuals fit = method.getAnnotation(Residuals.class);
    return fit == null ? null : new Model.Fit(fit.loss(), fit.scale(), fit.weighted());
  }

  static List<Role> roles(Element method) {
    List<Role> roles = new ArrayList<>();
    Objective objective = method.getAnnotation(Objective.class);
    if (objective != null) {
      roles.add(objective.maximize() ? Role.MAXIMIZE : Role.MINIMIZE);
    }
    if (method.getAnnotation(Residuals.class) != null) {
      roles.add(Role.RESIDUALS);
    }
    Inequality inequality = method.getAnnotation(Inequality.class);
    if (inequality != null) {
      roles.add(inequality.phase() == Phase.L1 ? Role.L1 : Role.L2);
    }
    if (method.getAnnotation(Equality.class) != null) {
      roles.add(Role.EQUALITY);
    }
    return roles;
  }
}
