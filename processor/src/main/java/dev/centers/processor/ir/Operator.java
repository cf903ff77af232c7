package dev.centers.processor.ir;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What an {@link Expr.Apply} does. */
public interface Operator {
  /** How freely an operation may be moved. */
  enum Effect {
    /** The same operands give the same value: it may be shared, delayed or dropped. */
    PURE,
    /** It may be dropped if its value is not used. */
    READS,
    ACTS
  }

  default Effect effect() {
    return Effect.ACTS;
  }

  /** A binary operator of Java, on operands that are already promoted. */
  record Infix(String symbol) implements Operator {
    public static final Infix PLUS = new Infix("+");
    public static final Infix MINUS = new Infix("-");
    public static final Infix TIMES = new Infix("*");
    public static final Infix DIVIDE = new Infix("/");
    public static final Infix LESS = new Infix("<");

    public static final Infix EQUAL = new Infix("==");

    @Override
    public boolean equals(Object other) {
      return other instanceof Infix that && symbol.equals(that.symbol);
    }

    @Override
    public int hashCode() {
      return symbol.hashCode();
    }

    @Override
    public Effect effect() {
      return Effect.PURE;
    }
  }

  /** A unary operator of Java. */
  record Prefix(String symbol) implements Operator {
    public static final Prefix NEGATE = new Prefix("-");
    public static final Prefix NOT = new Prefix("!");

    @Override
    public boolean equals(Object other) {
      return other instanceof Prefix that && symbol.equals(that.symbol);
    }

    @Override
    public int hashCode() {
      return symbol.hashCode();
    }

    @Override
    public Effect effect() {
      return Effect.PURE;
    }
  }

  /**
   * A method that is never read, as those of Math are not: static in {@code owner}, or else of the
   * first operand.
   */
  record Library(@Nullable Type owner, String name, Effect effect) implements Operator {
    /** The name under which it calls a constructor. */
    public static final String NEW = "new";

    /** The runtime's class of special functions. */
    public static final Type SPECIAL = Type.of("dev.centers.adapter", "Special");

    public static Library math(String name) {
      return new Library(Type.MATH, name, Effect.PURE);
    }

    public static Library member(String name, Effect effect) {
      return new Library(null, name, effect);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Library that
          && name.equals(that.name)
          && Objects.equals(owner, that.owner)
          && effect == that.effect;
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }

  /** A call of the user's code; a receiver is the first operand. */
  record Invoke(Method method) implements Operator {}

  /** A call of another generated method. */
  record Call(String name) implements Operator {}

  /** Reads a field of the operand, or a static one. */
  record Get(Field field) implements Operator {
    @Override
    public Effect effect() {
      return Effect.READS;
    }
  }

  /** Writes the last operand to a field. */
  record Put(Field field) implements Operator {}

  /** In a constructor that is replayed: a final field that already has this value. */
  record Initialize(Field field) implements Operator {}

  /** {@code instanceof}. */
  record Test(Type tested) implements Operator {
    @Override
    public Effect effect() {
      return Effect.PURE;
    }
  }

  /** A class literal. */
  record ClassOf(Type named) implements Operator {
    @Override
    public Effect effect() {
      return Effect.PURE;
    }
  }

  /** The other operations, with their operands. */
  enum Basic implements Operator {
    /** A value, to the type of the result. */
    CAST(Effect.PURE),
    /** A condition and two values. */
    CHOOSE(Effect.PURE),
    /** Two values, as strings. */
    CONCATENATE(Effect.READS),
    BOX(Effect.READS),
    UNBOX(Effect.PURE),
    /** The lengths of the first dimensions. */
    NEW_ARRAY(Effect.READS),
    LENGTH(Effect.PURE),
    /** An array and an index. */
    ELEMENT(Effect.ACTS),
    /** An array that does not change during an evaluation, and an index. */
    FIXED_ELEMENT(Effect.PURE),
    /** An array that only generated code uses, and an index that is known to be within it. */
    OWN_ELEMENT(Effect.READS),
    /** An array, an index and a value. */
    STORE(Effect.ACTS),
    /** An array, an index and a value to add. */
    ADD_TO(Effect.ACTS),
    /** The arguments of {@code System.arraycopy}, on arrays of doubles. */
    COPY(Effect.ACTS),
    /** An array of doubles. */
    SORT(Effect.ACTS),
    /** The difference in a strict comparison, which is to be raised so that 0 fails. */
    STRICT(Effect.PURE),
    /** A double whose derivative does not matter. */
    DETACH(Effect.PURE),
    /** Two doubles that differ only by rounding: the first's derivative, the second's value. */
    WITH_VALUE(Effect.PURE);

    private final Effect effect;

    Basic(Effect effect) {
      this.effect = effect;
    }

    @Override
    public Effect effect() {
      return effect;
    }
  }
}
