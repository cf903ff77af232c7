package dev.centers.solver.sqp;

import static dev.centers.solver.linear.Vectors.EPSILON;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.FeasibilityTuning.CHAIN_SHARE;
import static dev.centers.solver.tuning.FeasibilityTuning.LEAST_FALL;
import static dev.centers.solver.tuning.FeasibilityTuning.MAX_ELASTIC_STEPS;
import static dev.centers.solver.tuning.FeasibilityTuning.POOR_FALL;
import static dev.centers.solver.tuning.FeasibilityTuning.STATIONARY_FALL;
import static dev.centers.solver.tuning.HessianTuning.FIRST_CURVATURE;
import static dev.centers.solver.tuning.HessianTuning.FIRST_FEASIBILITY_CURVATURE;
import static dev.centers.solver.tuning.StepTuning.CRAWLING_STEP;
import static dev.centers.solver.tuning.StepTuning.FIRST_RADIUS;
import static dev.centers.solver.tuning.StepTuning.LAGGING_LENGTH;
import static dev.centers.solver.tuning.StepTuning.LAGGING_RESIDUAL;
import static dev.centers.solver.tuning.StepTuning.LEAST_SQUARES_FIT;
import static dev.centers.solver.tuning.StepTuning.MAX_CRAWLING_STEPS;
import static dev.centers.solver.tuning.StepTuning.MAX_ROW_DAMPINGS;
import static dev.centers.solver.tuning.StepTuning.QUADRATIC_DAMPING;
import static dev.centers.solver.tuning.StepTuning.SHORTEST_STEP;
import static dev.centers.solver.tuning.TerminationTuning.LARGE_FALL;
import static dev.centers.solver.tuning.TerminationTuning.LARGE_RESIDUAL;
import static java.util.Objects.requireNonNull;

import dev.centers.Curvature;
import dev.centers.solver.hessian.HessianModel;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.SymmetricMatrix;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.method.DistanceFunction;
import dev.centers.solver.method.Method;
import dev.centers.solver.method.WarmStart;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.nlp.Scales;
import dev.centers.solver.termination.SlopeHistory;
import dev.centers.solver.termination.Stagnation;
import dev.centers.solver.tuning.Safeguards;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The SQP iteration on one programme: a direction from the quadratic subproblem, a line search, and
 * an update of the Hessian model. Given a programme with no objective, it minimises the violation.
 */
final class Sqp {
  /** How an attempt at a step ended. */
  enum Attempt {
    STEPPED,
    /** The search failed, and there is now a shorter direction to try. */
    SHORTENED,
    FAILED
  }

  /** The multipliers of the latest direction. */
  final double[] multipliers;

  /** The scaled length of the first direction at the last point, and the share that was taken. */
  double aimedLength;

  double stepShare = 1;

  final SecondOrderCheck secondOrder;

  private final SlopeHistory slopes;

  private final Algebra algebra;
  private final Deadline deadline;
  private final DistanceFunction distance;
  private final Subproblem subproblem;
  private final Direction direction;
  private final SufficientDecrease decrease;
  private final DescentDirection descent;
  private final LineSearch search;
  private final MultiplierEstimate estimate;
  private final RowDamping rowDamping;
  private final EscapeSteps escapes;
  private final QuadraticModel model = new QuadraticModel();
  private final Penalty penalty = new Penalty();
  private final StepControl control = new StepControl();
  private final Stagnation stagnation = new Stagnation();

  @SuppressWarnings("NullAway.Init") // Set by begin.
  private HessianModel hessianModel;

  private double optimalityTolerance;

  /** Whether the next Hessian is the first of a large programme, which may be quadratic. */
  private boolean mayBeQuadratic;

  boolean isConvexQuadratic;

  /** Whether the latest subproblem was solved. */
  private boolean solved;

  /** The useful steps that a quasi-Newton model has learnt from since it began afresh. */
  private int stepsLearnt;

