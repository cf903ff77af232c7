package dev.centers.dsl.kernel;

import dev.centers.dsl.graph.ConstantNode;
import dev.centers.dsl.graph.Node;
import dev.centers.dsl.graph.ParameterNode;
import dev.centers.dsl.graph.VariableNode;
import dev.centers.dsl.kernel.Template.Part;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kernels for all short rows that differ only in their inputs. Immutable. */
public final class Shape {
  private static final int MOST_VARIABLES = 12;
  private static final int MOST_REGISTERS = 512;

  /** The part of each input. */
  final int[] variables;

  final int[] parameters;
  final int[] constants;

  /** By order of derivative. */
  final Kernel[] kernels;

  private final int parts;

  private Shape(List<Part> parts, int[] variables) {
    this.parts = parts.size();
    this.variables = variables;
    parameters = placesOf(ParameterNode.class, parts);
    constants = placesOf(ConstantNode.class, parts);
    int[] varying = new int[variables.length];
    Arrays.setAll(varying, input -> input);
    kernels = ForwardMode.kernels(parts, variables, varying);
  }

  /** Returns null if forward mode would cost too much. */
  static @Nullable Shape of(List<Part> parts) {
    int[] variables = placesOf(VariableNode.class, parts);
    Shape shape = variables.length > MOST_VARIABLES ? null : new Shape(parts, variables);
    return shape == null || shape.kernels[2].registers > MOST_REGISTERS ? null : shape;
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
