package dev.centers.solver.bundle;

import static dev.centers.solver.tuning.KinkTuning.BISECTIONS;
import static dev.centers.solver.tuning.KinkTuning.DIRECTIONS_AT_L1;
import static dev.centers.solver.tuning.KinkTuning.LEAST_KINK;
import static dev.centers.solver.tuning.KinkTuning.LOPSIDED_BISECTIONS;
import static dev.centers.solver.tuning.KinkTuning.LOPSIDED_SHARE;
import static dev.centers.solver.tuning.KinkTuning.SHORTEST_SEGMENT;

import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.EvaluationFailure;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Point;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Tells a kink from curvature, by bisecting a segment from the iterate toward where the slopes
 * change. Curvature and noise share that change between the halves, and a kink leaves it all in
 * one. So nearly does a pole, such as that of a logarithm beside its wall, but there the other
 * half's change grows as the segment shrinks.
 */
public final class HiddenKink {
  /** Slopes are taken to be right to this share of their change. */
  private static final double ROUNDING = 1e-12;

  private final Iterate at;
  private final Point trial;
  private final double[] direction;
  private final double reach;

  private HiddenKink(Path path, double reach, double[] direction) {
    at = path.current();
    trial = path.trial();
    this.reach = reach;
    this.direction = direction;
  }

  /** Searches along the step that has just been taken. It overwrites the trial point. */
  public static boolean liesAlongStep(double reach, Path path) {
    double[] step = path.current().point.x.clone();
    Vectors.addScaled(-1, path.trial().x, step);
    double length = Vectors.scaledLargest(step, path.current().scales.variable);
    Vectors.scale(1 / length, step);
    return length > 0 && new HiddenKink(path, reach, step).findsKink();
  }

  /** Searches in seeded random directions, likewise. One is not enough where L1 hides a side. */
  public static boolean isWithin(double reach, Path path) {
    var random = new SplittableRandom(0);
    for (int left = path.current().rows.unguarded > 0 ? DIRECTIONS_AT_L1 : 1; left > 0; left--) {
      double[] direction = path.current().scales.variable.clone();
      for (int j = 0; j < direction.length; j++) {
        direction[j] *= random.nextDouble(0.5, 2) * (random.nextBoolean() ? 1 : -1);
      }
      if (new HiddenKink(path, reach, direction).findsKink()) {
        return true;
      }
    }
    return false;
  }

  private boolean findsKink() {
    try {
      return reach > 0 && !at.program.hasBlackBoxes() && (findsKink(1) || findsKink(-1));
    } catch (EvaluationFailure refused) {
      // The solve would not have come here by itself, so a model may refuse the point.
      return false;
    }
  }

  private boolean findsKink(int side) {
    double near = 0;
    double far = side * reach;
    double[] atNear = slopes(at.point, Sample.COMPLETE);
    double[] atFar = slopesAt(far);
    if (atFar == null) {
      return false;
    }
    double change = change(atNear, atFar);
    int lopsided = 0;
    double lastLesser = Double.POSITIVE_INFINITY;
    for (int k = 0;
        k < BISECTIONS && change > LEAST_KINK && Math.abs(far - near) > SHORTEST_SEGMENT;
        k++) {
      double middle = 0.5 * (near + far);
      double[] atMiddle = slopesAt(middle);
      if (atMiddle == null) {
        return false;
      }
      double first = change(atNear, atMiddle);
      double second = change(atMiddle, atFar);
      if (first >= second) {
        far = middle;
        atFar = atMiddle;
      } else {
        near = middle;
        atNear = atMiddle;
      }
      double lesser = Math.min(first, second);
      change = Math.max(first, second);
      boolean nearsPole = lesser > lastLesser + ROUNDING * change;
      lopsided = lesser < LOPSIDED_SHARE * change && !nearsPole ? lopsided + 1 : 0;
      lastLesser = lesser;
      if (lopsided == LOPSIDED_BISECTIONS) {
        return true;
      }
    }
    return false;
  }

  /** Returns each row's scaled slope and then the objective's; NaN for those that L1 guards. */
  private double @Nullable [] slopesAt(double length) {
    at.bounds.move(at.point.x, direction, length, trial.x);
    Sample sample = Sample.take(at, trial);
    return sample == Sample.UNDEFINED ? null : slopes(trial, sample);
  }

  private double[] slopes(Point point, Sample sample) {
    double[] slopes = new double[at.rows.count + 1];
    for (int i = 0; i < at.rows.count; i++) {
      boolean matters =
          at.rows.kind[i].violation(at.point.rows[i] + 8 * reach * at.scales.row[i]) > 0;
      slopes[i] =
          sample.has(i, at) && matters
              ? point.jacobian.dot(i, direction) / at.scales.row[i]
              : Double.NaN;
    }
    double slope = sample == Sample.COMPLETE ? Vectors.dot(point.gradient, direction) : Double.NaN;
    double size = at.scales.objective > 0 ? at.scales.objective : 1;
    slopes[at.rows.count] = slope / size;
    return slopes;
  }

  private static double change(double[] a, double[] b) {
    double largest = 0;
    for (int i = 0; i < a.length; i++) {
      double change = Math.abs(a[i] - b[i]);
      largest = change > largest ? change : largest;
    }
    return largest;
  }
}
