package dev.centers.solver.ldl;

import static dev.centers.solver.ldl.Elimination.ROOT;

import java.util.Arrays;

/**
 * The fronts of a multifrontal factorisation, children before parents and each subtree in one run.
 * A node's rank is its place in the order of elimination.
 */
final class AssemblyTree {
  final int size;
  final int fronts;
  final int largestOrder;
  final int[] parent;
  final int[] childCount;

  /** Front f eliminates the ranks from {@code firstPivot[f]} up to {@code firstPivot[f + 1]}. */
  final int[] firstPivot;

  /**
   * The nodes of front f begin at {@code rowStart[f]} and descend in rank, so its pivots come last.
   */
  final int[] rowStart;

  final int[] rows;

  /** The entries that each front adds to L, without the zeros that merging brought in. */
  final long[] nonzeros;

  /** The front that is to eliminate each node. */
  final int[] frontOf;

  /** Uses up {@code elimination}. */
  AssemblyTree(Graph graph, Elimination elimination) {
    size = graph.size;
    var merged = new Amalgamation(elimination);
    int[] host = merged.host;
    int[] frontOfStep = new int[elimination.steps];
    fronts = numberInPostorder(elimination, host, frontOfStep);
    parent = new int[fronts];
    childCount = new int[fronts];
    firstPivot = new int[fronts + 1];
    nonzeros = new long[fronts];
    long rowBound = graph.size;
    for (int step = 0; step < elimination.steps; step++) {
      if (host[step] == step) {
        int front = frontOfStep[step];
        int above = elimination.parent[step];
        parent[front] = above == ROOT ? ROOT : frontOfStep[above];
        if (above != ROOT) {
          childCount[parent[front]]++;
        }
        firstPivot[front + 1] = elimination.pivots[step];
        rowBound += elimination.border[step];
        nonzeros[front] = merged.nonzeros[step];
      }
    }
    for (int front = 0; front < fronts; front++) {
      firstPivot[front + 1] += firstPivot[front];
    }
    int[] rankOf = new int[size];
    int[] nodeOf = new int[size];
    frontOf = new int[size];
    rankNodes(elimination, frontOfStep, rankOf, nodeOf);
    rowStart = new int[fronts + 1];
    rows = new int[Math.toIntExact(rowBound)];
    findRanks(graph, rankOf, nodeOf);
    for (int p = 0; p < rowStart[fronts]; p++) {
      rows[p] = nodeOf[rows[p]];
    }
    largestOrder = elimination.largestClique();
  }

  int order(int front) {
    return rowStart[front + 1] - rowStart[front];
  }

  int pivots(int front) {
    return firstPivot[front + 1] - firstPivot[front];
  }

  boolean isThin(int front) {
    return Amalgamation.isThin(pivots(front), order(front) - pivots(front), nonzeros[front]);
  }

  private static int numberInPostorder(Elimination elimination, int[] host, int[] frontOfStep) {
    int[] subtree = new int[host.length];
    for (int step = 0; step < host.length; step++) {
      if (host[step] == step) {
        subtree[step]++;
        if (elimination.parent[step] != ROOT) {
          subtree[host[elimination.parent[step]]] += subtree[step];
        }
      }
    }
    // From the top down, each subtree takes the next free numbers of its parent's run.
    int[] nextFree = new int[host.length];
    int count = 0;
    for (int step = host.length - 1; step >= 0; step--) {
      if (host[step] != step) {
        frontOfStep[step] = frontOfStep[host[step]];
        continue;
      }
      if (elimination.parent[step] == ROOT) {
        nextFree[step] = count;
        count += subtree[step];
      } else {
        int above = host[elimination.parent[step]];
        nextFree[step] = nextFree[above];
        nextFree[above] += subtree[step];
      }
      frontOfStep[step] = nextFree[step] + subtree[step] - 1;
    }
    return count;
  }

  /** Ranks the nodes by front, and within a front by step. */
  private void rankNodes(Elimination elimination, int[] frontOfStep, int[] rankOf, int[] nodeOf) {
    int[] nextOfStep = new int[elimination.steps];
    for (int step : elimination.stepOf) {
      nextOfStep[step]++;
    }
    int[] nextOfFront = Arrays.copyOf(firstPivot, fronts);
    for (int step = 0; step < nextOfStep.length; step++) {
      int count = nextOfStep[step];
      nextOfStep[step] = nextOfFront[frontOfStep[step]];
      nextOfFront[frontOfStep[step]] += count;
    }
    for (int node = 0; node < rankOf.length; node++) {
      int step = elimination.stepOf[node];
      int rank = nextOfStep[step]++;
      rankOf[node] = rank;
      nodeOf[rank] = node;
      frontOf[node] = frontOfStep[step];
    }
  }

  /** A front's border is the later part of its pivots' neighbours and its children's borders. */
  private void findRanks(Graph graph, int[] rankOf, int[] nodeOf) {
    int[] seenBy = new int[graph.size];
    Arrays.fill(seenBy, -1);
    int[] waiting = new int[fronts];
    int top = 0;
    int end = 0;
    for (int front = 0; front < fronts; front++) {
      int later = firstPivot[front + 1];
      for (int pivot = firstPivot[front]; pivot < later; pivot++) {
        for (int p = graph.start[nodeOf[pivot]]; p < graph.start[nodeOf[pivot] + 1]; p++) {
          end = addToBorder(rankOf[graph.neighbours[p]], front, seenBy, end);
        }
      }
      for (int count = 0; count < childCount[front]; count++) {
        int child = waiting[--top];
        for (int p = rowStart[child]; p < rowStart[child + 1] - pivots(child); p++) {
          end = addToBorder(rows[p], front, seenBy, end);
        }
      }
      sortDescending(rowStart[front], end);
      for (int pivot = later - 1; pivot >= firstPivot[front]; pivot--) {
        rows[end++] = pivot;
      }
      rowStart[front + 1] = end;
      waiting[top++] = front;
    }
  }

  private int addToBorder(int rank, int front, int[] seenBy, int end) {
    if (rank < firstPivot[front + 1] || seenBy[rank] == front) {
      return end;
    }
    seenBy[rank] = front;
    rows[end] = rank;
    return end + 1;
  }

  private void sortDescending(int from, int to) {
    Arrays.sort(rows, from, to);
    for (int low = from, high = to - 1; low < high; low++, high--) {
      int rank = rows[low];
      rows[low] = rows[high];
      rows[high] = rank;
    }
  }
}
