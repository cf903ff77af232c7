package dev.centers.processor.read.javac;

import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Finds classes by name. That of a compact source file has one, but no code may use it. */
public final class Classes {
  private Classes() {}

  public static @Nullable TypeElement named(Elements elements, CharSequence name) {
    TypeElement found = elements.getTypeElement(name);
    if (found != null) {
      return found;
    }
    List<Element> scopes = new ArrayList<>(elements.getAllPackageElements(""));
    for (String part : name.toString().split("\\.", -1)) {
      found =
          scopes.stream()
              .flatMap(scope -> ElementFilter.typesIn(scope.getEnclosedElements()).stream())
              .filter(type -> type.getSimpleName().contentEquals(part))
              .findFirst()
              .orElse(null);
      scopes = found == null ? List.of() : List.of(found);
    }
    return found;
  }

  /** Returns a top-level class or a member of one. A dollar sign may be part of either's name. */
  public static @Nullable TypeElement withBinaryName(Elements elements, String name) {
    int dollar = name.indexOf('$', name.lastIndexOf('.') + 1);
    if (dollar < 0) {
      return named(elements, name);
    }
    List<TypeElement> candidates = new ArrayList<>();
    for (String outermost : List.of(name.substring(0, dollar), name)) {
      TypeElement type = outermost.isEmpty() ? null : named(elements, outermost);
      candidates.addAll(type == null ? List.of() : List.of(type));
    }
    for (int k = 0; k < candidates.size(); k++) {
      TypeElement type = candidates.get(k);
      String binary = elements.getBinaryName(type).toString();
      if (name.equals(binary)) {
        return type;
      } else if (name.startsWith(binary + "$")) {
        candidates.addAll(ElementFilter.typesIn(type.getEnclosedElements()));
      }
    }
    return null;
  }

  public static boolean isImplicit(Elements elements, TypeElement type) {
    return type.getNestingKind() == NestingKind.TOP_LEVEL
        && type.getQualifiedName().equals(type.getSimpleName())
        && elements.getTypeElement(type.getSimpleName()) == null;
  }
}
