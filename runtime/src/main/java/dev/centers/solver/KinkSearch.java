package dev.centers.solver;

import static dev.centers.solver.tuning.KinkTuning.CUTS_BEFORE_SEARCH;
import static dev.centers.solver.tuning.KinkTuning.NEAR_STALL;
import static dev.centers.solver.tuning.KinkTuning.ON_KINK;
import static java.util.Objects.requireNonNull;

import dev.centers.Algorithm;
import dev.centers.Status;
import dev.centers.names.Listing;
import dev.centers.solver.bundle.HiddenKink;
import dev.centers.solver.kinks.Kinks;
import dev.centers.solver.kinks.Plan;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.limits.Stop;
import dev.centers.solver.method.Method;
import dev.centers.solver.method.WarmStart;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.user.UserProgram;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Notices when a kink gets in the way of a smooth solve, and hands that solve to {@link Rounds}.
 */
final class KinkSearch implements Lookout.Guide {
  private static final String UNPROVED =
      "The slopes change abruptly here. The pieces met on either side show no way down, but too many"
          + " meet to prove a minimum.";

  private final UserProgram program;
  private final Path path;
  private final Progress progress;
  private final Deadline deadline;

  @SuppressWarnings("NullAway.Init") // Set by begin.
  private Settings settings;

  /** Null until a solve first asks, and again once more formulas can be evaluated. */
  private @Nullable Kinks kinks;

  /** The last round of this solve, if it has needed any. */
  private @Nullable Round last;

  private boolean hasGivenUp;

  KinkSearch(UserProgram program, Path path, Progress progress, Deadline deadline) {
    this.program = program;
    this.path = path;
    this.progress = progress;
    this.deadline = deadline;
  }

  void begin(Settings next) {
    settings = next;
    kinks = null;
    last = null;
    hasGivenUp = false;
  }

  @Override
  public void lookAround(Iterate at, int cuts, double aimed, double reach) {
    boolean searches = cuts >= CUTS_BEFORE_SEARCH && mayHaveKinks();
    if (!isEnabled() || !(searches || program.hasCorners())) {
      return;
    }
    if (program.reportsKinks() && survey(at).nearest <= (program.hasCorners() ? aimed : reach)) {
      throw new Lookout.Obstruction(0, "");
    } else if (searches && HiddenKink.liesAlongStep(reach, path)) {
      throw new Lookout.Obstruction(reach, "");
    }
  }

  /**
   * Takes over from a smooth descent or search for a start that has not reached its goal. It
   * returns at the goal, and otherwise throws {@link Stop}.
   *
   * @param end an {@link Lookout.Obstruction} or a {@link Stop}
   */
  void takeOver(RuntimeException end, MainLoop loop, Method method) {
    if (end instanceof Lookout.Obstruction obstruction) {
      rounds(
          loop,
          method,
          obstruction.reach,
          obstruction.reason.isEmpty() ? UNPROVED : obstruction.reason);
      return;
    }
    Stop stop = (Stop) end;
    boolean stuck = stop.status == Status.STALLED || stop.status == Status.INFEASIBLE;
    if (!stuck || method.provedConflict() != null || !loop.returnToIncumbent()) {
      throw stop;
    }
    if (isEnabled() && isNearKink()) {
      rounds(loop, method, NEAR_STALL, stop.status == Status.STALLED ? stop.reason : UNPROVED);
    } else {
      throw withPlaces(stop);
    }
  }

  /**
   * Descends, through any kinks, from where the path is. It returns at the answer, and otherwise
   * throws {@link Stop}.
   */
  void descend(MainLoop loop, Method method, @Nullable WarmStart warm) {
    try {
      loop.descend(method, warm, settings);
    } catch (Stop stop) {
      takeOver(stop, loop, method);
      return;
    } catch (Lookout.Obstruction obstruction) {
      try {
        takeOver(obstruction, loop, method);
      } catch (Stop stop) {
        resumeSmoothly(stop, loop, method);
      }
      return;
    }
    confirm(loop, method);
  }

  /** The kink may only have lain on the way to a smooth answer, which cuts are slow to reach. */
  private void resumeSmoothly(Stop stop, MainLoop loop, Method method) {
    boolean usedCuts = last != null && last.method == null;
    if (stop.status != Status.STALLED || !usedCuts || !loop.returnToIncumbent()) {
      throw stop;
    }
    last = null;
    hasGivenUp = true;
    try {
      loop.descend(method, null, settings);
    } catch (Stop again) {
      throw again.status == Status.STALLED ? stop : again;
    }
  }

  /** Looks at the other side of the kinks on which a smooth descent has converged. */
  private void confirm(MainLoop loop, Method method) {
    if (isEnabled() && program.hasCorners() && program.hasObjective() && loop.returnToIncumbent()) {
      Plan plan = survey(path.current());
      if (plan.ties > 0 || (plan.hasPins && plan.nearest <= ON_KINK)) {
        rounds(loop, method, 0, UNPROVED);
      }
    }
  }

  /** Writes what the last round has used, if there was one. */
  void writeTo(Outcome outcome) {
    if (last != null && last.method != null && !Double.isNaN(last.best.objective())) {
      outcome.linearAlgebra = last.methods.algebra.chosen();
      outcome.curvature = last.method.curvature();
      outcome.hessian = null;
    }
    last = null;
  }

  /** {@code reason} explains a stall for which the rounds have no reason of their own. */
  private void rounds(MainLoop loop, Method method, double reach, String reason) {
    var rounds = new Rounds(kinks(), program, path, loop, progress, deadline, settings);
    try {
      rounds.run(method, reach);
    } catch (Stop stop) {
      if (stop.status != Status.STALLED || rounds.foundJump) {
        throw stop;
      }
      Stop explained = stop.reason.isEmpty() ? new Stop(Status.STALLED, reason) : stop;
      throw loop.returnToIncumbent() ? withPlaces(explained) : explained;
    } finally {
      last = rounds.round;
      kinks = null;
    }
  }

  @Override
  public void lookAtStall(String reason) {
    if (isEnabled() && mayHaveKinks() && isNearKink()) {
      throw new Lookout.Obstruction(NEAR_STALL, reason);
    }
  }

  private boolean isNearKink() {
    return !placesNear().isEmpty() || HiddenKink.isWithin(NEAR_STALL, path);
  }

  private Stop withPlaces(Stop stop) {
    List<String> places = stop.status == Status.STALLED ? placesNear() : List.of();
    List<String> unnamed = places.stream().filter(each -> !stop.reason.contains(each)).toList();
    return unnamed.isEmpty()
        ? stop
        : new Stop(stop.status, stop.reason + " It is on a kink at " + Listing.of(unnamed) + ".");
  }

  private List<String> placesNear() {
    Iterate at = path.current();
    return program.reportsKinks()
        ? kinks().placesWithin(NEAR_STALL, at.point, at.scales.variable)
        : List.of();
  }

  private Plan survey(Iterate at) {
    return kinks().survey(at.point, at.scales.variable);
  }

  private Kinks kinks() {
    Point at = path.current().point;
    if (kinks == null || !kinks.covers(at)) {
      kinks = new Kinks(program, at);
    }
    return requireNonNull(kinks);
  }

  /** The paper's algorithm is kept as it is printed. */
  private boolean isEnabled() {
    return settings.algorithm == Algorithm.VARIABLE_METRIC && !hasGivenUp;
  }

  private boolean mayHaveKinks() {
    return program.reportsKinks()
        || program.hasHandWrittenDerivatives()
        || !program.branches().isEmpty();
  }
}
