package dev.centers.solver.termination;

import static dev.centers.solver.linear.Vectors.EPSILON;
import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.TerminationTuning.FAR_FROM_QUADRATIC;
import static dev.centers.solver.tuning.TerminationTuning.LOCAL_STEP;
import static dev.centers.solver.tuning.TerminationTuning.SHORTEST_SECANT;

import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.nlp.Scales;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the solve has seen of each variable's slope, which is the entry of the gradient. The final
 * test measures a residual against it. All is in the user's units, and 0 where nothing is known.
 */
public final class SlopeHistory {
  /** The variable's own second derivative near the current point, without its sign. */
  public final double[] curvature;

  /** The largest slope so far, counting what its own curvature makes over its extent. */
  public final double[] steepest;

  /** The variable's value where the objective's own slope in it was largest. */
  public final double[] steepestAt;

  /** The largest change of each slope that nearby steps have shown, for a move by the extents. */
  private final double[] secants;

  private @Nullable Triplets hessian;

  /**
   * Whether the curvature is an average over a long step, which may have crossed a plateau's edge.
   */
  private boolean isAverage;

  private final double[] steepestOwn;
  private final double[] lowest;
  private final double[] highest;

  public SlopeHistory(int variables) {
    curvature = new double[variables];
    secants = new double[variables];
    steepest = new double[variables];
    steepestAt = new double[variables];
    steepestOwn = new double[variables];
    lowest = new double[variables];
    highest = new double[variables];
  }

  /** Forgets all but this iterate. */
  public void begin(Iterate start) {
    forgetCurvature();
    Arrays.fill(steepest, 0);
    Arrays.fill(steepestOwn, -1);
    Vectors.copy(start.point.x, lowest);
    Vectors.copy(start.point.x, highest);
    observeSlopes(start.point);
  }

  /** Returns the width of the interval in which a variable has moved. */
  public double range(int j) {
    return highest[j] - lowest[j];
  }

  /** Returns the most that a variable's moves can have changed the objective. */
  public double work(int j) {
    return steepestOwn[j] * range(j);
  }

  /** Returns a variable's curvature if it was measured at the point, and otherwise 0. */
  public double localCurvature(int j) {
    return isAverage ? 0 : curvature[j];
  }

  public void forgetCurvature() {
    Arrays.fill(curvature, 0);
    Arrays.fill(secants, 0);
    hessian = null;
  }

  /** Takes the Hessian of the Lagrangian at an iterate. Its entries must last until the next. */
  public void observeHessian(Iterate at, Triplets entries) {
    double[] extent = at.scales.extent;
    hessian = entries;
    isAverage = false;
    Arrays.fill(curvature, 0);
    for (int k = 0; k < entries.size; k++) {
      if (entries.row[k] == entries.column[k]) {
        curvature[entries.row[k]] += entries.value[k];
      }
    }
    for (int j = 0; j < extent.length; j++) {
      curvature[j] = Math.abs(curvature[j]);
      steepest[j] = max(steepest[j], curvature[j] * extent[j]);
    }
  }

  /** Takes the diagonal alone. */
  public void observeCurvatures(Iterate at, double[] diagonal) {
    hessian = null;
    isAverage = false;
    for (int j = 0; j < diagonal.length; j++) {
      curvature[j] = diagonal[j];
      steepest[j] = max(steepest[j], curvature[j] * at.scales.extent[j]);
    }
  }

  /**
   * Returns the most that each slope changes near an iterate, as one variable moves by its extent.
   */
  double[] coupling(Iterate at) {
    double[] extent = at.scales.extent;
    double[] coupling = secants.clone();
    for (int k = 0; hessian != null && k < hessian.size; k++) {
      int i = hessian.row[k];
      int j = hessian.column[k];
      coupling[i] = max(coupling[i], Math.abs(hessian.value[k]) * extent[j]);
      coupling[j] = max(coupling[j], Math.abs(hessian.value[k]) * extent[i]);
    }
    Arrays.setAll(coupling, j -> max(coupling[j], curvature[j] * extent[j]));
    return coupling;
  }

  /** Takes note of the step that has just led from a point to an iterate. */
  public void observeStep(Point from, Iterate iterate, boolean hasHessian) {
    Point to = iterate.point;
    Scales scales = iterate.scales;
    double length = 0;
    double trapezoid = 0;
    for (int j = 0; j < curvature.length; j++) {
      double move = to.x[j] - from.x[j];
      length = move == 0 ? length : max(length, Math.abs(move) / scales.extent[j]);
      trapezoid += 0.5 * (to.gradient[j] + from.gradient[j]) * move;
    }
    double change = to.objective - from.objective;
    double miss = Math.abs(trapezoid - change) - 16 * EPSILON * Math.abs(to.objective);
    if (length > LOCAL_STEP && miss > FAR_FROM_QUADRATIC * Math.abs(change)) {
      // The objective was far from quadratic on the way, so its curvature there says nothing here.
      forgetCurvature();
    } else if (length >= SHORTEST_SECANT && !hasHessian) {
      hessian = null;
      isAverage = length > LOCAL_STEP;
      for (int j = 0; j < curvature.length; j++) {
        double secant = Math.abs(to.gradient[j] - from.gradient[j]) / length;
        curvature[j] = secant / scales.variable[j];
        secants[j] = length > LOCAL_STEP ? secant : max(secants[j], secant);
      }
    }
    observeSlopes(to);
  }

  private void observeSlopes(Point point) {
    for (int j = 0; j < steepest.length; j++) {
      lowest[j] = min(lowest[j], point.x[j]);
      highest[j] = max(highest[j], point.x[j]);
      double slope = Math.abs(point.gradient[j]);
      if (slope > steepestOwn[j]) {
        steepestOwn[j] = slope;
        steepestAt[j] = point.x[j];
        steepest[j] = max(steepest[j], slope);
      }
    }
  }
}
