package dev.centers.dsl.kernel;

import dev.centers.calculus.Operation;
import dev.centers.dsl.kernel.Instruction.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Straight-line code for a value and its derivatives. It works on registers, each of which holds
 * one number for each term or row of a block. The first three hold 0, 1 and −1, the template's part
 * k has the register {@code FIRST_PART + k}, and derivatives take the rest, until {@link Pruning}
 * renames them. A kernel is not changed once it is written.
 */
final class Kernel {
  /** A derivative that has this register is 0 everywhere, and costs no instructions. */
  static final int ZERO = 0;

  static final int ONE = 1;
  static final int MINUS_ONE = 2;
  static final int FIRST_PART = 3;

  /** A derivative by the inputs {@code by} and, if it is a second one, {@code andBy}. */
  record Output(int register, int by, int andBy) {
    static final int FIRST = -1;

    boolean isFirst() {
      return andBy == FIRST;
    }
  }

  /** The highest order of the derivatives that it computes. */
  final int order;

  final int parts;

  final List<Instruction> instructions = new ArrayList<>();
  final List<Output> outputs = new ArrayList<>();
  int registers;

  /** The target of each instruction so far, by that instruction with the target 0. */
  private final Map<Instruction, Integer> written = new HashMap<>();

  Kernel(int order, int parts) {
    this.order = order;
    this.parts = parts;
    registers = FIRST_PART + parts;
  }

  void value(Operation operation, int target, int a, int b) {
    var step = new Instruction(Kind.VALUE, operation, 0, ZERO, a, b, ZERO);
    written.putIfAbsent(step, target);
    instructions.add(step.on(target, a, b, ZERO));
  }

  /** Appends an instruction unless it has been written before, and returns its target. */
  int write(Kind kind, Operation operation, double constant, int a, int b, int c) {
    return written.computeIfAbsent(
        new Instruction(kind, operation, constant, ZERO, a, b, c),
        step -> {
          instructions.add(step.on(registers, a, b, c));
          return registers++;
        });
  }

  int plus(int a, int b) {
    if (a == ZERO || b == ZERO) {
      return a == ZERO ? b : a;
    }
    return write(Kind.VALUE, Operation.PLUS, 0, a, b, ZERO);
  }

  int times(int a, int b) {
    if (a == ZERO || b == ZERO) {
      return ZERO;
    }
    if (a == ONE || b == ONE) {
      return a == ONE ? b : a;
    }
    return write(Kind.PRODUCT, Operation.TIMES, 0, Math.min(a, b), Math.max(a, b), ZERO);
  }

  /** Returns a b + c d. */
  int dot(int a, int b, int c, int d) {
    return plus(times(a, b), times(c, d));
  }

  void output(int register, int by, int andBy) {
    if (register != ZERO) {
      outputs.add(new Output(register, by, andBy));
    }
  }
}
