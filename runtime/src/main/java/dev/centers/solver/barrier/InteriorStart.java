package dev.centers.solver.barrier;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.BarrierTuning.BOUND_PUSH;
import static dev.centers.solver.tuning.BarrierTuning.MAX_PUSHES;
import static dev.centers.solver.tuning.BarrierTuning.PUSH_CUT;

import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Bounds;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.NonlinearProgram;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Point;
import org.jspecify.annotations.Nullable;

/** Finds a start strictly inside the bounds, which keeps L1. */
final class InteriorStart {
  private InteriorStart() {}

  /**
   * Returns a new path that begins near x, or null if there is no room.
   *
   * @param like any iterate of the programme
   * @param scale of the variables at x
   */
  static @Nullable Path near(
      double[] x, double[] scale, Entry entry, Iterate like, double tolerance) {
    Bounds bounds = like.bounds;
    double[] push = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      double room = entry.push() * BOUND_PUSH * min(scale[j], bounds.upper[j] - bounds.lower[j]);
      push[j] = min(max(x[j], bounds.lower[j] + room), bounds.upper[j] - room) - x[j];
    }
    var path = new Path(x.length, like.rows.linear.length);
    Point start = path.start();
    for (int attempt = 0; attempt < MAX_PUSHES; attempt++) {
      bounds.move(x, push, 1, start.x);
      if (evaluate(like.program, start) && like.program.differentiate(start, like.point)) {
        path.begin(like.program, scale, tolerance);
        return path;
      }
      Vectors.scale(PUSH_CUT, push);
    }
    return null;
  }

  /** Evaluates the values at a point, as far as L1 allows; returns whether it has them all. */
  static boolean evaluate(NonlinearProgram program, Point point) {
    return program.evaluateUnguarded(point)
        && program.rows().keepsL1(point)
        && program.evaluateGuarded(point)
        && program.evaluateObjective(point);
  }
}
