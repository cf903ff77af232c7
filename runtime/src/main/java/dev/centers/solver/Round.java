package dev.centers.solver;

import dev.centers.Status;
import dev.centers.solver.bundle.BundleMethod;
import dev.centers.solver.bundle.HiddenKink;
import dev.centers.solver.kinks.Crossing;
import dev.centers.solver.kinks.Ends;
import dev.centers.solver.kinks.LiftedProgram;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.limits.Stop;
import dev.centers.solver.method.Method;
import dev.centers.solver.method.WarmStart;
import dev.centers.solver.nlp.Bounds;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.nlp.StartProblem;
import dev.centers.solver.termination.Divergence;
import dev.centers.solver.termination.SlopeHistory;
import dev.centers.solver.tuning.KinkTuning;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One solve of a lifted programme, with workspaces of its own. Its steps count as the user's
 * solve's, which is shown the user's part of each iterate.
 */
final class Round extends Monitor {
  /** How it ended. */
  enum End {
    /** At a Kuhn-Tucker point, or at a feasible one if that is all that was sought. */
    SOLVED,
    OBSTRUCTED,
    STALLED,
    INFEASIBLE
  }

  final LiftedProgram lifted;
  final Incumbent best;
  final Methods methods;

  End end = End.STALLED;

  /** Why it stalled, and how near the kink is that obstructed it. */
  String reason = "";

  double reach;

  @Nullable Method method;

  private final MainLoop outer;
  private final Progress progress;
  private final Deadline deadline;
  private final Path path;
  private final MainLoop loop;
  private double[] sizes = {};
  private boolean provisional;
  private int stepsAtStart;

  Round(
      LiftedProgram lifted, MainLoop outer, Progress progress, Deadline deadline, Lookout lookout) {
    this.lifted = lifted;
    this.outer = outer;
    this.progress = progress;
    this.deadline = deadline;
    int variables = lifted.bounds().size();
    path = new Path(variables, lifted.rows().count);
    var slopes = new SlopeHistory(variables);
    methods = new Methods(variables, slopes, deadline);
    best = new Incumbent(variables);
    var scrutiny = new Scrutiny(path, slopes, methods, deadline);
    loop = new MainLoop(path, slopes, this, best, scrutiny, lookout);
  }

  /**
   * Begins at the point that was lifted, and returns false if the programme is undefined there.
   *
   * @param seeks whether only a start is sought
   */
  boolean begin(boolean seeks, double[] usersSizes, boolean byCuts, Settings settings) {
    if (!lifted.start(path.start(), !byCuts)) {
      return false;
    }
    sizes = Arrays.copyOf(usersSizes, path.start().x.length);
    Arrays.fill(sizes, usersSizes.length, sizes.length, 1);
    best.clear(settings.feasibilityTolerance);
    if (!seeks && !lifted.rows().keepsL1(path.start()) && !moveInside(settings)) {
      return false;
    }
    path.begin(
        seeks ? new StartProblem(lifted, lifted.bounds()) : lifted,
        sizes,
        settings.feasibilityTolerance);
    stepsAtStart = number();
    return true;
  }

  /** Margins and rounded norms raise the L1 rows a little. A few unseen steps make up for that. */
  private boolean moveInside(Settings settings) {
    var inside = StartProblem.withinUsersL1(lifted);
    Method mover =
        methods.variableMetric(path.begin(inside, sizes, settings.feasibilityTolerance), settings);
    mover.begin(path.current(), null);
    for (int step = 0; !lifted.rows().keepsL1(path.start()); step++) {
      mover.findDirection(path.current());
      if (step == KinkTuning.MOST_STEPS_INSIDE
          || mover.step(path, Double.NaN) != Method.StepResult.TAKEN) {
        return false;
      }
    }
    return lifted.evaluateObjective(path.start()) && lifted.evaluateGradient(path.start());
  }

  /** Descends by the default method, from an earlier round's working set if that fits. */
  void descend(@Nullable Round earlier, boolean isLast, Settings settings) {
    provisional = !isLast;
    Method chosen = methods.variableMetric(path.current(), settings);
    method = chosen;
    boolean fits =
        earlier != null
            && earlier.end == End.SOLVED
            && earlier.lifted.bounds().size() == lifted.bounds().size()
            && earlier.lifted.rows().count == lifted.rows().count;
    WarmStart warm = earlier != null && fits ? earlier.best.asWarmStart() : null;
    run(
        () -> {
          if (path.current().program instanceof LiftedProgram) {
            loop.descend(chosen, warm, settings);
          } else {
            loop.seek(chosen, /* projects= */ false);
            loop.record();
          }
        });
  }

