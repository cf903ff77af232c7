package dev.centers.solver.ldl;

import java.util.Arrays;

/** Nodes filed under small integer keys, with insertion and removal in constant time. */
final class Buckets {
  static final int NONE = -1;

  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private int lowest;
  private int count;

  /** For nodes below {@code size}, and keys up to it. */
  Buckets(int size) {
    head = new int[size + 1];
    next = new int[size];
    previous = new int[size];
    Arrays.fill(head, NONE);
  }

  void add(int node, int key) {
    int first = head[key];
    next[node] = first;
    previous[node] = NONE;
    if (first != NONE) {
      previous[first] = node;
    }
    head[key] = node;
    count++;
    lowest = Math.min(lowest, key);
  }

  void remove(int node, int key) {
    count--;
    if (next[node] != NONE) {
      previous[next[node]] = previous[node];
    }
    if (previous[node] == NONE) {
      head[key] = next[node];
    } else {
      next[previous[node]] = next[node];
    }
  }

  boolean isEmpty() {
    return count == 0;
  }

  int first(int key) {
    return head[key];
  }

  int after(int node) {
    return next[node];
  }

  /** Returns a node of the lowest key. There must be one. */
  int least() {
    while (head[lowest] == NONE) {
      lowest++;
    }
    return head[lowest];
  }
}
