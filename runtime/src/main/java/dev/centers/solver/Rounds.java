package dev.centers.solver;

import static dev.centers.solver.tuning.KinkTuning.CUTS_BEFORE_SEARCH;
import static dev.centers.solver.tuning.KinkTuning.FIRST_SMOOTHING;
import static dev.centers.solver.tuning.KinkTuning.LAST_SMOOTHING;
import static dev.centers.solver.tuning.KinkTuning.LEAST_SCALE_SHARE;
import static dev.centers.solver.tuning.KinkTuning.MOST_IDLE_ROUNDS;
import static dev.centers.solver.tuning.KinkTuning.NEAR_STALL;
import static dev.centers.solver.tuning.KinkTuning.OVERSHOOT;
import static dev.centers.solver.tuning.KinkTuning.UNDERSHOOT;
import static java.util.Objects.requireNonNull;

import dev.centers.Status;
import dev.centers.names.Numbers;
import dev.centers.solver.bundle.BundleMethod;
import dev.centers.solver.kinks.Crossing;
import dev.centers.solver.kinks.Jump;
import dev.centers.solver.kinks.Kinks;
import dev.centers.solver.kinks.LiftedProgram;
import dev.centers.solver.kinks.Plan;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.limits.Stop;
import dev.centers.solver.method.Method;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.nlp.StartProblem;
import dev.centers.solver.user.UserProgram;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves a programme with kinks as a series of smooth ones, each lifted where the last ended. It is
 * done when the other sides of the kinks that it lies on have been tried, and gained nothing.
 */
final class Rounds implements Lookout.Guide {
  /** The latest. */
  @Nullable Round round;

  boolean foundJump;

  private final Kinks kinks;
  private final UserProgram user;
  private final Path path;
  private final MainLoop outer;
  private final Progress progress;
  private final Deadline deadline;
  private final Settings settings;

  /** Whether only a start is sought. */
  private final boolean seeks;

  private final Point origin;
  private final double[] firstScale;

  /** The size of each variable, as the latest round was planned with. */
  private final double[] scale;

  /** How much the objective changed with the variables at the origin. At an apex that is lost. */
  private final double firstSlopes;

  /** Where the latest round ended. */
  private Point point;

  /** A point just past the ends that it touches, for the next round. */
  private @Nullable Point neighbour;

  /** Whether L1 has kept such a point from being tried. */
  private boolean hasUnseenSide;

  private double smoothing = FIRST_SMOOTHING;

  /** Whether steps that are cut short are no longer a reason to end a round. */
  private boolean pressesOn;

  private final Gains gains = new Gains();

  Rounds(
      Kinks kinks,
      UserProgram user,
      Path path,
      MainLoop outer,
      Progress progress,
      Deadline deadline,
      Settings settings) {
    this.kinks = kinks;
    this.user = user;
    this.path = path;
    this.outer = outer;
    this.progress = progress;
    this.deadline = deadline;
    this.settings = settings;
    Iterate at = path.current();
    seeks = at.program instanceof StartProblem;
    origin = copyOf(at.point);
    point = origin;
    firstSlopes = at.scales.objectiveSum;
    firstScale = at.scales.variable.clone();
    scale = firstScale.clone();
  }

  /**
   * Leaves the outer loop at the answer, or throws {@link Stop}, whose reason may be empty.
   *
   * @param smooth the method that was held up, with which the scrutiny can probe
   * @param reach the scaled distance within which switches are to be held from the start
   */
  void run(Method smooth, double reach) {
    kinks.holdSwitchesWithin(reach, point, scale);
    while (true) {
      boolean needsProbe = solve();
      Round last = requireNonNull(round);
      if (!seeks && outer.hasPointBelow(point.objective - OVERSHOOT * last.size())) {
        throw new Stop(Status.STALLED, "The objective rises abruptly beyond this point.");
      }
      double[] multipliers = last.lifted.ofUsersRows(last.best.multipliers());
      outer.settle(point, multipliers, last.boundMultipliers(), last.best.residual());
      if (seeks || !needsProbe || !outer.probesForBetter(smooth, settings)) {
        return;
      }
      point = copyOf(path.current().point);
      gains.idle = 0;
    }
  }