  /** The steps in a row whose Hessian was convexified. */
  private int convexifiedSteps;

  /** The elastic steps in a row. */
  private int elasticSteps;

  /** Makes workspaces for programmes whose Jacobian has this shape. */
  Sqp(SparseRows jacobian, Algebra algebra, SlopeHistory slopes, Deadline deadline) {
    this.algebra = algebra;
    this.deadline = deadline;
    multipliers = new double[jacobian.rows];
    this.slopes = slopes;
    distance = new DistanceFunction(jacobian.rows);
    subproblem = new Subproblem(jacobian, distance.rowScale);
    direction = new Direction(jacobian.columns, jacobian.rows);
    decrease = new SufficientDecrease(distance);
    descent = new DescentDirection(subproblem, decrease);
    search = new LineSearch(subproblem, decrease, deadline);
    estimate = new MultiplierEstimate(jacobian.rows);
    rowDamping = new RowDamping(distance.rowScale);
    escapes = new EscapeSteps(subproblem, decrease, search, control, model, direction);
    var steps = new SecondOrderSteps(subproblem, decrease, escapes, model, direction, slopes);
    secondOrder = new SecondOrderCheck(steps, subproblem, model, direction);
  }

  /** Forgets any earlier solve. */
  void begin(Iterate start, double tolerance, @Nullable WarmStart warm) {
    optimalityTolerance = tolerance;
    subproblem.begin(algebra.qpSolver());
    hessianModel = algebra.hessianModel();
    direction.solution.clear();
    Arrays.fill(multipliers, 0);

    penalty.clear();
    control.begin();
    search.reset();
    model.unit = 1;
    mayBeQuadratic = algebra.isLargeAndExact();
    isConvexQuadratic = false;
    restart(start);
    if (start.rows.exact && !start.rows.anyCurved()) {
      // The subproblem is then the problem itself, and one step of any length solves it.
      control.radius = Double.POSITIVE_INFINITY;
    }
    if (warm != null) {
      Vectors.copy(warm.multipliers, multipliers);
    }
    if (warm != null && start.program.hasObjective()) {
      estimate.set(multipliers);
      Vectors.copy(multipliers, direction.multipliers());
      Vectors.copy(warm.boundMultipliers, direction.solution.boundMultipliers);
      // It may not fit the changed problem, so it can be dropped like one that was learnt here.
      stepsLearnt = warm.hessian != null && hessianModel.restore(warm.hessian) ? 2 : 0;
    }
  }

  /** Keeps the bounds that have multipliers in the working set, though the point is not on them. */
  void expectBounds(Iterate at) {
    double[] step = direction.step();
    for (int j = 0; j < step.length; j++) {
      double multiplier = direction.solution.boundMultipliers[j];
      if (multiplier != 0) {
        step[j] = (multiplier > 0 ? at.bounds.upper[j] : at.bounds.lower[j]) - at.point.x[j];
      }
    }
  }

  /** Forgets what was learnt about the objective, and goes on with this iterate's programme. */
  void restart(Iterate at) {
    secondOrder.forgetSolve();
    estimate.clear();
    Arrays.fill(distance.weights, 0);
    control.reset(FIRST_RADIUS);
    stagnation.reset();
    stepsLearnt = 0;
    elasticSteps = 0;
    convexifiedSteps = 0;
    measureScales(at);
    rowDamping.reset(at.rows, hasExactHessian());
    double guess =
        at.program.hasObjective() ? FIRST_CURVATURE * model.unit : FIRST_FEASIBILITY_CURVATURE;
    hessianModel.reset(guess, at.scales.variable);
  }

  /** Sets up the subproblem at an iterate, and returns the sum of the scaled violations there. */
  double linearize(Iterate at) {
    secondOrder.forgetSolve();
    boolean hasObjective = at.program.hasObjective();
    // While slacks are in use, what is minimised must stay the same from step to step.
    if (hasObjective && elasticSteps == 0) {
      measureScales(at);
    } else if (hasObjective && at.scales.objective > 0) {
      model.unit = at.scales.objective;
    }
    subproblem.linearize(at, distance.phi(at));
    subproblem.setPenalty(hasObjective ? penalty.value() : 1);
    return subproblem.violation;
  }

