package dev.centers.solver.ldl;

import static dev.centers.solver.ldl.Elimination.ROOT;

import java.util.ArrayList;
import java.util.List;

/**
 * The fronts from {@code from} up to {@code to}.
 *
 * @param independent whether they are all the descendants of one front, and so need no others
 * @param work about how many multiplications an independent stretch takes
 */
record Stretch(int from, int to, boolean independent, double work) {
  /** Less work than this is not worth handing to another thread. */
  private static final double LEAST_WORK = 1e6;

  /** With several stretches for each thread, the threads end at nearly the same time. */
  private static final int STRETCHES_A_LANE = 4;

  /** What a row costs to lay out and pass on, in multiplications. */
  private static final int WORK_A_ROW = 200;

  /** Cuts all the fronts into stretches, in their order, for so many threads. */
  static List<Stretch> cut(AssemblyTree tree, int lanes) {
    if (lanes == 1) {
      return List.of(new Stretch(0, tree.fronts, false, 0));
    }
    double[] workBelow = new double[tree.fronts];
    int[] descendants = new int[tree.fronts];
    double total = 0;
    for (int f = 0; f < tree.fronts; f++) {
      double multiplications =
          tree.isThin(f)
              ? 0.5 * tree.nonzeros[f] * tree.nonzeros[f] / tree.pivots(f)
              : Elimination.multiplications(tree.pivots(f), tree.order(f) - tree.pivots(f));
      double own = multiplications + WORK_A_ROW * tree.order(f);
      total += own;
      if (tree.parent[f] != ROOT) {
        workBelow[tree.parent[f]] += workBelow[f] + own;
        descendants[tree.parent[f]] += descendants[f] + 1;
      }
    }
    double most = total / (STRETCHES_A_LANE * lanes);
    double least = Math.max(LEAST_WORK, most / 64);
    List<Stretch> stretches = new ArrayList<>();
    int done = 0;
    for (int f = 0; f < tree.fronts; f++) {
      boolean highest = tree.parent[f] == ROOT || workBelow[tree.parent[f]] > most;
      if (highest && workBelow[f] >= least && workBelow[f] <= most) {
        stretches.add(new Stretch(done, f - descendants[f], false, 0));
        stretches.add(new Stretch(f - descendants[f], f, true, workBelow[f]));
        done = f;
      }
    }
    stretches.add(new Stretch(done, tree.fronts, false, 0));
    return stretches;
  }
}
