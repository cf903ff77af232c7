package dev.centers.dsl.graph;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the variables that nodes depend on, and counts its work. */
public final class Dependencies {
  private long nodesVisited;

  /** Returns their indices, each once and in ascending order. */
  public int[] variablesOf(Node root) {
    IntStream.Builder indices = IntStream.builder();
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
    Deque<Node> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      nodesVisited++;
      if (node.someVariable() == null || !seen.add(node)) {
        continue;
      }
      if (node instanceof VariableNode variable) {
        indices.add(variable.index);
      } else if (node instanceof OperationNode operation) {
        pending.push(operation.left);
        pending.push(operation.right);
      } else if (node instanceof CallNode call) {
        Collections.addAll(pending, call.arguments);
      } else {
        pending.push(((CallNode.Output) node).call);
      }
    }
    return indices.build().sorted().distinct().toArray();
  }

  public long nodesVisited() {
    return nodesVisited;
  }
}
