package dev.centers.dsl;

import static java.util.Objects.requireNonNull;

import dev.centers.dsl.graph.Node;
import dev.centers.dsl.graph.VariableNode;
import dev.centers.spi.Layout;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The variables of a model: those of the problem that it extends, and then its own. */
final class Declarations {
  /** Tells this model's variables from all others, without holding on to the model. */
  private final Object owner = new Object();

  private final Layout.Builder layout;
  private final @Nullable Layout base;
  private final Footprint footprint;
  private final Set<String> names = new HashSet<>();

  private int size;

  Declarations(Layout.Builder layout, @Nullable Layout base, Footprint footprint) {
    this.footprint = footprint;
    this.layout = layout;
    this.base = base;
    this.size = base == null ? 0 : base.size();
  }

  Var addOne(String name, Domain domain) {
    footprint.addVariables(name, 1);
    declare(name, domain, 1, 0, /* array= */ false);
    return new Var(new VariableNode(owner, size++, name, VariableNode.WHOLE));
  }

  VarArray addArray(String name, int count, Domain domain) {
    footprint.addVariables(name, Draft.checkedCount(name, count));
    return addArray(name, count, domain, 0);
  }

  List<VarArray> addTable(String name, int rows, int columns, Domain domain) {
    long count = (long) Draft.checkedCount(name, rows) * Draft.checkedCount(name, columns);
    footprint.addVariables(name, Draft.checkedCount(name, count));
    claim(name);
    List<VarArray> table = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      table.add(addArray(name + "[" + row + "]", columns, domain, row * columns));
    }
    return List.copyOf(table);
  }

  /** Element k takes its bounds and start from index {@code offset + k} of the domain. */
  private VarArray addArray(String name, int count, Domain domain, int offset) {
    declare(name, domain, count, offset, /* array= */ true);
    Var[] elements = new Var[count];
    for (int k = 0; k < count; k++) {
      elements[k] = new Var(new VariableNode(owner, size++, name, k));
    }
    return new VarArray(name, elements);
  }

  VarArray existing(String name) {
    if (base == null) {
      throw new IllegalStateException(
          "this model extends no problem, so it has no existing variable '" + name + "'");
    }
    int[] indices = base.indicesOf(name);
    Var[] elements = new Var[indices.length];
    for (int k = 0; k < indices.length; k++) {
      String elementName = base.variableName(indices[k]);
      elements[k] = new Var(new VariableNode(owner, indices[k], elementName, VariableNode.WHOLE));
    }
    return new VarArray(name, elements);
  }

  /** Takes a name. The layout alone would let a table and a variable share one. */
  void claim(String name) {
    if (requireNonNull(name, "name").isEmpty()) {
      throw new IllegalArgumentException("a name must not be empty");
    }
    if (!names.add(name)) {
      throw new IllegalArgumentException("the name '" + name + "' is used twice");
    }
  }

  void requireOwn(String formula, Node node) {
    VariableNode variable = node.someVariable();
    if (variable != null && !variable.belongsTo(owner)) {
      throw new IllegalArgumentException(
          "'" + formula + "' uses " + variable.name() + ", a variable from another problem");
    }
  }

  private void declare(String name, Domain domain, int count, int offset, boolean array) {
    double[] start = new double[count];
    double[] lower = new double[count];
    double[] upper = new double[count];
    for (int k = 0; k < count; k++) {
      start[k] = domain.startOf(offset + k);
      lower[k] = domain.minOf(offset + k);
      upper[k] = domain.maxOf(offset + k);
    }
    claim(name);
    if (array) {
      layout.variables(name, start, lower, upper);
    } else {
      layout.variable(name, start[0], lower[0], upper[0]);
    }
    if (domain.choice != null) {
      layout.choice(name, domain.choice);
    }
    if (domain.followsData) {
      layout.limits(new DataBounds(domain, size, offset, lower, upper));
    }
  }
}
