package dev.centers.search;

import static dev.centers.solver.tuning.SearchTuning.CONVEXITY_SAMPLES;
import static dev.centers.solver.tuning.SearchTuning.MOST_CURVED_VARIABLES;
import static dev.centers.solver.tuning.SearchTuning.MOST_HESSIANS;
import static dev.centers.solver.tuning.SearchTuning.MOST_PARTNERS;

import dev.centers.solver.hessian.HessianEntries;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.nlp.EvaluationFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * Looks for evidence that a relaxation is not convex, at its solution and at a few random points: a
 * Hessian that is not positive semidefinite, or a value below an earlier tangent. Finding none is
 * no proof.
 */
final class Convexity {
  /** What the samples showed. */
  enum Finding {
    NONCONVEX,
    /** There are no second derivatives, or too few points could be evaluated. */
    UNKNOWN,
    CONVEX,
    /** And no choice has curvature, so tangents describe the model well. */
    CONVEX_AND_LINEAR_IN_CHOICES;

    boolean isConvex() {
      return this == CONVEX || this == CONVEX_AND_LINEAR_IN_CHOICES;
    }
  }

  /** Each diagonal entry may be wrong by this share of its row, through rounding. */
  private static final double ROUNDING = 1e-9;

  /** A random point that cannot be evaluated is moved halfway to the solution, this many times. */
  private static final int RETREATS = 8;

  /**
   * For each variable, the objective's curvature if that was the same at every sample and coupled
   * to no other variable. Otherwise 0.
   */
  final double[] squares;

  private final Space space;
  private final Sampler sampler;
  private final Box box;
  private final int[] curved;
  private final Deadline deadline;
  private final HessianEntries entries;
  private final double[] weights;
  private final List<Tangent> tangents = new ArrayList<>();
  private boolean unknown;
  private boolean seenObjective;
  private boolean curvedInChoices;
  private boolean dense;

  /** The sampler is at the solution of the relaxation, and {@code curved} numbers its formulas. */
  Convexity(Space space, Sampler sampler, Box box, int[] curved, Deadline deadline) {
    this.deadline = deadline;
    this.space = space;
    this.sampler = sampler;
    this.box = box;
    this.curved = curved;
    entries = new HessianEntries(space.size);
    squares = new double[space.size];
    weights = new double[sampler.rows().count + 1];
  }

  Finding examine() {
    for (int formula : curved) {
      if (!sampler.isObjective(formula) && sampler.rows().kind[formula].isEquality()) {
        return Finding.NONCONVEX;
      }
    }
    if (!sampler.program.hasHessian() || !sampler.program.branches().isEmpty()) {
      return Finding.UNKNOWN;
    }
    double[] solution = sampler.point.x.clone();
    var random = new Random(0);
    for (int sample = 0; curved.length > 0 && !unknown && sample <= CONVEXITY_SAMPLES; sample++) {
      if (sample > 0 && !movesToward(box.randomPoint(solution, random), solution)) {
        return Finding.UNKNOWN;
      } else if (!looksConvex()) {
        return Finding.NONCONVEX;
      }
    }
    return unknown
        ? Finding.UNKNOWN
        : curvedInChoices || dense ? Finding.CONVEX : Finding.CONVEX_AND_LINEAR_IN_CHOICES;
  }

  private boolean movesToward(double[] target, double[] solution) {
    double[] x = sampler.point.x;
    for (int retreat = 0; retreat <= RETREATS; retreat++) {
      double share = Math.scalb(1.0, -retreat);
      Arrays.setAll(x, j -> box.clip(j, solution[j] + share * (target[j] - solution[j])));
      try {
        if (sampler.evaluate() && sampler.differentiate()) {
          return true;
        }
      } catch (EvaluationFailure passedOver) {
        // No solve needs this point, so the model's failure here ends none.
      }
    }
    return false;
  }

  private boolean looksConvex() {
    for (Tangent tangent : tangents) {
      if (tangent.isAbove(sampler.point.x, sampler.value(tangent.formula))) {
        return false;
      }
    }
    for (int formula : curved) {
      tangents.add(Tangent.of(sampler, formula, 1));
    }
    for (int group = 0; !unknown && group < Math.min(curved.length, MOST_HESSIANS); group++) {
      deadline.check();
      unknown = !readHessian(group);
      if (!unknown && !isSemidefinite()) {
        return false;
      }
    }
    return true;
  }

  /** Reads one formula's Hessian, or where there are many the sum of several. */
  private boolean readHessian(int group) {
    Arrays.fill(weights, 0);
    for (int k = group; k < curved.length; k += MOST_HESSIANS) {
      weights[curved[k]] = 1;
    }
    entries.clear((long) MOST_CURVED_VARIABLES * MOST_CURVED_VARIABLES);
    return sampler.program.evaluateHessian(
            sampler.point, weights[weights.length - 1], weights, entries)
        && !entries.overflowed();
  }

  /** Tests the Hessian that was read. A variable that has only its diagonal needs no factoring. */
  private boolean isSemidefinite() {
    double[] diagonal = new double[space.size];
    double[] sizes = new double[space.size];
    int[] place = new int[space.size];
    int[] partners = new int[space.size];
    int coupled = 0;
    for (int k = 0; k < entries.size; k++) {
      int i = entries.row[k];
      int j = entries.column[k];
      if (counts(k)) {
        curvedInChoices |= space.isChoice(i) || space.isChoice(j);
        sizes[i] += Math.abs(entries.value[k]);
        sizes[j] += Math.abs(entries.value[k]);
        if (i == j) {
          diagonal[i] += entries.value[k];
        } else {
          dense |= Math.max(++partners[i], ++partners[j]) > MOST_PARTNERS;
          place[i] = place[i] == 0 ? ++coupled : place[i];
          place[j] = place[j] == 0 ? ++coupled : place[j];
        }
      }
    }
    if (curved.length <= MOST_HESSIANS && weights[weights.length - 1] > 0) {
      observeSquares(diagonal, place);
    }
    for (int j = 0; j < space.size; j++) {
      diagonal[j] += ROUNDING * sizes[j];
      if (diagonal[j] < 0) {
        return false;
      }
    }
    unknown |= coupled > MOST_CURVED_VARIABLES;
    return coupled == 0 || unknown || factors(diagonal, place, coupled);
  }

  private void observeSquares(double[] diagonal, int[] place) {
    for (int j = 0; j < squares.length; j++) {
      boolean steady = !seenObjective || diagonal[j] == squares[j];
      squares[j] = steady && place[j] == 0 ? diagonal[j] : 0;
    }
    seenObjective = true;
  }

  /** {@code place} numbers the coupled variables from 1. */
  private boolean factors(double[] diagonal, int[] place, int coupled) {
    var matrix = new DMatrixRMaj(coupled, coupled);
    for (int j = 0; j < place.length; j++) {
      if (place[j] > 0) {
        matrix.set(place[j] - 1, place[j] - 1, diagonal[j]);
      }
    }
    for (int k = 0; k < entries.size; k++) {
      if (counts(k) && entries.row[k] != entries.column[k]) {
        matrix.add(place[entries.row[k]] - 1, place[entries.column[k]] - 1, entries.value[k]);
        matrix.add(place[entries.column[k]] - 1, place[entries.row[k]] - 1, entries.value[k]);
      }
    }
    return new CholeskyDecompositionInner_DDRM(true).decompose(matrix);
  }

  private boolean counts(int k) {
    return entries.value[k] != 0
        && Double.isFinite(entries.value[k])
        && !box.isFixed(entries.row[k])
        && !box.isFixed(entries.column[k]);
  }
}
