package dev.centers.search;

import static java.util.Objects.requireNonNull;

import dev.centers.Evaluator;
import dev.centers.Status;
import dev.centers.differences.DifferencedEvaluator;
import dev.centers.solver.Engine;
import dev.centers.solver.Outcome;
import dev.centers.solver.Settings;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.limits.Effort;
import dev.centers.solver.limits.Stop;
import dev.centers.solver.tuning.SearchTuning;
import dev.centers.spi.Layout;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One lane's evaluator and continuous solver, and the count of their work. */
final class Workspace {
  /** How much of the continuous solver a solve gets. */
  enum Care {
    /** It evaluates the start, and takes no step. */
    EVALUATE,
    /** It ends at the first stationary point, of the objective or of the violation. */
    HASTY,
    /** It does not give up on feasibility so soon. */
    QUICK,
    /** With the scrutiny. Once every choice is held, it has all the steps of any other solve. */
    THOROUGH
  }

  final Effort effort = new Effort();
  final Deadline deadline;
  long objectiveEvaluations;
  long gradientEvaluations;
  long hessianEvaluations;

  /** The point of a solve that was stopped, if it is whole and feasible. */
  @Nullable Outcome cutShort;

  private final Space space;
  private final Function<Layout, Evaluator> evaluators;
  private final Settings given;
  private final boolean differenced;

  /** The values of the unrelaxed choices that the evaluator was last prepared for. */
  private final double[] setting;

  private @Nullable Engine engine;
  private @Nullable Sampler sampler;

  /** The structure whose rows and bounds the sampler has, if any. */
  private @Nullable Structure sampled;

  Workspace(
      Space space, Function<Layout, Evaluator> evaluators, Settings given, Deadline deadline) {
    this.space = space;
    this.evaluators = evaluators;
    this.given = given;
    this.deadline = deadline;
    differenced = DifferencedEvaluator.isNeededFor(space.layout);
    setting = new double[space.unrelaxed.length];
  }

  /**
   * Solves the relaxation within a box whose unrelaxed choices are fixed.
   *
   * @throws Stop if the search must end
   */
  Outcome solve(Box box, Outcome start, Care care) {
    Outcome outcome = solveOrStop(box, start, care);
    if (outcome.status == Status.TIME_LIMIT || outcome.status == Status.CANCELLED) {
      cutShort = outcome.feasible && box.firstOpen(space.choices) < 0 ? outcome : null;
      throw new Stop(outcome.status, outcome.message);
    }
    return outcome;
  }

  /** Does the same, but returns what a solve that was stopped has found. */
  Outcome solveOrStop(Box box, Outcome start, Care care) {
    Settings settings = given.copy();
    settings.listener = null;
    settings.executor = null;
    settings.warmStart = start;
    settings.scrutinizes = care == Care.THOROUGH;
    settings.persists = care != Care.HASTY;
    settings.maxIterations =
        switch (care) {
          case EVALUATE -> 0;
          case HASTY, QUICK -> SearchTuning.NODE_ITERATIONS;
          case THOROUGH ->
              box.firstOpen(space.choices) < 0
                  ? Settings.DEFAULT_ITERATIONS
                  : SearchTuning.SECOND_ITERATIONS;
        };
    if (given.timeLimitNanos != Long.MAX_VALUE) {
      settings.timeLimitNanos = Math.max(0, given.timeLimitNanos - deadline.elapsedNanos());
    }
    Outcome outcome = engineFor(box).solve(space.layout.withBounds(box.lower, box.upper), settings);
    objectiveEvaluations += outcome.objectiveEvaluations;
    gradientEvaluations += outcome.gradientEvaluations;
    hessianEvaluations += outcome.hessianEvaluations;
    effort.add((outcome.iterations + 2) * stepEffort(outcome.rows.length));
    return outcome;
  }

  /** Returns the sampler at a point, or null if that breaks L1 or the model is undefined there. */
  @Nullable Sampler samplerAt(Box bounds, double[] x) {
    Evaluator evaluator = engineFor(bounds).evaluator;
    if (sampler == null) {
      sampler = new Sampler(evaluator, space.layout);
    }
    sampled = null;
    return sampler.begin(space.layout.withBounds(bounds.lower, bounds.upper), x) ? sampler : null;
  }

  /** Returns the sampler, ready for the rows of a structure. */
  Sampler samplerFor(Structure structure) {
    engineFor(structure.bounds);
    Sampler ready =
        requireNonNull(
            structure.equals(sampled) ? sampler : samplerAt(structure.bounds, structure.root.x),
            "the model gave other values when it was evaluated again at the same point");
    sampled = structure;
    return ready;
  }

  /** Returns about what one step of the continuous solver costs. */
  long stepEffort(int rows) {
    return 3000 + ((long) space.size + rows) * Math.min(200 + 10L * space.size, 3000);
  }

  double feasibilityTolerance() {
    return given.feasibilityTolerance;
  }

  Evaluator evaluator() {
    return requireNonNull(engine).evaluator;
  }

  private Engine engineFor(Box box) {
    boolean changed = false;
    for (int k = 0; k < setting.length; k++) {
      changed |= setting[k] != box.lower[space.unrelaxed[k]];
      setting[k] = box.lower[space.unrelaxed[k]];
    }
    sampled = changed ? null : sampled;
    // Differences keep to the evaluator's own bounds, and must not move an unrelaxed choice.
    if (engine == null || (changed && differenced)) {
      Box within = space.whole.copy();
      Arrays.stream(space.unrelaxed).forEach(j -> within.set(j, box.lower[j], box.upper[j]));
      engine = new Engine(evaluators.apply(space.layout.withBounds(within.lower, within.upper)));
      sampler = null;
    }
    return engine;
  }
}
