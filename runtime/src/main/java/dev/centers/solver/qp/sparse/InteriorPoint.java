package dev.centers.solver.qp.sparse;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.QpTuning.DRAG_REACH;
import static dev.centers.solver.tuning.QpTuning.EARLY_PATH;
import static dev.centers.solver.tuning.QpTuning.ILL_CONDITIONED;
import static dev.centers.solver.tuning.QpTuning.LINEAR_REGULARISATION;
import static dev.centers.solver.tuning.QpTuning.MAX_EARLY_ITERATIONS;
import static dev.centers.solver.tuning.QpTuning.MAX_RECENTERINGS;
import static dev.centers.solver.tuning.QpTuning.PRODUCT_LEAD;
import static dev.centers.solver.tuning.QpTuning.RECENTERING_GROWTH;
import static dev.centers.solver.tuning.QpTuning.SHORT_INTERIOR_STEP;
import static dev.centers.solver.tuning.QpTuning.SHORT_PREDICTOR;
import static dev.centers.solver.tuning.QpTuning.TO_BOUNDARY;
import static java.lang.Math.abs;

import dev.centers.solver.linear.Vectors;
import dev.centers.solver.qp.QpSolution;
import java.util.Arrays;

/** Mehrotra's predictor-corrector method, from an infeasible start, one iteration at a time. */
final class InteriorPoint {

  /** The largest relative error of the rows and bounds, stationarity and complementarity. */
  double error;

  /** The mean of the products s z. */
  double meanProduct;

  /** How many bounds the last iteration judged otherwise than the one before. */
  int changedBounds;

  /** The share of the last move that was taken. */
  double length;

  /** How often it has started again with larger products. */
  int recenterings;

  private final ScaledQp problem;
  private final KktSystem system;
  private final FarkasTest farkas;
  private final StandardForm form;
  private final Barrier barrier;

  // By unknown: the nodes, then the slacks.
  private final double[] x;
  private final double[] residual;
  private final double[] curvature;
  private final double[] move;

  // By node.
  private final double[] size;
  private final double[] defect;

  /** The share of the first residuals that the steps have left. */
  private double residualLeft;

  /**
   * Until the barrier shows which bounds bind, the Newton system needs far more convexification
   * than the answer will. So at first that only shortens one move, and is not kept.
   */
  private boolean early;

  /** As a linear variable leaves its bounds its pivot vanishes, and to delay those fills much. */
  private boolean takesPivotsInTurn;

  /** The convexification that is part of the subproblem. */
  private double kept;

  // What the error measures the gaps and the multipliers against.
  private double longest;
  private double heaviest;

  // The shares of the move that the gaps allow, and that their multipliers do.
  private double primal;
  private double dual;

  private double firstProduct;
  private double firstGap;
  private int iterations;
  private int shortSteps;

  InteriorPoint(ScaledQp problem, KktSystem system, FarkasTest farkas) {
    this.problem = problem;
    this.system = system;
    this.farkas = farkas;
    form = new StandardForm(problem);
    barrier = new Barrier(form);
    x = new double[problem.nodes + form.slackRow.length];
    residual = new double[x.length];
    curvature = new double[x.length];
    move = new double[x.length];
    size = new double[problem.nodes];
    defect = new double[problem.nodes];
  }

  /** Finds a start of the right size, by a full Newton step from a point centred about d = 0. */
  boolean start() {
    early = true;
    takesPivotsInTurn = problem.isPartlyLinear();
    shortSteps = 0;
    iterations = 0;
    recenterings = 0;
    form.load();
    Arrays.fill(x, 0);
    for (int slack = 0; slack < form.slacks; slack++) {
      double wanted = -form.slackSign[slack] * problem.constant[form.slackRow[slack]];
      x[problem.nodes + slack] = form.cost(slack) == 0 ? max(wanted, 0) : 0;
    }
    barrier.center(x);
    evaluate();
    if (!factor()) {
      return false;
    }
    newton(0, 0, false);
    if (form.isElastic) {
      // One shift for all would take the size of the slacks' costs.
      barrier.recenter(Barrier.LEAST_START * Barrier.LEAST_START);
    } else {
      barrier.shiftInside();
    }
    beginAfterFullStep();
    return true;
  }

