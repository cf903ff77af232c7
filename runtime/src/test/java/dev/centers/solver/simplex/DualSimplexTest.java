package dev.centers.solver.simplex;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.centers.solver.limits.Deadline;
import dev.centers.solver.limits.Effort;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.simplex.DualSimplex.Ending;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** The simplex method against a look at every vertex, and each way that a solve can end. */
class DualSimplexTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A programme that is also kept as plain rows. The first of those are the variables' own. */
  private static final class Twin {
    final double[] cost;
    final LinearProgram program;
    final DualSimplex simplex;
    final List<double[]> normals = new ArrayList<>();
    final List<double[]> limits = new ArrayList<>();

    Twin(double[] cost, double[] scale) {
      this.cost = cost;
      program = new LinearProgram(cost, scale);
      var deadline = new Deadline();
      deadline.start(Long.MAX_VALUE);
      simplex = new DualSimplex(program, deadline, new Effort());
      for (int j = 0; j < cost.length; j++) {
        normals.add(new double[cost.length]);
        normals.get(j)[j] = 1;
        limits.add(new double[] {-INFINITY, INFINITY});
      }
    }

    void bound(int j, double lower, double upper) {
      program.setBounds(j, lower, upper);
      limits.set(j, new double[] {lower, upper});
    }

    void row(double lower, double upper, double... normal) {
      var entries = new Triplets(normal.length);
      for (int j = 0; j < normal.length; j++) {
        entries.add(0, j, normal[j]);
      }
      program.addRow(entries, lower, upper, 1e-8);
      normals.add(normal);
      limits.add(new double[] {lower, upper});
    }

    boolean holdsAt(double[] x) {
      for (int k = 0; k < normals.size(); k++) {
        double value = Vectors.dot(normals.get(k), x);
        if (value < limits.get(k)[0] - 1e-7 || value > limits.get(k)[1] + 1e-7) {
          return false;
        }
      }
      return true;
    }

    /** Returns the least cost of the vertices whose first {@code slot} limits are these. */
    double leastVertex(double[][] matrix, double[] sides, int slot, int from) {
      if (slot == cost.length) {
        var square = new DMatrixRMaj(matrix);
        if (Math.abs(CommonOps_DDRM.det(square)) < 0.5) {
          return INFINITY;
        }
        double[] x = new double[slot];
        CommonOps_DDRM.solve(square, new DMatrixRMaj(sides), DMatrixRMaj.wrap(slot, 1, x));
        return holdsAt(x) ? Vectors.dot(cost, x) : INFINITY;
      }
      double least = INFINITY;
      for (int k = from; k < normals.size(); k++) {
        for (double side : limits.get(k)) {
          if (Double.isFinite(side)) {
            matrix[slot] = normals.get(k);
            sides[slot] = side;
            least = Math.min(least, leastVertex(matrix, sides, slot + 1, k + 1));
          }
        }
      }
      return least;
    }
  }

  /** Small whole coefficients make ties, dependent rows and degenerate vertices. */
  @Test
  void eachSolveAfterNewRowsAndBoundsFindsTheLowestVertex() {
    int feasible = 0;
    int infeasible = 0;
    for (int seed = 0; seed < 150; seed++) {
      var random = new Random(seed * 0x9E3779B97F4A7C15L);
      int size = 1 + random.nextInt(3);
      double[] scale = random.ints(size, -3, 4).mapToDouble(k -> Math.scalb(1.0, k)).toArray();
      var twin = new Twin(wholeNumbers(size, random), scale);
      for (int j = 0; j < size; j++) {
        twin.bound(j, -4, 4);
      }
      for (int change = 0; change < 6; change++) {
        int limit = random.nextInt(7) - 3;
        switch (random.nextInt(6)) {
          case 0, 1 -> twin.bound(random.nextInt(size), limit, limit + random.nextInt(4));
          case 2 -> twin.row(limit, limit, wholeNumbers(size, random));
          default -> twin.row(-INFINITY, limit + 2, wholeNumbers(size, random));
        }
        double least = twin.leastVertex(new double[size][], new double[size], 0, 0);
        assertWithMessage("seed %s", seed)
            .that(twin.simplex.solve(INFINITY))
            .isEqualTo(least == INFINITY ? Ending.INFEASIBLE : Ending.BOUNDED);
        if (least == INFINITY) {
          infeasible++;
          continue;
        }
        feasible++;
        double[] x = new double[size];
        Arrays.setAll(x, twin.simplex::value);
        assertThat(twin.holdsAt(x)).isTrue();
        assertThat(Vectors.dot(twin.cost, x)).isWithin(1e-7).of(least);
        assertThat(twin.simplex.bound()).isWithin(1e-7).of(least);
      }
    }
    assertThat(Math.min(feasible, infeasible)).isGreaterThan(100);
  }

  @Test
  void cutsRaiseTheBoundAndDropNoWholePoint() {
    int raised = 0;
    for (int seed = 0; seed < 150; seed++) {
      var random = new Random(seed * 0x9E3779B97F4A7C15L);
      var twin = new Twin(wholeNumbers(3, random), new double[] {2, 0.5, 4});
      for (int j = 0; j < 3; j++) {
        twin.bound(j, -2, 3);
        twin.row(-INFINITY, random.nextInt(6) + 0.5, wholeNumbers(3, random));
      }
      var cuts = new GomoryCuts(twin.simplex, new boolean[] {true, true, false});
      assertThat(twin.simplex.solve(INFINITY)).isEqualTo(Ending.BOUNDED);
      double relaxed = twin.simplex.bound();
      for (int round = 0; round < 4 && cuts.add(3, 9); round++) {
        assertThat(twin.simplex.solve(INFINITY)).isEqualTo(Ending.BOUNDED);
        twin.simplex.dropIdleRows(3);
      }
      raised += twin.simplex.bound() > relaxed + 1e-3 ? 1 : 0;
      for (int point = 0; point < 36; point++) {
        twin.bound(0, point % 6 - 2, point % 6 - 2);
        twin.bound(1, point / 6 - 2, point / 6 - 2);
        double least = twin.leastVertex(new double[3][], new double[3], 0, 0);
        if (least < INFINITY) {
          assertThat(twin.simplex.solve(INFINITY)).isEqualTo(Ending.BOUNDED);
          assertWithMessage("seed %s", seed).that(twin.simplex.bound()).isWithin(1e-7).of(least);
        }
      }
    }
    assertThat(raised).isGreaterThan(40);
  }

  @Test
  void reducedCostsAreInTheCallersUnits() {
    var twin = new Twin(new double[] {20, 70, -5}, new double[] {4, 0.25, 8});
    for (int j = 0; j < 3; j++) {
      twin.bound(j, 0, 10);
    }
    twin.row(3, INFINITY, 1, 2, 0);
    assertThat(twin.simplex.solve(INFINITY)).isEqualTo(Ending.BOUNDED);
    assertThat(twin.simplex.reducedCost(0)).isWithin(1e-9).of(0);
    assertThat(twin.simplex.reducedCost(1)).isWithin(1e-9).of(70 - 2 * 20);
    assertThat(twin.simplex.reducedCost(2)).isWithin(1e-9).of(-5);
  }

  @Test
  void aCutoffEndsTheSolveWithABoundThatHolds() {
    var twin = new Twin(new double[] {1, 1}, new double[] {1, 1});
    twin.bound(0, 0, 10);
    twin.bound(1, 0, 10);
    twin.row(5, INFINITY, 1, 0);
    twin.row(2, INFINITY, 0, 1);
    assertThat(twin.simplex.solve(4)).isEqualTo(Ending.BOUNDED);
    assertThat(twin.simplex.bound()).isWithin(1e-9).of(5);
    assertThat(twin.simplex.solve(INFINITY)).isEqualTo(Ending.BOUNDED);
    assertThat(twin.simplex.bound()).isWithin(1e-9).of(7);
  }

  @Test
  void aVariableWithNoBoundProvesNothingUntilRowsHoldIt() {
    var twin = new Twin(new double[] {1, 0}, new double[] {1, 1});
    assertThat(twin.simplex.solve(INFINITY)).isEqualTo(Ending.UNKNOWN);
    twin.row(1, INFINITY, 1, 1);
    twin.row(3, INFINITY, 1, -1);
    assertThat(twin.simplex.solve(INFINITY)).isEqualTo(Ending.BOUNDED);
    assertThat(twin.simplex.bound()).isWithin(1e-9).of(2);
    assertThat(twin.simplex.value(1)).isWithin(1e-9).of(-1);
  }

  @Test
  void aConflictWithinTheToleranceIsNotCalledInfeasible() {
    var twin = new Twin(new double[] {1}, new double[] {1});
    twin.bound(0, 0, 1);
    twin.row(1 + 5e-9, INFINITY, 1);
    assertThat(twin.simplex.solve(INFINITY)).isNotEqualTo(Ending.INFEASIBLE);
    twin.row(1 + 5e-8, INFINITY, 1);
    assertThat(twin.simplex.solve(INFINITY)).isEqualTo(Ending.INFEASIBLE);
  }

  private static double[] wholeNumbers(int size, Random random) {
    return random.ints(size, -3, 4).asDoubleStream().toArray();
  }
}
