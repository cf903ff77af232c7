package dev.centers.solver.qp.sparse;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.abs;

import dev.centers.solver.hessian.LimitedMemoryBfgs;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.SymmetricMatrix;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.qp.Convexification;
import dev.centers.solver.qp.Expense;
import dev.centers.solver.qp.QpSolution;
import dev.centers.solver.qp.QuadraticProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SparseQpSolverTest {
  private static final double TOLERANCE = 1e-7;

  enum Kind {
    DEFINITE,
    LINEAR,
    INDEFINITE,
    LIMITED_MEMORY
  }

  private final SparseQpSolver solver = new SparseQpSolver(new Deadline());

  @ParameterizedTest
  @EnumSource(Kind.class)
  void meetsTheKuhnTuckerConditionsOfRandomSubproblems(Kind kind) {
    List<String> failures = new ArrayList<>();
    for (int seed = 0; seed < 300; seed++) {
      var random = new Random(seed);
      QuadraticProgram subproblem = randomSubproblem(random, kind);
      var step = new QpSolution(subproblem.variables, subproblem.rows);
      solver.reset();
      double error = solver.solve(subproblem, step) ? error(subproblem, step) : POSITIVE_INFINITY;
      Arrays.setAll(subproblem.gradient, j -> subproblem.gradient[j] + random.nextGaussian() / 9);
      double again = solver.resolve(subproblem, step) ? error(subproblem, step) : POSITIVE_INFINITY;
      if (!(error < TOLERANCE && again < TOLERANCE)) {
        failures.add("seed " + seed + ": " + error + ", then " + again);
      }
    }
    assertThat(failures).isEmpty();
  }

  /** These are large enough for windows, and for drops that overshoot. */
  @Test
  void meetsThemOnLongChainsOfRows() {
    for (int seed = 0; seed < 24; seed++) {
      var random = new Random(seed);
      QuadraticProgram subproblem = randomChain(random);
      var step = new QpSolution(subproblem.variables, subproblem.rows);
      solver.reset();

      assertWithMessage("seed %s", seed).that(solver.solve(subproblem, step)).isTrue();
      assertWithMessage("seed %s", seed).that(error(subproblem, step)).isLessThan(TOLERANCE);

      Arrays.setAll(subproblem.gradient, j -> 1.03 * subproblem.gradient[j]);
      assertWithMessage("seed %s", seed).that(solver.resolve(subproblem, step)).isTrue();
      assertWithMessage("seed %s", seed).that(error(subproblem, step)).isLessThan(TOLERANCE);
    }
  }

  @Test
  void saysWhenHardRowsContradictEachOtherByMoreThanTheirTolerance() {
    QuadraticProgram subproblem = blank(new SparseSymmetric(new Triplets(0)), dense(1, 1, -1, -1));
    var step = new QpSolution(2, 2);
    subproblem.value[0] = 1;
    subproblem.value[1] = -0.9;
    assertThat(solver.solve(subproblem, step)).isFalse();

    subproblem.value[1] = -1 + 1e-11;
    assertThat(solver.resolve(subproblem, step)).isTrue();
    assertThat(step.direction).usingTolerance(1e-9).containsExactly(-0.5, -0.5);
  }

  @Test
  void leavesAMetricAloneThatIsConvexWhereTheRowsLetItMove() {
    QuadraticProgram subproblem = blank(saddle(), dense(0, 1));
    subproblem.equality[0] = true;
    subproblem.gradient[0] = -4;
    var step = new QpSolution(2, 1);

    assertThat(solver.solve(subproblem, step)).isTrue();

    assertThat(step.convexification).isEqualTo(0);
    assertThat(step.direction).usingTolerance(1e-8).containsExactly(2, 0).inOrder();
  }

  @Test
  void findsTheWayOffASaddleAlongItsRows() {
    QuadraticProgram subproblem = blank(saddle(), dense(2, -1));
    subproblem.equality[0] = true;
    var step = new QpSolution(2, 1);
    double[] way = new double[2];
    assertThat(solver.solve(subproblem, step)).isTrue();

    assertWithMessage("found").that(solver.negativeCurvature(subproblem, step, way)).isTrue();

    assertThat(way[1] / way[0]).isWithin(1e-9).of(2);
  }

  @Test
  void aContactThatRecedesBrisklyNeedsNoInteriorRun() {
    int side = 24;
    var laplacian = new Triplets(0);
    for (int j = 0; j < side * side; j++) {
      laplacian.add(j, j, 4);
      if (j % side > 0) {
        laplacian.add(j, j - 1, -1);
      }
      if (j >= side) {
        laplacian.add(j, j - side, -1);
      }
    }
    QuadraticProgram membrane = blank(new SparseSymmetric(laplacian), new SparseRows(side * side));
    membrane.isConvex = true;
    Arrays.fill(membrane.gradient, 0.05);
    Arrays.fill(membrane.lower, -0.8);
    var step = new QpSolution(membrane.variables, 0);
    List<Expense> expenses = new ArrayList<>();
    solver.warnOfExpenses(expenses::add);

    assertThat(solver.solve(membrane, step)).isTrue();
    assertThat(error(membrane, step)).isLessThan(TOLERANCE);
    assertThat(expenses).isEmpty();
  }

  private static SymmetricMatrix saddle() {
    var entries = new Triplets(0);
    entries.add(0, 0, 2);
    entries.add(1, 1, -2);
    return new SparseSymmetric(entries);
  }

  /** Returns rows of two entries each. */
  private static SparseRows dense(double... values) {
    var entries = new Triplets(0);
    for (int k = 0; k < values.length; k++) {
      entries.add(k / 2, k % 2, values[k]);
    }
    var rows = new SparseRows(2);
    rows.append(entries, values.length / 2);
    return rows;
  }

  private static QuadraticProgram blank(SymmetricMatrix metric, SparseRows jacobian) {
    var subproblem = new QuadraticProgram(metric, jacobian);
    subproblem.damping = 1e-9;
    Arrays.fill(subproblem.scale, 1);
    Arrays.fill(subproblem.lower, -POSITIVE_INFINITY);
    Arrays.fill(subproblem.upper, POSITIVE_INFINITY);
    Arrays.fill(subproblem.penalty, POSITIVE_INFINITY);
    Arrays.fill(subproblem.slackLimit, POSITIVE_INFINITY);
    Arrays.fill(subproblem.tolerance, 1e-10);
    return subproblem;
  }

  /** Has repeated, empty and degenerate rows of every sort. Its hard rows hold at some point. */
  private static QuadraticProgram randomSubproblem(Random random, Kind kind) {
    int variables = 1 + random.nextInt(30);
    var jacobian = new SparseRows(variables);
    var row = new Triplets(0);
    for (int i = random.nextInt(40); i > 0; i--) {
      if (random.nextInt(8) > 0) {
        row.size = 0;
        double size = Math.pow(10, random.nextInt(5) - 2);
        for (int k = random.nextInt(5); k > 0; k--) {
          row.add(0, random.nextInt(variables), size * random.nextGaussian());
        }
      }
      jacobian.append(row, 1);
    }
    QuadraticProgram subproblem = blank(randomMetric(random, kind, variables), jacobian);
    double[] inside = new double[variables];
    for (int j = 0; j < variables; j++) {
      subproblem.gradient[j] = random.nextGaussian();
      if (kind == Kind.LINEAR || random.nextBoolean()) {
        subproblem.lower[j] = -random.nextInt(3);
        subproblem.upper[j] = random.nextInt(3);
      }
      inside[j] =
          Math.max(subproblem.lower[j], Math.min(random.nextGaussian(), subproblem.upper[j]));
    }
    for (int i = 0; i < subproblem.rows; i++) {
      subproblem.equality[i] = random.nextInt(4) == 0;
      double room = subproblem.equality[i] || random.nextBoolean() ? 0 : random.nextDouble();
      subproblem.value[i] = -jacobian.dot(i, inside) - room;
      if (random.nextInt(3) == 0) {
        subproblem.penalty[i] = random.nextInt(10) == 0 ? 0 : Math.pow(10, random.nextInt(5) - 1);
        subproblem.value[i] += random.nextDouble();
        subproblem.slackLimit[i] = random.nextBoolean() ? 1 : POSITIVE_INFINITY;
      }
    }
    return subproblem;
  }

  /** Follows a wave within bounds, with a limit on the sum or the difference of neighbours. */
  private static QuadraticProgram randomChain(Random random) {
    int variables = 1500 + random.nextInt(1500);
    double sign = random.nextBoolean() ? 1 : -1;
    var hessian = new Triplets(0);
    var rows = new Triplets(0);
    for (int j = 0; j < variables; j++) {
      hessian.add(j, j, 1);
      if (j > 0) {
        rows.add(j - 1, j, 1);
        rows.add(j - 1, j - 1, sign);
      }
    }
    var jacobian = new SparseRows(variables);
    jacobian.append(rows, variables - 1);
    QuadraticProgram subproblem = blank(new SparseSymmetric(hessian), jacobian);
    double frequency = (2 + 20 * random.nextDouble()) / variables;
    double ripple = random.nextDouble();
    if (sign > 0) {
      Arrays.fill(subproblem.gradient, -3);
      Arrays.setAll(subproblem.value, i -> 1 + 0.3 * Math.sin(ripple * i));
    } else {
      Arrays.setAll(subproblem.gradient, j -> Math.sin(frequency * j));
      Arrays.fill(subproblem.value, -0.5 * frequency);
      Arrays.fill(subproblem.upper, 0.3 + 0.5 * ripple);
    }
    return subproblem;
  }

  private static SymmetricMatrix randomMetric(Random random, Kind kind, int variables) {
    if (kind == Kind.LIMITED_MEMORY) {
      var metric = new LimitedMemoryBfgs(variables);
      metric.reset(1, random.doubles(variables, 1, 2).toArray());
      for (int pair = random.nextInt(30); pair > 0; pair--) {
        double[] step = random.doubles(variables, -1, 1).toArray();
        metric.update(step, Arrays.stream(step).map(s -> s * (0.1 + random.nextInt(9))).toArray());
      }
      return metric;
    }
    var entries = new Triplets(0);
    for (int i = 0; i < variables && kind != Kind.LINEAR; i++) {
      int j = random.nextInt(variables);
      double coupling = random.nextGaussian();
      entries.add(i, j, coupling);
      if (kind == Kind.DEFINITE) {
        entries.add(i, i, abs(coupling) + 0.01);
        entries.add(j, j, abs(coupling));
      }
    }
    return new SparseSymmetric(entries);
  }

  /** Returns the largest error in feasibility, stationarity and complementarity. */
  private static double error(QuadraticProgram subproblem, QpSolution step) {
    double[] d = step.direction;
    double[] stationarity = new double[d.length];
    subproblem.hessian.multiply(d, stationarity);
    subproblem.jacobian.addTransposeTimes(step.multipliers, stationarity);
    double length = 1 + Vectors.largest(d);
    double[] limits = Convexification.limits(subproblem);
    double force = length + Vectors.largest(stationarity);
    double worst = 0;
    for (int j = 0; j < d.length; j++) {
      double bound = step.boundMultipliers[j];
      double damped = (subproblem.damping + Math.min(step.convexification, limits[j])) * d[j];
      worst =
          Math.max(worst, abs(stationarity[j] + subproblem.gradient[j] + damped + bound) / force);
      worst = Math.max(worst, outside(d[j], subproblem.lower[j], subproblem.upper[j]));
      if (bound != 0 && d[j] != (bound > 0 ? subproblem.upper[j] : subproblem.lower[j])) {
        return POSITIVE_INFINITY;
      }
    }
    for (int i = 0; i < subproblem.rows; i++) {
      double row = subproblem.value[i] + subproblem.jacobian.dot(i, d);
      worst = Math.max(worst, rowError(subproblem, i, row, step.multipliers[i]) / length);
    }
    return worst;
  }

  /** Returns how far a row is from the values at which its penalty has this slope. */
  private static double rowError(
      QuadraticProgram subproblem, int i, double row, double multiplier) {
    double penalty = subproblem.penalty[i];
    double least = subproblem.equality[i] ? -penalty : 0;
    double limit = subproblem.equality[i] ? POSITIVE_INFINITY : subproblem.slackLimit[i];
    if (multiplier < least * (1 + 1e-14)) {
      return POSITIVE_INFINITY;
    }
    if (multiplier > penalty * (1 + 1e-14)) {
      return abs(row - limit);
    }
    return outside(
        row,
        multiplier <= least * (1 - 1e-14) ? -POSITIVE_INFINITY : 0,
        multiplier >= penalty * (1 - 1e-14) ? limit : 0);
  }

  private static double outside(double value, double lower, double upper) {
    return Math.max(0, Math.max(lower - value, value - upper));
  }
}
