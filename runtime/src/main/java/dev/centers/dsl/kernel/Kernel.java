package dev.centers.dsl.kernel;

import dev.centers.dsl.graph.Operation;
import java.util.ArrayList;
import java.util.List;

/**
 * Instructions on registers, each of which holds one number for each term or row of a block. The
 * template's part k has the register {@code FIRST_PART + k}. Not changed once it is written.
 */
final class Kernel {
  /** Stands for a derivative that is 0 everywhere, and has no register. */
  static final int ZERO = -1;

  static final int ONE = 0;
  static final int MINUS_ONE = 1;
  static final int FIRST_PART = 2;

  enum Kind {
    VALUE,
    /** A product of derivatives, in which 0 × ∞ is 0. */
    PRODUCT,
    /** Writes the derivatives by a, b, aa, ab and bb to five registers, given the value. */
    PARTIALS
  }

  record Instruction(
      Kind kind, Operation operation, int target, int a, int b, int value, boolean bVaries) {}

  /** A derivative by the inputs {@code by} and, if it is a second one, {@code andBy}. */
  record Output(int register, int by, int andBy) {
    static final int FIRST = -1;
  }

  final int order;
  final List<Instruction> instructions = new ArrayList<>();
  final List<Output> outputs = new ArrayList<>();
  int registers;

  Kernel(int order, int parts) {
    this.order = order;
    registers = FIRST_PART + parts;
  }

  void value(Operation operation, int target, int a, int b) {
    instructions.add(new Instruction(Kind.VALUE, operation, target, a, b, target, false));
  }

  int plus(int a, int b) {
    if (a == ZERO || b == ZERO) {
      return a == ZERO ? b : a;
    }
    value(Operation.PLUS, registers, a, b);
    return registers++;
  }

  int times(int a, int b) {
    if (a == ZERO || b == ZERO) {
      return ZERO;
    }
    if (a == ONE || b == ONE) {
      return a == ONE ? b : a;
    }
    instructions.add(new Instruction(Kind.PRODUCT, Operation.TIMES, registers, a, b, a, false));
    return registers++;
  }

  /** Returns a b + c d. */
  int dot(int a, int b, int c, int d) {
    return plus(times(a, b), times(c, d));
  }

  /** Returns the registers of an operation's derivatives by a, b, aa, ab and bb. */
  int[] partials(Operation operation, int a, int b, int value, boolean bVaries) {
    return switch (operation) {
      case PLUS -> new int[] {ONE, ONE, ZERO, ZERO, ZERO};
      case MINUS -> new int[] {ONE, MINUS_ONE, ZERO, ZERO, ZERO};
      case NEGATE -> new int[] {MINUS_ONE, ZERO, ZERO, ZERO, ZERO};
      case TIMES -> new int[] {b, a, ZERO, ONE, ZERO};
      case SQUARE -> new int[] {plus(a, a), ZERO, order < 2 ? ZERO : plus(ONE, ONE), ZERO, ZERO};
      case EXP -> new int[] {value, ZERO, value, ZERO, ZERO};
      default -> {
        int first = registers;
        registers += 5;
        instructions.add(new Instruction(Kind.PARTIALS, operation, first, a, b, value, bVaries));
        yield new int[] {
          first,
          first + 1,
          operation.curvedInLeft ? first + 2 : ZERO,
          operation.couplesOperands ? first + 3 : ZERO,
          operation.curvedInRight ? first + 4 : ZERO
        };
      }
    };
  }

  void output(int register, int by, int andBy) {
    if (register != ZERO) {
      outputs.add(new Output(register, by, andBy));
    }
  }
}
