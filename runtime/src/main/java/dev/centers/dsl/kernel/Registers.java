package dev.centers.dsl.kernel;

import dev.centers.calculus.Operation;
import dev.centers.differentiation.Products;
import dev.centers.dsl.kernel.Instruction.Kind;
import java.util.Arrays;

/**
 * Runs kernels on a block of terms or rows. Each loop is kept simple enough for HotSpot to
 * vectorise.
 */
final class Registers {
  /** The registers of a block this wide fit in the CPU's first-level cache. */
  static final int WIDEST = 128;

  final int width;
  double[][] rows;

  Registers(int longest) {
    width = Math.min(longest, WIDEST);
    rows = new double[Kernel.FIRST_PART][width];
    Arrays.fill(rows[Kernel.ONE], 1);
    Arrays.fill(rows[Kernel.MINUS_ONE], -1);
  }

  void reserve(int count) {
    int present = rows.length;
    if (present < count) {
      rows = Arrays.copyOf(rows, count);
      for (int k = present; k < count; k++) {
        rows[k] = new double[width];
      }
    }
  }

  double[] ofPart(int part) {
    return rows[Kernel.FIRST_PART + part];
  }

  /** Runs a kernel on the first {@code count} numbers of each register. */
  void run(Kernel kernel, int count) {
    run(kernel, count, /* careful= */ false);
    // The quick products give NaN for 0 × ∞. That is rare, so only then is the block done again.
    if (hasUndefinedOutput(kernel, count)) {
      run(kernel, count, /* careful= */ true);
    }
  }

  private boolean hasUndefinedOutput(Kernel kernel, int count) {
    for (int k = 0; k < kernel.outputs.size(); k++) {
      double[] output = rows[kernel.outputs.get(k).register()];
      for (int i = 0; i < count; i++) {
        if (Double.isNaN(output[i])) {
          return true;
        }
      }
    }
    return false;
  }

  private void run(Kernel kernel, int count, boolean careful) {
    for (int k = 0; k < kernel.instructions.size(); k++) {
      Instruction next = kernel.instructions.get(k);
      double[] out = rows[next.target()];
      double[] a = rows[next.a()];
      double[] b = rows[next.b()];
      if (next.kind() == Kind.VALUE || (next.kind() == Kind.PRODUCT && !careful)) {
        apply(next.operation(), out, a, b, count);
      } else if (next.kind() == Kind.PRODUCT) {
        for (int i = 0; i < count; i++) {
          out[i] = Products.times(a[i], b[i]);
        }
      } else {
        apply(next, out, a, b, count);
      }
    }
  }

  private void apply(Instruction instruction, double[] out, double[] a, double[] b, int count) {
    double constant = instruction.constant();
    switch (instruction.kind()) {
      case CONSTANT -> Arrays.fill(out, 0, count, constant);
      case CONSTANT_TIMES_A -> {
        for (int i = 0; i < count; i++) {
          out[i] = constant * a[i];
        }
      }
      case CONSTANT_OVER_A -> {
        for (int i = 0; i < count; i++) {
          out[i] = constant / a[i];
        }
      }
      default -> {
        double[] c = rows[instruction.c()];
        for (int i = 0; i < count; i++) {
          out[i] = instruction.apply(a[i], b[i], c[i]);
        }
      }
    }
  }

  private static void apply(Operation operation, double[] out, double[] a, double[] b, int count) {
    switch (operation) {
      case PLUS -> {
        for (int i = 0; i < count; i++) {
          out[i] = a[i] + b[i];
        }
      }
      case MINUS -> {
        for (int i = 0; i < count; i++) {
          out[i] = a[i] - b[i];
        }
      }
      case TIMES, SQUARE -> {
        for (int i = 0; i < count; i++) {
          out[i] = a[i] * b[i];
        }
      }
      case NEGATE -> {
        for (int i = 0; i < count; i++) {
          out[i] = -a[i];
        }
      }
      case DIVIDE -> {
        for (int i = 0; i < count; i++) {
          out[i] = a[i] / b[i];
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          out[i] = operation.value(a[i], b[i], 0);
        }
      }
    }
  }
}
