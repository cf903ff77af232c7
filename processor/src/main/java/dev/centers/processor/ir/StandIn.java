package dev.centers.processor.ir;

import java.util.Set;

/**
 * The operations of a stand-in: plain Java that is read in place of a library's method. It calls
 * that method for the value, and then gives the result its derivatives.
 */
public sealed interface StandIn extends Operator {
  /** The runtime's class for the identities of linear algebra. */
  Type TAPE_MATRIX = Type.of("dev.centers.adapter", "TapeMatrix");

  /** What a solver or a decomposition keeps its matrix under, as if that were a field. */
  Field FACTORED = new Field(Type.OBJECT, "factored matrix", TAPE_MATRIX, -1, Set.of());

  /** A call that is never followed. An object that it returns is new, and has no derivatives. */
  record AsItIs(Method method) implements StandIn {}

  /** An object, and a value that was read from one of its fields by a call. */
  record Part(Field field) implements StandIn {}

  /** An object, and a value that a call has put in one of its fields. */
  record Attach(Field field) implements StandIn {}

  /** What the analysis knows of the one operand. */
  enum Known implements StandIn {
    /** Whether it is a number that may depend on a variable. */
    VARIES,
    /** Whether it lies in a scratch field, so that the library would not see its entries. */
    IS_STALE
  }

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