  private void beginAfterFullStep() {
    advance(1, 1);
    residualLeft = 1;
    firstProduct = meanProduct;
    firstGap = barrier.meanGap();
    shortSteps = 0;
  }

  /** Takes one step; returns false if rounding prevents it. */
  boolean iterate() {
    early &= meanProduct > EARLY_PATH * firstProduct && ++iterations <= MAX_EARLY_ITERATIONS;
    if (!factor()) {
      return false;
    }
    newton(0, 0, false);
    changedBounds = barrier.judge();
    double affine = findLengths(1);
    double share = form.bounds == 0 ? 0 : min(1, barrier.meanProduct(primal, dual) / meanProduct);
    // Products that vanish ahead of the residuals would jam the iterates against the bounds.
    double least = min(meanProduct, PRODUCT_LEAD * firstProduct * residualLeft * (1 - affine));
    newton(
        max(share * share * share * meanProduct, least),
        affine < SHORT_PREDICTOR ? affine : 1,
        meanProduct <= ILL_CONDITIONED * firstProduct);
    length = findLengths(max(TO_BOUNDARY, min(1 - share, 0.9999)));
    if (!(length > 0)) {
      return false;
    }
    shortSteps = length < SHORT_INTERIOR_STEP ? shortSteps + 1 : 0;
    if (shortSteps > 1
        && recenterings < MAX_RECENTERINGS
        && meanProduct > EARLY_PATH * firstProduct) {
      // The products began too small for the distance that the point has to go.
      recenterings++;
      newton(meanProduct, 0, false);
      barrier.recenter(RECENTERING_GROWTH * meanProduct);
      beginAfterFullStep();
      return Double.isFinite(meanProduct + error);
    }
    barrier.advance(primal, dual);
    advance(primal, dual);
    residualLeft *= 1 - length;
    return Double.isFinite(meanProduct + error);
  }

  /** Returns whether the multipliers prove the subproblem inconsistent. */
  boolean provesInconsistency() {
    return length < 0.5 && farkas.provesInconsistency(x);
  }

  /** Sets the working set to the bounds that seem to bind. */
  void guess(WorkingSet set) {
    form.write(barrier.binds, set);
    set.estimateFrom(x, problem.variables);
  }

  /** Doubts the nodes of the bounds that the last iteration judged otherwise. */
  void doubtChanges(Subdomain subdomain) {
    for (int k = 0; k < form.bounds; k++) {
      if (barrier.changed[k]) {
        subdomain.doubt(form.nodeOf(k));
      }
    }
  }

  /**
   * Writes the present point as the answer. Of each gap and its multiplier the one that the error
   * found small becomes 0. The {@link #guess} goes by the last move, which is only noise where the
   * method has stalled.
   */
  void write(WorkingSet set, QpSolution solution) {
    boolean[] binds = new boolean[form.bounds];
    for (int k = 0; k < binds.length; k++) {
      binds[k] = barrier.s[k] / longest < barrier.z[k] / heaviest;
    }
    form.write(binds, set);
    set.estimateFrom(x, problem.variables);
    set.write(x, residual, solution);
  }

  /** Finds how far to go, at this fraction of the way to the boundary; returns the shorter. */
  private double findLengths(double fraction) {
    primal = min(1, fraction * barrier.longestPrimal());
    dual = min(1, fraction * barrier.longestDual());
    double shorter = min(primal, dual);
    if (!problem.isConvex) {
      primal = shorter;
      dual = shorter;
    }
    return shorter;
  }

  private void advance(double primalShare, double dualShare) {
    Vectors.addScaled(primalShare, move, x, 0, problem.variables);
    Vectors.addScaled(dualShare, move, x, problem.variables, problem.rowsEnd);
    Vectors.addScaled(primalShare, move, x, problem.rowsEnd, problem.nodes + form.slacks);
    if (problem.isConvex && problem.damping > 0) {
      problem.centerDamping(x);
    }
    if (early && system.convexification > kept) {
      system.restore(kept);
    }
    evaluate();
    measure();
  }

