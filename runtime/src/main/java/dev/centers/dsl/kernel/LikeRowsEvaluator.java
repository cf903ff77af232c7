package dev.centers.dsl.kernel;

import static dev.centers.differentiation.Products.times;

import dev.centers.dsl.kernel.Kernel.Output;
import dev.centers.spi.Entries;
import java.util.List;

/** One thread's workspace for all the like rows of a model. */
public final class LikeRowsEvaluator {
  private final double[] parameters;
  private final Registers own;
  private final double[] blockWeights;
  private Lookahead lookahead = Lookahead.NONE;

  /**
   * @param parameters read at each evaluation
   * @param longest the most rows that have one shape in a formula
   */
  public LikeRowsEvaluator(double[] parameters, int longest) {
    this.parameters = parameters;
    own = new Registers(longest);
    blockWeights = new double[own.width];
  }

  public void use(Lookahead shared) {
    lookahead = shared;
  }

  /** Writes each row's value at its number in {@code values}. */
  public void evaluate(LikeRows like, double[] x, double[] values) {
    for (int start = 0; start < like.length(); start += own.width) {
      store(like, start, block(like, like.shape.value, x, start), values);
    }
  }

  /** Adds the rows' gradients to {@code out}, and writes their values too. */
  public void addJacobian(LikeRows like, double[] x, double[] values, Entries out) {
    Kernel kernel = like.shape.valueAndSlopes;
    for (int start = 0; start < like.length(); start += own.width) {
      double[][] block = block(like, kernel, x, start);
      store(like, start, block, values);
      addSlopes(like, kernel.outputs, start, block, out);
    }
  }

  /** Adds the gradients of terms to those of their rows. */
  public void addJacobian(LikeRows like, double[] x, Entries out) {
    Kernel kernel = like.shape.slopes;
    for (int start = 0; start < like.length(); start += own.width) {
      addSlopes(like, kernel.outputs, start, block(like, kernel, x, start), out);
    }
  }

  private void addSlopes(
      LikeRows like, List<Output> outputs, int start, double[][] block, Entries out) {
    int count = count(like, start);
    int stride = like.stride();
    for (int k = 0; k < outputs.size(); k++) {
      double[] slopes = block[outputs.get(k).register()];
      int by = start * stride + outputs.get(k).by();
      for (int i = 0; i < count; i++, by += stride) {
        out.add(like.rows[start + i], like.indices[by], like.factors[start + i] * slopes[i]);
      }
    }
  }

  /** Adds each row's Hessian to {@code out}, times the weight at its number. */
  public void addHessian(LikeRows like, double[] x, double[] weights, Entries out) {
    Kernel kernel = like.shape.curvatures;
    for (int start = 0; start < like.length() && !kernel.outputs.isEmpty(); start += own.width) {
      double[][] block = block(like, kernel, x, start);
      for (int i = 0, count = count(like, start); i < count; i++) {
        blockWeights[i] = like.factors[start + i] * weights[like.rows[start + i]];
      }
      for (int k = 0; k < kernel.outputs.size(); k++) {
        addSecond(like, kernel.outputs.get(k), start, block, out);
      }
    }
  }

  private void addSecond(LikeRows like, Output output, int start, double[][] block, Entries out) {
    double[] curvatures = block[output.register()];
    int[] indices = like.indices;
    int stride = like.stride();
    int first = start * stride + output.by();
    int apart = output.andBy() - output.by();
    for (int i = 0, count = count(like, start); i < count; i++, first += stride) {
      int by = indices[first];
      int andBy = indices[first + apart];
      double entry = times(blockWeights[i], curvatures[i]);
      // Two inputs can be one variable. Their mixed derivative then lands on the diagonal, together
      // with its mirror image.
      out.add(by, andBy, apart != 0 && by == andBy ? 2 * entry : entry);
    }
  }

  private int count(LikeRows like, int start) {
    return Math.min(own.width, like.length() - start);
  }

  /** Returns the registers after a kernel has run on the block that begins at a row. */
  private double[][] block(LikeRows like, Kernel kernel, double[] x, int start) {
    if (lookahead.suits(kernel, like.length())) {
      int root = like.shape.size() - 1;
      return lookahead.block(
          kernel, root, like.length(), start, (lane, from) -> run(lane, like, kernel, x, from));
    }
    run(own, like, kernel, x, start);
    return own.rows;
  }

  private void run(Registers registers, LikeRows like, Kernel kernel, double[] x, int start) {
    Shape shape = like.shape;
    int count = count(like, start);
    registers.reserve(kernel.registers);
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
    registers.run(kernel, count);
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
