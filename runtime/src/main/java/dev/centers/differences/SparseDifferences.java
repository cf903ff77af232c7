package dev.centers.differences;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The slopes of black boxes that each read few variables. Variables that share no result are moved
 * at once (the method of Curtis, Powell and Reid), so the evaluations do not grow with their
 * number.
 */
final class SparseDifferences {
  /** A variable, and the results that depend on it. */
  private record Column(int variable, List<Integer> results) {}

  final BlackBoxes boxes;

  private final int[][] dependencies;
  private final double[][] slopes;
  private final List<List<Column>> groups = new ArrayList<>();

  SparseDifferences(BlackBoxes boxes, Region region) {
    this.boxes = boxes;
    dependencies = boxes.dependencies();
    slopes = new double[dependencies.length][];
    Map<Integer, Column> columns = new TreeMap<>();
    for (int result = 0; result < dependencies.length; result++) {
      slopes[result] = new double[dependencies[result].length];
      for (int j : dependencies[result]) {
        if (!region.isFixed(j)) {
          columns.computeIfAbsent(j, key -> new Column(j, new ArrayList<>(2))).results.add(result);
        }
      }
    }
    long[] groupsOfResults = new long[dependencies.length];
    for (Column column : columns.values()) {
      join(column, groupsOfResults);
    }
  }

  /** Returns the slopes of each result by its dependencies, at the stencil's point. */
  double[][] slopes(Stencil stencil) {
    var alone = new Differences(stencil, Differences.STEP);
    for (List<Column> group : groups) {
      difference(group, stencil, alone);
    }
    return slopes;
  }

  /** Joins the first of 64 groups that has none of the column's results, or begins a new one. */
  private void join(Column column, long[] groupsOfResults) {
    long taken = 0;
    for (int result : column.results) {
      taken |= groupsOfResults[result];
    }
    int group = taken == -1 ? groups.size() : Long.numberOfTrailingZeros(~taken);
    if (group == groups.size()) {
      groups.add(new ArrayList<>());
    }
    groups.get(group).add(column);
    for (int result : column.results) {
      groupsOfResults[result] |= Long.lowestOneBit(~taken);
    }
  }

  /** A group that cannot move at once, as at a wall of L1, is halved. */
  private void difference(List<Column> group, Stencil stencil, Differences alone) {
    if (group.size() == 1) {
      Column column = group.get(0);
      double[] found = alone.column(column.variable);
      for (int result : column.results) {
        set(result, column.variable, found[result]);
      }
      return;
    }
    int[] variables = new int[group.size()];
    Arrays.setAll(variables, k -> group.get(k).variable);
    if (!stencil.placeOnAxes(variables, Differences.STEP)) {
      difference(group.subList(0, variables.length / 2), stencil, alone);
      difference(group.subList(variables.length / 2, variables.length), stencil, alone);
      return;
    }
    for (int k = 0; k < variables.length; k++) {
      for (int result : group.get(k).results) {
        set(result, variables[k], stencil.slope(result, k, variables[k]));
      }
    }
  }

  private void set(int result, int variable, double slope) {
    slopes[result][Arrays.binarySearch(dependencies[result], variable)] = slope;
  }
}
