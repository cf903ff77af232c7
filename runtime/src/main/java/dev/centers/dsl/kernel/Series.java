package dev.centers.dsl.kernel;

import static java.util.Objects.requireNonNull;

import dev.centers.dsl.graph.Node;
import dev.centers.dsl.kernel.Pruning.Result;
import dev.centers.dsl.kernel.Template.Part;
import dev.centers.dsl.kernel.Template.Role;
import dev.centers.spi.Derivatives;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive terms of a sum that have the same shape, such as the squared errors of a fit. Its
 * value is Σ coefficient × term. Its operands are first the inputs that all terms have in common,
 * and then each term's own inputs. Immutable.
 */
public final class Series {
  private static final int FEWEST_TERMS = 8;

  /** The registers of a Hessian grow with the square of the number of inputs that vary. */
  private static final int MOST_VARYING = 24;

  private static final int MOST_REGISTERS = 2048;

  final double[] coefficients;

  /** The part of each input, the common ones first. */
  final int[] inputs;

  final int common;
  final int root;

  /** By order of derivative. */
  final Kernel[] kernels;

  private final boolean isMostlyCommon;

  private Series(int[] inputs, int common, int[] varying, Kernel whole, double[] coefficients) {
    this.coefficients = coefficients;
    this.inputs = inputs;
    this.common = common;
    root = whole.parts - 1;
    kernels =
        new Kernel[] {
          Pruning.of(whole, Result.VALUE),
          Pruning.of(whole, Result.SLOPES),
          Pruning.of(whole, Result.SLOPES, Result.CURVATURES)
        };
    long shared = Arrays.stream(varying).filter(input -> input < common).count();
    isMostlyCommon = 2 * shared > varying.length;
  }

  /**
   * Returns the longest series that begins at a term of a sum, and puts its operands in a list.
   *
   * @return null, with the list in any state, if there is none that is worth having
   */
  public static @Nullable Series at(
      int first, Node[] terms, double[] coefficients, List<Node> operands) {
    if (terms.length - first < FEWEST_TERMS || terms[first].derivatives() != Derivatives.SECOND) {
      return null;
    }
    Template template = Template.of(terms[first], terms[first + 1]);
    if (template == null) {
      return null;
    }
    List<Part> parts = template.parts;
    int[] inputs = new int[parts.size()];
    int count = 0;
    for (int k = 0; k < parts.size(); k++) {
      if (parts.get(k).role() == Role.COMMON) {
        inputs[count++] = k;
        operands.add(parts.get(k).node());
      }
    }
    int common = count;
    for (int k = 0; k < parts.size(); k++) {
      if (parts.get(k).role() == Role.DATUM || parts.get(k).role() == Role.VARIABLE) {
        inputs[count++] = k;
      }
    }
    inputs = Arrays.copyOf(inputs, count);
    int[] varying = varyingAmong(inputs, parts);
    @Nullable Node[] nodes = new Node[parts.size()];
    int end = first;
    for (; end < terms.length && template.matches(terms[end], nodes); end++) {
      for (int i = common; i < count; i++) {
        operands.add(requireNonNull(nodes[inputs[i]]));
      }
    }
    if (end - first < FEWEST_TERMS || varying.length > MOST_VARYING) {
      return null;
    }
    Kernel whole = ForwardMode.kernel(parts, inputs, varying);
    return whole.registers <= MOST_REGISTERS
        ? new Series(inputs, common, varying, whole, Arrays.copyOfRange(coefficients, first, end))
        : null;
  }

  /** Returns whether most of the inputs that vary are common to all terms, as in a fit. */
  public boolean isMostlyCommon() {
    return isMostlyCommon;
  }

  /** Returns the number of inputs and operations in all its terms. */
  public long size() {
    return (root + 1L) * length();
  }

  /** Returns the number of terms. */
  public int length() {
    return coefficients.length;
  }

  /** Returns the place among the operands of one term's input. */
  int operandOf(int input, int term) {
    return input < common ? input : input + term * (inputs.length - common);
  }

  private static int[] varyingAmong(int[] inputs, List<Part> parts) {
    int[] varying = new int[inputs.length];
    int count = 0;
    for (int i = 0; i < inputs.length; i++) {
      if (parts.get(inputs[i]).varies()) {
        varying[count++] = i;
      }
    }
    return Arrays.copyOf(varying, count);
  }
}
