package dev.centers.solver.simplex;

import dev.centers.solver.limits.Deadline;
import dev.centers.solver.limits.Effort;
import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Vectors;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The dual simplex method, for few variables and any number of rows. A vertex is where as many
 * limits bind as there are variables, each in a slot, and the method keeps the dense inverse of
 * their normals. New bounds and new rows leave the multipliers valid, so each solve goes on from
 * the last.
 */
public final class DualSimplex {
  /** What a solve has shown. */
  public enum Ending {
    /** {@link #bound} holds, and {@link #value} is the optimum unless the cut-off came first. */
    BOUNDED,
    INFEASIBLE,
    UNKNOWN
  }

  // All of these are in scaled units.
  private static final double VIOLATION = 1e-9;
  private static final double SMALLEST_PIVOT = 1e-9;
  private static final double WRONG_SIGN = 1e-11;
  private static final double ROUNDING = 1e-14;

  /** Stands in for a missing bound. A solution that leans on it proves nothing. */
  private static final double FAR = 1e5;

  private final LinearProgram program;
  private final Deadline deadline;
  private final Effort effort;
  private final DualBound proof;
  private final int size;

  /** Moving along column s changes only the limit in slot s, by 1. */
  private final double[][] inverse;

  // One more than the slots: a proof of conflict also has the limit that could not enter.
  private final int[] holder;
  private final double[] multipliers;
  private final double[] rates;

  private final boolean[] atHigh;
  private final double[] x;
  private final BitSet used = new BitSet();
  private int pivots;
  private double bound;

  /** How far the limit that is to enter must move; positive if it lies below its low side. */
  private double shortfall;

  public DualSimplex(LinearProgram program, Deadline deadline, Effort effort) {
    this.effort = effort;
    this.program = program;
    this.deadline = deadline;
    proof = new DualBound(program);
    size = program.variables;
    inverse = new double[size][size + 1];
    holder = new int[size + 1];
    multipliers = new double[size + 1];
    rates = new double[size + 1];
    atHigh = new boolean[size];
    x = new double[size];
    reset();
  }

  /** Goes back to a corner of the bounds, which also clears the rounding of the updates. */
  public void reset() {
    for (int j = 0; j < size; j++) {
      Arrays.fill(inverse[j], 0);
      inverse[j][j] = 1;
      holder[j] = j;
      multipliers[j] = program.cost[j];
      atHigh[j] = false;
    }
    pivots = 0;
    used.clear();
  }

  public int pivotsSinceReset() {
    return pivots;
  }

  /** Returns whether a row has bound at the end of any solve since the last reset. */
  public boolean wasUsed(int row) {
    return used.get(size + row);
  }

  /** Solves the programme as it is now, or stops once its bound has reached the cut-off. */
  public Ending solve(double cutoff) {
    boolean fresh = pivots == 0;
    Ending ending = iterate(cutoff / program.costScale);
    if (ending == Ending.UNKNOWN && !fresh) {
      BitSet earlier = (BitSet) used.clone();
      reset();
      used.or(earlier);
      ending = iterate(cutoff / program.costScale);
    }
    for (int s = 0; s < size; s++) {
      used.set(holder[s]);
    }
    return ending;
  }

  public double bound() {
    return bound * program.costScale;
  }

  public double value(int j) {
    return x[j] * program.scale[j];
  }

  /** Returns how the bound rises as a variable leaves its lower bound, or if negative its upper. */
  public double reducedCost(int j) {
    return proof.reducedCost[j] * program.costScale / program.scale[j];
  }

  private Ending iterate(double cutoff) {
    moveToVertex();
    for (int left = 100 + 10 * size; left > 0; left--) {
      int entering = mostViolated();
      double cost = Vectors.dot(program.cost, x);
      if (entering < 0 || cost >= cutoff) {
        bound = proof.onCost(holder, multipliers, x);
        effort.add(20L * size);
        if (bound >= cutoff) {
          return Ending.BOUNDED;
        } else if (entering < 0) {
          boolean tight = cost - bound <= 1e-7 * (1 + Math.abs(cost));
          return tight ? Ending.BOUNDED : Ending.UNKNOWN;
        }
      }
      computeRates(entering);
      int leaving = firstToBlock();
      if (leaving < 0) {
        return provesConflict(entering) ? Ending.INFEASIBLE : Ending.UNKNOWN;
      }
      pivot(entering, leaving);
      if (pivots % 64 == 0) {
        deadline.check();
      }
    }
    return Ending.UNKNOWN;
  }

