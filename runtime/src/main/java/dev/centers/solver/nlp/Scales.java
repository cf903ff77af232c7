package dev.centers.solver.nlp;

import static dev.centers.solver.linear.Vectors.EPSILON;
import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.ScaleTuning.LARGE_UNITS_SHARE;
import static dev.centers.solver.tuning.ScaleTuning.LEAST_ROW_IN_TOLERANCES;
import static dev.centers.solver.tuning.ScaleTuning.LEAST_WIDENING;
import static dev.centers.solver.tuning.ScaleTuning.MOST_WIDENING;
import static dev.centers.solver.tuning.ScaleTuning.REVIEW_FACTOR;
import static dev.centers.solver.tuning.ScaleTuning.ROUNDINGS_TOLERATED;
import static dev.centers.solver.tuning.ScaleTuning.ROW_VALUE_SHARE;
import static dev.centers.solver.tuning.ScaleTuning.SMALL_ROW;
import static dev.centers.solver.tuning.ScaleTuning.SMALL_UNITS_FACTOR;
import static dev.centers.solver.tuning.ScaleTuning.VANISHED_TERMS;
import static dev.centers.solver.tuning.ScaleTuning.WIDENED_SHARE;
import static dev.centers.solver.tuning.TerminationTuning.LOOSE_TOLERANCE;

import dev.centers.solver.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The sizes of the variables, the objective and the rows at the current point. Nothing is stored
 * scaled: every threshold of the method is a multiple of one of these.
 */
public final class Scales {
  /** The scale of a fixed variable, whose derivatives must not count. */
  private static final double FIXED = 1e-30;

  /** The size of each variable, or its typical size if that is larger. */
  public final double[] variable;

  /**
   * The largest size that each variable has had, or its scale if that is smaller. A scale is partly
   * a guess at the units, but an extent is not.
   */
  public final double[] extent;

  /** How much the objective changes, to first order, as one variable moves by its scale. */
  public double objective;

  /** The same as they all move. Along a chain of rows, a multiplier can grow as large. */
  public double objectiveSum;

  /** How much each row changes as one variable moves by its scale; positive. */
  public double[] row = Vectors.EMPTY;

  /** The likely rounding error of each row. */
  public double[] rounding = Vectors.EMPTY;

  /** How far each row may be violated at a feasible point, unless it must hold exactly. */
  public double[] tolerance = Vectors.EMPTY;

  /** The scale of each variable while it is near 0; 0 for a fixed variable. */
  private final double[] typical;

  private final double[] farthest;

  /** The part of each tolerance that only ever grows, so that a row which holds keeps holding. */
  private double[] leastTolerance = Vectors.EMPTY;

  private double[] mostTolerance = Vectors.EMPTY;

  /** The scale of each variable, or 0 if it is fixed. */
  private final double[] movable;

  private final CharacteristicLengths lengths;
  private double[] given = Vectors.EMPTY;
  private double feasibilityTolerance;
  private @Nullable Noise noise;

  Scales(int variables) {
    variable = new double[variables];
    lengths = new CharacteristicLengths(variables);
    typical = new double[variables];
    extent = new double[variables];
    farthest = new double[variables];
    movable = new double[variables];
  }

  /** A typical size is 1, unless the variable's range or its derivatives speak for another. */
  void begin(Point point, NonlinearProgram program, double[] given, double feasibilityTolerance) {
    this.given = given;
    this.feasibilityTolerance = feasibilityTolerance;
    Rows rows = program.rows();
    Bounds bounds = program.bounds();
    if (row.length < rows.count) {
      row = new double[rows.linear.length];
      rounding = new double[row.length];
      tolerance = new double[row.length];
      leastTolerance = new double[row.length];
      mostTolerance = new double[row.length];
    }
    Arrays.fill(mostTolerance, feasibilityTolerance);
    Arrays.fill(leastTolerance, 0);
    Arrays.fill(farthest, 0);
    lengths.measure(point, rows, given);
    for (int j = 0; j < typical.length; j++) {
      // A small derivative may mean large units, or just a flat spot. A linear row has no flat
      // spots, so only it can raise a typical size above 1.
      double large = lengths.isInLinearRow(j) ? LARGE_UNITS_SHARE * lengths.shortest(j) : 0;
      double small = min(SMALL_UNITS_FACTOR * lengths.mean(j), 1);
      typical[j] = min(max(small, large), bounds.upper[j] - bounds.lower[j]);
    }
    noise = program.noise();
    allowForNoise(point, program);
  }

  /** Returns whether a variable's value is 0, or only what rounding left of a far larger start. */
  public boolean isResidue(int j, double value) {
    return Math.abs(value) <= VANISHED_TERMS * given[j];
  }

