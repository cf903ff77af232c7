package dev.centers.dsl.kernel;

import static java.util.Objects.requireNonNull;

import dev.centers.dsl.graph.ConstantNode;
import dev.centers.dsl.graph.Node;
import dev.centers.dsl.graph.ParameterNode;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The shapes of one model's rows. Constraints that are added one by one share their kernels. */
public final class Shapes {
  private static final int MOST_SHAPES = 512;
  private static final int MOST_RECENT = 8;

  /** Null for a shape that is too costly. */
  private final Map<String, @Nullable Shape> bySignature = new HashMap<>();

  /** To match these is much quicker than to find a template and its signature. */
  private final Deque<Fit> recent = new ArrayDeque<>();

  /**
   * Returns the shape of a row or a term, and adds its variables, parameters and constants to a
   * list, in that order.
   *
   * @return null if the row is long or calls a lambda, or the model has too many shapes
   */
  public @Nullable Shape of(Node row, List<Node> inputs) {
    for (Fit fit : recent) {
      if (fit.takes(row)) {
        return fit.listInputs(inputs);
      }
    }
    Fit fit = fitOf(row);
    if (fit == null) {
      return null;
    }
    if (recent.size() == MOST_RECENT) {
      recent.removeLast();
    }
    recent.addFirst(fit);
    return fit.listInputs(inputs);
  }

  private @Nullable Fit fitOf(Node node) {
    Template template = Template.whole(node);
    if (template == null) {
      return null;
    }
    String signature = template.signature();
    if (!bySignature.containsKey(signature) && bySignature.size() < MOST_SHAPES) {
      bySignature.put(signature, Shape.of(template.parts));
    }
    Shape shape = bySignature.get(signature);
    return shape == null ? null : new Fit(template, shape);
  }

  /** A shape with its template, and the node for each part in what last matched that. */
  private static final class Fit {
    private final Template template;
    private final Shape shape;
    private final @Nullable Node[] nodes;

    Fit(Template template, Shape shape) {
      this.template = template;
      this.shape = shape;
      nodes = new Node[template.parts.size()];
      Arrays.setAll(nodes, k -> template.parts.get(k).node());
    }

    boolean takes(Node term) {
      if (!template.matches(term, nodes)) {
        return false;
      }
      boolean takes = true;
      for (int place : shape.parameters) {
        takes &= nodes[place] instanceof ParameterNode;
      }
      for (int place : shape.constants) {
        takes &= nodes[place] instanceof ConstantNode;
      }
      return takes;
    }

    Shape listInputs(List<Node> inputs) {
      list(shape.variables, inputs);
      list(shape.parameters, inputs);
      list(shape.constants, inputs);
      return shape;
    }

    private void list(int[] places, List<Node> inputs) {
      for (int place : places) {
        inputs.add(requireNonNull(nodes[place]));
      }
    }
  }
}