  /** Finds the direction at the iterate that has just been linearised. */
  void findDirection(Iterate at) {
    boolean estimates =
        Safeguards.LEAST_SQUARES_MULTIPLIERS
            && at.program.hasObjective()
            && hasExactHessian()
            && subproblem.nearsCurvedRow(direction.multipliers());
    if (estimates && !estimate.isStale) {
      updateHessian(at);
      solve(at, /* onlyIfConvex= */ true);
      // After a long step, the subproblem's multipliers may be what makes the Hessian indefinite.
      if (!direction.isConvexified()) {
        return;
      }
    }
    double unexplained = estimates ? refreshEstimate(at) : 1;
    updateHessian(at);
    if (!solvesWhole(at)) {
      solve(at, /* onlyIfConvex= */ false);
    }
    if (unexplained < LEAST_SQUARES_FIT * optimalityTolerance) {
      Vectors.copy(estimate.values, multipliers);
    }
  }

  /** See {@link Method#leap}. */
  boolean leap(Path path) {
    Iterate at = path.current();
    linearize(at);
    updateHessian(at);
    if (!solvesWhole(at) || !escapes.whateverItCosts(at, 1, path.trial())) {
      return false;
    }
    advance(path, /* byWholeDirection= */ true);
    return true;
  }

  /**
   * Searches along the direction, and moves the path if a step is accepted.
   *
   * @param attempt the number of earlier attempts at this point
   */
  Attempt step(Iterate at, Path path, double residual, int attempt) {
    if (convexifiedSteps > MAX_CRAWLING_STEPS && at.isFeasible()) {
      // On a ridge the gradient does not point along the negative curvature.
      convexifiedSteps = 0;
      if (solveUndamped(at) && secondOrder.leavesSaddle(at, path.trial())) {
        advanceAfresh(path);
        return Attempt.STEPPED;
      }
      solve(at, /* onlyIfConvex= */ false);
    }
    if (!isPromising(at)) {
      return Attempt.FAILED;
    }
    SearchResult result = search.search(at, direction, SHORTEST_STEP, path.trial());
    control.observe(result);
    rowDamping.observe(at, result);
    double t = result.share;
    aimedLength = attempt == 0 ? direction.length : aimedLength;
    if (result.accepted) {
      stepShare = t * direction.length / aimedLength;
      adapt(at, result, residual);
      Point left = advance(path, t == 1);
      hessianModel.update(left, path.current().in(at.program), multipliers);
      return Attempt.STEPPED;
    }
    if (!(t < SHORTEST_STEP && t * direction.length > EPSILON)) {
      return Attempt.FAILED;
    }
    if (attempt < MAX_ROW_DAMPINGS && dampRows(0.5 * t)) {
      updateHessian(at);
    } else {
      control.narrow(0.5 * t, direction.length, descent.curvatureAlong(direction));
    }
    solve(at, /* onlyIfConvex= */ false);
    return Attempt.SHORTENED;
  }

  /** Moves the path to its accepted trial point, and returns the point that it left. */
  Point advance(Path path) {
    return advance(path, /* byWholeDirection= */ false);
  }

  private Point advance(Path path, boolean byWholeDirection) {
    secondOrder.noteStep(byWholeDirection);
    Point left = path.advance();
    slopes.observeStep(left, path.current(), hasExactHessian());
    return left;
  }

