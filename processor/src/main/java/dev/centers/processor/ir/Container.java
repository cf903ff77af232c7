package dev.centers.processor.ir;

import java.util.List;

/**
 * How a method of the JDK's collections moves references about. It never looks into them, beyond
 * comparing them.
 *
 * @param operands the role of each operand, a receiver included
 * @param target the operand that receives the others' contents, or −1
 * @param compares the values on which the outcome may depend
 * @param orders whether it may call the elements' own comparison
 */
public record Container(
    List<Role> operands, int target, Role result, Compares compares, boolean orders) {

  /** What a method may compare. */
  public enum Compares {
    NOTHING,
    /** The keys of a map, with its first argument. */
    KEYS,
    ANYTHING
  }

  /** What an operand or a result is to the container. */
  public enum Role {
    NONE,
    ELEMENT,
    KEY,
    FUNCTION,
    /** A comparator, a predicate or a sort key: it only chooses among the elements. */
    JUDGE,
    /** A container; as a result, the first operand under another name. */
    CONTAINER,
    /** A new container with the operands' contents. */
    COPY,
    KEYS,
    ENTRIES
  }
}
