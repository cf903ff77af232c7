package dev.centers.dsl.kernel;

import static dev.centers.differentiation.Products.times;

import dev.centers.dsl.kernel.Kernel.Output;
import dev.centers.spi.Entries;
import java.util.List;

/** One thread's workspace for all the like rows of a model. */
public final class LikeRowsEvaluator {
  private final double[] parameters;
  private final Registers own;
  private Lookahead lookahead = Lookahead.NONE;

  /**
   * @param parameters read at each evaluation
   * @param longest the most rows that have one shape in a formula
   */
  public LikeRowsEvaluator(double[] parameters, int longest) {
    this.parameters = parameters;
    own = new Registers(longest);
  }

  public void use(Lookahead shared) {
    lookahead = shared;
  }

  /** Writes each row's value at its number in {@code values}. */
  public void evaluate(LikeRows like, double[] x, double[] values) {
    for (int start = 0; start < like.length(); start += own.width) {
      store(like, start, block(like, 0, x, start), values);
    }
  }

  /** Adds the rows' gradients to {@code out}, and writes their values too. */
  public void addJacobian(LikeRows like, double[] x, double[] values, Entries out) {
    List<Output> outputs = like.shape.kernels[1].outputs;
    int stride = like.stride();
    for (int start = 0; start < like.length(); start += own.width) {
      double[][] block = block(like, 1, x, start);
      int count = count(like, start);
      store(like, start, block, values);
      for (int k = 0; k < outputs.size(); k++) {
        double[] slopes = block[outputs.get(k).register()];
        int by = start * stride + outputs.get(k).by();
        for (int i = 0; i < count; i++) {
          out.add(like.rows[start + i], like.indices[by + i * stride], slopes[i]);
        }
      }
    }
  }

  /** Adds each row's Hessian to {@code out}, times the weight at its number. */
  public void addHessian(LikeRows like, double[] x, double[] weights, Entries out) {
    List<Output> outputs = like.shape.kernels[2].outputs;
    for (int start = 0; start < like.length(); start += own.width) {
      double[][] block = block(like, 2, x, start);
      for (int k = 0; k < outputs.size(); k++) {
        if (outputs.get(k).andBy() != Output.FIRST) {
          addSecond(like, outputs.get(k), start, block, weights, out);
        }
      }
    }
  }

  private void addSecond(
      LikeRows like, Output output, int start, double[][] block, double[] weights, Entries out) {
    double[] curvatures = block[output.register()];
    int count = count(like, start);
    int stride = like.stride();
    for (int i = 0, first = start * stride; i < count; i++, first += stride) {
      int by = like.indices[first + output.by()];
      int andBy = like.indices[first + output.andBy()];
      // Two inputs can be one variable, if an extension looked it up twice. Their mixed
      // derivative then lands on the diagonal, together with its mirror image.
      double copies = by == andBy && output.by() != output.andBy() ? 2 : 1;
      out.add(by, andBy, times(copies * weights[like.rows[start + i]], curvatures[i]));
    }
  }

  private int count(LikeRows like, int start) {
    return Math.min(own.width, like.length() - start);
  }

  /** Returns the registers after a kernel has run on the block that begins at a row. */
  private double[][] block(LikeRows like, int order, double[] x, int start) {
    Kernel kernel = like.shape.kernels[order];
    if (lookahead.suits(kernel, like.length())) {
      int root = like.shape.size() - 1;
      return lookahead.block(
          kernel, root, like.length(), start, (lane, from) -> run(lane, like, order, x, from));
    }
    run(own, like, order, x, start);
    return own.rows;
  }

  private void run(Registers registers, LikeRows like, int order, double[] x, int start) {
    Shape shape = like.shape;
    int count = count(like, start);
    registers.reserve(shape.kernels[order].registers);
    int first = start * like.stride();
    gather(registers, like, shape.variables, first, count, x);
    gather(registers, like, shape.parameters, first + shape.variables.length, count, parameters);
    int stride = shape.constants.length;
    for (int input = 0; input < stride; input++) {
      double[] register = registers.ofPart(shape.constants[input]);
      for (int i = 0; i < count; i++) {
        register[i] = like.constants[(start + i) * stride + input];
      }
    }
    registers.run(shape.kernels[order], count, /* careful= */ true);
  }

  private static void gather(
      Registers registers, LikeRows like, int[] parts, int first, int count, double[] source) {
    int stride = like.stride();
    for (int input = 0; input < parts.length; input++) {
      double[] register = registers.ofPart(parts[input]);
      for (int i = 0; i < count; i++) {
        register[i] = source[like.indices[first + i * stride + input]];
      }
    }
  }

  private void store(LikeRows like, int start, double[][] block, double[] values) {
    double[] results = block[Kernel.FIRST_PART + like.shape.size() - 1];
    for (int i = 0, count = count(like, start); i < count; i++) {
      values[like.rows[start + i]] = results[i];
    }
  }
}
