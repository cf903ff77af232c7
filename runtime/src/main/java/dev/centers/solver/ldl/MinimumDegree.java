package dev.centers.solver.ldl;

import static dev.centers.solver.ldl.Buckets.NONE;

import java.util.Arrays;

/**
 * The approximate minimum degree order of Amestoy, Davis and Duff.
 *
 * <p>An eliminated node becomes an element, which stands for the clique of its neighbours. A node
 * not yet eliminated is a variable; its list holds its elements and then its variables. Variables
 * with equal lists merge into one of greater weight. Nodes of very high degree, such as a budget
 * row, stay out of the graph and are eliminated last.
 *
 * <p>The nodes may be given stages. Only the variables of the present stage are then candidates.
 */
final class MinimumDegree {
  private final int size;
  private final Elimination result;
  private final Buckets byDegree;
  private final Buckets byHash;

  private int[] lists;
  private int listsEnd;
  private final int[] start;
  private final int[] length;
  private final int[] elementCount;

  /** How many nodes a variable stands for; 0 for anything that is not a variable. */
  private final int[] weight;

  /** A bound on the weight of a variable's neighbours; the weight of an element's variables. */
  private final int[] degree;

  /** For an element, the weight of its variables outside the newest element; NONE once absorbed. */
  private final int[] outside;

  /** The last step, counted from 1, that touched each variable or element. */
  private final int[] touched;

  private final int[] mergedInto;
  private final int[] hash;
  private final long[] compared;
  private long comparison;
  private int remaining;

  private final byte[] stageOf;
  private int stage = -1;

  static Elimination order(Graph graph, Runnable checkpoint) {
    return order(graph, new byte[graph.size], checkpoint);
  }

  /** Eliminates no node before those of lower stages, unless that adds no fill. */
  static Elimination order(Graph graph, byte[] stageOf, Runnable checkpoint) {
    return new MinimumDegree(graph, stageOf).run(graph, checkpoint);
  }

  private MinimumDegree(Graph graph, byte[] stageOf) {
    this.stageOf = stageOf;
    size = graph.size;
    result = new Elimination(size);
    byDegree = new Buckets(size);
    byHash = new Buckets(size);
    listsEnd = graph.start[size];
    lists = Arrays.copyOf(graph.neighbours, 2 * listsEnd + size);
    start = Arrays.copyOf(graph.start, size);
    length = new int[size];
    elementCount = new int[size];
    weight = new int[size];
    degree = new int[size];
    outside = new int[size];
    touched = new int[size];
    mergedInto = new int[size];
    hash = new int[size];
    compared = new long[size];
    Arrays.fill(mergedInto, NONE);
    Arrays.fill(result.stepOf, NONE);
  }

  private Elimination run(Graph graph, Runnable checkpoint) {
    for (int node = size - 1; node >= 0; node--) {
      if (!graph.isDense(node)) {
        length[node] = graph.degree(node);
        degree[node] = length[node];
        weight[node] = 1;
        remaining++;
      }
    }
    int dense = size - remaining;
    int leaves = eliminateLeaves();
    while (remaining > 0) {
      if (result.steps % 256 == 0) {
        checkpoint.run();
      }
      while (byDegree.isEmpty()) {
        openNextStage();
      }
      eliminate(byDegree.least());
    }
    assignSteps();
    for (int step = 0; step < leaves; step++) {
      int neighbour = result.parent[step];
      result.parent[step] = neighbour == NONE ? Elimination.ROOT : result.stepOf[neighbour];
    }
    if (dense > 0) {
      appendDenseStep(dense);
    }
    return result;
  }

  /**
   * Eliminates the nodes that have one neighbour left, or none. They add no fill, so they need no
   * element. Returns how many they are; the parent of each one's step is as yet that neighbour.
   */
  private int eliminateLeaves() {
    for (int first = 0; first < size; first++) {
      for (int node = first; node != NONE && weight[node] > 0 && degree[node] <= 1; ) {
        int neighbour = NONE;
        for (int p = start[node]; p < start[node] + length[node]; p++) {
          neighbour = weight[lists[p]] > 0 ? lists[p] : neighbour;
        }
        int step = result.steps++;
        result.stepOf[node] = step;
        result.pivots[step] = 1;
        result.parent[step] = neighbour;
        weight[node] = 0;
        remaining--;
        if (neighbour != NONE) {
          result.border[step] = 1;
          degree[neighbour]--;
        }
        node = neighbour;
      }
    }
    return result.steps;
  }

  private void openNextStage() {
    stage++;
    for (int node = size - 1; node >= 0; node--) {
      if (weight[node] > 0 && stageOf[node] == stage) {
        byDegree.add(node, degree[node]);
      }
    }
  }

  private void eliminate(int pivot) {
    int step = result.steps++;
    byDegree.remove(pivot, degree[pivot]);
    result.stepOf[pivot] = step;
    result.pivots[step] = weight[pivot];
    weight[pivot] = 0;
    formElement(pivot, step);
    int from = start[pivot];
    int to = from + length[pivot];
    for (int p = from; p < to; p++) {
      measureElementsOf(lists[p]);
    }
    for (int p = from; p < to; p++) {
      prune(lists[p], pivot, step);
    }
    for (int p = from; p < to; p++) {
      if (weight[lists[p]] > 0) {
        mergeEqualVariables(hash[lists[p]]);
      }
    }
    remaining -= result.pivots[step];
    finishElement(pivot, step);
  }

