package dev.centers.solver.barrier;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.BarrierTuning.FIRST_GIVE;
import static dev.centers.solver.tuning.BarrierTuning.GIVE_AFTER_PROGRESS;
import static dev.centers.solver.tuning.BarrierTuning.GIVE_AFTER_SETBACK;
import static dev.centers.solver.tuning.BarrierTuning.ROUND_PROGRESS;

import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.RowKind;
import dev.centers.solver.nlp.Rows;
import dev.centers.solver.tuning.QpTuning;

/**
 * Lets the L2 rows and the nonlinear equalities give. Each then has an excess e of its own, and
 *
 * <pre>value + slack − e = 0,   at the cost   λ e + e² / (2 give).</pre>
 *
 * That is an augmented Lagrangian, whose rows are independent and can always be met. So it goes on
 * where the rows as they are would drive the multipliers to infinity. After each round λ becomes
 * the multiplier and the give falls, which takes the excesses to 0.
 */
final class Relaxation {
  /** Below this a give is lost in the matrix's regularisation. */
  private static final double LEAST_GIVE = QpTuning.REGULARISATION;

  /** In the user's units; 0 for a row that does not give. */
  final double[] give;

  final double[] excess;

  private final double[] centre;
  private final double[] multipliers;
  private double scaledGive;
  private double objectiveScale;
  private double leastExcess;

  /** Begins with rows that do not give. The caller keeps the multipliers current. */
  Relaxation(double[] multipliers) {
    this.multipliers = multipliers;
    give = new double[multipliers.length];
    excess = new double[give.length];
    centre = new double[give.length];
  }

  boolean isOn() {
    return scaledGive > 0;
  }

  /** Lets the rows give. {@code rowScale} is what each row's violation is divided by. */
  void begin(Rows rows, double[] rowScale, double unit) {
    scaledGive = FIRST_GIVE;
    objectiveScale = unit;
    leastExcess = Double.POSITIVE_INFINITY;
    setGives(rows, rowScale);
  }

  /** Adds to the excesses what is left of the rows, which meets them. */
  void absorb(double[] residuals) {
    for (int i = 0; i < give.length; i++) {
      excess[i] += give[i] > 0 ? residuals[i] : 0;
    }
  }

  /**
   * Ends a round, and returns whether it lowered the excesses enough.
   *
   * @param small a scaled excess that is enough in any case
   */
  boolean endRound(Rows rows, double[] rowScale, double small) {
    double size = Vectors.scaledLargest(excess, rowScale);
    boolean enough = size <= max(ROUND_PROGRESS * leastExcess, small);
    leastExcess = enough ? size : min(size, leastExcess);
    Vectors.copy(multipliers, centre);
    scaledGive = max(LEAST_GIVE, scaledGive * (enough ? GIVE_AFTER_PROGRESS : GIVE_AFTER_SETBACK));
    setGives(rows, rowScale);
    return enough;
  }

  /** Returns whether the rows can be made no stiffer. */
  boolean isSpent() {
    return scaledGive == LEAST_GIVE;
  }

  /** Returns how far a row's excess is short of the one that its multiplier calls for. */
  double lag(int row) {
    return give[row] * (multipliers[row] - centre[row]) - excess[row];
  }

  /** Returns how a step moves a row's excess. */
  double move(Step step, int row) {
    return lag(row) + give[row] * step.node[step.node.length - give.length + row];
  }

  /** Returns the cost of a share of a step, over that share. At 0 that is its slope. */
  double meanSlope(Step step, double share) {
    double slope = 0;
    for (int i = 0; isOn() && i < give.length; i++) {
      if (give[i] > 0) {
        double move = move(step, i);
        slope += (centre[i] + (excess[i] + 0.5 * share * move) / give[i]) * move;
      }
    }
    return slope;
  }

  /** Takes a share of a step, before the multipliers do. */
  void advance(Step step, double share) {
    for (int i = 0; isOn() && i < give.length; i++) {
      excess[i] += share * move(step, i);
    }
  }

  private void setGives(Rows rows, double[] rowScale) {
    for (int i = 0; i < give.length; i++) {
      boolean soft = rows.kind[i] == RowKind.L2 || rows.kind[i] == RowKind.SOFT_EQUALITY;
      give[i] = soft ? scaledGive * rowScale[i] * rowScale[i] / objectiveScale : 0;
    }
  }
}
