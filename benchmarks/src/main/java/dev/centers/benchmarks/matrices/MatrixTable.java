package dev.centers.benchmarks.matrices;

import dev.centers.Evaluator;
import dev.centers.Problem;
import dev.centers.annotations.Objective;
import dev.centers.benchmarks.Table;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Prints the time of a gradient through an operation of EJML, beside that of the operation alone.
 */
public final class MatrixTable {
  private static final int SIZE = 200;
  private static final int WARM_UP = 200;
  private static final int ROUNDS = 101;

  private MatrixTable() {}

  /** Returns a positive definite matrix, each of whose entries depends on two of the variables. */
  static DMatrixRMaj dense(double[] x) {
    var a = new DMatrixRMaj(x.length, x.length);
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        a.set(i, j, x[i] * x[j] / (1 + (i - j) * (i - j)));
      }
    }
    return a;
  }

  static double solve(DMatrixRMaj a) {
    var load = new DMatrixRMaj(a.numRows, 1);
    var shift = new DMatrixRMaj(a.numRows, 1);
    CommonOps_DDRM.fill(load, 1);
    CommonOps_DDRM.solve(a, load, shift);
    return CommonOps_DDRM.dot(load, shift);
  }

  static double square(DMatrixRMaj a) {
    return CommonOps_DDRM.trace(CommonOps_DDRM.mult(a, a, null));
  }

  static double invert(DMatrixRMaj a) {
    var inverse = new DMatrixRMaj(a.numRows, a.numRows);
    CommonOps_DDRM.invert(a, inverse);
    return CommonOps_DDRM.trace(inverse);
  }

  static double factor(DMatrixRMaj a) {
    var cholesky = DecompositionFactory_DDRM.chol(a.numRows, true);
    cholesky.decompose(a);
    return CommonOps_DDRM.trace(cholesky.getT(null));
  }

  static class Solve {
    @Objective
    double of(double[] x) {
      return solve(dense(x));
    }
  }

  static class Product {
    @Objective
    double of(double[] x) {
      return square(dense(x));
    }
  }

  static class Inverse {
    @Objective
    double of(double[] x) {
      return invert(dense(x));
    }
  }

  static class Determinant {
    @Objective
    double of(double[] x) {
      return CommonOps_DDRM.det(dense(x));
    }
  }

  static class Cholesky {
    @Objective
    double of(double[] x) {
      return factor(dense(x));
    }
  }

  public static void main(String[] arguments) {
    double[] x = new Random(1).doubles(SIZE, 0.8, 1.2).toArray();
    DMatrixRMaj a = dense(x);
    Table.header("Operation", "Alone, ms", "Gradient, ms", "Gradient / alone");
    row("solve", () -> solve(a), MatrixTable_SolveProblem.of(new Solve(), x), x);
    row("product", () -> square(a), MatrixTable_ProductProblem.of(new Product(), x), x);
    row("inverse", () -> invert(a), MatrixTable_InverseProblem.of(new Inverse(), x), x);
    row(
        "determinant",
        () -> CommonOps_DDRM.det(a),
        MatrixTable_DeterminantProblem.of(new Determinant(), x),
        x);
    row(
        "Cholesky factor",
        () -> factor(a.copy()),
        MatrixTable_CholeskyProblem.of(new Cholesky(), x),
        x);
  }

  /** The two take turns, so that a busy machine slows both alike. */
  private static void row(String name, Runnable operation, Problem problem, double[] x) {
    Evaluator evaluator = problem.evaluator();
    double[] gradient = new double[x.length];
    double[] alone = new double[ROUNDS];
    double[] derived = new double[ROUNDS];
    for (int round = -WARM_UP; round < ROUNDS; round++) {
      alone[Math.max(round, 0)] = milliseconds(operation);
      derived[Math.max(round, 0)] = milliseconds(() -> evaluator.gradient(x, gradient));
    }
    Table.line(
        "| %s | %.2f | %.2f | %.1f |",
        name, median(alone), median(derived), median(derived) / median(alone));
  }

  private static double milliseconds(Runnable work) {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    work.run();
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6;
  }

  private static double median(double[] times) {
    return Arrays.stream(times).sorted().toArray()[times.length / 2];
  }
}