  /** Replaces the pivot's list with every variable that it reaches, directly or by an element. */
  private void formElement(int pivot, int step) {
    if (lists.length - listsEnd < remaining) {
      lists = Arrays.copyOf(lists, listsEnd + listsEnd / 2 + remaining);
    }
    int first = listsEnd;
    int variables = start[pivot] + elementCount[pivot];
    for (int p = start[pivot]; p < variables; p++) {
      int element = lists[p];
      if (outside[element] != NONE) {
        collect(start[element], start[element] + length[element]);
        absorb(element, step);
      }
    }
    collect(variables, start[pivot] + length[pivot]);
    start[pivot] = first;
    length[pivot] = listsEnd - first;
  }

  private void collect(int from, int to) {
    for (int p = from; p < to; p++) {
      int variable = lists[p];
      if (weight[variable] > 0 && touched[variable] != result.steps) {
        touched[variable] = result.steps;
        if (stageOf[variable] == stage) {
          byDegree.remove(variable, degree[variable]);
        }
        lists[listsEnd++] = variable;
      }
    }
  }

  private void absorb(int element, int step) {
    outside[element] = NONE;
    result.parent[result.stepOf[element]] = step;
  }

  private void measureElementsOf(int variable) {
    for (int p = start[variable], to = p + elementCount[variable]; p < to; p++) {
      int element = lists[p];
      if (outside[element] != NONE) {
        if (touched[element] != result.steps) {
          touched[element] = result.steps;
          outside[element] = degree[element];
        }
        outside[element] -= weight[variable];
      }
    }
  }

  /**
   * Drops what the new element covers from a variable's list, and bounds the weight of the rest.
   */
  private void prune(int variable, int pivot, int step) {
    int from = start[variable];
    int variables = from + elementCount[variable];
    int kept = from;
    long beyond = 0;
    int sum = 0;
    for (int p = from; p < variables; p++) {
      int element = lists[p];
      if (outside[element] > 0) {
        beyond += outside[element];
        sum += element;
        lists[kept++] = element;
      } else if (outside[element] == 0) {
        absorb(element, step);
      }
    }
    int elementsEnd = kept;
    for (int p = variables, to = from + length[variable]; p < to; p++) {
      int other = lists[p];
      if (weight[other] > 0 && touched[other] != result.steps) {
        beyond += weight[other];
        sum += other;
        lists[kept++] = other;
      }
    }
    if (kept == from) {
      // It has no neighbour outside the element, so eliminating it now adds no fill.
      result.pivots[step] += weight[variable];
      weight[variable] = 0;
      mergedInto[variable] = pivot;
      return;
    }
    // There is room, since the pivot or one of its elements has left the list.
    lists[kept++] = lists[elementsEnd];
    lists[elementsEnd] = pivot;
    elementCount[variable] = elementsEnd - from + 1;
    length[variable] = kept - from;
    degree[variable] = (int) Math.min(degree[variable], beyond);
    hash[variable] = (sum & Integer.MAX_VALUE) % size;
    byHash.add(variable, hash[variable]);
  }

  /** Empties one hash bucket, merging those of its variables that have the same list. */
  private void mergeEqualVariables(int key) {
    for (int keeper = byHash.first(key); keeper != NONE; keeper = byHash.first(key)) {
      byHash.remove(keeper, key);
      if (byHash.first(key) == NONE) {
        return;
      }
      comparison++;
      for (int p = start[keeper], to = p + length[keeper]; p < to; p++) {
        compared[lists[p]] = comparison;
      }
      for (int other = byHash.first(key); other != NONE; other = byHash.after(other)) {
        if (length[other] == length[keeper]
            && stageOf[other] == stageOf[keeper]
            && listIsMarked(other)) {
          weight[keeper] += weight[other];
          weight[other] = 0;
          mergedInto[other] = keeper;
          byHash.remove(other, key);
        }
      }
    }
  }

  private boolean listIsMarked(int variable) {
    for (int p = start[variable], to = p + length[variable]; p < to; p++) {
      if (compared[lists[p]] != comparison) {
        return false;
      }
    }
    return true;
  }

  private void finishElement(int pivot, int step) {
    int from = start[pivot];
    int kept = from;
    int total = 0;
    for (int p = from; p < from + length[pivot]; p++) {
      if (weight[lists[p]] > 0) {
        total += weight[lists[p]];
        lists[kept++] = lists[p];
      }
    }
    for (int p = from; p < kept; p++) {
      int variable = lists[p];
      degree[variable] = Math.min(degree[variable] + total, remaining) - weight[variable];
      if (stageOf[variable] == stage) {
        byDegree.add(variable, degree[variable]);
      }
    }
    listsEnd = kept;
    length[pivot] = kept - from;
    degree[pivot] = total;
    result.border[step] = total;
  }

  private void appendDenseStep(int dense) {
    int last = result.steps++;
    for (int step = 0; step < last; step++) {
      result.border[step] += dense;
      if (result.parent[step] == Elimination.ROOT) {
        result.parent[step] = last;
      }
    }
    result.pivots[last] = dense;
    for (int node = 0; node < size; node++) {
      if (result.stepOf[node] == NONE) {
        result.stepOf[node] = last;
      }
    }
  }

  private void assignSteps() {
    int[] stepOf = result.stepOf;
    for (int node = 0; node < size; node++) {
      int known = node;
      while (stepOf[known] == NONE && mergedInto[known] != NONE) {
        known = mergedInto[known];
      }
      for (int merged = node; merged != known; merged = mergedInto[merged]) {
        stepOf[merged] = stepOf[known];
      }
    }
  }
}
