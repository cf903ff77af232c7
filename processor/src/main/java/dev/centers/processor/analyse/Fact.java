package dev.centers.processor.analyse;

import dev.centers.processor.ir.Field;
import dev.centers.processor.ir.Type;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** What a value may be, anywhere in a formula. Facts only grow. */
final class Fact {
  private static final Set<String> ABOVE_DOUBLE =
      Set.of("Object", "Number", "Double", "Comparable", "Serializable");
  private static final Set<String> ABOVE_STRING =
      Set.of("Object", "String", "CharSequence", "Comparable", "Serializable");

  /** A double, or a box of one, that depends on a variable. */
  boolean active;

  /** A string that was made from a variable. */
  boolean text;

  /** A reference that may lead to a {@code @Variable} field. */
  boolean holder;

  /** A whole number that was made from the bits of a variable. */
  boolean bits;

  /** A discrete value that a variable decides. */
  boolean decided;

  /** Data whose real state is not that of the point: a scratch object, or a stored callback. */
  boolean stale;

  /** An int, long or boolean that comes from relaxed choices, and so has a twin. */
  boolean relaxed;

  /** An active value that may depend on more than {@link #choices}. */
  boolean continuous;

  /** Data that comes from a choice which the search has fixed. */
  boolean chosen;

  /** The relaxed choices that an active or relaxed value is known to come from. */
  final Set<Field> choices = new LinkedHashSet<>();

  final Set<Site> sites = new LinkedHashSet<>();

  static Fact active(boolean active) {
    var fact = new Fact();
    fact.active = active;
    fact.continuous = active;
    return fact;
  }

  static Fact of(Site site) {
    var fact = new Fact();
    fact.sites.add(site);
    return fact;
  }

  /** Returns the fact of a double that is computed from some values, of which one is active. */
  static Fact activeFrom(List<Fact> operands) {
    var fact = new Fact();
    fact.active = true;
    for (Fact operand : operands) {
      fact.continuous |= operand.continuous;
      fact.choices.addAll(operand.choices);
    }
    return fact;
  }

  static Fact chosen() {
    var fact = new Fact();
    fact.chosen = true;
    return fact;
  }

  static Fact decided() {
    var fact = new Fact();
    fact.decided = true;
    return fact;
  }

  /** Returns whether the value itself, and not only what it leads to, comes from a variable. */
  boolean isDerived() {
    return active || text || bits;
  }

  /** Returns whether this grew. */
  boolean add(Fact other) {
    boolean grows = addFlags(other);
    return (other != this && sites.addAll(other.sites)) || grows;
  }

  /** Returns this fact with only some of its sites. */
  Fact only(Predicate<Site> kept) {
    var fact = new Fact();
    fact.addFlags(this);
    sites.stream().filter(kept).forEach(fact.sites::add);
    return fact;
  }

  private boolean addFlags(Fact other) {
    boolean grows =
        (other.active && !active)
            || (other.text && !text)
            || (other.holder && !holder)
            || (other.bits && !bits)
            || (other.decided && !decided)
            || (other.stale && !stale)
            || (other.relaxed && !relaxed)
            || (other.continuous && !continuous)
            || (other.chosen && !chosen);
    active |= other.active;
    text |= other.text;
    holder |= other.holder;
    bits |= other.bits;
    decided |= other.decided;
    stale |= other.stale;
    relaxed |= other.relaxed;
    continuous |= other.continuous;
    chosen |= other.chosen;
    return (!other.choices.isEmpty() && other != this && choices.addAll(other.choices)) || grows;
  }

  /** Returns the part of this that a value of some type can be. */
  Fact as(Type type) {
    Fact fact = shapedAs(type);
    fact.relaxed = relaxed && type.isWholeOrBoolean();
    fact.continuous = continuous && fact.active;
    fact.chosen = chosen;
    if (fact.active || fact.relaxed) {
      fact.choices.addAll(choices);
    }
    return fact;
  }

  private Fact shapedAs(Type type) {
    var fact = new Fact();
    fact.decided = decided;
    if (type.isPrimitive()) {
      fact.active = active && type.isDouble();
      fact.bits = bits && !type.isDouble() && !type.is(Type.BOOLEAN);
      return fact;
    }
    boolean jdk = type.dimensions() == 0 && type.packageName().startsWith("java.");
    boolean named = jdk && type.hiddenName() == null;
    fact.active = active && named && ABOVE_DOUBLE.contains(type.name());
    fact.text = text && named && ABOVE_STRING.contains(type.name());
    fact.bits = bits && named && type.packageName().equals("java.lang");
    if (!type.unboxed().isPrimitive() && !type.is(Type.STRING)) {
      for (Site site : sites) {
        if (site.mayBe(type)) {
          fact.sites.add(site);
        }
      }
      fact.holder = type.has(Type.Trait.HOLDER) || (holder && mayHideHolder(type));
      fact.stale = stale && !type.has(Type.Trait.PRIMITIVE);
    }
    return fact;
  }

  /** The reader has judged the user's own classes; the JDK's may hold anything. */
  private static boolean mayHideHolder(Type type) {
    return type.hiddenName() == null
        && (type.packageName().startsWith("java.") || type.has(Type.Trait.GENERIC));
  }
}
