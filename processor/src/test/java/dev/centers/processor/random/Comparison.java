package dev.centers.processor.random;

import dev.centers.processor.KinkOracle;
import dev.centers.processor.random.Finding.Fault;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;

/** Holds one generated formula against the oracle, at one point after another. */
final class Comparison {
  /** The error allowed in a derivative, as a share of its scale. Values must agree to the bit. */
  private static final double TOLERANCE = 1e-13;

  final String name;
  private final Smoothness smoothness;
  private final Generated generated;
  private final Tally tally;
  private final Set<Integer> linearRows = new HashSet<>();
  private double[] firstPoint;
  private Jet[] firstRows;
  private double[] point;

  Comparison(String name, Smoothness smoothness, Generated generated, Tally tally) {
    this.name = name;
    this.smoothness = smoothness;
    this.generated = generated;
    this.tally = tally;
  }

  /** Compares with the oracle's rows, which are null where the program throws. */
  void at(double[] x, Jet[] rows, SplittableRandom random) {
    tally.cases++;
    point = x.clone();
    if (rows == null) {
      tally.thrown++;
      mustThrow(() -> generated.values(x));
      mustThrow(() -> generated.jacobian(x, new double[Storage.LENGTH][x.length]));
      return;
    }
    sameValues("alone", generated.values(x), rows);
    double[][] jacobian = new double[rows.length][x.length];
    sameValues("with derivatives", generated.jacobian(x, jacobian), rows);
    if (Arrays.stream(rows).allMatch(Jet::isComparable)) {
      checkLinearity(rows);
      checkJacobian(jacobian, rows);
      checkHessian(x, random.doubles(rows.length, -2, 2).toArray(), rows);
      generated.withKinks(x).ifPresent(kinked -> checkRecord(kinked, rows));
    } else {
      tally.valueOnly++;
    }
    if (!Arrays.equals(x, point)) {
      throw mismatch(Fault.VALUE, "x was changed");
    }
  }

  private void checkRecord(KinkOracle kinked, Jet[] rows) {
    sameValues("with kinks", kinked.rows, rows);
    checkJacobian(kinked.jacobian, rows);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < point.length; j++) {
        for (int k = 0; k <= j; k++) {
          double found = kinked.hessians[i][j][k];
          close(Fault.HESSIAN, j, k, found, rows[i].curvature(j, k), rows[i].hessianScale);
        }
      }
    }
  }

  private void mustThrow(Runnable evaluation) {
    try {
      evaluation.run();
    } catch (IllegalStateException expected) {
      return;
    }
    throw mismatch(Fault.EXCEPTION, "the method throws, and the adapter does not");
  }

  private void sameValues(String how, double[] values, Jet[] rows) {
    double[] expected = Jet.valuesOf(rows);
    if (!Arrays.equals(values, expected)) {
      throw mismatch(
          Fault.VALUE, how + " " + Arrays.toString(values) + ", not " + Arrays.toString(expected));
    }
  }

  private void checkJacobian(double[][] jacobian, Jet[] rows) {
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < point.length; j++) {
        close(Fault.GRADIENT, i, j, jacobian[i][j], rows[i].slope(j), rows[i].gradientScale);
      }
    }
  }

  private void checkHessian(double[] x, double[] weights, Jet[] rows) {
    double[][] hessian = new double[x.length][x.length];
    if (!generated.hessian(x, weights, hessian)) {
      throw mismatch(Fault.HESSIAN, "there is none");
    }
    double scale = Arrays.stream(rows).mapToDouble(row -> row.hessianScale).sum();
    boolean curved = false;
    for (int j = 0; j < x.length; j++) {
      for (int k = 0; k <= j; k++) {
        double expected = 0;
        for (int i = 0; i < rows.length; i++) {
          expected += weights[i] * rows[i].curvature(j, k);
        }
        close(Fault.HESSIAN, j, k, hessian[j][k], expected, scale);
        curved |= expected != 0;
      }
    }
    tally.curved += curved ? 1 : 0;
  }

  /** A row that was ever called linear must lie on its tangent at the first point. */
  private void checkLinearity(Jet[] rows) {
    if (firstRows == null) {
      firstPoint = point;
      firstRows = rows;
    }
    for (int i = 0; i < rows.length; i++) {
      if (generated.claimsLinear(i)) {
        tally.linearRows += linearRows.add(i) ? 1 : 0;
      } else if (smoothness == Smoothness.LINEAR) {
        throw mismatch(Fault.MISSED_LINEARITY, "row " + i);
      }
      if (linearRows.contains(i)) {
        Jet first = firstRows[i];
        double scale = first.gradientScale + rows[i].gradientScale;
        double tangent = first.value;
        for (int j = 0; j < point.length; j++) {
          close(Fault.FALSE_LINEARITY, i, j, rows[i].slope(j), first.slope(j), scale);
          tangent += first.slope(j) * (point[j] - firstPoint[j]);
        }
        close(Fault.FALSE_LINEARITY, i, -1, rows[i].value, tangent, 1 + scale + Math.abs(tangent));
      }
    }
  }

  private void close(
      Fault fault, int row, int column, double actual, double expected, double scale) {
    if (!(Math.abs(actual - expected) <= TOLERANCE * scale)) {
      throw mismatch(fault, "(" + row + ", " + column + ") is " + actual + ", not " + expected);
    }
  }

  private Mismatch mismatch(Fault fault, String detail) {
    return new Mismatch(fault, name + ": " + detail + " at " + Arrays.toString(point));
  }
}