  /** Computes the residuals, without the bounds' multipliers. */
  private void evaluate() {
    problem.evaluate(x, system.convexification, residual, size);
    for (int slack = 0; slack < form.slacks; slack++) {
      int row = form.slackRow[slack];
      int unknown = problem.nodes + slack;
      residual[unknown] = form.cost(slack) + form.slackSign[slack] * x[row];
      residual[row] += form.slackSign[slack] * x[unknown];
    }
  }

  private void measure() {
    longest = 1;
    heaviest = Double.MIN_NORMAL;
    for (int j = 0; j < problem.variables; j++) {
      longest = max(longest, abs(x[j]));
      heaviest = max(heaviest, form.isFixed(j) ? 0 : size[j]);
      defect[j] = residual[j];
    }
    double worst = 0;
    for (int k = 0; k < form.bounds; k++) {
      double s = barrier.s[k];
      if (form.unknown[k] < problem.variables) {
        defect[form.unknown[k]] -= form.side[k] * barrier.z[k];
      }
      worst = max(worst, abs(form.gap(k, x) - s) / (s + longest));
      worst = max(worst, min(s / longest, barrier.z[k] / heaviest));
    }
    for (int node = 0; node < problem.rowsEnd; node++) {
      if (!form.isFixed(node)) {
        int row = node - problem.variables;
        double miss = row < 0 ? abs(defect[node]) : abs(residual[node]) - problem.tolerance[row];
        double floor = ScaledQp.FLOOR * (row < 0 ? heaviest : longest);
        worst = max(worst, miss / (size[node] + floor));
      }
    }
    error = worst;
    meanProduct = barrier.meanProduct(0, 0);
  }

  private boolean factor() {
    eliminateFromMatrix();
    kept = system.convexification;
    if (problem.isPartlyLinear()) {
      system.regulariseAtLeast(LINEAR_REGULARISATION);
    }
    // A short step may come from a poor pivot.
    if (takesPivotsInTurn && shortSteps == 0) {
      takesPivotsInTurn = system.factorInTurn();
      if (takesPivotsInTurn) {
        return true;
      }
    }
    boolean factored = system.factor();
    if (!early && system.convexification > kept) {
      evaluate();
    }
    return factored;
  }

  /** Eliminates the bounds and then the slacks from the matrix of the Newton system. */
  private void eliminateFromMatrix() {
    Arrays.fill(curvature, 0, problem.nodes + form.slacks, 0);
    barrier.addCurvature(curvature);
    for (int node = 0; node < problem.nodes; node++) {
      system.addition[node] = form.isFixed(node) ? Double.POSITIVE_INFINITY : curvature[node];
    }
    for (int slack = 0; slack < form.slacks; slack++) {
      system.addition[form.slackRow[slack]] -= 1 / curvature[problem.nodes + slack];
    }
  }

  /** Finds the move; see {@link Barrier#addPull}. */
  private void newton(double target, double secondOrder, boolean refine) {
    Arrays.fill(move, 0, problem.nodes + form.slacks, 0);
    Vectors.addScaled(-1, residual, move, 0, problem.nodes + form.slacks);
    barrier.addPull(x, target, secondOrder, move);
    if (problem.isPartlyLinear() && target > 0) {
      // Along a ray of answers the barrier would push the point to infinity.
      barrier.addDrag(target / (DRAG_REACH * firstGap), move);
    }
    eliminateSlacks();
    if (refine) {
      system.solveRefined(move, defect);
    } else {
      system.solve(move);
    }
    recoverSlacks();
    barrier.follow(move);
  }

  private void eliminateSlacks() {
    for (int slack = 0, unknown = problem.nodes; slack < form.slacks; slack++, unknown++) {
      move[form.slackRow[slack]] -= form.slackSign[slack] * move[unknown] / curvature[unknown];
    }
  }

  private void recoverSlacks() {
    for (int slack = 0, unknown = problem.nodes; slack < form.slacks; slack++, unknown++) {
      move[unknown] =
          (move[unknown] - form.slackSign[slack] * move[form.slackRow[slack]]) / curvature[unknown];
    }
  }
}
