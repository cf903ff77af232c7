package dev.centers.solver;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.TerminationTuning.CLEAR_FALL_IN_ROUNDINGS;
import static dev.centers.solver.tuning.TerminationTuning.EXTENT_FACTOR;
import static dev.centers.solver.tuning.TerminationTuning.FAR_PROBE_FACTOR;
import static dev.centers.solver.tuning.TerminationTuning.LEAST_SHARE;
import static dev.centers.solver.tuning.TerminationTuning.MAX_PROBED_STALLS;

import dev.centers.Status;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.method.Method;
import dev.centers.solver.method.Method.SecondOrder;
import dev.centers.solver.method.WarmStart;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Scales;
import dev.centers.solver.sqp.VariableMetric;
import dev.centers.solver.termination.ParallelNormals;
import dev.centers.solver.termination.SlopeHistory;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a better point near one that has passed the Kuhn-Tucker test, or where a method has
 * stalled. It acts only where the derivatives may not tell the whole story.
 */
final class Scrutiny {
  /** What the Kuhn-Tucker test says of the point. */
  enum Standing {
    STATIONARY,
    /** No step improves it, and it passes if the error of the gradient is excused. */
    STATIONARY_WITHIN_ROUNDING,
    STALLED
  }

  /** Why a point needs a probe. */
  private enum Doubt {
    NONE,
    /** Nothing is amiss, but only a probe can see a saddle. */
    NO_HESSIAN,
    SUSPECT
  }

  private final Path path;
  private final SlopeHistory slopes;
  private final Methods methods;
  private final Deadline deadline;
  private double firstObjective;
  private boolean hasTightened;
  private int stalls;

  private final ParallelNormals normals = new ParallelNormals();

  Scrutiny(Path path, SlopeHistory slopes, Methods methods, Deadline deadline) {
    this.path = path;
    this.slopes = slopes;
    this.methods = methods;
    this.deadline = deadline;
  }

  void begin(Iterate start) {
    firstObjective = start.objective();
    normals.begin(start.rows);
    hasTightened = false;
    stalls = 0;
  }

  /** Takes note of an iterate that the method is about to leave. */
  void observe(double[] multipliers) {
    normals.observe(multipliers);
  }

  /** Returns whether the method is closing in on a point that has no multipliers. */
  boolean nearsSingularPoint(double[] multipliers) {
    return normals.haveMet(path.current(), multipliers);
  }

  /**
   * Corrects the guesses at the units, now that the solve has shown them.
   *
   * @return whether the method should try again, since a wrong guess may have stopped it here
   */
  boolean correctUnits(double[] multipliers, boolean passes) {
    boolean rescaled = lowerScalesToExtents(multipliers);
    if (passes && !hasTightened && path.tightenTolerances()) {
      hasTightened = true;
      return true;
    }
    return rescaled && !passes && !nearsSingularPoint(multipliers);
  }

  /** Lowers the scale of each variable that has done its work within a far smaller extent. */
  private boolean lowerScalesToExtents(double[] multipliers) {
    Iterate at = path.current();
    Scales scales = at.scales;
    double noise = Claim.rounding(at) + at.program.noise().ofObjective();
    for (int i = 0; i < at.rows.count; i++) {
      noise += Math.abs(multipliers[i]) * scales.rounding[i];
    }
    double least = CLEAR_FALL_IN_ROUNDINGS * noise;
    for (int j = 0; j < scales.extent.length; j++) {
      least = max(least, LEAST_SHARE * slopes.work(j));
    }
    boolean lowered = false;
    for (int j = 0; j < scales.extent.length; j++) {
      double extent = scales.extent[j];
      if (EXTENT_FACTOR * extent < scales.variable[j] && slopes.steepest[j] * extent > least) {
        path.setTypicalSize(j, extent);
        lowered = true;
      }
    }
    if (lowered) {
      path.updateScales();
    }
    return lowered;
  }

