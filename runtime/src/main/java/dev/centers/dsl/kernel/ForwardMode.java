package dev.centers.dsl.kernel;

import static dev.centers.dsl.kernel.Kernel.FIRST_PART;
import static dev.centers.dsl.kernel.Kernel.ZERO;

import dev.centers.calculus.Operation;
import dev.centers.dsl.graph.OperationNode;
import dev.centers.dsl.kernel.Template.Part;
import dev.centers.dsl.kernel.Template.Role;
import java.util.Arrays;
import java.util.List;

/**
 * Writes the kernels of a template by forward-mode differentiation: each part's gradient and
 * Hessian by the inputs follow from those of its operands. That is cheap because the inputs are
 * few.
 */
final class ForwardMode {
  private final Kernel kernel;
  private final int size;

  /** The registers of each part's gradient, and of the lower triangle of its Hessian, by rows. */
  private final int[][] gradients;

  private final int[][] hessians;
  private final int[] zeros;

  private ForwardMode(int parts, int size) {
    this.kernel = new Kernel(2, parts);
    this.size = size;
    zeros = new int[size * (size + 1) / 2];
    Arrays.fill(zeros, ZERO);
    gradients = new int[parts][];
    hessians = new int[parts][];
    Arrays.fill(gradients, zeros);
    Arrays.fill(hessians, zeros);
  }

  /**
   * Returns the kernel for the value and all first and second derivatives.
   *
   * @param inputs the part of each input
   * @param varying the inputs that are not data
   */
  static Kernel kernel(List<Part> parts, int[] inputs, int[] varying) {
    var mode = new ForwardMode(parts.size(), varying.length);
    for (int i = 0; i < mode.size; i++) {
      int[] unit = Arrays.copyOf(mode.zeros, mode.size);
      unit[i] = Kernel.ONE;
      mode.gradients[inputs[varying[i]]] = unit;
    }
    // The values come first, since a derivative is often another part's value, as with sin and cos.
    for (int k = 0; k < parts.size(); k++) {
      Part part = parts.get(k);
      if (part.role() == Role.OPERATION) {
        Operation operation = ((OperationNode) part.node()).operation;
        mode.kernel.value(
            operation, FIRST_PART + k, FIRST_PART + part.left(), FIRST_PART + part.right());
      }
    }
    for (int k = 0; k < parts.size(); k++) {
      if (parts.get(k).role() == Role.OPERATION && parts.get(k).varies()) {
        mode.operation(k, parts);
      }
    }
    int root = parts.size() - 1;
    for (int i = 0, entry = 0; i < mode.size; i++) {
      mode.kernel.output(mode.gradients[root][i], varying[i], Kernel.Output.FIRST);
      for (int j = 0; j <= i; j++) {
        mode.kernel.output(mode.hessians[root][entry++], varying[i], varying[j]);
      }
    }
    return mode.kernel;
  }

  /** For part k, v(a, b), writes ∇v = v_a ∇a + v_b ∇b and its Hessian. */
  private void operation(int k, List<Part> parts) {
    Part part = parts.get(k);
    Operation operation = ((OperationNode) part.node()).operation;
    int a = FIRST_PART + part.left();
    int b = FIRST_PART + part.right();
    int[] v =
        new KernelCalculator(kernel, operation, a, b, FIRST_PART + k)
            .differentiate(parts.get(part.left()).varies(), parts.get(part.right()).varies());
    int[] ofA = gradients[part.left()];
    int[] ofB = operation.isUnary() ? zeros : gradients[part.right()];
    gradients[k] = combination(v[0], ofA, v[1], ofB, size);
    int[] curvatureOfB = operation.isUnary() ? zeros : hessians[part.right()];
    hessians[k] = combination(v[0], hessians[part.left()], v[1], curvatureOfB, zeros.length);
    addCurvature(hessians[k], v, ofA, ofB);
  }

  /** Adds ∇a (v_aa ∇a + v_ab ∇b)ᵀ + ∇b (v_ab ∇a + v_bb ∇b)ᵀ. */
  private void addCurvature(int[] hessian, int[] v, int[] ofA, int[] ofB) {
    int[] besideA = combination(v[2], ofA, v[3], ofB, size);
    int[] besideB = combination(v[3], ofA, v[4], ofB, size);
    for (int i = 0, entry = 0; i < size; i++) {
      for (int j = 0; j <= i; j++, entry++) {
        int outer = kernel.dot(ofA[i], besideA[j], ofB[i], besideB[j]);
        hessian[entry] = kernel.plus(hessian[entry], outer);
      }
    }
  }

  private int[] combination(int p, int[] first, int q, int[] second, int length) {
    int[] registers = new int[length];
    for (int i = 0; i < length; i++) {
      registers[i] = kernel.dot(p, first[i], q, second[i]);
    }
    return registers;
  }
}
