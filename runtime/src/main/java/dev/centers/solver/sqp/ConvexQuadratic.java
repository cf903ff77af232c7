package dev.centers.solver.sqp;

import static dev.centers.solver.linear.Vectors.EPSILON;
import static java.lang.Math.abs;

import dev.centers.solver.ldl.SparseLdl;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.nlp.EvaluationFailure;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.tuning.QpTuning;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Tells whether a programme is a convex quadratic one. Its subproblem is then the programme itself,
 * and no terms of higher order lurk where its Hessian is singular.
 */
final class ConvexQuadratic {
  /** The gradient is compared about this far away, in scaled variables. */
  private static final double DISTANCE = 0.5;

  /** A sum of many terms is taken to be right to this share of their size. */
  private static final double ROUNDING = 1000 * EPSILON;

  private ConvexQuadratic() {}

  /** Returns whether it is, given the Hessian at an iterate. The cheapest signs come first. */
  static boolean is(Iterate at, SparseSymmetric hessian, Deadline deadline) {
    if (at.rows.anyCurved() || !at.program.branches().isEmpty()) {
      return false;
    }
    Triplets entries = hessian.entries;
    double[] diagonal = new double[at.variables()];
    double[] others = new double[diagonal.length];
    for (int k = 0; k < entries.size; k++) {
      if (entries.row[k] == entries.column[k]) {
        diagonal[entries.row[k]] += entries.value[k];
      } else {
        others[entries.row[k]] += abs(entries.value[k]);
        others[entries.column[k]] += abs(entries.value[k]);
      }
    }
    boolean dominant = true;
    for (int j = 0; j < diagonal.length; j++) {
      if (diagonal[j] < 0 || (diagonal[j] == 0 && others[j] > 0)) {
        return false;
      }
      diagonal[j] += ROUNDING * diagonal[j] + Double.MIN_NORMAL;
      dominant &= diagonal[j] >= others[j];
    }
    return (at.program.hasQuadraticObjective() || predictsGradient(at, hessian))
        && (dominant || isDefinite(diagonal, entries, deadline));
  }

  /** A term of higher order would show in the gradient at a random point. */
  private static boolean predictsGradient(Iterate at, SparseSymmetric hessian) {
    double[] x = at.point.x;
    var trial = new Point(x.length, at.rows.count);
    double[] move = new double[x.length];
    var random = new SplittableRandom(0);
    for (int j = 0; j < x.length; j++) {
      double room = Math.min(at.scales.variable[j], at.bounds.upper[j] - at.bounds.lower[j]);
      double length = DISTANCE * room * random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1);
      trial.x[j] = at.bounds.moveInward(j, x[j], length);
      move[j] = trial.x[j] - x[j];
    }
    try {
      if (!at.program.evaluateUnguarded(trial)
          || !at.rows.keepsL1(trial)
          || !at.program.evaluateGuarded(trial)
          || !at.program.evaluateObjective(trial)
          || !at.program.evaluateGradient(trial)) {
        return false;
      }
    } catch (EvaluationFailure refused) {
      // The solve would not have come here by itself, so a model may refuse the point.
      return false;
    }
    double[] change = new double[x.length];
    hessian.multiply(move, change);
    double[] terms = termsOfSlopes(hessian.entries, x, move);
    for (int j = 0; j < x.length; j++) {
      double miss = trial.gradient[j] - at.point.gradient[j] - change[j];
      if (!(abs(miss) <= ROUNDING * (terms[j] + abs(at.point.gradient[j])))) {
        return false;
      }
    }
    return true;
  }

  private static double[] termsOfSlopes(Triplets entries, double[] x, double[] move) {
    double[] size = new double[x.length];
    Arrays.setAll(size, j -> abs(x[j]) + abs(move[j]));
    double[] terms = new double[x.length];
    for (int k = 0; k < entries.size; k++) {
      terms[entries.row[k]] += abs(entries.value[k]) * size[entries.column[k]];
      terms[entries.column[k]] += abs(entries.value[k]) * size[entries.row[k]];
    }
    return terms;
  }

  private static boolean isDefinite(double[] diagonal, Triplets entries, Deadline deadline) {
    var offDiagonal = new Triplets(entries.size);
    for (int k = 0; k < entries.size; k++) {
      if (entries.row[k] != entries.column[k]) {
        offDiagonal.add(entries.row[k], entries.column[k], entries.value[k]);
      }
    }
    var ldl = new SparseLdl(diagonal.length, 0, deadline::check);
    ldl.setPattern(offDiagonal);
    return ldl.factor(diagonal, offDiagonal.value, QpTuning.LEAST_PIVOT_THRESHOLD) == 0;
  }
}
