package dev.centers.dsl.graph;

import dev.centers.spi.Derivatives;
import org.jspecify.annotations.Nullable;

/**
 * A vertex of an expression graph. What depends on its operands is worked out as it is made, so
 * nothing recurses on the depth of an expression.
 */
public abstract sealed class Node
    permits ConstantNode, ParameterNode, VariableNode, OperationNode, CallNode, CallNode.Output {
  /**
   * How often it is an operand, counted up to 2. Threads that race can lose a count. The node is
   * then computed twice, which changes no value.
   */
  private byte uses;

  /** Returns one of the variables that it depends on, or null if it is data. */
  public abstract @Nullable VariableNode someVariable();

  /** Returns the most that is known of its derivatives. */
  public Derivatives derivatives() {
    return Derivatives.LINEAR;
  }

  /** Returns whether it is written as a polynomial of at most the second degree. */
  public boolean isQuadratic() {
    return derivatives() == Derivatives.LINEAR;
  }

  /** Returns whether a variable passes through an operation that jumps, such as rounding. */
  public boolean jumps() {
    return false;
  }

  public Kinkiness kinkiness() {
    return Kinkiness.SMOOTH;
  }

  /**
   * Returns whether it is made of squares or products of variables, as under the root of a norm.
   */
  public boolean isSumOfProducts() {
    return false;
  }

  /** Returns whether a variable passes through a call with the user's own gradient. */
  public boolean isHandDifferentiated() {
    return false;
  }

  /** Returns whether it is an operand in more than one place. */
  public final boolean isShared() {
    return uses > 1;
  }

  /**
   * Counts a use as an operand, and checks that it belongs to the same problem as {@code earlier},
   * a variable of the operands before it. Returns a variable of either, if there is one.
   */
  final @Nullable VariableNode useBeside(@Nullable VariableNode earlier) {
    VariableNode own = someVariable();
    if (own != null && earlier != null) {
      earlier.requireSameProblem(own);
    }
    if (uses < 2) {
      uses++;
    }
    return earlier == null ? own : earlier;
  }

  /** Returns the derivatives that both have. */
  public static Derivatives weaker(Derivatives a, Derivatives b) {
    return a.compareTo(b) < 0 ? a : b;
  }
}