  /** Raises each typical size until a move of that size shows above the noise. */
  void allowForNoise(Point point, NonlinearProgram program) {
    for (int j = 0; j < typical.length; j++) {
      typical[j] = max(typical[j], program.noise().resolution(j));
    }
    update(point, program.rows());
  }

  /** Raises the typical size of each variable that has next to no effect; returns if any rose. */
  boolean widen(Point point, NonlinearProgram program) {
    Bounds bounds = program.bounds();
    lengths.measure(point, program.rows(), given);
    boolean widened = false;
    for (int j = 0; j < typical.length; j++) {
      double wider = min(WIDENED_SHARE * lengths.shortest(j), MOST_WIDENING * variable[j]);
      wider = min(wider, bounds.upper[j] - bounds.lower[j]);
      if (wider > LEAST_WIDENING * variable[j]) {
        typical[j] = wider;
        widened = true;
      }
    }
    update(point, program.rows());
    return widened;
  }

  /**
   * Lowers the typical size of each variable that has come to matter far more than the others, as a
   * factor does when it nears 0 while its partner grows.
   */
  void review(Point point, Rows rows) {
    lengths.measure(point, rows, given);
    double longest = 0;
    for (int j = 0; j < typical.length; j++) {
      if (lengths.shortest(j) > 0 && typical[j] > 0) {
        longest = max(longest, min(lengths.mean(j) / variable[j], 1));
      }
    }
    for (int j = 0; j < typical.length; j++) {
      if (lengths.shortest(j) > 0 && typical[j] > 0) {
        typical[j] = min(typical[j], REVIEW_FACTOR * lengths.shortest(j) / longest);
      }
    }
  }

  void setTypicalSize(int j, double size, Point point) {
    typical[j] = size;
    variable[j] = max(Math.abs(point.x[j]), size);
    extent[j] = min(farthest[j], variable[j]);
  }

  /** Tightens each tolerance that a violation shows to be loose beside the row's present terms. */
  boolean tightenTolerances(Point point, Rows rows) {
    boolean tightened = false;
    for (int i = 0; i < rows.count; i++) {
      double violation = rows.kind[i].violation(point.rows[i]);
      double terms =
          violation > ROUNDINGS_TOLERATED * rounding[i] ? point.jacobian.largest(i, extent) : 0;
      double fitting = feasibilityTolerance * min(1, terms / SMALL_ROW);
      // A step along linear rows leaves its rounding in variables that should be 0.
      boolean isResidue =
          rows.linear[i] && terms <= VANISHED_TERMS * point.jacobian.largest(i, variable);
      if (terms > 0 && !isResidue && violation > max(fitting, LOOSE_TOLERANCE * terms)) {
        mostTolerance[i] = fitting;
        leastTolerance[i] = 0;
        tightened = true;
      }
    }
    if (tightened) {
      update(point, rows);
    }
    return tightened;
  }

  void update(Point point, Rows rows) {
    objective = 0;
    objectiveSum = 0;
    for (int j = 0; j < variable.length; j++) {
      variable[j] = typical[j] > 0 ? max(Math.abs(point.x[j]), typical[j]) : FIXED;
      farthest[j] = max(farthest[j], Math.abs(point.x[j]));
      extent[j] = min(farthest[j], variable[j]);
      movable[j] = typical[j] > 0 ? variable[j] : 0;
      objective = max(objective, Math.abs(point.gradient[j]) * movable[j]);
      objectiveSum += Math.abs(point.gradient[j]) * movable[j];
    }
    for (int i = 0; i < rows.count; i++) {
      double value = Math.abs(point.rows[i]);
      double slope = point.jacobian.largest(i, movable);
      double size = rows.linear[i] ? slope : max(slope, ROW_VALUE_SHARE * value);
      // Where all its terms vanish, a violation within the tolerance must still count as small.
      row[i] = size > 1e-150 ? max(size, LEAST_ROW_IN_TOLERANCES * leastTolerance[i]) : 1;
      rounding[i] = EPSILON * (value + point.jacobian.absoluteDot(i, point.x));
      leastTolerance[i] =
          max(
              leastTolerance[i],
              min(mostTolerance[i], feasibilityTolerance * (row[i] / SMALL_ROW)));
      tolerance[i] = max(leastTolerance[i], ROUNDINGS_TOLERATED * rounding[i]);
      // Noise limits the steps as rounding does, but only the user may loosen a tolerance for it.
      rounding[i] += noise == null ? 0 : noise.ofRow(i);
    }
  }
}
