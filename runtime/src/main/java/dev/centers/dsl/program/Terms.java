package dev.centers.dsl.program;

import dev.centers.calculus.Operation;
import dev.centers.dsl.graph.ConstantNode;
import dev.centers.dsl.graph.Node;
import dev.centers.dsl.graph.OperationNode;
import dev.centers.dsl.graph.ParameterNode;
import dev.centers.dsl.kernel.LikeRows;
import dev.centers.dsl.kernel.Series;
import dev.centers.dsl.kernel.Shape;
import dev.centers.dsl.kernel.Shapes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Takes long rows apart as Σ factor × term, and groups the terms by shape. Kernels then give the
 * rows' derivatives with no tape. The values still come from the program, which keeps their order
 * of addition.
 */
final class Terms {
  /** A program of less work than this is recorded as quickly as a few kernels are set up. */
  private static final int LEAST_WORK = 128;

  /** What terms share is computed again for each, which may add up to so many times the work. */
  private static final int MOST_REPETITION = 6;

  /** Small groups may have this share of the work. */
  private static final double SMALL_SHARE = 0.25;

  private record Term(double factor, Node node) {}

  private final Shapes shapes;
  private final ToIntFunction<ParameterNode> parameters;
  private final Map<Shape, Group> groups = new LinkedHashMap<>();
  private final Deque<Term> pending = new ArrayDeque<>();
  private final List<Node> inputs = new ArrayList<>();
  private long workLeft;

  private Terms(Shapes shapes, ToIntFunction<ParameterNode> parameters, long workLeft) {
    this.shapes = shapes;
    this.parameters = parameters;
    this.workLeft = workLeft;
  }

  /** Returns the terms of a program's rows, or null if its tape is likely to be quicker. */
  static LikeRows @Nullable [] of(
      List<Node> rows, Program program, Shapes shapes, ToIntFunction<ParameterNode> parameters) {
    long work = program.work();
    if (work < LEAST_WORK
        || program.calls.length > 0
        || Arrays.stream(program.series).anyMatch(Series::isMostlyCommon)) {
      return null;
    }
    var terms = new Terms(shapes, parameters, MOST_REPETITION * work);
    for (int row = 0; row < rows.size(); row++) {
      if (!terms.add(row, rows.get(row))) {
        return null;
      }
    }
    return Group.partsInSmall(terms.groups.values()) <= SMALL_SHARE * work
        ? Group.finish(terms.groups.values())
        : null;
  }

  /** Returns false if a term has no shape, or there is too much work. */
  private boolean add(int row, Node root) {
    push(1, root);
    while (!pending.isEmpty() && --workLeft > 0) {
      Term term = pending.pop();
      if (term.node instanceof OperationNode node && splits(term.factor, node)) {
        continue;
      }
      inputs.clear();
      Shape shape = shapes.of(term.node, inputs);
      if (shape == null) {
        return false;
      }
      workLeft -= shape.size();
      groups.computeIfAbsent(shape, s -> new Group(s, parameters)).add(row, term.factor, inputs);
    }
    return pending.isEmpty();
  }

  /** Pushes the operands of a node that is a sum or a constant multiple; returns whether it is. */
  private boolean splits(double factor, OperationNode node) {
    return switch (node.operation) {
      case PLUS, MINUS ->
          push(node.operation == Operation.PLUS ? factor : -factor, node.right)
              && push(factor, node.left);
      case NEGATE -> push(-factor, node.left);
      case TIMES ->
          (node.left instanceof ConstantNode left && push(factor * left.value, node.right))
              || (node.right instanceof ConstantNode right
                  && push(factor * right.value, node.left));
      case DIVIDE ->
          node.right instanceof ConstantNode divisor && push(factor / divisor.value, node.left);
      default -> false;
    };
  }

  /** Refuses a factor near overflow or underflow, which the term's own slope might make up for. */
  private boolean push(double factor, Node node) {
    boolean moderate = Math.abs(Math.getExponent(factor)) < Double.MAX_EXPONENT / 2;
    if (moderate && node.someVariable() != null) {
      pending.push(new Term(factor, node));
    }
    return moderate;
  }
}
