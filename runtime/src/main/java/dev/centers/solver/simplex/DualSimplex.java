package dev.centers.solver.simplex;

import dev.centers.solver.limits.Deadline;
import dev.centers.solver.limits.Effort;
import dev.centers.solver.linear.Vectors;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The dual simplex method, which goes from one {@link Vertex} to the next. New bounds and new rows
 * leave the multipliers valid, so each solve goes on from the last.
 */
public final class DualSimplex {
  /** What a solve has shown. */
  public enum Ending {
    /** {@link #bound} holds, and {@link #value} is the optimum unless the solve was cut short. */
    BOUNDED,
    INFEASIBLE,
    UNKNOWN
  }

  // All of these are in scaled units.
  private static final double SMALLEST_PIVOT = 1e-9;
  private static final double WRONG_SIGN = 1e-11;

  /** A limit that can be neither met nor shown to conflict is left out, if it is this near. */
  private static final double EXCUSABLE = 1e-6;

  /** Rounding is cleared after this many pivots for each variable. */
  private static final int PIVOTS_PER_RESET = 30;

  /** Stands in for a missing bound. A solution that leans on it proves nothing. */
  private static final double FAR = 1e5;

  final LinearProgram program;
  final Effort effort;
  final Vertex vertex;
  final boolean[] atHigh;

  private final Deadline deadline;
  private final DualBound proof;
  private final Pricing pricing;
  private final int size;

  // These three are the vertex's.
  private final int[] holder;
  private final double[] rates;
  private final double[] x;

  private final double[] multipliers;
  private final double[] sides;
  private final BitSet used = new BitSet();
  private int pivots;
  private double bound;

  public DualSimplex(LinearProgram program, Deadline deadline, Effort effort) {
    this.effort = effort;
    this.program = program;
    this.deadline = deadline;
    proof = new DualBound(program);
    size = program.variables;
    vertex = new Vertex(program, effort);
    pricing = new Pricing(program, vertex, effort);
    holder = vertex.holder;
    rates = vertex.rates;
    x = vertex.x;
    multipliers = new double[size + 1];
    atHigh = new boolean[size];
    sides = new double[size];
    reset();
  }

  /** Goes back to a corner of the bounds, which also clears the rounding of the updates. */
  private void reset() {
    vertex.reset();
    System.arraycopy(program.cost, 0, multipliers, 0, size);
    Arrays.fill(atHigh, false);
    pivots = 0;
  }

  /**
   * Drops each row from {@code first} on that has bound at the end of no solve since the last call.
   */
  public void dropIdleRows(int first) {
    used.set(0, size + first);
    int[] renumbered = new int[program.limitCount()];
    for (int k = used.nextSetBit(0), kept = 0; k >= 0; k = used.nextSetBit(k + 1)) {
      renumbered[k] = kept++;
    }
    program.keepRows(used::get);
    effort.add(10L * program.entryCount());
    used.clear();
    for (int s = 0; s < size; s++) {
      holder[s] = renumbered[holder[s]];
      used.set(holder[s]);
    }
  }

  /** Solves the programme as it is now. */
  public Ending solve(double cutoff) {
    return solve(cutoff, Integer.MAX_VALUE);
  }

  /** Stops once its bound has reached the cut-off, or with the bound that so many pivots give. */
  public Ending solve(double cutoff, int mostPivots) {
    if (pivots > PIVOTS_PER_RESET * size) {
      reset();
    }
    boolean fresh = pivots == 0;
    Ending ending = iterate(cutoff / program.costScale, mostPivots);
    if (ending == Ending.UNKNOWN && !fresh) {
      reset();
      ending = iterate(cutoff / program.costScale, mostPivots);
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

  /** Returns the limit on the side at which a slot is held. */
  double limitOf(int s) {
    return atHigh[s] ? program.high[holder[s]] : program.low[holder[s]];
  }

  private Ending iterate(double cutoff, int mostPivots) {
    moveToVertex();
    for (int done = 0; done < 100 + 10 * size; done++) {
      int entering = pricing.choose();
      double cost = Vectors.dot(program.cost, x);
      if (entering < 0 || cost >= cutoff || done == mostPivots) {
        bound = proof.onCost(holder, multipliers, x);
        effort.add(20L * size);
        if (bound >= cutoff || done == mostPivots) {
          return Ending.BOUNDED;
        } else if (entering < 0) {
          boolean tight = cost - bound <= 1e-7 * (1 + Math.abs(cost));
          return tight ? Ending.BOUNDED : Ending.UNKNOWN;
        }
      }
      vertex.measure(entering);
      int leaving = firstToBlock();
      if (leaving >= 0) {
        pivot(entering, leaving);
      } else if (provesConflict(entering)) {
        return Ending.INFEASIBLE;
      } else if (Math.abs(pricing.shortfall) <= EXCUSABLE) {
        pricing.excuse(entering);
      } else {
        return Ending.UNKNOWN;
      }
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
      } else if (k < size && Double.isInfinite(limitOf(s))) {
        atHigh[s] = Double.isFinite(program.high[k]);
      }
      double limit = limitOf(s);
      sides[s] = isAdrift(s) ? 0 : Double.isInfinite(limit) ? Math.copySign(FAR, limit) : limit;
    }
    vertex.moveTo(sides);
    pricing.begin();
  }

  /**
   * Harris's ratio test: of the slots whose multipliers reach 0 at about once, the largest rate.
   */
  private int firstToBlock() {
    double longest = Double.POSITIVE_INFINITY;
    for (int m = 0; m < vertex.moving; m++) {
      int s = vertex.movers[m];
      double rate = blockingRate(s);
      if (rate > SMALLEST_PIVOT) {
        longest = Math.min(longest, (room(s) + WRONG_SIGN) / rate);
      }
    }
    int leaving = -1;
    double largest = SMALLEST_PIVOT;
    for (int m = 0; m < vertex.moving; m++) {
      int s = vertex.movers[m];
      double rate = blockingRate(s);
      if (rate > largest && room(s) <= longest * rate) {
        leaving = s;
        largest = rate;
      }
    }
    effort.add(12L * vertex.moving);
    return leaving;
  }

  private double blockingRate(int s) {
    if (program.low[holder[s]] == program.high[holder[s]]) {
      return 0;
    }
    return isAdrift(s)
        ? Math.abs(rates[s])
        : atHigh[s] == (pricing.shortfall > 0) ? -rates[s] : rates[s];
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
    Vectors.scale(-Math.signum(pricing.shortfall), rates);
    holder[size] = entering;
    rates[size] = Math.signum(pricing.shortfall);
    return proof.provesConflict(holder, rates, x);
  }

  private void pivot(int entering, int slot) {
    double step = Math.copySign(room(slot) / Math.abs(rates[slot]), pricing.shortfall);
    Vectors.addScaled(-step, rates, multipliers);
    multipliers[slot] = step;
    atHigh[slot] = pricing.shortfall < 0;
    vertex.exchange(
        slot, entering, pricing.shortfall, (atHigh[slot] ? program.high : program.low)[entering]);
    pricing.follow(entering);
    pivots++;
  }
}
