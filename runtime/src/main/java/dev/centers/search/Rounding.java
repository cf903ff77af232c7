package dev.centers.search;

import static dev.centers.solver.tuning.SearchTuning.ROUNDED_SHARE;

import dev.centers.solver.Outcome;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A dive that holds many choices at each step, those nearest to a value first. It reaches a whole
 * point in a few solves, where the tree needs one for each choice.
 */
final class Rounding {
  private final Space space;
  private final Lane lane;
  private final Box box;
  private final Box trial;

  Rounding(Space space, Lane lane) {
    this.space = space;
    this.lane = lane;
    box = lane.tools.widest().copy();
    trial = box.copy();
  }

  void run(Outcome root) {
    Outcome at = root;
    while (holdsNearest(at.x)) {
      if (box.firstOpen(space.choices) < 0) {
        lane.points.tryNear(space.nearest(at.x, box));
        return;
      }
      Relaxed relaxed = lane.relaxations.solve(box, at.asStartAt(at.x), lane.tools.care(), 1);
      if (relaxed.outcome == null || relaxed.value >= lane.findings.cutoff()) {
        return;
      }
      at = relaxed.outcome;
    }
  }

  /** Returns false if the linear rows allow some choice neither of the values beside it. */
  private boolean holdsNearest(double[] x) {
    List<Integer> open =
        Arrays.stream(space.choices)
            .filter(j -> !box.isFixed(j))
            .boxed()
            .sorted(Comparator.comparingDouble(j -> space.fractionality(j, x[j])))
            .toList();
    for (int j : open.subList(0, (int) Math.ceil(ROUNDED_SHARE * open.size()))) {
      double near = space.nearest(j, x[j], box);
      double other = box.clip(j, near < x[j] ? space.after(j, near) : space.before(j, near));
      if (!lane.tools.holds(j, near, box, trial) && !lane.tools.holds(j, other, box, trial)) {
        return false;
      }
    }
    return true;
  }
}
