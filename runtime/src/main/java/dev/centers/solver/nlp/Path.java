package dev.centers.solver.nlp;

import static dev.centers.solver.linear.Vectors.min;
import static java.util.Objects.requireNonNull;

import dev.centers.solver.linear.Vectors;
import dev.centers.solver.tuning.Safeguards;
import dev.centers.solver.tuning.ScaleTuning;
import org.jspecify.annotations.Nullable;

/** The iterates of a solve: the current one, and room for a trial point. Only a method moves it. */
public final class Path {
  private final Scales scales;
  private final Feasibility feasibility = new Feasibility();
  private Point point;
  private Point trial;
  private @Nullable Iterate current;
  private int steps;

  public Path(int variables, int rowCapacity) {
    scales = new Scales(variables);
    point = new Point(variables, rowCapacity);
    trial = new Point(variables, rowCapacity);
  }

  /** Returns the point that the caller evaluates and differentiates before {@link #begin}. */
  public Point start() {
    return point;
  }

  /**
   * Makes the start the current iterate of a programme, and measures the scales afresh.
   *
   * @param given the start as the user wrote it, which hints at the units
   */
  public Iterate begin(NonlinearProgram program, double[] given, double feasibilityTolerance) {
    steps = 0;
    scales.begin(point, program, given, feasibilityTolerance);
    current = new Iterate(program, point, scales, feasibility);
    measureFeasibility();
    return current();
  }

  public Iterate current() {
    return requireNonNull(current);
  }

  /** Returns the point at which to try a step. It holds nothing of use before that. */
  public Point trial() {
    return trial;
  }

  /**
   * Makes the evaluated and differentiated trial point the current iterate.
   *
   * @return the point that it left, which lasts until the next trial
   */
  public Point advance() {
    return advance(Safeguards.SCALE_REVIEW && ++steps % ScaleTuning.REVIEW_PERIOD == 0);
  }

  /** Does so without a review of the typical sizes, for a point that the path may go back from. */
  public Point visit() {
    return advance(/* reviews= */ false);
  }

  private Point advance(boolean reviews) {
    NonlinearProgram program = current().program;
    Point left = point;
    point = trial;
    trial = left;
    if (reviews) {
      scales.review(point, program.rows());
    }
    scales.update(point, program.rows());
    current = new Iterate(program, point, scales, feasibility);
    measureFeasibility();
    return left;
  }

  /** Evaluates and differentiates x as the trial point; returns false outside L1 or at NaN. */
  public boolean evaluateTrial(double[] x) {
    NonlinearProgram program = current().program;
    Vectors.copy(x, trial.x);
    return program.evaluateUnguarded(trial)
        && program.rows().keepsL1(trial)
        && program.evaluateGuarded(trial)
        && program.evaluateObjective(trial)
        && program.differentiate(trial, point);
  }

  /** The same at a point that the solve would not come to by itself, and a model may refuse. */
  public boolean evaluateTrialUnlessRefused(double[] x) {
    try {
      return evaluateTrial(x);
    } catch (EvaluationFailure refused) {
      return false;
    }
  }

  /** Corrects the scale that a variable has near 0. */
  public void setTypicalSize(int variable, double size) {
    Bounds bounds = current().bounds;
    scales.setTypicalSize(
        variable, min(size, bounds.upper[variable] - bounds.lower[variable]), point);
  }

  /** Fits the other scales to corrected scales of the variables. */
  public void updateScales() {
    scales.update(point, current().rows);
    measureFeasibility();
  }

  /**
   * Tightens the tolerances that a wrong guess at the units made loose; returns if there were any.
   */
  public boolean tightenTolerances() {
    boolean tightened = scales.tightenTolerances(point, current().rows);
    if (tightened) {
      measureFeasibility();
    }
    return tightened;
  }

  /** Does {@link Noise#measure} at the current point, and measures the scales again if need be. */
  public boolean measureNoise(boolean stuck) {
    NonlinearProgram program = current().program;
    boolean changed = program.noise().measure(point, stuck);
    if (changed) {
      scales.allowForNoise(point, program);
      measureFeasibility();
    }
    return changed;
  }

  private void measureFeasibility() {
    feasibility.measure(point, current().program, scales);
  }

  /** Enlarges the scales that are far too small to matter; returns whether there were any. */
  public boolean widenScales() {
    return scales.widen(point, current().program);
  }
}
