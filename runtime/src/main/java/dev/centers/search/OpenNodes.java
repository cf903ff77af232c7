package dev.centers.search;

import dev.centers.solver.Outcome;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that wait, lowest bound first. Once they fill their memory, the newcomers go on a stack
 * and are taken first. That is a depth-first search, which needs room only for its depth.
 */
final class OpenNodes {
  /** A node with its share of the chains of restrictions. */
  private static final long NODE_BYTES = 300;

  private final PriorityQueue<Node> queue =
      new PriorityQueue<>(
          Comparator.<Node>comparingDouble(node -> node.bound)
              .thenComparingLong(node -> -node.number));
  private final ArrayDeque<Node> overflow = new ArrayDeque<>();
  private final long mostBytes;
  private long bytes;
  private long added;

  OpenNodes(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  void add(Node node) {
    node.number = added++;
    if (bytes > mostBytes / 2) {
      node.start = null;
    }
    if (bytes < mostBytes) {
      bytes += bytesOf(node);
      queue.add(node);
    } else {
      overflow.push(node);
    }
  }

  @Nullable Node poll() {
    if (!overflow.isEmpty()) {
      return overflow.pop();
    }
    Node node = queue.poll();
    bytes -= node == null ? 0 : bytesOf(node);
    return node;
  }

  int size() {
    return queue.size() + overflow.size();
  }

  /** Returns the lowest bound, or infinity if no node waits. */
  double bound() {
    double lowest = queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().bound;
    for (Node node : overflow) {
      lowest = Math.min(lowest, node.bound);
    }
    return lowest;
  }

  private static long bytesOf(Node node) {
    Outcome start = node.start;
    if (start == null) {
      return NODE_BYTES;
    }
    long size = start.x.length;
    long numbers = 2 * size + start.multipliers.length + (start.hessian == null ? 0 : size * size);
    return 2 * NODE_BYTES + Double.BYTES * numbers;
  }
}
