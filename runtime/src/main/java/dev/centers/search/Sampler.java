package dev.centers.search;

import dev.centers.Evaluator;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.nlp.Rows;
import dev.centers.solver.residuals.SumOfLosses;
import dev.centers.solver.user.UserProgram;
import dev.centers.spi.Layout;

/**
 * Evaluates the model at single points within the bounds, L1 first. The objective is numbered after
 * the rows.
 */
final class Sampler {
  final UserProgram program;

  /** The caller writes its x. */
  final Point point;

  /** Keeps the Jacobian of the linear constraints. */
  private final Point first;

  Sampler(Evaluator evaluator, Layout layout) {
    program = new UserProgram(SumOfLosses.completing(layout, evaluator), layout);
    point = new Point(layout.size(), 0);
    first = new Point(layout.size(), 0);
  }

  /** Learns the rows at x. Returns false if x breaks L1 or the model is undefined there. */
  boolean begin(Layout within, double[] x) {
    program.prepare(within);
    System.arraycopy(x, 0, first.x, 0, x.length);
    System.arraycopy(x, 0, point.x, 0, x.length);
    return program.discoverUnguarded(first)
        && first.keepsL1
        && program.discoverGuarded(first)
        && evaluate()
        && differentiate();
  }

  Rows rows() {
    return program.rows();
  }

  /** Returns false if the point breaks L1 or the model is undefined there. */
  boolean evaluate() {
    return program.evaluateUnguarded(point)
        && point.keepsL1
        && program.evaluateGuarded(point)
        && program.evaluateObjective(point);
  }

  /** Differentiates at a point that has been evaluated. */
  boolean differentiate() {
    return program.differentiate(point, first);
  }

  boolean isObjective(int formula) {
    return formula == rows().count;
  }

  double value(int formula) {
    return isObjective(formula) ? point.objective : point.rows[formula];
  }
}