  /** Descends by cuts, which serve for the kinks that have no lift. */
  void descendByCuts(Settings settings) {
    var divergence = new Divergence(path.current());
    var bundle = new BundleMethod(path, settings.optimalityTolerance, settings.curvature, deadline);
    run(
        () -> {
          while (true) {
            BundleMethod.Step step = bundle.step();
            residual = bundle.residual();
            best.take(path.current(), bundle.multipliers(), residual);
            best.replaceBoundMultipliers(bundle.boundMultipliers());
            if (step == BundleMethod.Step.SOLVED) {
              return;
            } else if (step != BundleMethod.Step.TAKEN) {
              boolean infeasible = step == BundleMethod.Step.LOCALLY_INFEASIBLE;
              throw new Stop(infeasible ? Status.INFEASIBLE : Status.STALLED, "");
            }
            countStep();
            record(path.current(), bundle.multipliers());
            announce();
            divergence.check(path.current());
            requireStepLeft();
          }
        });
  }

  /** Returns the user's point where it ended, if that is still at hand. */
  @Nullable Point usersEnd() {
    Point at = path.current().point;
    return Arrays.equals(at.x, best.x()) ? lifted.usersPoint(at) : null;
  }

  /** Returns the multipliers of the bounds, with 0 where a pin stands for one. */
  double[] boundMultipliers() {
    Bounds own = lifted.boundsWithoutPins();
    Bounds used = lifted.bounds();
    double[] multipliers = best.boundMultipliers().clone();
    for (int j = 0; j < multipliers.length; j++) {
      boolean pin =
          multipliers[j] > 0 ? used.upper[j] < own.upper[j] : used.lower[j] > own.lower[j];
      multipliers[j] = pin ? 0 : multipliers[j];
    }
    return multipliers;
  }

  Ends ends(Crossing crossing) {
    return new Ends(path.current(), lifted.boundsWithoutPins(), crossing);
  }

  boolean hasKinkAlongStep(double distance) {
    return HiddenKink.liesAlongStep(distance, path);
  }

  /** Returns by how much the final test lets the objective differ from its least. */
  double allowedError(Settings settings) {
    return settings.optimalityTolerance * Math.min(size(), Math.max(1, Math.abs(best.objective())));
  }

  /** Returns the objective's size, or how much it changes as one variable moves by its own. */
  double size() {
    double size = Math.abs(best.objective());
    double[] gradient = path.current().point.gradient;
    for (int j = 0; j < sizes.length; j++) {
      size = Math.max(size, Math.abs(gradient[j]) * sizes[j]);
    }
    return size;
  }

  /** Returns a fall of the objective that is no reason for another round. */
  double negligibleFall(Settings settings) {
    return KinkTuning.CUT_ERROR_SHARE * allowedError(settings);
  }

  /** Returns the user's rows that its last point violates. */
  int[] violatedRows() {
    Iterate at = path.current();
    return ofUser(IntStream.range(0, at.rows.count).filter(i -> at.violation(i) > at.tolerance(i)));
  }

  /** Returns the user's rows that it found to conflict. */
  int[] conflictingRows() {
    return ofUser(Arrays.stream(loop.conflictingRows()));
  }

  private int[] ofUser(IntStream rows) {
    return rows.map(lifted::usersRowOf).filter(i -> i >= 0).distinct().toArray();
  }

  private void run(Runnable descent) {
    try {
      descent.run();
      end = End.SOLVED;
    } catch (Lookout.Obstruction obstruction) {
      end = End.OBSTRUCTED;
      reach = obstruction.reach;
    } catch (Stop stop) {
      if (stop.status != Status.STALLED && stop.status != Status.INFEASIBLE) {
        throw stop;
      }
      end = stop.status == Status.STALLED ? End.STALLED : End.INFEASIBLE;
      reason = stop.reason;
    }
  }

  @Override
  void record(Iterate at, double[] multipliers) {
    Point users = lifted.usersPoint(at.point);
    outer.follow(users, lifted.ofUsersRows(multipliers), residual);
  }

  @Override
  void announce() {
    progress.announce();
  }

  @Override
  void requireStepLeft() {
    progress.requireStepLeft();
  }

  @Override
  void countStep() {
    progress.countStep();
  }

  @Override
  public int number() {
    return progress.number();
  }

  @Override
  boolean isProvisional() {
    return provisional;
  }

  /** A pin moves by less than the test can see. */
  @Override
  boolean wantsStep() {
    return lifted.plan.hasPins && number() == stepsAtStart;
  }
}
