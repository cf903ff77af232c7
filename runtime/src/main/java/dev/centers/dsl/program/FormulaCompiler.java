package dev.centers.dsl.program;

import dev.centers.dsl.graph.Node;
import dev.centers.dsl.graph.Nodes;
import dev.centers.dsl.graph.ParameterNode;
import dev.centers.dsl.kernel.LikeRows;
import dev.centers.dsl.kernel.Shape;
import dev.centers.dsl.kernel.Shapes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Compiles one model's formulas, and chooses for each row between a kernel and a program. */
public final class FormulaCompiler {
  /**
   * A kernel computes an expression that rows share once for each row, and a program only once. So
   * small groups go to a program if they have more parts than this in all, or if there is a program
   * anyway.
   */
  private static final int MOST_PARTS_IN_SMALL_GROUPS = 1024;

  private final Shapes shapes = new Shapes();
  private final Shapes shapesOfTerms = new Shapes();
  private final ToIntFunction<ParameterNode> parameters;

  /** {@code parameters} gives each parameter its index in the problem. */
  public FormulaCompiler(ToIntFunction<ParameterNode> parameters) {
    this.parameters = parameters;
  }

  public CompiledFormula compile(String name, List<Node> rows) {
    Collection<Group> groups = byShape(rows);
    if (lengthOf(groups) < rows.size() || Group.partsInSmall(groups) > MOST_PARTS_IN_SMALL_GROUPS) {
      groups.removeIf(Group::isSmall);
    }
    LikeRows[] like = Group.finish(groups);
    if (lengthOf(groups) == rows.size()) {
      return new CompiledFormula(name, rows, like, null, null);
    }
    List<Node> rest = without(groups, rows);
    Program program = Program.of(rest, parameters);
    return new CompiledFormula(
        name, rows, like, program, Terms.of(rest, program, shapesOfTerms, parameters));
  }

  private Collection<Group> byShape(List<Node> rows) {
    Map<Shape, Group> groups = new LinkedHashMap<>();
    List<Node> inputs = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      inputs.clear();
      Shape shape = shapes.of(rows.get(i), inputs);
      if (shape != null) {
        groups.computeIfAbsent(shape, s -> new Group(s, parameters)).add(i, 1, inputs);
      }
    }
    return groups.values();
  }

  private static List<Node> without(Collection<Group> groups, List<Node> rows) {
    List<Node> rest = new ArrayList<>(rows);
    Node zero = Nodes.constant(0);
    for (Group group : groups) {
      for (int k = 0; k < group.rows.size; k++) {
        rest.set(group.rows.items[k], zero);
      }
    }
    return rest;
  }

  private static int lengthOf(Collection<Group> groups) {
    int length = 0;
    for (Group group : groups) {
      length += group.rows.size;
    }
    return length;
  }
}
