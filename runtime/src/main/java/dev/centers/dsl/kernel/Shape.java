package dev.centers.dsl.kernel;

import dev.centers.dsl.graph.ConstantNode;
import dev.centers.dsl.graph.Node;
import dev.centers.dsl.graph.ParameterNode;
import dev.centers.dsl.graph.VariableNode;
import dev.centers.dsl.kernel.Pruning.Result;
import dev.centers.dsl.kernel.Template.Part;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The kernels for all short rows or terms that differ only in their inputs. Immutable. */
public final class Shape {
  private static final int MOST_VARIABLES = 12;
  private static final int MOST_REGISTERS = 512;

  /** The part of each input. */
  final int[] variables;

  final int[] parameters;
  final int[] constants;

  final Kernel value;
  final Kernel valueAndSlopes;
  final Kernel slopes;
  final Kernel curvatures;

  private final int parts;

  private Shape(List<Part> parts, int[] variables, Kernel whole) {
    this.parts = parts.size();
    this.variables = variables;
    parameters = placesOf(ParameterNode.class, parts);
    constants = placesOf(ConstantNode.class, parts);
    value = Pruning.of(whole, Result.VALUE);
    valueAndSlopes = Pruning.of(whole, Result.VALUE, Result.SLOPES);
    slopes = Pruning.of(whole, Result.SLOPES);
    curvatures = Pruning.of(whole, Result.CURVATURES);
  }

  /** Returns null if forward mode would cost too much. */
  static @Nullable Shape of(List<Part> parts) {
    int[] variables = placesOf(VariableNode.class, parts);
    if (variables.length > MOST_VARIABLES) {
      return null;
    }
    Kernel whole =
        ForwardMode.kernel(parts, variables, IntStream.range(0, variables.length).toArray());
    return whole.registers > MOST_REGISTERS ? null : new Shape(parts, variables, whole);
  }

  /** Returns the number of inputs and operations in a row. */
  public int size() {
    return parts;
  }

  private static int[] placesOf(Class<? extends Node> kind, List<Part> parts) {
    int[] places = new int[parts.size()];
    int count = 0;
    for (int k = 0; k < parts.size(); k++) {
      if (kind.isInstance(parts.get(k).node())) {
        places[count++] = k;
      }
    }
    return Arrays.copyOf(places, count);
  }
}
