package dev.centers.processor.ir;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An erased type as the adapter may write it. A class that the adapter cannot name appears as its
 * nearest visible superclass.
 *
 * @param name the class's name within its package, or a keyword
 * @param hiddenName the binary name of the real class, if {@code name} only stands in for it
 * @param supertypes the qualified names of the named class's supertypes
 */
public record Type(
    String packageName,
    String name,
    int dimensions,
    @Nullable String hiddenName,
    Set<String> supertypes,
    Set<Trait> traits) {

  /** What is known of the values of a type, or of an array's elements. */
  public enum Trait {
    PRIMITIVE,
    /** It is written raw. */
    GENERIC,
    /** It may lead to a {@code @Variable} field. */
    HOLDER,
    /** It is an enum, whose constants hold no variables. */
    ENUM
  }

  public static final Type VOID = primitive("void");
  public static final Type BOOLEAN = primitive("boolean");
  public static final Type INT = primitive("int");
  public static final Type LONG = primitive("long");
  public static final Type FLOAT = primitive("float");
  public static final Type DOUBLE = primitive("double");
  public static final Type NULL = of("", "null");
  public static final Type DOUBLES = DOUBLE.array();
  public static final Type INTS = INT.array();
  public static final Type OBJECT = of("java.lang", "Object");
  public static final Type STRING = of("java.lang", "String");
  public static final Type MATH = of("java.lang", "Math");
  public static final Type NUMBER = of("java.lang", "Number");
  public static final Type THROWABLE = of("java.lang", "Throwable");
  public static final Type ARRAYS = of("java.util", "Arrays");
  public static final Type CALCULUS = of("dev.centers.adapter", "Calculus");

  private static final Map<String, String> BOXES =
      Map.of(
          "boolean", "Boolean",
          "byte", "Byte",
          "short", "Short",
          "char", "Character",
          "int", "Integer",
          "long", "Long",
          "float", "Float",
          "double", "Double");

  /** Returns a keyword type. */
  public static Type primitive(String name) {
    return new Type("", name, 0, null, Set.of(), Set.of(Trait.PRIMITIVE));
  }

  /** Returns a plain, visible class. */
  public static Type of(String packageName, String name) {
    return new Type(packageName, name, 0, null, Set.of(), Set.of());
  }

  public Type array() {
    return new Type(packageName, name, dimensions + 1, hiddenName, supertypes, traits);
  }

  public Type element() {
    return new Type(packageName, name, dimensions - 1, hiddenName, supertypes, traits);
  }

  public String qualifiedName() {
    return packageName.isEmpty() ? name : packageName + "." + name;
  }

  /** Returns the name of the real class within its package. */
  public String realName() {
    String real =
        hiddenName == null
            ? name
            : hiddenName.substring(hiddenName.lastIndexOf('.') + 1).replace('$', '.');
    return real + "[]".repeat(dimensions);
  }

  /** Returns the binary name of the real class. */
  public String binaryName() {
    if (hiddenName != null) {
      return hiddenName;
    }
    return (packageName.isEmpty() ? "" : packageName + ".") + name.replace('.', '$');
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public boolean isPrimitive() {
    return dimensions == 0 && has(Trait.PRIMITIVE);
  }

  public boolean isDouble() {
    return is(DOUBLE);
  }

  /** Returns whether it is {@code int} or {@code long}. */
  public boolean isWhole() {
    return is(INT) || is(LONG);
  }

  /** Returns whether it is that or {@code boolean}, the types that are relaxed through a twin. */
  public boolean isWholeOrBoolean() {
    return isWhole() || is(BOOLEAN);
  }

  /** Returns whether the two are written alike. */
  public boolean is(Type other) {
    return dimensions == other.dimensions
        && name.equals(other.name)
        && packageName.equals(other.packageName);
  }

  public boolean isSubtypeOf(Type other) {
    if (is(other)) {
      return true;
    }
    if (isPrimitive() || other.isPrimitive()) {
      return false;
    }
    if (is(NULL) || other.is(OBJECT)) {
      return true;
    }
    if (dimensions > 0 && other.dimensions > 0) {
      return element().isSubtypeOf(other.element());
    }
    return dimensions == other.dimensions && supertypes.contains(other.qualifiedName());
  }

  /** Returns the box of a primitive type. */
  public Type boxed() {
    return of("java.lang", BOXES.getOrDefault(name, "Void"));
  }

  /** Returns the primitive type of a box, and any other type itself. */
  public Type unboxed() {
    if (dimensions == 0 && packageName.equals("java.lang")) {
      for (var box : BOXES.entrySet()) {
        if (box.getValue().equals(name)) {
          return primitive(box.getKey());
        }
      }
    }
    return this;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Type type && is(type) && Objects.equals(hiddenName, type.hiddenName);
  }

  @Override
  public int hashCode() {
    return name.hashCode() + dimensions;
  }

  @Override
  public String toString() {
    return name + "[]".repeat(dimensions);
  }
}