  /**
   * Returns whether it has moved the path to a better feasible point, from which the method can go
   * on. Otherwise the path and the method may be left anywhere.
   */
  boolean findsBetter(Method method, Standing standing, Settings settings) {
    Iterate at = path.current();
    boolean stalled = standing == Standing.STALLED;
    // At a kink a probe often finds a lower point, but probes alone are a poor way down.
    stalls += stalled ? 1 : 0;
    if (!at.program.hasObjective() || !at.isFeasible() || (stalled && stalls > MAX_PROBED_STALLS)) {
      return false;
    }
    if (!settings.scrutinizes && !stalled) {
      return false;
    }
    if (standing == Standing.STATIONARY
        && at.program.hasLinearObjective()
        && !at.rows.anyCurved()) {
      return false; // Every Kuhn-Tucker point of a linear programme is a minimum.
    }
    double fallen = Math.abs(firstObjective - at.objective());
    double clearFall = Claim.clearFall(at, fallen);
    // Where the objective has no slope to speak of, no multiplier can be hiding one.
    boolean singular =
        at.scales.objectiveSum > clearFall && normals.areNear(at, method.multipliers());
    SecondOrder order = stalled ? SecondOrder.UNKNOWN : method.checkSecondOrder(path, clearFall);
    if (improves(method, order, clearFall)) {
      return true;
    }
    int[] doubtfulRows = singular ? normals.doubtfulRows(at, method.multipliers()) : new int[0];
    if (singular && order == SecondOrder.HOLDS) {
      singular = !method.hasSteadyMultipliers(at, doubtfulRows);
    }
    Doubt doubt = singular ? Doubt.SUSPECT : doubtOf(at, standing, order, settings.warmStart);
    var axes = new AxisSearch(path, slopes, min(fallen, Math.abs(at.objective())), deadline);
    boolean[] unmeasured = axes.unmeasuredVariables(doubt != Doubt.NONE, method.multipliers());
    if (doubt == Doubt.NONE && unmeasured == null) {
      return false;
    }
    var claim = new Claim(at, method.multipliers(), clearFall, singular, stalled);
    double[] lengths = axes.guessLengths();
    if ((singular && axes.findsBetterPast(claim, doubtfulRows, lengths))
        || (unmeasured != null && axes.findsBetter(claim, unmeasured, lengths))) {
      method.begin(path.current(), null);
      return true;
    }
    if (axes.leavesDoubt() && order != SecondOrder.CONVEX) {
      double fall = claim.fallPastTolerances(at);
      boolean rechecks =
          doubt == Doubt.NONE && axes.wayOffPlateau() == null && !axes.hasMetIdlers();
      order = rechecks ? method.checkInNewScales(path, fall) : SecondOrder.UNKNOWN;
      if (improves(method, order, fall)) {
        return true;
      }
      doubt = order == SecondOrder.HOLDS ? doubt : Doubt.SUSPECT;
    }
    return probes(method, claim, doubt, axes.wayOffPlateau(), lengths, settings);
  }

  /** Returns whether a check of second order, or its flat direction, has led to a better point. */
  private boolean improves(Method method, SecondOrder order, double clearFall) {
    double[] flat = method.takeFlatDirection();
    if (flat == null || order != SecondOrder.HOLDS) {
      return order == SecondOrder.IMPROVED;
    }
    var claim = new Claim(path.current(), method.multipliers(), clearFall, false, false);
    boolean better = new Valley(path, slopes, claim, flat).findsBetter();
    if (better) {
      method.begin(path.current(), null);
    }
    return better;
  }

  /** Does what {@link #findsBetter} does, with no Hessian, at a stationary point on a kink. */
  boolean probesAround(Method method, double[] multipliers, Settings settings) {
    Iterate at = path.current();
    if (!at.program.hasObjective()) {
      return false;
    }
    double fallen = Math.abs(firstObjective - at.objective());
    var claim = new Claim(at, multipliers, Claim.clearFall(at, fallen), false, false);
    var axes = new AxisSearch(path, slopes, min(fallen, Math.abs(at.objective())), deadline);
    double[] lengths = axes.guessLengths();
    // The test of cuts lets a huge slope in one variable excuse the slopes of the others.
    if (axes.findsBetter(claim, axes.dwarfedVariables(), lengths.clone())) {
      method.begin(path.current(), null);
      return true;
    }
    return probes(method, claim, Doubt.SUSPECT, null, lengths, settings);
  }

  private static Doubt doubtOf(
      Iterate at, Standing standing, SecondOrder order, @Nullable Outcome warmStart) {
    if (standing != Standing.STATIONARY
        || order == SecondOrder.DOUBTFUL
        || !at.program.branches().isEmpty()) {
      return Doubt.SUSPECT;
    }
    // A start that was an answer has had its probe.
    boolean probed = warmStart != null && warmStart.status == Status.CONVERGED;
    return order == SecondOrder.UNKNOWN && !probed ? Doubt.NO_HESSIAN : Doubt.NONE;
  }

  /** Runs the probes that are called for, and returns whether one has found a better point. */
  private boolean probes(
      Method method,
      Claim claim,
      Doubt doubt,
      double @Nullable [] wayOffPlateau,
      double[] lengths,
      Settings settings) {
    if (doubt == Doubt.NONE && wayOffPlateau == null) {
      return false;
    }
    // What the method has learnt brings a probe back sooner, unless that is what is suspected.
    WarmStart warm =
        doubt == Doubt.NO_HESSIAN
            ? new WarmStart(claim.multipliers, new double[lengths.length], method.learntHessian())
            : null;
    boolean branches = !path.current().program.branches().isEmpty();
    VariableMetric prober = methods.variableMetric(path.current(), settings);
    var probe = new Probe(path, slopes, claim, prober, lengths, settings.optimalityTolerance);
    if (wayOffPlateau != null && probe.findsBetterAfter(wayOffPlateau, null)) {
      // The prober goes on with its short steps, or it would land on the plateau again.
      if (!prober.equals(method)) {
        method.begin(path.current(), null);
      }
      return true;
    }
    boolean better = doubt != Doubt.NONE && !claim.singular && probe.findsBetterAround(warm);
    if (!better && (claim.singular || branches)) {
      Vectors.scale(FAR_PROBE_FACTOR, lengths);
      better = probe.findsBetterAround(null);
    }
    if (better) {
      method.begin(path.current(), null);
    }
    return better;
  }
}
