package dev.centers.processor.analyse;

import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Method;
import dev.centers.processor.ir.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All the arrays or objects that one place in a formula makes. */
final class Site {
  static final String ELEMENTS = "[]";
  static final String KEYS = "keys";

  /** Where objects come from. */
  enum Kind {
    /** They outlive the evaluation. */
    DATA,
    /** The arrays of variables. */
    VARIABLES,
    /** The formula makes them. */
    FRESH,
    /** A call that is not followed returns them, so they may be either data or fresh. */
    FOREIGN
  }

  final Kind kind;
  final Context.@Nullable Step step;
  final Map<String, Fact> slots;

  /** For data, the field that holds them, directly or in arrays and collections. */
  @Nullable Field field;

  /** For such data, the field that holds the owner of that one. */
  @Nullable Field parent;

  /** Whether they are new, but clones of data. */
  boolean clonesData;

  /** The methods that the JDK may call on them, if they are of a class of the user's. */
  List<Method> callbacks = List.of();

  /** The binary name of their class, or of a lambda's interface; null if that is not known. */
  @Nullable String className;

  /** The keyword of their elements, if they are known to be arrays of a primitive type. */
  @Nullable String primitive;

  /**
   * Whether they are lambdas or of a local class, so that no declared type tells what they read.
   */
  boolean captures;

  /** Whether their constructor runs only as the adapter's copy of it. */
  boolean blank;

  /** Their interface, if they are lambdas. */
  @Nullable Type face;

  /** Their code, if they are lambdas. */
  @Nullable LambdaMethod lambda;

  /** Whether they are only tokens of lambdas, so that no code may be called on them as it is. */
  boolean token;

  /** What any slot may hold besides. */
  final Fact anywhere = new Fact();

  Site(Kind kind, Context.@Nullable Step step) {
    this(kind, step, new HashMap<>());
  }

  Site(Kind kind, Context.@Nullable Step step, Map<String, Fact> slots) {
    this.slots = slots;
    this.kind = kind;
    this.step = step;
    if (kind == Kind.DATA || kind == Kind.FOREIGN) {
      anywhere.sites.add(this);
    }
  }

  /** Returns whether a value of a type can be one of them. A list of the JDK may view an array. */
  boolean mayBe(Type type) {
    if (type.has(Type.Trait.PRIMITIVE)) {
      return className == null && (primitive == null || primitive.equals(type.name()));
    }
    boolean constant =
        kind == Kind.VARIABLES && type.dimensions() == 0 && type.has(Type.Trait.ENUM);
    return !constant && (primitive == null || type.packageName().startsWith("java."));
  }

  Fact slot(String name) {
    return slots.computeIfAbsent(name, key -> new Fact());
  }
}
