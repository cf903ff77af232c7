package dev.centers.solver;

import dev.centers.Curvature;
import dev.centers.Status;
import dev.centers.solver.limits.Stop;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.method.Method;
import dev.centers.solver.method.WarmStart;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.nlp.RowKind;
import dev.centers.solver.termination.Divergence;
import dev.centers.solver.termination.KuhnTuckerTest;
import dev.centers.solver.termination.SlopeHistory;
import dev.centers.solver.tuning.TerminationTuning;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Steps a method along the path, for any programme. An early end is thrown as a {@link Stop}. */
final class MainLoop {
  private final Path path;
  private final SlopeHistory slopes;
  private final Monitor progress;
  private final Incumbent incumbent;
  private final Scrutiny scrutiny;
  private final Lookout lookout;
  private final KuhnTuckerTest test;

  /** Those of the method that is running. */
  private double[] multipliers = Vectors.EMPTY;

  private int[] conflict = {};

  /** The method whose descent has begun with a leap, until that descent goes on. */
  private @Nullable Method leapt;

  // What the method used and had learnt at the last point examined, since a probe overwrites it.
  private @Nullable Curvature curvature;
  private double @Nullable [][] learntHessian;

  MainLoop(
      Path path,
      SlopeHistory slopes,
      Monitor progress,
      Incumbent incumbent,
      Scrutiny scrutiny,
      Lookout lookout) {
    this.lookout = lookout;
    this.path = path;
    this.slopes = slopes;
    this.progress = progress;
    this.incumbent = incumbent;
    this.scrutiny = scrutiny;
    test = new KuhnTuckerTest(path.start().x.length);
  }

  /** Returns at a point that passes every test, which is then the incumbent. */
  void descend(Method method, @Nullable WarmStart warm, Settings settings) {
    if (!method.equals(leapt)) {
      begin(method, warm);
      scrutiny.begin(path.current());
    }
    leapt = null;
    double tolerance = settings.optimalityTolerance;
    var divergence = new Divergence(path.current());
    while (true) {
      Iterate at = path.current();
      // The last step's multipliers often prove the new point, which saves a subproblem.
      boolean stationary =
          passes(tolerance) && !method.judgesByDirection() && !progress.wantsStep();
      record();
      if (!stationary) {
        method.findDirection(at);
        stationary = !method.expectsProgress(progress.residual) && passes(tolerance);
      }
      progress.announce();
      Method.StepResult result = Method.StepResult.NO_PROGRESS;
      if ((!stationary || progress.wantsStep()) && !scrutiny.nearsSingularPoint(multipliers)) {
        divergence.check(at);
        progress.requireStepLeft();
        scrutiny.observe(multipliers);
        result = method.step(path, progress.residual);
      }
      if (result != Method.StepResult.TAKEN && beginsAgainForNoise(method, !stationary)) {
        continue;
      }
      if (result != Method.StepResult.NO_PROGRESS) {
        requireTaken(result, method);
      } else if (isAnswer(method, stationary, settings)) {
        return;
      }
      progress.requireStepLeft();
      progress.countStep();
      if (progress.number() % TerminationTuning.NOISE_PERIOD == 0) {
        // Noise can make a method crawl without ever stopping it.
        var unused = beginsAgainForNoise(method, /* stuck= */ false);
      }
      if (result == Method.StepResult.TAKEN) {
        lookAround(method);
      }
    }
  }

  /** Begins a descent with {@link Method#leap}, and returns whether that has led into R1. */
  boolean leap(Method method) {
    begin(method, null);
    scrutiny.begin(path.current());
    leapt = method.leap(path) && path.current().isFeasible() ? method : null;
    return leapt != null;
  }

  /**
   * Decides on a point from which the method does not step. It returns false if the solve can go
   * on, and throws {@link Stop} if the point is no answer and nothing better is found.
   */
  private boolean isAnswer(Method method, boolean stationary, Settings settings) {
    Iterate at = path.current();
    if (!stationary) {
      progress.residual = test.residualWithinRounding(at, multipliers, slopes);
    }
    boolean passes = KuhnTuckerTest.passes(at, progress.residual, settings.optimalityTolerance);
    String obstacle = passes ? "" : method.obstacle(path);
    learntHessian = method.learntHessian();
    curvature = method.curvature();
    if (!passes) {
      offerCurrent();
      lookout.observeStall(obstacle);
    }
    if (scrutiny.correctUnits(multipliers, passes)) {
      incumbent.review(at);
      curvature = null;
      method.begin(at, null);
      return false;
    }
    if (passes) {
      incumbent.take(at, multipliers, progress.residual);
    } else {
      offerCurrent();
    }
    Scrutiny.Standing standing =
        stationary
            ? Scrutiny.Standing.STATIONARY
            : passes ? Scrutiny.Standing.STATIONARY_WITHIN_ROUNDING : Scrutiny.Standing.STALLED;
    if (!progress.isProvisional() && scrutiny.findsBetter(method, standing, settings)) {
      curvature = null;
      return false;
    }
    if (!passes) {
      throw new Stop(Status.STALLED, obstacle);
    }
    return true;
  }

