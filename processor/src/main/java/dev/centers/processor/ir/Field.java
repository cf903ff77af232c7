package dev.centers.processor.ir;

import java.util.Set;

/**
 * A field of one of the user's classes.
 *
 * @param slot its position among the double fields of its class and superclasses
 */
public record Field(Type owner, String name, Type type, int slot, Set<Trait> traits) {
  /** The name of an inner class's reference to its outer instance. */
  public static final String OUTER = "this$";

  /** What is known of a field. */
  public enum Trait {
    STATIC,
    FINAL,
    /** The adapter cannot name it. */
    HIDDEN,
    /** A record component that its accessor returns as it is. */
    ACCESSOR,
    VARIABLE,
    /** It is a variable with separate values: one with a catalogue, or not of doubles. */
    CHOICE,
    /** It holds a local that a lambda or a local class has captured. */
    CAPTURED
  }

  /** Returns the field of a captured local. Their slots count down, past no declared field. */
  public static Field captured(String name, Type type, int position) {
    return new Field(
        Type.OBJECT, name, type, -1 - position, Set.of(Trait.CAPTURED, Trait.HIDDEN, Trait.FINAL));
  }

  /** Returns the field of a lambda's captured local; the last has position 0. */
  public static Field ofLambda(Type type, int fromLast) {
    return captured("last$" + fromLast, type, fromLast);
  }

  /** Returns its name as generated code has it in the names of locals and accessors. */
  public String readableName() {
    if (has(Trait.CAPTURED)) {
      return name.startsWith("val$") ? name.substring("val$".length()) : "captured";
    }
    return name.equals(OUTER) ? "outer" : name;
  }

  /** Returns its name for a message, with its class. */
  public String fullName() {
    return has(Trait.CAPTURED)
        ? "a captured local"
        : owner.binaryName().replaceAll("\\$(?=\\D)", ".") + "." + name;
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Field that
        && slot == that.slot
        && name.equals(that.name)
        && owner.equals(that.owner)
        && type.equals(that.type)
        && traits.equals(that.traits);
  }

  @Override
  public int hashCode() {
    return 31 * owner.hashCode() + name.hashCode();
  }
}
