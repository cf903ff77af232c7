package dev.centers.solver;

import static dev.centers.solver.tuning.TerminationTuning.MAX_PROBE_STEPS;
import static dev.centers.solver.tuning.TerminationTuning.RETURNED_SHARE;

import dev.centers.Curvature;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.method.Method;
import dev.centers.solver.method.WarmStart;
import dev.centers.solver.nlp.Bounds;
import dev.centers.solver.nlp.EvaluationFailure;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.sqp.VariableMetric;
import dev.centers.solver.termination.KuhnTuckerTest;
import dev.centers.solver.termination.SlopeHistory;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A short solve from a point near a claimed answer. At a minimum it comes back. At a saddle, on a
 * branch with no slope or between parallel normals, it goes on down. Its points are only trial
 * points of the solve, so no listener sees them.
 */
final class Probe {
  private final Path path;
  private final SlopeHistory slopes;
  private final Claim claim;
  private final VariableMetric method;
  private final double[] lengths;
  private final double tolerance;
  private final KuhnTuckerTest test;

  /** {@code lengths} are short, but long enough for each variable to have a visible effect. */
  Probe(
      Path path,
      SlopeHistory slopes,
      Claim claim,
      VariableMetric method,
      double[] lengths,
      double tolerance) {
    this.path = path;
    this.slopes = slopes;
    this.claim = claim;
    this.method = method;
    this.lengths = lengths;
    this.tolerance = tolerance;
    test = new KuhnTuckerTest(claim.x.length);
  }

  /**
   * Probes after a seeded random move, and after the opposite move.
   *
   * @return whether it has left the path at a better point
   */
  boolean findsBetterAround(@Nullable WarmStart warm) {
    Bounds bounds = path.current().bounds;
    for (int side = 1; side >= -1; side -= 2) {
      var random = new SplittableRandom(0);
      double[] move = new double[lengths.length];
      for (int j = 0; j < move.length; j++) {
        move[j] = lengths[j] * random.nextDouble(0.3, 1) * (random.nextBoolean() ? side : -side);
        move[j] = bounds.turnInward(j, claim.x[j], move[j]);
      }
      if (findsBetterAfter(move, warm)) {
        return true;
      }
    }
    return false;
  }

  /** Probes after a given move. */
  boolean findsBetterAfter(double[] move, @Nullable WarmStart warm) {
    try {
      if (!Arrays.equals(path.current().point.x, claim.x)) {
        if (!path.evaluateTrial(claim.x)) {
          return false;
        }
        path.advance();
      }
      return method.beginAfter(move, path, warm, lengths) && descends();
    } catch (EvaluationFailure refused) {
      // The solve would not have come here by itself, so a model may refuse the point.
      return false;
    }
  }

  private boolean descends() {
    for (int step = 0; step < MAX_PROBE_STEPS; step++) {
      Iterate at = path.current();
      boolean back = step > 0 && isBack(at.point.x);
      if (back && claim.singular) {
        return false;
      }
      if (claim.isRefutedBy(at.point, step == 0 ? claim.multipliers : method.multipliers(), at)) {
        return true;
      }
      double residual = test.residual(at, method.multipliers(), slopes);
      if (KuhnTuckerTest.passes(at, residual, tolerance)) {
        return (claim.unproved && proves(at, residual)) || (!back && followsValley());
      }
      if (back && !claim.unproved) {
        return false;
      }
      method.findDirection(at);
      if (method.step(path, residual) != Method.StepResult.TAKEN) {
        residual = test.residualWithinRounding(at, method.multipliers(), slopes);
        return claim.unproved && proves(at, residual);
      }
    }
    return false;
  }

  /** It has come to rest away from the claim, so the line through the two is flat. */
  private boolean followsValley() {
    if (method.curvature() != Curvature.EXACT) {
      return false; // Only the true curvature tells how much rounding to expect far along it.
    }
    double[] direction = path.current().point.x.clone();
    Vectors.addScaled(-1, claim.x, direction);
    return new Valley(path, slopes, claim, direction).findsBetter();
  }

  private boolean proves(Iterate at, double residual) {
    return KuhnTuckerTest.passes(at, residual, tolerance)
        && at.objective() <= claim.objective + claim.clearFall;
  }

  private boolean isBack(double[] x) {
    for (int j = 0; j < x.length; j++) {
      if (Math.abs(x[j] - claim.x[j]) > RETURNED_SHARE * lengths[j]) {
        return false;
      }
    }
    return true;
  }
}
