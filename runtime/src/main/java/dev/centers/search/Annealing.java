package dev.centers.search;

import static dev.centers.solver.tuning.SearchTuning.COLD;
import static dev.centers.solver.tuning.SearchTuning.HOT;
import static dev.centers.solver.tuning.SearchTuning.LONGEST_MOVE;
import static dev.centers.solver.tuning.SearchTuning.MOST_MOVES;
import static dev.centers.solver.tuning.SearchTuning.MOVES_PER_CHOICE;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.nlp.Rows;
import java.util.Arrays;
import java.util.Random;

/**
 * Simulated annealing among the feasible points of a model whose variables are all choices. A move
 * changes one at random, and then others until the linear rows hold again. That makes a swap of a
 * rule such as "exactly one of these".
 */
final class Annealing {
  /** The moves from which the temperature is measured. */
  private static final int SURVEY = 31;

  /** The value of the point that the run has returned. */
  double lowest = Double.POSITIVE_INFINITY;

  private final Space space;
  private final Structure structure;
  private final LinearRows rows;
  private final Box box;
  private final Workspace workspace;
  private final Sampler sampler;
  private final Random random;
  private final int[] open;
  private final double[] x;
  private final double[] activity;

  // The changes of the present move, to undo it.
  private final int[] changed = new int[LONGEST_MOVE];
  private final double[] before = new double[LONGEST_MOVE];
  private int length;

  Annealing(Space space, Structure structure, Workspace workspace, Random random) {
    this.space = space;
    this.structure = structure;
    this.workspace = workspace;
    sampler = workspace.samplerFor(structure);
    this.random = random;
    rows = structure.linear;
    box = structure.narrowed;
    open = Arrays.stream(space.choices).filter(j -> !box.isFixed(j)).toArray();
    x = sampler.point.x;
    activity = new double[rows.count];
  }

  /**
   * Returns the lowest point of a run from a feasible one, which itself counts only if the run
   * comes back to it. Each run is longer than the last.
   */
  double[] run(Candidate from, int earlierRuns) {
    double[] best = from.outcome().x.clone();
    System.arraycopy(best, 0, x, 0, x.length);
    Arrays.setAll(activity, i -> rows.matrix.dot(i, x));
    double value = from.value();
    int moves = (int) Math.min(MOST_MOVES, MOVES_PER_CHOICE * (1L + earlierRuns) * open.length);
    double temperature = moves == 0 ? 0 : HOT * medianChange(value);
    double cooling = StrictMath.pow(COLD / HOT, 1.0 / moves);
    for (int move = 0; move < moves; move++) {
      workspace.deadline.check();
      double next = tryMove();
      if (next <= value - temperature * StrictMath.log(1 - random.nextDouble())) {
        value = next;
      } else {
        undo();
      }
      if (value < lowest && (value < from.value() || 2 * move > moves)) {
        lowest = value;
        System.arraycopy(x, 0, best, 0, x.length);
      }
      temperature *= cooling;
    }
    return best;
  }

  private double medianChange(double value) {
    double[] changes = new double[SURVEY];
    int count = 0;
    for (int move = 0; move < 4 * SURVEY && count < SURVEY; move++) {
      double change = Math.abs(tryMove() - value);
      undo();
      if (change > 0 && Double.isFinite(change)) {
        changes[count++] = change;
      }
    }
    Arrays.sort(changes, 0, count);
    return changes[count / 2];
  }

  /** Makes a move and returns the objective, which is infinite if the point is not feasible. */
  private double tryMove() {
    length = 0;
    int first = open[random.nextInt(open.length)];
    change(first, space.randomOther(first, x[first], box, random));
    for (int row = violatedRow(); row >= 0; row = violatedRow()) {
      if (length == LONGEST_MOVE || !mend(row)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    workspace.effort.add(structure.evaluationEffort);
    if (!sampler.evaluate()) {
      return Double.POSITIVE_INFINITY;
    }
    Rows all = sampler.rows();
    for (int i : structure.curved) {
      if (!sampler.isObjective(i) && all.kind[i].violation(sampler.value(i)) > rows.tolerance) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return sampler.point.objective;
  }

  private int violatedRow() {
    SparseRows columns = rows.columns;
    for (int k = length - 1; k >= 0; k--) {
      for (int e = columns.start[changed[k]]; e < columns.start[changed[k] + 1]; e++) {
        workspace.effort.add(4);
        if (rows.violation(columns.column[e], activity[columns.column[e]]) > 0) {
          return columns.column[e];
        }
      }
    }
    return -1;
  }

  /** Moves a random one of a row's other variables by a step that lowers its violation. */
  private boolean mend(int row) {
    SparseRows matrix = rows.matrix;
    int count = matrix.start[row + 1] - matrix.start[row];
    double violation = rows.violation(row, activity[row]);
    int chosen = -1;
    int helpful = 0;
    double target = 0;
    for (int e = matrix.start[row]; e < matrix.start[row + 1]; e++) {
      int j = matrix.column[e];
      boolean up = (activity[row] > rows.limit[row]) == (matrix.value[e] < 0);
      if ((up ? x[j] < box.upper[j] : x[j] > box.lower[j]) && !hasMovedTheOtherWay(j, up)) {
        double next = up ? space.after(j, x[j]) : space.before(j, x[j]);
        if (rows.violation(row, activity[row] + matrix.value[e] * (next - x[j])) < violation
            && random.nextInt(++helpful) == 0) {
          chosen = j;
          target = next;
        }
      }
    }
    workspace.effort.add(20L * count);
    if (chosen >= 0) {
      change(chosen, target);
    }
    return chosen >= 0;
  }

  private boolean hasMovedTheOtherWay(int j, boolean up) {
    for (int k = 0; k < length; k++) {
      if (changed[k] == j) {
        return up == (x[j] < before[k]);
      }
    }
    return false;
  }

  private void change(int j, double value) {
    changed[length] = j;
    before[length++] = x[j];
    set(j, value);
  }

  private void undo() {
    while (length > 0) {
      length--;
      set(changed[length], before[length]);
    }
  }

  private void set(int j, double value) {
    rows.columns.addRowTo(j, value - x[j], activity);
    x[j] = value;
  }
}
