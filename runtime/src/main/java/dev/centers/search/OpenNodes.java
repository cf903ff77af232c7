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
  private static final long NODE_BYTES = 80;
  private static final long RESTRICTION_BYTES = 40;
  private static final long START_BYTES = 300;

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
      count(node, 1);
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
    if (node != null) {
      count(node, -1);
    }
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

  /** Counts a node in or out. What nodes share is counted with its first and last holder. */
  private void count(Node node, int sign) {
    int alone = sign > 0 ? 1 : 0;
    long own = NODE_BYTES + bytesOf(node.start);
    for (Restriction each = node.restrictions; each != null; each = each.earlier) {
      each.holders += sign;
      if (each.holders != alone) {
        break;
      }
      own += RESTRICTION_BYTES;
    }
    if (node.structure != null) {
      node.structure.holders += sign;
      own += node.structure.holders == alone ? node.structure.bytes() : 0;
    }
    bytes += sign * own;
  }

  private static long bytesOf(@Nullable Outcome start) {
    if (start == null) {
      return 0;
    }
    long size = start.x.length;
    long numbers = 2 * size + start.multipliers.length + (start.hessian == null ? 0 : size * size);
    return START_BYTES + Double.BYTES * numbers;
  }
}
