package dev.centers.dsl;

import dev.centers.dsl.graph.VariableNode;

/** One number for the solver to choose. It belongs to the {@link Model} that made it. */
public final class Var extends Expression {
  Var(VariableNode node) {
    super(node);
  }

  /**
   * Returns its name, such as {@code radius} or {@code flow[3]}, for {@link
   * dev.centers.Problem#withFixed} and the other methods that find a variable by name.
   */
  public String name() {
    return ((VariableNode) node).name();
  }
}
