package dev.centers.dsl.kernel;

import dev.centers.dsl.graph.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The shapes of one model's rows. Constraints that are added one by one share their kernels. */
public final class Shapes {
  private static final int MOST_SHAPES = 512;

  /** Null for a shape that is too costly. */
  private final Map<String, @Nullable Shape> bySignature = new HashMap<>();

  /**
   * Returns the shape of a row, and adds its variables, parameters and constants to a list, in that
   * order.
   *
   * @return null if the row is long or calls a lambda, or the model has too many shapes
   */
  public @Nullable Shape of(Node row, List<Node> inputs) {
    Template template = Template.whole(row);
    if (template == null) {
      return null;
    }
    String signature = template.signature();
    if (!bySignature.containsKey(signature) && bySignature.size() < MOST_SHAPES) {
      bySignature.put(signature, Shape.of(template.parts));
    }
    Shape shape = bySignature.get(signature);
    if (shape != null) {
      for (int[] places : new int[][] {shape.variables, shape.parameters, shape.constants}) {
        for (int place : places) {
          inputs.add(template.parts.get(place).node());
        }
      }
    }
    return shape;
  }
}