  /** Looks for a clearly lower point near a Kuhn-Tucker point, and moves the path to it. */
  Method.SecondOrder checkSecondOrder(Iterate at, Path path, double clearFall) {
    boolean convex = isConvexQuadratic;
    Method.SecondOrder holds = convex ? Method.SecondOrder.CONVEX : Method.SecondOrder.HOLDS;
    if (convex
        ? secondOrder.lastStepLeavesNoFall(at, multipliers, clearFall)
        : secondOrder.lastSolveProvesMinimum(at, this::updateHessian)) {
      return holds;
    }
    if (secondOrder.lastSolveServes(at)) {
      subproblem.setTrustRegion(1, control.reachesBounds());
    } else if (!solveUndamped(at)) {
      return Method.SecondOrder.DOUBTFUL;
    }
    Method.SecondOrder found =
        secondOrder.search(at, convex, clearFall, optimalityTolerance, path.trial());
    if (found == Method.SecondOrder.IMPROVED) {
      advanceAfresh(path);
    }
    if (found != Method.SecondOrder.HOLDS) {
      return found;
    }
    return hasExactHessian() ? holds : Method.SecondOrder.UNKNOWN;
  }

  /** See {@link Method#hasSteadyMultipliers}. On a small problem a probe costs little more. */
  boolean hasSteadyMultipliers(Iterate at, int[] rows) {
    return algebra.isLargeAndExact()
        && solveUndamped(at)
        && !direction.isConvexified()
        && secondOrder.hasSteadyMultipliers(at, multipliers, rows);
  }

  /** Solves the subproblem with the latest multipliers in the Hessian, and the least damping. */
  private boolean solveUndamped(Iterate at) {
    linearize(at);
    estimate.set(multipliers);
    rowDamping.reset(at.rows, hasExactHessian());
    updateHessian(at);
    control.undamp();
    subproblem.setGradient(at.gradient());
    subproblem.setTrustRegion(1, control.reachesBounds());
    return subproblem.solve(model.hessian, control.damping(model.unit), direction);
  }

  /** Moves the path after a step that did not follow the direction. */
  private void advanceAfresh(Path path) {
    stagnation.reset();
    advance(path);
  }

  void limitSteps(double radius) {
    control.radius = radius;
    mayBeQuadratic = false;
  }

  void raisePenalty() {
    penalty.raise(model.unit);
  }

  double[] direction() {
    return direction.step();
  }

  double[] hessianWeights() {
    return estimate.values;
  }

  EscapeSteps escapes() {
    return escapes;
  }

  boolean expectsProgress(double residual) {
    return solved
        && residual > LARGE_RESIDUAL
        && -decrease.slope > LARGE_FALL * Math.max(model.unit, model.size);
  }

  /** Returns whether the latest direction leaves slacks, and removes next to no violation. */
  boolean isViolationStationary() {
    double flat = STATIONARY_FALL * min(subproblem.violation, 1) * min(control.radius, 1);
    return solved && direction.elastic && direction.predictedFall <= flat;
  }

  /** Returns whether a quasi-Newton model has learnt enough to be the cause of a failure. */
  boolean hasLearnt() {
    return stepsLearnt > 1;
  }

  boolean hasExactHessian() {
    return hessianModel.kind() == Curvature.EXACT;
  }

  HessianModel hessianModel() {
    return hessianModel;
  }

  String obstacle(Iterate at, Point trial) {
    return Diagnosis.of(at, multipliers, solved ? direction : null, search.last(), trial);
  }

  private void measureScales(Iterate at) {
    Scales scales = at.scales;
    System.arraycopy(scales.row, 0, distance.rowScale, 0, at.rows.count);
    if (at.program.hasObjective()) {
      model.unit = scales.objective > 0 ? scales.objective : model.unit;
      penalty.follow(Math.max(model.unit, CHAIN_SHARE * scales.objectiveSum));
    } else {
      model.unit = 1;
    }
  }

  private double refreshEstimate(Iterate at) {
    subproblem.setGradient(at.gradient());
    subproblem.setTrustRegion(FIRST_RADIUS, control.reachesBounds());
    return estimate.refresh(subproblem, model.unit, direction);
  }

