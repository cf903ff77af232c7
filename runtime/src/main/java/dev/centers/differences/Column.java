package dev.centers.differences;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A variable, and the results of a function that may depend on it. */
final class Column {
  final int variable;
  final int[] results;

  Column(int variable, int[] results) {
    this.variable = variable;
    this.results = results;
  }

  /** Returns a group for each free variable, on which every result may depend. */
  static List<List<Column>> dense(Region region, int results) {
    int[] all = IntStream.range(0, results).toArray();
    return Arrays.stream(region.variables)
        .filter(j -> !region.isFixed(j))
        .mapToObj(j -> List.of(new Column(j, all)))
        .toList();
  }

  /**
   * Groups the free variables that share no result. A group is moved at once (the method of Curtis,
   * Powell and Reid), so the evaluations do not grow with the number of variables.
   */
  static List<List<Column>> grouped(Region region, int[][] dependencies) {
    Map<Integer, IntStream.Builder> resultsOf = new TreeMap<>();
    for (int result = 0; result < dependencies.length; result++) {
      for (int j : dependencies[result]) {
        if (!region.isFixed(j)) {
          resultsOf.computeIfAbsent(j, unused -> IntStream.builder()).add(result);
        }
      }
    }
    List<List<Column>> groups = new ArrayList<>();
    long[] groupsOfResults = new long[dependencies.length];
    resultsOf.forEach(
        (j, results) -> new Column(j, results.build().toArray()).join(groups, groupsOfResults));
    return groups;
  }

  /** Joins the first of 64 groups that has none of its results, or begins a new one. */
  private void join(List<List<Column>> groups, long[] groupsOfResults) {
    long taken = 0;
    for (int result : results) {
      taken |= groupsOfResults[result];
    }
    int group = taken == -1 ? groups.size() : Long.numberOfTrailingZeros(~taken);
    if (group == groups.size()) {
      groups.add(new ArrayList<>());
    }
    groups.get(group).add(this);
    for (int result : results) {
      groupsOfResults[result] |= Long.lowestOneBit(~taken);
    }
  }
}
