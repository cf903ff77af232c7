package dev.centers.solver.simplex;

import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Gomory's mixed-integer cuts. At a vertex, a whole variable is its present value plus a sum over
 * the distances t ≥ 0 from the limits that bind. If that value has a fraction, the t cannot all be
 * small. A cut holds at every whole point within the present bounds.
 */
public final class GomoryCuts {
  /** A smaller fraction would magnify the rounding in the rates. */
  private static final double LEAST_FRACTION = 0.01;

  /** The rates must give back the variable to this share of their terms. */
  private static final double ACCURACY = 1e-11;

  /** A coefficient below this share of the largest is moved into the limit. */
  private static final double SMALLEST_SHARE = 1e-6;

  /** Each limit is eased by this share of the size of its terms. */
  private static final double MARGIN = 1e-10;

  /** Of two cuts whose normals have a larger cosine, only the deeper is taken. */
  private static final double PARALLEL = 0.95;

  /** normalᵀx ≥ limit, in scaled variables and with a normal of length 1. */
  private record Cut(Triplets normal, double limit, double tolerance, double depth) {}

  private final DualSimplex simplex;
  private final LinearProgram program;
  private final Vertex vertex;
  private final boolean[] whole;
  private final double[] normal;

  /** {@code whole} marks the variables that must be whole. Their bounds are whole too. */
  public GomoryCuts(DualSimplex simplex, boolean[] whole) {
    this.simplex = simplex;
    this.whole = whole;
    program = simplex.program;
    vertex = simplex.vertex;
    normal = new double[program.variables];
  }

  /** Returns whether it has cut off the last solution, within these entries for one cut and all. */
  public boolean add(int longest, int mostEntries) {
    List<Cut> cuts = new ArrayList<>();
    for (int j = 0; j < normal.length; j++) {
      double fraction = simplex.value(j) - Math.floor(simplex.value(j));
      if (whole[j] && Math.min(fraction, 1 - fraction) >= LEAST_FRACTION && measures(j)) {
        derive(j, fraction, cuts);
      }
    }
    cuts.sort(Comparator.comparingDouble(cut -> -cut.depth / Math.sqrt(cut.normal.size)));
    List<Cut> taken = new ArrayList<>();
    int room = mostEntries;
    for (Cut cut : cuts) {
      if (cut.normal.size <= Math.min(longest, room) && !isParallelToAny(cut, taken)) {
        room -= cut.normal.size;
        taken.add(cut);
        program.addScaledRow(cut.normal, cut.limit, Double.POSITIVE_INFINITY, cut.tolerance);
      }
    }
    return !taken.isEmpty();
  }

  /** Finds a variable's rates, and checks them against the programme itself. */
  private boolean measures(int j) {
    simplex.effort.add(10L * normal.length);
    vertex.measure(j);
    Arrays.fill(normal, 0);
    normal[j] = -1;
    double value = -vertex.x[j];
    for (int m = 0; m < vertex.moving; m++) {
      int s = vertex.movers[m];
      program.addNormalTo(vertex.holder[s], vertex.rates[s], normal);
      value += vertex.rates[s] * simplex.limitOf(s);
    }
    double error = Math.abs(value);
    for (int k = 0; k < normal.length; k++) {
      error += Math.abs(normal[k]) * (1 + Math.abs(vertex.x[k]));
    }
    return error * program.scale[j] <= ACCURACY * (1 + Math.abs(simplex.value(j)));
  }

  private void derive(int j, double fraction, List<Cut> cuts) {
    Arrays.fill(normal, 0);
    double limit = 1;
    double terms = 1;
    double tolerance = 0;
    for (int m = 0; m < vertex.moving; m++) {
      int s = vertex.movers[m];
      int k = vertex.holder[s];
      double inward = simplex.atHigh[s] ? -1 : 1;
      double fall = -inward * vertex.rates[s] * program.scale[j];
      tolerance += Math.abs(fall) * program.tolerance[k] / Math.min(fraction, 1 - fraction);
      if (program.low[k] < program.high[k]) {
        double weight =
            k < normal.length && whole[k]
                ? wholeWeight(fall / program.scale[k], fraction) * program.scale[k]
                : Math.max(fall / fraction, -fall / (1 - fraction));
        program.addNormalTo(k, inward * weight, normal);
        limit += inward * weight * simplex.limitOf(s);
        terms += Math.abs(weight * simplex.limitOf(s));
      }
    }
    limit -= dropSmallCoefficients() + MARGIN * terms;
    double length = Math.sqrt(Vectors.dot(normal, normal));
    double depth = (limit - Vectors.dot(normal, vertex.x)) / length;
    if (depth > SMALLEST_SHARE && Double.isFinite(depth)) {
      var entries = new Triplets(16);
      for (int k = 0; k < normal.length; k++) {
        if (normal[k] != 0) {
          entries.add(0, k, normal[k] / length);
        }
      }
      cuts.add(new Cut(entries, limit / length, tolerance / length, depth));
    }
  }

  /** Whole steps of a whole variable leave the fraction as it is. */
  private static double wholeWeight(double fall, double fraction) {
    double part = fall - Math.floor(fall);
    return Math.min(part / fraction, (1 - part) / (1 - fraction));
  }

  /** Returns the most that the dropped terms could have added, which may be infinite. */
  private double dropSmallCoefficients() {
    double largest = Arrays.stream(normal).map(Math::abs).max().orElse(0);
    double most = 0;
    for (int k = 0; k < normal.length; k++) {
      double bound = normal[k] > 0 ? program.high[k] : program.low[k];
      if (Math.abs(normal[k]) < SMALLEST_SHARE * largest) {
        boolean rounding = Math.abs(normal[k]) < 10 * Vectors.EPSILON * largest;
        most += rounding && Double.isInfinite(bound) ? 0 : normal[k] * bound;
        normal[k] = 0;
      }
    }
    return most;
  }

  private boolean isParallelToAny(Cut cut, List<Cut> others) {
    Arrays.fill(normal, 0);
    for (int e = 0; e < cut.normal.size; e++) {
      normal[cut.normal.column[e]] = cut.normal.value[e];
    }
    for (Cut other : others) {
      double cosine = 0;
      for (int e = 0; e < other.normal.size; e++) {
        cosine += other.normal.value[e] * normal[other.normal.column[e]];
      }
      if (cosine > PARALLEL) {
        return true;
      }
    }
    return false;
  }
}