  /**
   * Returns at a feasible point of a programme that has no objective.
   *
   * @param projects whether only linear rows are violated, so that the first step is a projection
   *     and counts as no iteration
   */
  void seek(Method method, boolean projects) {
    begin(method, null);
    if (projects) {
      method.findDirection(path.current());
      Method.StepResult result = method.step(path, Double.NaN);
      if (result == Method.StepResult.LOCALLY_INFEASIBLE) {
        requireTaken(result, method);
      }
    }
    while (!path.current().isFeasible()) {
      record();
      progress.announce();
      method.findDirection(path.current());
      progress.requireStepLeft();
      Method.StepResult result = method.step(path, Double.NaN);
      if (result != Method.StepResult.TAKEN && beginsAgainForNoise(method, /* stuck= */ true)) {
        continue;
      }
      requireTaken(result, method);
      progress.countStep();
      if (!path.current().isFeasible()) {
        lookAround(method);
      }
    }
  }

  /** Takes note that the path has begun anew, with no method running yet. */
  void forgetMethod() {
    multipliers = new double[path.current().rows.count];
    progress.residual = Double.NaN;
  }

  /** Writes what the method has used and learnt, as it was before any probe. */
  void writeTo(Outcome outcome, Method method) {
    outcome.linearAlgebra = Objects.requireNonNullElse(method.algebra(), outcome.linearAlgebra);
    outcome.curvature = curvature == null ? method.curvature() : curvature;
    outcome.hessian = curvature == null ? method.learntHessian() : learntHessian;
  }

  void offerCurrent() {
    incumbent.offer(path.current(), multipliers, progress.residual);
  }

  boolean hasFeasiblePoint() {
    return incumbent.isFeasible();
  }

  /** Returns whether promise 2 would be broken by an answer that is this high. */
  boolean hasPointBelow(double objective) {
    return incumbent.isFeasible()
        && incumbent.objective() < objective
        && !path.current().rows.anySoftEquality();
  }

  /** Moves the path back to the best point; returns false if there is none to go to. */
  boolean returnToIncumbent() {
    if (incumbent.exists() && Arrays.equals(incumbent.x(), path.current().point.x)) {
      return true;
    } else if (!incumbent.exists() || !path.evaluateTrial(incumbent.x())) {
      return false;
    }
    path.advance();
    return true;
  }

  /**
   * Records an evaluated and differentiated point that another loop has reached. Once L2 holds, the
   * path stays where it is if that point breaks L2 or is higher.
   */
  void follow(Point point, double[] itsMultipliers, double residual) {
    Iterate at = path.current();
    boolean noWorse = !(point.objective > at.point.objective) || at.rows.anySoftEquality();
    for (int i = 0; i < at.rows.count; i++) {
      noWorse &= at.rows.kind[i] != RowKind.L2 || point.rows[i] <= at.tolerance(i);
    }
    if (noWorse || !at.keepsL2()) {
      moveTo(point, itsMultipliers, residual);
    }
    record();
  }

  /** Takes as the answer a point that another loop has proved. */
  void settle(Point point, double[] itsMultipliers, double[] boundMultipliers, double residual) {
    moveTo(point, itsMultipliers, residual);
    progress.record(path.current(), multipliers);
    incumbent.take(path.current(), multipliers, residual);
    incumbent.replaceBoundMultipliers(boundMultipliers);
  }

  /** Returns whether probes from the settled answer have moved the path to a better point. */
  boolean probesForBetter(Method method, Settings settings) {
    method.begin(path.current(), null);
    boolean better = scrutiny.probesAround(method, multipliers, settings);
    if (better) {
      progress.requireStepLeft();
      progress.countStep();
      record();
    }
    return better;
  }

  /** Returns the end of a solve in which these rows cannot hold together nearby. */
  Stop infeasible(int[] rows) {
    DeadEnd end = DeadEnd.locallyInfeasible(rows);
    conflict = end.conflict;
    return end.stop;
  }

  private void moveTo(Point point, double[] itsMultipliers, double residual) {
    path.trial().copyFrom(point);
    path.advance();
    multipliers = itsMultipliers;
    progress.residual = residual;
  }

  private void lookAround(Method method) {
    try {
      lookout.observe(path.current(), method);
    } catch (Lookout.Obstruction obstruction) {
      record();
      progress.announce();
      progress.requireStepLeft();
      throw obstruction;
    }
  }

  /** Returns the rows that cannot hold together, after a stop as INFEASIBLE. */
  int[] conflictingRows() {
    return conflict.clone();
  }

  private void begin(Method method, @Nullable WarmStart warm) {
    slopes.begin(path.current());
    lookout.begin();
    method.begin(path.current(), warm);
    multipliers = method.multipliers();
    learntHessian = null;
    curvature = null;
    progress.residual = Double.NaN;
  }

  /** No end is believed until the black boxes' slopes are known to be as good as they can be. */
  private boolean beginsAgainForNoise(Method method, boolean stuck) {
    if (!path.measureNoise(stuck)) {
      return false;
    }
    double[] none = new double[path.current().variables()];
    method.begin(path.current(), new WarmStart(multipliers.clone(), none, method.learntHessian()));
    return true;
  }

  void record() {
    offerCurrent();
    progress.record(path.current(), multipliers);
  }

  private boolean passes(double tolerance) {
    Iterate at = path.current();
    progress.residual = test.residual(at, multipliers, slopes);
    return KuhnTuckerTest.passes(at, progress.residual, tolerance);
  }

  private void requireTaken(Method.StepResult result, Method method) {
    if (result != Method.StepResult.TAKEN) {
      offerCurrent();
      DeadEnd end = DeadEnd.at(path, method, result, incumbent);
      conflict = end.conflict;
      throw end.stop;
    }
  }
}