  @Override
  public void lookAround(Iterate at, int cuts, double aimed, double reach) {
    if (cuts >= CUTS_BEFORE_SEARCH && !pressesOn && requireNonNull(round).hasKinkAlongStep(reach)) {
      throw new Lookout.Obstruction(reach, "");
    }
  }

  /** Reaches a stationary point, and returns whether only a probe can see all its sides. */
  private boolean solve() {
    while (true) {
      Point before = point;
      Round last = lift(OVERSHOOT, /* byCuts= */ false);
      if (last == null || (last.lifted.plan.isEmpty() && round == null)) {
        return solveByCuts("");
      }
      Plan plan = last.lifted.plan;
      boolean isLast = !plan.hasSides && !plan.hasPins && !maySharpenNorms(plan);
      descend(last, isLast);
      Crossing crossing = last.lifted.crossing(last.best.rows());
      Kinks.Review review =
          crossing.reached + crossing.strayed > 0
              ? kinks.review(point, scale)
              : Kinks.Review.NOTHING_NEW;
      if (review != Kinks.Review.NOTHING_NEW) {
        point = review == Kinks.Review.JUMP ? before : point;
        gains.forget();
      } else if (last.end != Round.End.SOLVED) {
        if (!goesOnAfterFailure(last)) {
          return solveByCuts(last.reason);
        }
      } else if (maySharpenNorms(plan)) {
        smoothing = LAST_SMOOTHING;
        gains.forget();
      } else if ((isLast && isExact(last)) || (seeks && outerIsFeasible())) {
        return false;
      } else if (gains.haveTriedAllSides(
              plan, crossing, () -> last.ends(crossing).areIndependent(deadline))
          && finish(crossing)) {
        return hasUnseenSide;
      } else if (gains.idle > MOST_IDLE_ROUNDS) {
        return solveByCuts("");
      } else if (last.equals(round) && plan.decidedAt == null && crossing.touchesAny()) {
        lookPast(last.ends(crossing).pastTouched());
      }
    }
  }

  /**
   * Nothing pulls the point across the ends that it touches. So the next round holds those sides.
   */
  private void lookPast(double[] x) {
    Point past = copyOf(point);
    System.arraycopy(x, 0, past.x, 0, past.x.length);
    hasUnseenSide = !user.evaluateUnguarded(past) || !past.keepsL1;
    neighbour = hasUnseenSide ? null : past;
  }

  private boolean maySharpenNorms(Plan plan) {
    return plan.hasNorms && smoothing > LAST_SMOOTHING;
  }

  /** Runs a last round, which stays inside its piece. Returns false if the solve must go on. */
  private boolean finish(Crossing crossing) {
    Jump jump = crossing.jump;
    Round last = lift(-UNDERSHOOT, /* byCuts= */ false);
    if (last == null) {
      return false;
    }
    descend(last, /* isLast= */ jump == null);
    if (jump != null) {
      foundJump = true;
      throw new Stop(
          Status.STALLED,
          "The value of %s jumps by %s at %s. This is the best point found beside the jump."
              .formatted(jump.formula(), Numbers.size(jump.size()), jump.place()));
    }
    return gains.idle > 0 && last.end == Round.End.SOLVED && isExact(last);
  }

  /** Returns whether another round may do better than one that was not solved. */
  private boolean goesOnAfterFailure(Round last) {
    gains.forgetPieces();
    double reach = last.end == Round.End.OBSTRUCTED ? last.reach : NEAR_STALL;
    if (kinks.holdSwitchesWithin(reach, point, scale)) {
      gains.idle = 0;
      return true;
    }
    Plan plan = last.lifted.plan;
    if (last.end == Round.End.INFEASIBLE) {
      int turns = Math.max(plan.turnsForTies(), plan.hasPins ? 3 : 1);
      if (gains.idle >= Math.min(turns, MOST_IDLE_ROUNDS) && !outerIsFeasible()) {
        throw outer.infeasible(last.conflictingRows());
      }
      return gains.idle <= MOST_IDLE_ROUNDS;
    }
    // Lifted afresh, the kinks that have begun to matter get their variables.
    if (last.end == Round.End.OBSTRUCTED && !kinks.liftsMore(plan, point, scale)) {
      // A rounded apex looks like a kink.
      pressesOn = plan.hasNorms || !BundleMethod.suits(last.lifted);
      return pressesOn;
    }
    return gains.idle == 0;
  }

