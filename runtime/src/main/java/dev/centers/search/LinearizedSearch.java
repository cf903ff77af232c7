package dev.centers.search;

import dev.centers.solver.Outcome;
import java.util.ArrayDeque;
import java.util.List;

/**
 * Searches a neighbourhood of a nonconvex model through its tangents. They bound nothing there, but
 * near the points where they touch they tell good choices from bad, and a node costs a few pivots.
 */
final class LinearizedSearch {
  private final Space space;
  private final Lane lane;
  private final Structure structure;
  private final OuterApproximation tangents;
  private final Box box;

  LinearizedSearch(Space space, Lane lane, Structure structure) {
    this.space = space;
    this.lane = lane;
    this.structure = structure;
    tangents = new OuterApproximation(space, structure, lane.workspace);
    box = new Box(space.size);
  }

  void run(Node neighbourhood, Outcome around, long mostEffort, int mostNodes) {
    tangents.touch(around);
    var stack = new ArrayDeque<>(List.of(neighbourhood));
    long end = lane.effort() + mostEffort;
    while (!stack.isEmpty() && lane.effort() < end && lane.nodes < mostNodes) {
      lane.workspace.deadline.check();
      List<Node> children = search(stack.pop());
      for (int k = children.size() - 1; k >= 0; k--) {
        stack.push(children.get(k));
      }
    }
  }

  private List<Node> search(Node node) {
    lane.nodes++;
    double[] tried = null;
    while (lane.tools.load(node, box)) {
      double cutoff = lane.findings.cutoff();
      Relaxed relaxed = tangents.solve(box, cutoff, 0);
      lane.branching.observe(node, relaxed == null ? Double.NaN : Math.min(relaxed.value, cutoff));
      if (relaxed == null || structure.sharpen(relaxed.value) >= cutoff) {
        break;
      } else if (!lane.branching.isWhole(relaxed.x)) {
        return lane.branching.split(node, box, relaxed, cutoff, null);
      } else if (tried != null) {
        return space.roundAlike(tried, relaxed.x) ? List.of() : List.of(node);
      }
      tried = relaxed.x;
      Outcome outcome = lane.points.tryNear(relaxed.x).outcome;
      if (outcome != null) {
        tangents.touch(outcome);
      }
    }
    return List.of();
  }
}
