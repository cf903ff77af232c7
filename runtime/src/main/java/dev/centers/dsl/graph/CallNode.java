package dev.centers.dsl.graph;

import static java.util.Objects.requireNonNull;

import dev.centers.calculus.Operation;
import dev.centers.spi.Derivatives;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A call of the user's lambda, or of a function of three operands. Its own value is the first
 * result.
 */
public final class CallNode extends Node {
  /** The user's function, in one form for one result and for several. */
  @FunctionalInterface
  public interface Body {
    /** Writes the results into {@code out} from {@code first} on. */
    void call(double[] arguments, double[] out, int first);
  }

  public final Node[] arguments;
  public final int results;
  public final Body body;
  public final @Nullable BiConsumer<double[], double[]> gradient;

  /** The built-in function that it calls, which has second derivatives too. */
  public final @Nullable Operation operation;

  private final @Nullable VariableNode variable;
  private final Derivatives derivatives;
  private final boolean jumps;
  private final boolean handDifferentiated;
  private final Kinkiness kinkiness;

  private CallNode(
      Node[] arguments,
      int results,
      Body body,
      @Nullable BiConsumer<double[], double[]> gradient,
      @Nullable Operation operation) {
    this.operation = operation;
    this.arguments = arguments;
    this.results = results;
    this.body = body;
    this.gradient = gradient;
    VariableNode found = null;
    Derivatives known =
        operation != null
            ? Derivatives.SECOND
            : gradient == null ? Derivatives.NONE : Derivatives.FIRST;
    for (Node argument : arguments) {
      found = argument.useBeside(found);
      known = weaker(known, argument.derivatives());
    }
    variable = found;
    derivatives = found == null ? Derivatives.LINEAR : known;
    kinkiness =
        Arrays.stream(arguments).map(Node::kinkiness).reduce(Kinkiness.SMOOTH, Kinkiness::and);
    jumps = Arrays.stream(arguments).anyMatch(Node::jumps);
    handDifferentiated =
        (gradient != null && operation == null && found != null)
            || Arrays.stream(arguments).anyMatch(Node::isHandDifferentiated);
  }

  public static Node scalar(
      Node[] arguments,
      ToDoubleFunction<double[]> function,
      @Nullable BiConsumer<double[], double[]> gradient) {
    requireNonNull(function, "function");
    return new CallNode(
        arguments,
        1,
        (values, out, first) -> out[first] = function.applyAsDouble(values),
        gradient,
        null);
  }

  /** Returns a call of a function whose derivatives all come from {@link Operation#series}. */
  public static Node of(Operation operation, Node a, Node b, Node c) {
    return new CallNode(
        new Node[] {a, b, c},
        1,
        (x, out, first) -> out[first] = operation.value(x[0], x[1], x[2]),
        (x, out) -> Arrays.setAll(out, k -> derivative(operation, x, k, -1)),
        operation);
  }

  /** Returns such a function's derivative by operand k, and then by l unless that is −1. */
  public static double derivative(Operation operation, double[] x, int k, int l) {
    IntUnaryOperator by = j -> (j == k ? 1 : 0) + (j == l ? 1 : 0);
    return operation.series(x[0], x[1], x[2], by.applyAsInt(0), by.applyAsInt(1), by.applyAsInt(2));
  }

  public static List<Node> vector(Node[] arguments, int results, UnaryOperator<double[]> function) {
    requireNonNull(function, "function");
    Body body =
        (values, out, first) -> {
          double[] found = function.apply(values);
          if (found == null || found.length != results) {
            throw new IllegalStateException(
                "a lambda declared with "
                    + (results + " results returned " + (found == null ? "null" : found.length)));
          }
          System.arraycopy(found, 0, out, first, results);
        };
    var call = new CallNode(arguments, results, body, null, null);
    List<Node> outputs = new ArrayList<>();
    for (int k = 0; k < results; k++) {
      outputs.add(new Output(call, k));
    }
    return outputs;
  }

  @Override
  public @Nullable VariableNode someVariable() {
    return variable;
  }

  @Override
  public Derivatives derivatives() {
    return derivatives;
  }

  @Override
  public Kinkiness kinkiness() {
    return kinkiness;
  }

  @Override
  public boolean jumps() {
    return jumps;
  }

  @Override
  public boolean isHandDifferentiated() {
    return handDifferentiated;
  }

  /** One of several results. */
  public static final class Output extends Node {
    public final CallNode call;
    public final int index;

    private Output(CallNode call, int index) {
      this.call = call;
      this.index = index;
    }

    @Override
    public @Nullable VariableNode someVariable() {
      return call.variable;
    }

    @Override
    public Derivatives derivatives() {
      return call.derivatives;
    }

    @Override
    public Kinkiness kinkiness() {
      return call.kinkiness;
    }

    @Override
    public boolean jumps() {
      return call.jumps;
    }

    @Override
    public boolean isHandDifferentiated() {
      return call.handDifferentiated;
    }
  }
}
