package dev.centers.dsl;

import static java.util.Objects.requireNonNull;

import dev.centers.dsl.graph.Node;
import dev.centers.dsl.graph.VariableNode;
import dev.centers.spi.Layout;
import java.util.ArrayList;
import java.util.Arrays;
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

  /** A layout's builder gives an array common bounds, so each variable's own are kept here. */
  private double[] lower;

  private double[] upper;
  private int size;

  Declarations(Layout.Builder layout, @Nullable Layout base, Footprint footprint) {
    this.footprint = footprint;
    this.layout = layout;
    this.base = base;
    this.size = base == null ? 0 : base.size();
    lower = new double[size];
    upper = new double[size];
    if (base != null) {
      Arrays.setAll(lower, base::lower);
      Arrays.setAll(upper, base::upper);
    }
  }

  Var addOne(String name, Domain domain) {
    footprint.addVariables(name, 1);
    double[] start = read(domain, 1, 0);
    claim(name);
    layout.variable(name, start[0], Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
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
    double[] start = read(domain, count, offset);
    claim(name);
    layout.variables(name, start, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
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

  Layout withBounds(Layout built) {
    return built.withBounds(Arrays.copyOf(lower, size), Arrays.copyOf(upper, size));
  }

  /** Stores the bounds of the next variables, and returns their starts. */
  private double[] read(Domain domain, int count, int offset) {
    if (size + count > lower.length) {
      lower = Arrays.copyOf(lower, Math.max(size + count, 2 * size));
      upper = Arrays.copyOf(upper, lower.length);
    }
    double[] start = new double[count];
    for (int k = 0; k < count; k++) {
      start[k] = domain.startOf(offset + k);
      lower[size + k] = domain.minOf(offset + k);
      upper[size + k] = domain.maxOf(offset + k);
    }
    return start;
  }
}
