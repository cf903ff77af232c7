package dev.centers.dsl.kernel;

import static dev.centers.differentiation.Products.times;

import dev.centers.dsl.kernel.Kernel.Output;
import java.util.Arrays;

/**
 * Evaluates the series of one program, for one thread. A series' operands stand in {@code slots}
 * from {@code first} on, and {@code values} has the value of each slot.
 */
public final class SeriesEvaluator {
  /** Receives the derivatives of a series by the values in slots. Repeats are summed. */
  public interface Receiver {
    void first(int slot, double derivative);

    /**
     * An entry off the diagonal stands for itself and its mirror image. Two different inputs of a
     * term may read the same slot, and such an entry then counts twice.
     */
    void second(int slot, int other, boolean diagonal, double derivative);
  }

  private final int[] slots;
  private final double[] values;
  private final Registers own;
  private Lookahead lookahead = Lookahead.NONE;

  public SeriesEvaluator(Series[] all, int[] slots, double[] values) {
    this.slots = slots;
    this.values = values;
    int longest = 0;
    for (Series series : all) {
      longest = Math.max(longest, series.length());
    }
    own = new Registers(longest);
  }

  public void use(Lookahead shared) {
    lookahead = shared;
  }

  /** Returns {@code total} with each term added in order. */
  public double addTo(double total, Series series, int first) {
    for (int start = 0; start < series.length(); start += own.width) {
      int count = count(series, start);
      double[] terms =
          block(series, series.kernels[0], first, start)[Kernel.FIRST_PART + series.root];
      for (int i = 0; i < count; i++) {
        total += series.coefficients[start + i] * terms[i];
      }
    }
    return total;
  }

  /** Sends the derivatives of the first order, or of the first and second. */
  public void differentiate(Series series, int first, int order, Receiver receiver) {
    Kernel kernel = series.kernels[order];
    for (int start = 0; start < series.length(); start += own.width) {
      int count = count(series, start);
      double[][] block = block(series, kernel, first, start);
      for (int k = 0; k < kernel.outputs.size(); k++) {
        Output output = kernel.outputs.get(k);
        double[] row = block[output.register()];
        if (output.by() < series.common && output.andBy() < series.common) {
          send(series, output, first, start, addUp(series, start, row), receiver);
          continue;
        }
        for (int i = 0; i < count; i++) {
          double derivative = times(series.coefficients[start + i], row[i]);
          send(series, output, first, start + i, derivative, receiver);
        }
      }
    }
  }

  private int count(Series series, int start) {
    return Math.min(own.width, series.length() - start);
  }

  /** Returns the registers after a kernel has run on the block that begins at a term. */
  private double[][] block(Series series, Kernel kernel, int first, int start) {
    if (lookahead.suits(kernel, series.length())) {
      return lookahead.block(
          kernel,
          series.root,
          series.length(),
          start,
          (lane, from) -> {
            load(lane, series, kernel, first, from, /* common= */ true);
            lane.run(kernel, count(series, from));
          });
    }
    load(own, series, kernel, first, start, /* common= */ start == 0);
    own.run(kernel, count(series, start));
    return own.rows;
  }

  /** Loads the terms' own inputs, and the common ones too if asked. */
  private void load(
      Registers registers, Series series, Kernel kernel, int first, int start, boolean common) {
    int count = count(series, start);
    int stride = series.inputs.length - series.common;
    registers.reserve(kernel.registers);
    for (int input = 0; input < series.inputs.length; input++) {
      double[] row = registers.ofPart(series.inputs[input]);
      int operand = first + series.operandOf(input, start);
      if (input >= series.common) {
        for (int i = 0; i < count; i++) {
          row[i] = values[slots[operand + i * stride]];
        }
      } else if (common) {
        Arrays.fill(row, 0, count, values[slots[operand]]);
      }
    }
  }

  private double addUp(Series series, int start, double[] row) {
    double total = 0;
    for (int i = 0, count = count(series, start); i < count; i++) {
      total += times(series.coefficients[start + i], row[i]);
    }
    return total;
  }

  private void send(
      Series series, Output output, int first, int term, double derivative, Receiver receiver) {
    int slot = slots[first + series.operandOf(output.by(), term)];
    if (output.isFirst()) {
      receiver.first(slot, derivative);
    } else {
      int other = slots[first + series.operandOf(output.andBy(), term)];
      receiver.second(slot, other, output.by() == output.andBy(), derivative);
    }
  }
}
