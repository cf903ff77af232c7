package dev.centers.solver.simplex;

import dev.centers.solver.limits.Effort;
import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Vectors;
import java.util.Arrays;

/**
 * A point at which as many limits bind as there are variables, each in a slot, with the inverse of
 * their normals. A variable whose own bound holds a slot has a unit row there, which is not stored.
 * So the inverse takes one dense row for each row of the programme that binds.
 */
final class Vertex {
  private static final double ROUNDING = 1e-14;

  /** After this many updates the point is worked out afresh. */
  private static final int UPDATES = 100;

  final double[] x;

  /** The limit in each slot. A proof of conflict adds the one that could not enter. */
  final int[] holder;

  /** How fast the limit that was last measured changes with that of each slot. */
  final double[] rates;

  /** The first {@link #moving} are the slots whose rates are not 0. */
  final int[] movers;

  int moving;

  // How the first variables of these moved with the limit that entered last.
  final int[] shifted;
  final double[] shares;
  int shifting;

  private final LinearProgram program;
  private final Effort effort;
  private final int size;

  /** The value at which each slot holds its limit. */
  private final double[] sides;

  /** The slot of each variable that holds one, and for the others ~ its place in {@link #loose}. */
  private final int[] place;

  // The variables that hold no slot, and their rows of the inverse.
  private final int[] loose;
  private final double[][] inverse;
  private int looseCount;
  private int updates;

  Vertex(LinearProgram program, Effort effort) {
    this.program = program;
    this.effort = effort;
    size = program.variables;
    x = new double[size];
    holder = new int[size + 1];
    rates = new double[size + 1];
    movers = new int[size];
    shifted = new int[size];
    shares = new double[size];
    sides = new double[size];
    place = new int[size];
    loose = new int[size];
    inverse = new double[size][];
    Arrays.fill(inverse, Vectors.EMPTY);
  }

  /** Gives each slot to a variable's own bound. */
  void reset() {
    Arrays.setAll(holder, s -> s);
    Arrays.setAll(place, j -> j);
    looseCount = 0;
    updates = UPDATES;
  }

  /** Moves to where the slots hold their limits at these values. */
  void moveTo(double[] values) {
    boolean afresh = ++updates > UPDATES;
    moving = 0;
    for (int s = 0; s < size; s++) {
      rates[s] = afresh ? values[s] : values[s] - sides[s];
      sides[s] = values[s];
      if (rates[s] != 0) {
        movers[moving++] = s;
      }
      if (holder[s] < size) {
        x[holder[s]] = values[s];
      }
    }
    for (int b = 0; b < looseCount; b++) {
      double[] row = inverse[b];
      double sum = afresh ? 0 : x[loose[b]];
      for (int m = 0; m < moving; m++) {
        sum += row[movers[m]] * rates[movers[m]];
      }
      x[loose[b]] = sum;
    }
    updates = afresh ? 0 : updates;
    effort.add(8L * size + 2L * looseCount * moving);
  }

  /** Finds the rates of a limit. */
  void measure(int k) {
    Arrays.fill(rates, 0);
    if (k < size) {
      addRatesOf(k, 1);
    } else {
      SparseRows rows = program.rows;
      for (int e = rows.start[k - size]; e < rows.start[k - size + 1]; e++) {
        addRatesOf(rows.column[e], rows.value[e]);
      }
    }
    moving = 0;
    for (int s = 0; s < size; s++) {
      if (Math.abs(rates[s]) >= ROUNDING) {
        movers[moving++] = s;
      } else {
        rates[s] = 0;
      }
    }
    effort.add(2L * size);
  }

  /** Gives a slot to the limit that was last measured, which moves by so much to its side. */
  void exchange(int slot, int entering, double move, double side) {
    if (holder[slot] < size) {
      release(holder[slot]);
    }
    double rate = rates[slot];
    shifting = 0;
    for (int b = 0; b < looseCount; b++) {
      double[] row = inverse[b];
      double share = Math.abs(row[slot]) < ROUNDING ? 0 : row[slot] / rate;
      if (share != 0) {
        x[loose[b]] += move * share;
        subtractRates(share, row);
        shifted[shifting] = loose[b];
        shares[shifting++] = share;
      }
      row[slot] = share;
    }
    if (entering < size) {
      hold(entering, slot);
      x[entering] = side;
    }
    holder[slot] = entering;
    sides[slot] = side;
    updates++;
    effort.add(4L * looseCount);
  }

  private void addRatesOf(int j, double weight) {
    if (place[j] >= 0) {
      rates[place[j]] += weight;
    } else {
      Vectors.addScaled(weight, inverse[~place[j]], rates);
      effort.add(size / 2);
    }
  }

  private void subtractRates(double share, double[] row) {
    if (4 * moving > size) {
      Vectors.addScaled(-share, rates, row);
    } else {
      for (int m = 0; m < moving; m++) {
        row[movers[m]] -= share * rates[movers[m]];
      }
    }
    effort.add(Math.min(2 * moving, size / 2));
  }

  private void release(int j) {
    if (inverse[looseCount].length == 0) {
      inverse[looseCount] = new double[rates.length];
    }
    Arrays.fill(inverse[looseCount], 0);
    inverse[looseCount][place[j]] = 1;
    loose[looseCount] = j;
    place[j] = ~looseCount++;
  }

  private void hold(int j, int slot) {
    int b = ~place[j];
    double[] spare = inverse[b];
    inverse[b] = inverse[--looseCount];
    inverse[looseCount] = spare;
    loose[b] = loose[looseCount];
    place[loose[b]] = ~b;
    place[j] = slot;
  }
}
