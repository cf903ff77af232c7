package dev.centers.dsl.program;

import dev.centers.calculus.Operation;
import dev.centers.dsl.graph.CallNode;
import dev.centers.dsl.graph.Node;
import dev.centers.dsl.graph.ParameterNode;
import dev.centers.dsl.graph.VariableNode;
import dev.centers.dsl.kernel.Series;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/**
 * The rows of one formula as straight-line code. Immutable. Each value has a slot: first the
 * constants, then the parameters, then the variables, and then the result of each step.
 */
public final class Program {
  /** A step's code is the ordinal of an {@link Operation}, or one of these. */
  static final byte SUM = -1;

  static final byte CALL = -2;

  /** Holds a later result of the call before it. */
  static final byte RESULT = -3;

  /** Adds a series to its first term; the other terms are the series' operands. */
  static final byte SERIES = -4;

  final double[] constants;

  /** The index of each parameter and variable in the problem. */
  final int[] parameters;

  final int[] variables;
  final int firstVariable;
  final int firstStep;

  /**
   * An operation has the slots of its operands in {@code left} and {@code right}. A sum has there
   * the range of its {@link #terms}; a call or a series has the start of its terms and its index in
   * {@link #calls} or {@link #series}.
   */
  final byte[] code;

  final int[] left;
  final int[] right;
  final int[] terms;
  final double[] coefficients;
  final CallNode[] calls;
  final Series[] series;

  /** The slot of each row. */
  final int[] rows;

  private Program(List<Node> roots, Compiler compiler) {
    rows = new int[roots.size()];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = compiler.compile(roots.get(i));
    }
    Listing listing = compiler.listing;
    listing.finish(rows);
    constants = listing.constants.toArray();
    parameters = listing.parameters.toArray();
    variables = listing.variables.toArray();
    firstVariable = constants.length + parameters.length;
    firstStep = firstVariable + variables.length;
    code = listing.code();
    left = listing.left.toArray();
    right = listing.right.toArray();
    terms = listing.terms.toArray();
    coefficients = listing.coefficients.toArray();
    calls = listing.calls.toArray(new CallNode[0]);
    series = listing.series.toArray(new Series[0]);
  }

  /** Compiles rows. {@code parameters} gives each parameter its index in the problem. */
  static Program of(List<Node> rows, ToIntFunction<ParameterNode> parameters) {
    return new Program(rows, new Compiler(parameters, variable -> variable.index));
  }

  static Program withoutSeries(List<Node> rows, ToIntFunction<ParameterNode> parameters) {
    var compiler = new Compiler(parameters, variable -> variable.index);
    compiler.findsSeries = false;
    return new Program(rows, compiler);
  }

  /** Evaluates one node once, with the parameters' present values. */
  public static double valueOf(Node node, ToDoubleFunction<VariableNode> variables) {
    var inputs = new DoubleList();
    var compiler =
        new Compiler(
            parameter -> inputs.add(parameter.value()),
            variable -> inputs.add(variables.applyAsDouble(variable)));
    var program = new Program(List.of(node), compiler);
    double[] values = inputs.toArray();
    return new Frame(program, values).evaluate(values)[0];
  }

  /** Returns about how many inputs and operations it has, with those of its series. */
  long work() {
    return slots() + terms.length + Arrays.stream(series).mapToLong(Series::size).sum();
  }

  int slots() {
    return firstStep + code.length;
  }
}
