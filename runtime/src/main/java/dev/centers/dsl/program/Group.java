package dev.centers.dsl.program;

import dev.centers.dsl.graph.ConstantNode;
import dev.centers.dsl.graph.Node;
import dev.centers.dsl.graph.ParameterNode;
import dev.centers.dsl.graph.VariableNode;
import dev.centers.dsl.kernel.LikeRows;
import dev.centers.dsl.kernel.Shape;
import java.util.Collection;
import java.util.List;
import java.util.function.ToIntFunction;

/** Collects the rows, or the terms of rows, that have one shape. */
final class Group {
  /**
   * A group with fewer members than this is small: its kernel's loops are too short to be quick.
   */
  private static final int FEWEST_MEMBERS = 8;

  final IntList rows = new IntList();

  private final Shape shape;
  private final ToIntFunction<ParameterNode> parameters;
  private final DoubleList factors = new DoubleList();
  private final IntList indices = new IntList();
  private final DoubleList constants = new DoubleList();

  Group(Shape shape, ToIntFunction<ParameterNode> parameters) {
    this.shape = shape;
    this.parameters = parameters;
  }

  static long partsInSmall(Collection<Group> groups) {
    return groups.stream()
        .filter(Group::isSmall)
        .mapToLong(g -> (long) g.rows.size * g.shape.size())
        .sum();
  }

  static LikeRows[] finish(Collection<Group> groups) {
    return groups.stream().map(Group::toLikeRows).toArray(LikeRows[]::new);
  }

  void add(int row, double factor, List<Node> inputs) {
    rows.add(row);
    factors.add(factor);
    for (Node input : inputs) {
      if (input instanceof VariableNode variable) {
        indices.add(variable.index);
      } else if (input instanceof ParameterNode parameter) {
        indices.add(parameters.applyAsInt(parameter));
      } else {
        constants.add(((ConstantNode) input).value);
      }
    }
  }

  boolean isSmall() {
    return rows.size < FEWEST_MEMBERS;
  }

  private LikeRows toLikeRows() {
    return new LikeRows(
        shape, rows.toArray(), factors.toArray(), indices.toArray(), constants.toArray());
  }
}