  /** The last resort, for kinks that were not reported or whose sides cannot all be tried. */
  private boolean solveByCuts(String reason) {
    kinks.releaseSwitches();
    for (gains.idle = 0; gains.idle <= MOST_IDLE_ROUNDS; ) {
      Round last = lift(0, /* byCuts= */ true);
      if (last == null || !BundleMethod.suits(last.lifted)) {
        break;
      }
      last.descendByCuts(settings);
      take(last);
      Plan plan = last.lifted.plan;
      int turns = plan.hasSides || plan.hasPins ? Math.max(1, plan.turnsForTies()) : 0;
      if (gains.idle >= Math.min(turns, MOST_IDLE_ROUNDS)) {
        if (last.end == Round.End.SOLVED && isExact(last)) {
          return true;
        } else if (last.end == Round.End.INFEASIBLE && !outerIsFeasible()) {
          throw outer.infeasible(last.violatedRows());
        } else if (gains.idle > 0 || plan.isEmpty()) {
          break;
        }
      }
    }
    throw new Stop(Status.STALLED, reason);
  }

  /** Returns a round that begins at the latest point, or null if the lifting is undefined there. */
  private @Nullable Round lift(double overshoot, boolean byCuts) {
    deadline.check();
    double[] present = path.current().scales.variable;
    Arrays.setAll(scale, j -> Math.max(present[j], LEAST_SCALE_SHARE * firstScale[j]));
    var plan = new Plan(overshoot, smoothing, gains.idle);
    plan.decidedAt = neighbour;
    neighbour = null;
    LiftedProgram lifted = kinks.lift(point, scale, plan);
    var next = new Round(lifted, outer, progress, deadline, new Lookout(this));
    return next.begin(seeks, scale, byCuts, settings) ? next : null;
  }

  private void descend(Round next, boolean isLast) {
    Round earlier = round;
    round = next;
    next.descend(earlier, isLast, settings);
    take(next);
  }

  /** Moves to where a round has ended, and notes whether it gained anything. */
  private void take(Round last) {
    round = last;
    Incumbent best = last.best;
    Point end = last.usersEnd();
    Point next = copyOf(end == null ? point : end);
    System.arraycopy(best.x(), 0, next.x, 0, next.x.length);
    if (end != null || Arrays.equals(next.x, point.x) || evaluate(next)) {
      point = next;
    }
    Iterate at = path.current();
    gains.note(
        best.holds() ? 0 : best.violation(),
        seeks ? 0 : best.objective(),
        seeks ? 0 : Claim.clearFall(at, 0) + last.negligibleFall(settings));
  }

  private boolean evaluate(Point next) {
    return user.evaluateUnguarded(next)
        && (seeks || next.keepsL1)
        && user.evaluateGuarded(next)
        && (seeks || (user.evaluateObjective(next) && user.evaluateGradient(next)))
        && user.evaluateJacobian(next, origin);
  }

  /**
   * Returns whether the user's own values at the latest point are those that a round ended with.
   */
  private boolean isExact(Round last) {
    Iterate at = path.current();
    double[] lifted = last.lifted.ofUsersRows(last.best.rows());
    double[] multipliers = last.lifted.ofUsersRows(last.best.multipliers());
    double error = Math.abs(point.objective - last.best.objective());
    for (int i = 0; i < lifted.length; i++) {
      if (at.rows.kind[i].violation(point.rows[i]) > at.tolerance(i)) {
        return false;
      }
      error += Math.abs(multipliers[i] * (point.rows[i] - lifted[i]));
    }
    error -= last.lifted.plan.hasNorms ? 10 * LAST_SMOOTHING * firstSlopes : 0;
    return seeks || error <= last.allowedError(settings) + Claim.clearFall(at, 0);
  }

  private boolean outerIsFeasible() {
    return seeks ? path.current().isFeasible() : outer.hasFeasiblePoint();
  }

  private static Point copyOf(Point point) {
    var copy = new Point(point.x.length, point.rows.length);
    copy.copyFrom(point);
    return copy;
  }
}