  /** Puts each variable that holds a slot on the side that its multiplier asks for. */
  private void moveToVertex() {
    for (int s = 0; s < size; s++) {
      int k = holder[s];
      if (k < size && Math.abs(multipliers[s]) > WRONG_SIGN) {
        atHigh[s] = multipliers[s] < 0;
      } else if (k < size && Double.isInfinite(atHigh[s] ? program.high[k] : program.low[k])) {
        atHigh[s] = Double.isFinite(program.high[k]);
      }
      double limit = atHigh[s] ? program.high[k] : program.low[k];
      rates[s] = isAdrift(s) ? 0 : Double.isInfinite(limit) ? Math.copySign(FAR, limit) : limit;
    }
    for (int j = 0; j < size; j++) {
      x[j] = Vectors.dot(inverse[j], rates);
    }
    effort.add((long) size * size);
  }

  private int mostViolated() {
    double[] low = program.low;
    double[] high = program.high;
    int worst = -1;
    double largest = VIOLATION;
    for (int k = 0, count = program.limitCount(); k < count; k++) {
      double value = k < size ? x[k] : program.rows.dot(k - size, x);
      if (low[k] - value > largest || value - high[k] > largest) {
        worst = k;
        shortfall = value < low[k] ? low[k] - value : high[k] - value;
        largest = Math.abs(shortfall);
      }
    }
    effort.add(2L * (program.limitCount() + program.rows.nonzeros()));
    return worst;
  }

  /** Finds how fast a limit changes along each column of the inverse. */
  private void computeRates(int k) {
    if (k < size) {
      System.arraycopy(inverse[k], 0, rates, 0, size);
      return;
    }
    Arrays.fill(rates, 0);
    SparseRows rows = program.rows;
    for (int e = rows.start[k - size]; e < rows.start[k - size + 1]; e++) {
      Vectors.addScaled(rows.value[e], inverse[rows.column[e]], rates);
      effort.add(size / 2);
    }
  }

  /**
   * Harris's ratio test: of the slots whose multipliers reach 0 at about once, the largest rate.
   */
  private int firstToBlock() {
    double longest = Double.POSITIVE_INFINITY;
    for (int s = 0; s < size; s++) {
      double rate = blockingRate(s);
      if (rate > SMALLEST_PIVOT) {
        longest = Math.min(longest, (room(s) + WRONG_SIGN) / rate);
      }
    }
    int leaving = -1;
    double largest = SMALLEST_PIVOT;
    for (int s = 0; s < size; s++) {
      double rate = blockingRate(s);
      if (rate > largest && room(s) <= longest * rate) {
        leaving = s;
        largest = rate;
      }
    }
    effort.add(8L * size);
    return leaving;
  }

  private double blockingRate(int s) {
    if (rates[s] == 0 || program.low[holder[s]] == program.high[holder[s]]) {
      return 0;
    }
    return isAdrift(s) ? Math.abs(rates[s]) : atHigh[s] == (shortfall > 0) ? -rates[s] : rates[s];
  }

  /** Returns whether a slot holds a variable that has no bound, and that nothing pulls. */
  private boolean isAdrift(int s) {
    return Double.isInfinite(program.low[holder[s]])
        && Double.isInfinite(program.high[holder[s]])
        && Math.abs(multipliers[s]) <= WRONG_SIGN;
  }

  private double room(int s) {
    return Math.max(0, atHigh[s] ? -multipliers[s] : multipliers[s]);
  }

  private boolean provesConflict(int entering) {
    Vectors.scale(-Math.signum(shortfall), rates);
    holder[size] = entering;
    rates[size] = Math.signum(shortfall);
    return proof.provesConflict(holder, rates, x);
  }

  private void pivot(int entering, int slot) {
    double rate = rates[slot];
    double step = Math.copySign(room(slot) / Math.abs(rate), shortfall);
    for (int s = 0; s < size; s++) {
      rates[s] = Math.abs(rates[s]) < ROUNDING ? 0 : rates[s];
      multipliers[s] -= step * rates[s];
    }
    multipliers[slot] = step;
    for (int j = 0; j < size; j++) {
      double[] row = inverse[j];
      double share = Math.abs(row[slot]) < ROUNDING ? 0 : row[slot] / rate;
      if (share != 0) {
        x[j] += shortfall * share;
        for (int s = 0; s < size; s++) {
          row[s] -= share * rates[s];
        }
        effort.add(size / 2);
      }
      row[slot] = share;
    }
    holder[slot] = entering;
    atHigh[slot] = shortfall < 0;
    pivots++;
  }
}
