package dev.centers.processor.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A method or constructor, as seen from one static type of receiver. Its body is read on demand.
 */
public interface Method {
  /** What is known of a method. */
  enum Trait {
    STATIC,
    CONSTRUCTOR,
    ABSTRACT,
    /** The receiver's class decides which body runs. */
    VIRTUAL,
    /** The adapter cannot call it: it is reached through {@code super}, or read as rows. */
    INLINE_ONLY,
    /** It returns nothing, but takes a {@link Cursor} and its array last, and appends rows. */
    APPENDS_ROWS,
    /** The adapter cannot name it, or it throws checked exceptions. */
    HIDDEN,
    /** The static types of the arguments decide which method or which result type is meant. */
    OVERLOADED,
    NUMERIC,
    /** It is declared in a library's class file. */
    COMPILED,
    /** It only builds a string. */
    TEXT,
    /** It only prints or logs, or keeps the message of an exception. */
    OUTPUT,
    /** It, or something that it calls, may read a {@code @Variable} field. */
    READS_VARIABLES,
    /** A call may be noticed: it writes what outlives it, prints, locks or runs a black box. */
    SIDE_EFFECTS,
    /** It, or something that it calls, may change an object so that a second call differs. */
    ADVANCES
  }

  /** A hand-written derivative by the operands at these positions, in ascending order. */
  record Rule(List<Integer> by, Method method) {}

  String name();

  Type owner();

  /** Returns the binary name of the class that declares it. */
  String declarer();

  /** Returns its name for a message, with its class and the types of its parameters. */
  default String fullName() {
    List<String> types = declaredParameters().stream().map(Type::realName).toList();
    String type = declarer().replaceAll("\\$(?=\\D)", ".");
    return (has(Trait.CONSTRUCTOR) ? "new " + type : type + "." + name())
        + "("
        + String.join(", ", types)
        + ")";
  }

  /** Returns the types of the parameters, without a receiver. */
  List<Type> parameters();

  /** Returns those that its class file has. */
  default List<Type> declaredParameters() {
    return parameters().subList(0, parameters().size() - (has(Trait.APPENDS_ROWS) ? 2 : 0));
  }

  Type returns();

  boolean has(Trait trait);

  default boolean hasReceiver() {
    return !has(Trait.STATIC) && !has(Trait.CONSTRUCTOR);
  }

  boolean hasSource();

  /**
   * Returns the body, or null if there is no source. A constructor's takes the new object first.
   *
   * @throws Refusal if it uses what the intermediate form cannot express
   */
  @Nullable Function body();

  /** Returns whether it has a body that the intermediate form can express. */
  default boolean isReadable() {
    try {
      return body() != null;
    } catch (Refusal anyJava) {
      return false;
    }
  }

  /** Returns the methods in sight that a call may run; this one alone unless it is virtual. */
  List<Method> implementations();

  /** Returns those, and the ones in libraries, which take longer to find. */
  default List<Method> allImplementations() {
    return implementations();
  }

  /**
   * Returns the very method that a call runs on an object of a class, given by its binary name.
   * Returns null if no such object can be the receiver.
   */
  default @Nullable Method implementationIn(String className) {
    return null;
  }

  /** Returns this method as it is seen on the model itself. */
  Method onModel();

  List<Rule> rules();

  /**
   * Returns a static method that does the same in plain Java, if this is one of the JDK that has
   * one.
   */
  @Nullable Method equivalent();

  /** Returns the methods of a constructor's class that the JDK may call on its objects. */
  List<Method> callbacks();

  /** Returns how it moves references, if it belongs to one of the JDK's containers. */
  @Nullable Container container();
}
