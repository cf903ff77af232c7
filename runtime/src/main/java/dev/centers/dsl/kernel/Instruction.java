package dev.centers.dsl.kernel;

import dev.centers.calculus.Operation;
import dev.centers.differentiation.Products;

/**
 * One step of a {@link Kernel}: it reads the registers a, b and c, and writes the target. Its kind
 * says which of the other fields matter.
 */
record Instruction(
    Kind kind, Operation operation, double constant, int target, int a, int b, int c) {
  enum Kind {
    /** The operation's value at a and b. */
    VALUE,
    /** a × b, where these are derivatives, so that 0 × ∞ is 0. */
    PRODUCT,
    CONSTANT,
    CONSTANT_TIMES_A,
    CONSTANT_OVER_A,
    /** 1 if a &lt; b, and otherwise 0. */
    LESS,
    /** 1 if a ≤ b, and otherwise 0. */
    AT_MOST,
    /** a^(b − 1), given c = a^b. */
    LOWER_POWER,
    /** The operation's derivative, i times by a and j times by b. The constant is i + BY_B j. */
    SERIES
  }

  static final int BY_B = 8;

  /** Returns the target's value, given those of the three registers. */
  double apply(double x, double y, double z) {
    return switch (kind) {
      case VALUE -> operation.value(x, y, z);
      case PRODUCT -> Products.times(x, y);
      case CONSTANT -> constant;
      case CONSTANT_TIMES_A -> constant * x;
      case CONSTANT_OVER_A -> constant / x;
      case LESS -> x < y ? 1 : 0;
      case AT_MOST -> x <= y ? 1 : 0;
      case LOWER_POWER -> Products.lowerPower(x, y, z);
      case SERIES -> operation.series(x, y, 0, (int) constant % BY_B, (int) constant / BY_B, 0);
    };
  }

  int[] operands() {
    return new int[] {a, b, c};
  }

  /** Returns the same step on other registers. */
  Instruction on(int newTarget, int newA, int newB, int newC) {
    return new Instruction(kind, operation, constant, newTarget, newA, newB, newC);
  }
}
