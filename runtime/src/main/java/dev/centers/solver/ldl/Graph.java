package dev.centers.solver.ldl;

import java.util.Arrays;

/** The pattern of a symmetric matrix, as each node's neighbours without repeats. */
public final class Graph {
  final int size;

  /** The neighbours of a node begin at {@code start[node]}. */
  public final int[] start;

  public final int[] neighbours;

  private final double denseDegree;

  /** Joins {@code rows[e]} to {@code columns[e]}, which differ, for each e below {@code count}. */
  Graph(int size, int[] rows, int[] columns, int count) {
    this.size = size;
    start = new int[size + 1];
    for (int e = 0; e < count; e++) {
      start[rows[e] + 1]++;
      start[columns[e] + 1]++;
    }
    for (int node = 0; node < size; node++) {
      start[node + 1] += start[node];
    }
    int[] all = new int[start[size]];
    int[] next = Arrays.copyOf(start, size);
    for (int e = 0; e < count; e++) {
      all[next[rows[e]]++] = columns[e];
      all[next[columns[e]]++] = rows[e];
    }
    dropRepeats(all, next);
    neighbours = start[size] == all.length ? all : Arrays.copyOf(all, start[size]);
    // A few nodes that stand far out slow the ordering, and would be eliminated last anyway.
    double root = Math.sqrt(size);
    double outstanding = Math.max(2 * root, 10.0 * start[size] / Math.max(1, size));
    denseDegree = Math.max(16, Math.min(10 * root, outstanding));
  }

  private void dropRepeats(int[] all, int[] seenBy) {
    Arrays.fill(seenBy, -1);
    int kept = 0;
    for (int node = 0; node < size; node++) {
      int from = start[node];
      start[node] = kept;
      for (int p = from; p < start[node + 1]; p++) {
        int other = all[p];
        if (seenBy[other] != node) {
          seenBy[other] = node;
          all[kept++] = other;
        }
      }
    }
    start[size] = kept;
  }

  int degree(int node) {
    return start[node + 1] - start[node];
  }

  /** Returns whether a node has so many neighbours that it is best treated as joined to all. */
  public boolean isDense(int node) {
    return degree(node) > denseDegree;
  }

  int edges() {
    return start[size] / 2;
  }

  /** Returns this graph with more edges. */
  Graph with(int[] rows, int[] columns, int count) {
    int[] allRows = Arrays.copyOf(rows, count + edges());
    int[] allColumns = Arrays.copyOf(columns, count + edges());
    int total = count;
    for (int node = 0; node < size; node++) {
      for (int p = start[node]; p < start[node + 1]; p++) {
        if (neighbours[p] > node) {
          allRows[total] = node;
          allColumns[total++] = neighbours[p];
        }
      }
    }
    return new Graph(size, allRows, allColumns, total);
  }
}