  private void updateHessian(Iterate at) {
    double[] weights = rowDamping.addedTo(estimate.values);
    SymmetricMatrix hessian = hessianModel.at(at, weights);
    if (hessian == null) {
      hessianModel = algebra.quasiNewton();
      hessianModel.reset(model.unit, at.scales.variable);
      hessian = requireNonNull(hessianModel.at(at, weights));
    }
    model.hessian = hessian;
    model.size = hessianModel.size(at.scales.variable);
    if (hessian instanceof SparseSymmetric exact && at.program.hasObjective()) {
      slopes.observeHessian(at, exact.entries);
      isConvexQuadratic |= mayBeQuadratic && ConvexQuadratic.is(at, exact, deadline);
      mayBeQuadratic = false;
    } else if (hasExactHessian()) {
      slopes.forgetCurvature();
    }
  }

  /** Tries that once in a solve. It leaves only rounding, along which a second would drift. */
  private boolean solvesWhole(Iterate at) {
    if (!isConvexQuadratic || !algebra.takeWholeStep()) {
      return false;
    }
    solved = subproblem.solveWhole(model.hessian, QUADRATIC_DAMPING * model.unit, direction);
    if (solved) {
      decrease.fit(at, subproblem, direction, model.size);
      secondOrder.noteSolve(/* undamped= */ true, /* sameMultipliers= */ true);
      Vectors.copy(direction.multipliers(), multipliers);
    } else {
      direction.solution.clear();
    }
    return solved;
  }

  private void solve(Iterate at, boolean onlyIfConvex) {
    solved = descent.find(at, model, penalty, control, onlyIfConvex, direction);
    secondOrder.noteSolve(
        solved && !control.isDamped() && !rowDamping.isActive(),
        estimate.isNear(direction.multipliers(), at.rows));
    Vectors.copy(direction.multipliers(), multipliers);
  }

  /** Returns false if the direction is not worth a search. */
  private boolean isPromising(Iterate at) {
    if (!solved || stagnation.isReached()) {
      return false;
    }
    if (!direction.elastic || at.isFeasible()) {
      return true;
    }
    double reachable = min(subproblem.violation, 1);
    if (!at.program.hasObjective()) {
      return direction.predictedFall > LEAST_FALL * reachable;
    }
    return elasticSteps < MAX_ELASTIC_STEPS
        && direction.predictedFall > POOR_FALL * reachable * min(control.radius, 1);
  }

  /** Fits the step's limits and the multipliers to a search that accepted its trial point. */
  private void adapt(Iterate at, SearchResult result, double residual) {
    double t = result.share;
    boolean full = t == 1;
    // Until L2 holds, a step that is not elastic lowers φ, whatever it does to the first term.
    boolean lowersPhi = !subproblem.keepsL2 && !direction.elastic;
    double change = lowersPhi ? Double.NEGATIVE_INFINITY : result.change;
    if (stagnation.observe(change, decrease.noise, residual) && !hasExactHessian()) {
      stepsLearnt++;
    }
    convexifiedSteps =
        direction.isConvexified() && full && t * direction.length < CRAWLING_STEP
            ? convexifiedSteps + 1
            : 0;
    elasticSteps = direction.elastic ? elasticSteps + 1 : 0;
    if (full) {
      rowDamping.fade();
      control.widen(t * direction.length, -t * decrease.slope, model.unit);
    } else if (!dampRows(t)) {
      control.narrow(t, direction.length, descent.curvatureAlong(direction));
    }
    estimate.follow(direction, t, at.program.hasObjective());
    // Tiny steps with a large residual mean that the multipliers lag, as they do on the way to ∞.
    estimate.isStale |= direction.length < LAGGING_LENGTH && residual > LAGGING_RESIDUAL;
  }

  private boolean dampRows(double t) {
    double square = Vectors.scaledSquare(direction.step(), subproblem.qp.scale);
    return hasExactHessian()
        && rowDamping.raise(
            t, Math.max(descent.curvatureAlong(direction) * square, Math.abs(decrease.slope)));
  }
}
