package dev.centers.dsl.program;

import dev.centers.calculus.Operation;
import dev.centers.dsl.graph.CallNode;
import dev.centers.dsl.kernel.SeriesEvaluator;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The value of each slot of a program, for one thread. The solver asks for a value, a gradient and
 * a Hessian at the same point, so the last point's values are kept.
 */
final class Frame {
  static final Operation[] OPERATIONS = Operation.values();

  final Program program;
  final double[] values;

  /** Has the slopes of the lambdas without a gradient, once they have been differenced. */
  @Nullable Lambdas differenced;

  private final double[] rows;
  private final double[][] arguments;
  private final double[][] gradients;
  private @Nullable SeriesEvaluator seriesEvaluator;
  private boolean current;

  Frame(Program program, double[] parameters) {
    this.program = program;
    values = Arrays.copyOf(program.constants, program.slots());
    rows = new double[program.rows.length];
    arguments = new double[program.calls.length][];
    gradients = new double[program.calls.length][];
    for (int k = 0; k < arguments.length; k++) {
      arguments[k] = new double[program.calls[k].arguments.length];
      gradients[k] = new double[arguments[k].length];
    }
    load(parameters);
  }

  void load(double[] parameters) {
    for (int k = 0; k < program.parameters.length; k++) {
      values[program.constants.length + k] = parameters[program.parameters[k]];
    }
    current = false;
  }

  /** Returns the rows at x. */
  double[] evaluate(double[] x) {
    if (moveTo(x) || !current) {
      current = false;
      run();
      // A lambda may read data that changes, so a program that calls one is always run again.
      current = program.calls.length == 0;
    }
    for (int i = 0; i < rows.length; i++) {
      rows[i] = values[program.rows[i]];
    }
    return rows;
  }

  /** Returns the derivatives of the call in a step by its arguments, or null if it has none. */
  double @Nullable [] gradientOfCall(int step) {
    int index = program.right[step];
    BiConsumer<double[], double[]> gradient = program.calls[index].gradient;
    if (gradient == null || program.calls[index].someVariable() == null) {
      return null;
    }
    Arrays.fill(gradients[index], 0);
    gradient.accept(argumentsOf(step), gradients[index]);
    return gradients[index];
  }

  SeriesEvaluator seriesEvaluator() {
    if (seriesEvaluator == null) {
      seriesEvaluator = new SeriesEvaluator(program.series, program.terms, values);
    }
    return seriesEvaluator;
  }

  /** Loads the variables, and returns whether any of them changed. */
  private boolean moveTo(double[] x) {
    int[] variables = program.variables;
    long changed = 0;
    for (int k = 0, slot = program.firstVariable; k < variables.length; k++, slot++) {
      double value = x[variables[k]];
      changed |= Double.doubleToRawLongBits(value) ^ Double.doubleToRawLongBits(values[slot]);
      values[slot] = value;
    }
    return changed != 0;
  }

  private void run() {
    byte[] code = program.code;
    int[] left = program.left;
    int[] right = program.right;
    double[] values = this.values;
    for (int step = 0, slot = program.firstStep; step < code.length; step++, slot++) {
      if (code[step] >= 0) {
        values[slot] = OPERATIONS[code[step]].value(values[left[step]], values[right[step]], 0);
      } else if (code[step] == Program.SUM) {
        values[slot] = sum(left[step], right[step]);
      } else if (code[step] == Program.SERIES) {
        double before = values[program.terms[left[step]]];
        values[slot] = seriesEvaluator().addTo(before, program.series[right[step]], left[step] + 1);
      } else if (code[step] == Program.CALL) {
        CallNode call = program.calls[right[step]];
        call.body.call(argumentsOf(step), values, slot);
      }
    }
  }

  private double sum(int first, int end) {
    int[] terms = program.terms;
    double[] coefficients = program.coefficients;
    double total = coefficients[first] * values[terms[first]];
    for (int k = first + 1; k < end; k++) {
      total += coefficients[k] * values[terms[k]];
    }
    return total;
  }

  double[] argumentsOf(int step) {
    double[] array = arguments[program.right[step]];
    for (int k = 0; k < array.length; k++) {
      array[k] = values[program.terms[program.left[step] + k]];
    }
    return array;
  }
}
