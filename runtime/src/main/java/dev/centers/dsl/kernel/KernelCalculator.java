package dev.centers.dsl.kernel;

import static dev.centers.dsl.kernel.Kernel.MINUS_ONE;
import static dev.centers.dsl.kernel.Kernel.ONE;
import static dev.centers.dsl.kernel.Kernel.ZERO;

import dev.centers.calculus.Calculator;
import dev.centers.calculus.Comparison;
import dev.centers.calculus.Operation;
import dev.centers.dsl.kernel.Instruction.Kind;

/**
 * Turns the derivative rules of one operation into instructions. A number is a register. Every
 * product can check for 0 × ∞, so the rules' marks are not needed.
 */
final class KernelCalculator implements Calculator<Integer> {
  private final Kernel kernel;
  private final Operation operation;
  private final int left;
  private final int right;
  private final int result;
  private final int[] partials = {ZERO, ZERO, ZERO, ZERO, ZERO};

  /** Takes the registers of the operands and of the operation's value. */
  KernelCalculator(Kernel kernel, Operation operation, int left, int right, int result) {
    this.kernel = kernel;
    this.operation = operation;
    this.left = left;
    this.right = right;
    this.result = result;
  }

  /**
   * Writes the derivatives up to the kernel's order, and returns the registers of those by a, b,
   * aa, ab and bb. A derivative by an operand that does not vary is left at 0.
   */
  int[] differentiate(boolean leftVaries, boolean rightVaries) {
    boolean byRight = rightVaries && !operation.isUnary();
    partials[0] = leftVaries ? slope(0) : ZERO;
    partials[1] = byRight ? slope(1) : ZERO;
    if (kernel.order == 2) {
      partials[2] = leftVaries ? operation.second(this, 0, 0) : ZERO;
      partials[3] = leftVaries && byRight ? operation.second(this, 0, 1) : ZERO;
      partials[4] = byRight ? operation.second(this, 1, 1) : ZERO;
    }
    return partials;
  }

  @Override
  public Integer operand(int k) {
    return k == 0 ? left : right;
  }

  @Override
  public Integer result() {
    return result;
  }

  @Override
  public Integer slope(int k) {
    return partials[k] != ZERO ? partials[k] : operation.first(this, k);
  }

  @Override
  public Integer constant(double value) {
    if (value == 0 || Math.abs(value) == 1) {
      return value == 0 ? ZERO : value == 1 ? ONE : MINUS_ONE;
    }
    return kernel.write(Kind.CONSTANT, operation, value, ZERO, ZERO, ZERO);
  }

  @Override
  public Integer plus(Integer a, Integer b) {
    return call(Operation.PLUS, a, b);
  }

  @Override
  public Integer minus(Integer a, Integer b) {
    return call(Operation.MINUS, a, b);
  }

  @Override
  public Integer negate(Integer a) {
    return times(-1.0, a);
  }

  @Override
  public Integer times(Integer a, Integer b) {
    return kernel.write(Kind.PRODUCT, Operation.TIMES, 0, a, b, ZERO);
  }

  @Override
  public Integer times(double a, Integer b) {
    return a == 1 ? b : kernel.write(Kind.CONSTANT_TIMES_A, operation, a, b, ZERO, ZERO);
  }

  @Override
  public Integer over(double a, Integer b) {
    return kernel.write(Kind.CONSTANT_OVER_A, operation, a, b, ZERO, ZERO);
  }

  @Override
  public Integer call(Operation function, Integer a) {
    return call(function, a, a);
  }

  @Override
  public Integer call(Operation function, Integer a, Integer b) {
    return kernel.write(Kind.VALUE, function, 0, a, b, ZERO);
  }

  @Override
  public Integer series(Operation function, int byA, int byB, int byC) {
    return kernel.write(Kind.SERIES, function, byA + Instruction.BY_B * byB, left, right, ZERO);
  }

  @Override
  public Integer indicator(Integer a, Comparison comparison, Integer b) {
    return switch (comparison) {
      case LESS -> kernel.write(Kind.LESS, operation, 0, a, b, ZERO);
      case AT_MOST -> kernel.write(Kind.AT_MOST, operation, 0, a, b, ZERO);
      case AT_LEAST -> indicator(b, Comparison.AT_MOST, a);
      case GREATER -> indicator(b, Comparison.LESS, a);
    };
  }

  @Override
  public Integer lowerPower(Integer base, Integer exponent, Integer power) {
    return kernel.write(Kind.LOWER_POWER, operation, 0, base, exponent, power);
  }

  @Override
  public Integer singular(Integer factor) {
    return factor;
  }

  @Override
  public Integer overflowing(Integer factor) {
    return factor;
  }

  @Override
  public Integer vanishing(Integer factor) {
    return factor;
  }
}
