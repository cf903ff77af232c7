package dev.centers.solver.barrier;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.tuning.BarrierTuning.MAX_FINAL_STEPS;
import static dev.centers.solver.tuning.TerminationTuning.RESCALING_FACTOR;

import dev.centers.solver.linear.Triplets;
import dev.centers.solver.method.WarmStart;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.nlp.RowKind;
import dev.centers.solver.termination.KuhnTuckerTest;
import dev.centers.solver.termination.SlopeHistory;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * Runs a {@link BarrierIteration} beside the path of a solve, and moves that path to each point
 * that is better. Linear equalities hold at such a point. If L2 has held it still does, and without
 * nonlinear equalities the objective is then no higher.
 */
final class Excursion {
  enum Stage {
    /** The path has moved, and the iteration goes on. */
    UNDER_WAY,
    /** The path is at a point that passes the Kuhn-Tucker test. */
    ANSWERED,
    /** The path is near such a point. */
    NEAR,
    /** The path is back where it was, unless that would break a promise. */
    FAILED
  }

  private final BarrierIteration iteration;
  private final PrimalDual point;
  private final SlopeHistory slopes;
  private final KuhnTuckerTest test;
  private final double tolerance;
  private final double[] origin;
  private final boolean originKeepsL2;

  /** The objective at the origin, if that is feasible; otherwise infinite. */
  private final double originObjective;

  private WarmStart multipliers;
  private int finalSteps;

  Excursion(BarrierIteration iteration, Iterate from, SlopeHistory slopes, double tolerance) {
    this.iteration = iteration;
    this.slopes = slopes;
    this.tolerance = tolerance;
    point = iteration.point;
    test = new KuhnTuckerTest(from.variables());
    origin = from.point.x.clone();
    originKeepsL2 = from.keepsL2();
    originObjective = from.isFeasible() ? from.objective() : Double.POSITIVE_INFINITY;
    multipliers = Binding.guess(point);
  }

  /** Iterates until the path moves or the excursion ends. */
  Stage advance(Path path) {
    while (iteration.advance()) {
      if (iteration.isFinal()) {
        if (settles(path)) {
          return Stage.ANSWERED;
        } else if (++finalSteps == MAX_FINAL_STEPS) {
          break;
        }
      } else if (isBetter(point.at().point, path.current())) {
        multipliers = Binding.guess(point);
        moveTo(point.at().point, path);
        return Stage.UNDER_WAY;
      }
    }
    if (finalSteps > 0 && mayEndAt(point.at().point, path.current())) {
      multipliers = Binding.guess(point);
      moveTo(point.at().point, path);
      return Stage.NEAR;
    }
    goBack(path);
    return Stage.FAILED;
  }

  /** Returns those of the point that the path last moved to. */
  WarmStart multipliers() {
    return multipliers;
  }

  /** Returns the means to examine an answer. */
  Sensitivity sensitivity() {
    return new Sensitivity(iteration, multipliers.multipliers, slopes);
  }

  /** Puts the point on the bounds that bind, and moves the path there if it passes the test. */
  private boolean settles(Path path) {
    double[] x = new double[point.variables];
    WarmStart binding = Binding.settle(point, x);
    Triplets hessian = iteration.hessian();
    if (hessian == null || !point.path.evaluateTrial(x)) {
      return false;
    }
    Point settled = point.path.trial();
    slopes.observeHessian(point.at(), hessian);
    if (!mayEndAt(settled, path.current())
        || !(test.residual(point.at().at(settled), binding.multipliers, slopes) <= tolerance)) {
      return false;
    }
    multipliers = binding;
    moveTo(settled, path);
    handOverScales(path);
    slopes.observeHessian(path.current(), hessian);
    return true;
  }

  /** The steps have measured the units, and the path's test must judge as theirs did. */
  private void handOverScales(Path path) {
    double[] own = point.at().scales.variable;
    for (int j = 0; j < own.length; j++) {
      if (RESCALING_FACTOR * own[j] < path.current().scales.variable[j]) {
        path.setTypicalSize(j, own[j]);
      }
    }
    path.updateScales();
  }

  private boolean mayEndAt(Point end, Iterate at) {
    double objective = at.program.objective(end);
    boolean mayRise = !at.keepsL2() || at.rows.anySoftEquality();
    return breaks(end, at, kind -> true) == 0
        && objective <= originObjective
        && (mayRise || objective <= at.objective());
  }

  private static boolean isBetter(Point next, Iterate at) {
    boolean keepsL2 = at.keepsL2();
    if (breaks(next, at, kind -> kind == RowKind.HARD_EQUALITY || (keepsL2 && kind == RowKind.L2))
        > 0) {
      return false;
    }
    if (!at.rows.anySoftEquality() && leansOnTolerance(next, at)) {
      return false;
    }
    double violation = breaks(next, at, kind -> true);
    boolean lower = at.program.objective(next) < at.objective();
    if (at.isFeasible()) {
      return violation == 0 && lower;
    }
    return violation < at.violation() && (lower || !keepsL2 || at.rows.anySoftEquality());
  }

  /** Such a point may be lower than the answer, to which the path could then not go on. */
  private static boolean leansOnTolerance(Point point, Iterate at) {
    boolean leans = false;
    for (int i = 0; i < at.rows.count; i++) {
      leans |= at.rows.kind[i] == RowKind.L2 && point.rows[i] > 0;
    }
    return leans && breaks(point, at, kind -> kind == RowKind.L2) == 0;
  }

  /** Returns a point's largest violation of these kinds that an iterate's tolerances refuse. */
  private static double breaks(Point point, Iterate at, Predicate<RowKind> kinds) {
    double worst = 0;
    for (int i = 0; i < at.rows.count; i++) {
      double violation = at.rows.kind[i].violation(point.rows[i]);
      if (violation > max(worst, at.tolerance(i)) && kinds.test(at.rows.kind[i])) {
        worst = violation;
      }
    }
    return worst;
  }

  /** Where the steps have failed, their points are a worse start for SQP than its own was. */
  private void goBack(Path path) {
    Iterate at = path.current();
    boolean allowed = !at.keepsL2() || (originKeepsL2 && at.rows.anySoftEquality());
    if (allowed
        && !at.isFeasible()
        && !Arrays.equals(origin, at.point.x)
        && path.evaluateTrial(origin)) {
      slopes.observeStep(path.visit(), path.current(), /* hasHessian= */ true);
    }
  }

  private void moveTo(Point next, Path path) {
    path.trial().copyFrom(next);
    slopes.observeStep(path.visit(), path.current(), /* hasHessian= */ true);
  }
}
