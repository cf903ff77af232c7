package dev.centers.dsl.graph;

import dev.centers.calculus.Operation;
import dev.centers.spi.Derivatives;
import org.jspecify.annotations.Nullable;

/** An operation on one or two nodes. With one, {@code right} is {@code left} again. */
public final class OperationNode extends Node {
  public final Operation operation;
  public final Node left;
  public final Node right;

  private final @Nullable VariableNode variable;
  private final Derivatives derivatives;
  private final boolean quadratic;
  private final boolean jumps;
  private final boolean handDifferentiated;
  private final boolean sumOfProducts;
  private final Kinkiness kinkiness;

  OperationNode(Operation operation, Node left, Node right) {
    this.operation = operation;
    this.left = left;
    this.right = right;
    VariableNode first = left.useBeside(null);
    variable = operation.isUnary() ? first : right.useBeside(first);
    Derivatives ofOperands = weaker(left.derivatives(), right.derivatives());
    derivatives = keepsLinearity() ? ofOperands : weaker(ofOperands, Derivatives.SECOND);
    boolean multiplies = operation == Operation.TIMES || operation == Operation.SQUARE;
    quadratic =
        keepsLinearity()
            ? left.isQuadratic() && right.isQuadratic()
            : multiplies && ofOperands == Derivatives.LINEAR;
    jumps = jumpsWith(0, left) || jumpsWith(1, right);
    handDifferentiated = left.isHandDifferentiated() || right.isHandDifferentiated();
    sumOfProducts = addsProducts();
    kinkiness = ownKinkiness().and(left.kinkiness()).and(right.kinkiness());
  }

  @Override
  public Kinkiness kinkiness() {
    return kinkiness;
  }

  @Override
  public boolean isSumOfProducts() {
    return sumOfProducts;
  }

  private Kinkiness ownKinkiness() {
    return switch (variable == null ? Operation.PLUS : operation) {
      case ABS, MAX, MIN -> Kinkiness.CORNER;
      case HYPOT -> Kinkiness.NORM;
      case SQRT -> left.isSumOfProducts() ? Kinkiness.NORM : Kinkiness.SMOOTH;
      default -> Kinkiness.SMOOTH;
    };
  }

  private boolean addsProducts() {
    boolean passed = left.isSumOfProducts() || right.isSumOfProducts();
    return switch (operation) {
      case SQUARE -> variable != null;
      case TIMES -> passed || (left.someVariable() != null && right.someVariable() != null);
      case PLUS, DIVIDE -> passed;
      default -> false;
    };
  }

  @Override
  public @Nullable VariableNode someVariable() {
    return variable;
  }

  @Override
  public Derivatives derivatives() {
    return derivatives;
  }

  @Override
  public boolean isQuadratic() {
    return quadratic;
  }

  @Override
  public boolean jumps() {
    return jumps;
  }

  @Override
  public boolean isHandDifferentiated() {
    return handDifferentiated;
  }

  private boolean jumpsWith(int k, Node operand) {
    return operand.jumps() || (operation.jumpsWith(k) && operand.someVariable() != null);
  }

  private boolean keepsLinearity() {
    return switch (operation.form) {
      case LINEAR -> true;
      case PRODUCT -> left.someVariable() == null || right.someVariable() == null;
      case QUOTIENT -> right.someVariable() == null;
      case PIECEWISE_LINEAR, STEP, CURVED -> variable == null;
    };
  }
}
