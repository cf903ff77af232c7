package dev.centers.dsl.program;

import dev.centers.dsl.graph.CallNode;
import dev.centers.dsl.graph.ConstantNode;
import dev.centers.dsl.graph.Node;
import dev.centers.dsl.graph.OperationNode;
import dev.centers.dsl.graph.ParameterNode;
import dev.centers.dsl.graph.VariableNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Writes expression graphs into a {@link Listing}: each node after its operands, and a shared node
 * only once. It uses a stack of its own in place of recursion, so a graph may have any depth.
 */
final class Compiler {
  /** A node whose operands are listed by the time that this comes off the stack. */
  private record Ready(Node node, boolean summed) {}

  final Listing listing = new Listing();

  /** Whether like terms of a sum share a kernel. */
  boolean findsSeries = true;

  private final ToIntFunction<ParameterNode> parameters;
  private final ToIntFunction<VariableNode> variables;
  private final IdentityHashMap<Node, Integer> shared = new IdentityHashMap<>(4);
  private final Deque<Object> pending = new ArrayDeque<>();
  private final IntList operands = new IntList();

  Compiler(ToIntFunction<ParameterNode> parameters, ToIntFunction<VariableNode> variables) {
    this.parameters = parameters;
    this.variables = variables;
  }

  /** Returns the listing's reference to a node. */
  int compile(Node root) {
    pending.push(root);
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if (next instanceof Ready ready) {
        listed(ready.node, list(ready));
      } else if (next instanceof PartialSum partialSum) {
        operands.add(partialSum.list(listing, operands));
      } else {
        visit((Node) next);
      }
    }
    return pop();
  }

  private void visit(Node node) {
    Integer known = mayRecur(node) ? shared.get(node) : null;
    if (known != null) {
      operands.add(known);
    } else if (node instanceof ConstantNode constant) {
      listed(node, listing.constant(constant.value));
    } else if (node instanceof ParameterNode parameter) {
      listed(node, listing.parameter(parameters.applyAsInt(parameter)));
    } else if (node instanceof VariableNode variable) {
      listed(node, listing.variable(variables.applyAsInt(variable)));
    } else if (node instanceof OperationNode operation) {
      expand(operation);
    } else if (node instanceof CallNode call) {
      pending.push(new Ready(node, false));
      pushAll(call.arguments);
    } else {
      pending.push(new Ready(node, false));
      pending.push(((CallNode.Output) node).call);
    }
  }

  private void expand(OperationNode node) {
    Sum sum = Sum.endingAt(node);
    pending.push(new Ready(node, sum != null));
    if (sum != null) {
      List<PartialSum> partialSums = findsSeries ? PartialSum.of(sum) : PartialSum.whole(sum);
      for (int k = partialSums.size() - 1; k >= 0; k--) {
        pending.push(partialSums.get(k));
        pushAll(partialSums.get(k).nodes);
      }
      return;
    }
    if (!node.operation.isUnary()) {
      pending.push(node.right);
    }
    pending.push(node.left);
  }

  private int list(Ready ready) {
    if (ready.summed) {
      return pop();
    }
    if (ready.node instanceof OperationNode node) {
      int right = pop();
      return listing.operation(node.operation, node.operation.isUnary() ? right : pop(), right);
    }
    if (ready.node instanceof CallNode call) {
      operands.size -= call.arguments.length;
      return listing.call(call, operands.items, operands.size);
    }
    return Listing.resultOf(pop(), ((CallNode.Output) ready.node).index);
  }

  private void listed(Node node, int reference) {
    operands.add(reference);
    if (mayRecur(node)) {
      shared.put(node, reference);
    }
  }

  private void pushAll(Node[] nodes) {
    for (int k = nodes.length - 1; k >= 0; k--) {
      pending.push(nodes[k]);
    }
  }

  private int pop() {
    return operands.items[--operands.size];
  }

  private static boolean mayRecur(Node node) {
    return node.isShared() || node instanceof CallNode;
  }
}
