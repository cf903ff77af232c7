package dev.centers.processor.ir;

/**
 * The operations of a stand-in: plain Java that is read in place of a library's method. It calls
 * that method for the value, and then gives the result its derivatives.
 */
public sealed interface StandIn extends Operator {
  /** The runtime's class for the identities of linear algebra. */
  Type TAPE_MATRIX = Type.of("dev.centers.adapter", "TapeMatrix");

  /** What a solver or a decomposition keeps its matrix under, in place of a field. */
  String FACTORED = "factored matrix";

  /** A call that is never followed. An object that it returns is new, and has no derivatives. */
  record AsItIs(Method method) implements StandIn {}

  /**
   * An object, and a value that was read from one of its fields by a call.
   *
   * @param slot the field's {@link Field#slot}
   */
  record Part(String name, int slot) implements StandIn {}

  /** An object, and a value that a call has put in one of its fields. */
  record Attach(String name, int slot) implements StandIn {}

  /** What only the method that is being generated knows. None has operands. */
  enum Generated implements StandIn {
    /** Whether it computes derivatives. */
    DERIVING,
    /** Whether it computes the gradient of an objective. */
    GRADIENT_ONLY,
    /** Whether it computes second derivatives. */
    SECOND_ORDER,
    TAPE,
    /** Says that the runtime records nodes here that are linear in their parents. */
    LINEAR_NODES,
    NONLINEAR_NODES
  }
}
