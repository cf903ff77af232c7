package dev.centers.solver.sqp;

import static dev.centers.solver.tuning.FeasibilityTuning.MAX_MINIMAX_STEPS;
import static dev.centers.solver.tuning.FeasibilityTuning.MAX_RESTARTS;
import static dev.centers.solver.tuning.FeasibilityTuning.RESTART_LENGTH;
import static dev.centers.solver.tuning.FeasibilityTuning.RESTORED_SHARE;

import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Path;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.tuning.HessianTuning;
import dev.centers.solver.tuning.Safeguards;

/**
 * The record of feasibility restoration in one solve: when it is done, and what it has tried. Its
 * dead ends are local, so it may restart a few times from the anchor. That is the start, or the
 * first point that kept L2.
 */
final class Restoration {
  /** Whether it tries to leave a dead end. */
  boolean persists = true;

  private final double[] anchor;
  private boolean anchorKeepsL2;
  private double target;
  private int restarts;
  private int minimaxSteps;
  private boolean hasWidenedScales;

  Restoration(int variables) {
    anchor = new double[variables];
  }

  /** Forgets any earlier solve. */
  void begin(Iterate start) {
    restarts = 0;
    minimaxSteps = 0;
    hasWidenedScales = false;
    anchorKeepsL2 = false;
    Vectors.copy(start.point.x, anchor);
  }

  /** Takes note of an iterate. */
  void observe(Iterate at) {
    if (!anchorKeepsL2 && at.keepsL2()) {
      anchorKeepsL2 = true;
      Vectors.copy(at.point.x, anchor);
    }
  }

  /** Sets the target of a restoration that begins at this scaled violation. */
  void enter(double violation) {
    // The objective has led to a dead end before a restart, so then restoration goes all the way.
    target = restarts == 0 ? RESTORED_SHARE * violation : 0;
  }

  boolean isDone(Iterate at, double violation) {
    return violation <= target || at.isFeasible();
  }

  /** Enlarges scales that are far too small, once in a solve; returns whether there were any. */
  boolean widenScales(Path path) {
    if (hasWidenedScales || !Safeguards.SCALE_WIDENING) {
      return false;
    }
    hasWidenedScales = true;
    return path.widenScales();
  }

  /** Tries a minimax step, unless it has tried too many; returns whether the path moved. */
  boolean stepByMinimax(Iterate at, Path path, Sqp sqp) {
    if (!persists || minimaxSteps == MAX_MINIMAX_STEPS || !Safeguards.MINIMAX_STEP) {
      return false;
    }
    minimaxSteps++;
    if (!sqp.escapes().minimax(at, path.trial())) {
      return false;
    }
    sqp.advance(path);
    return true;
  }

  /**
   * Moves at random, the first time a little from here and then further from the anchor. On a large
   * problem it then moves the variables together.
   *
   * @return whether the path moved
   */
  boolean restart(Iterate at, Path path, Sqp sqp) {
    if (!mayRestart(at)) {
      return false;
    }
    restarts++;
    boolean moved = restarts > 1 && path.evaluateTrial(anchor);
    if (moved) {
      sqp.advance(path);
    }
    if (escapes(path.current().in(at.program), sqp.escapes(), path.trial())) {
      sqp.advance(path);
      moved = true;
    }
    return moved;
  }

  private boolean escapes(Iterate from, EscapeSteps steps, Point trial) {
    if (restarts <= MAX_RESTARTS) {
      return steps.atRandom(from, RESTART_LENGTH * restarts * restarts, restarts, trial);
    }
    return steps.together(from, restarts == MAX_RESTARTS + 1 ? -1 : 1, trial);
  }

  /** With linear rows alone every start leads to the same dead end. */
  private boolean mayRestart(Iterate at) {
    // Among many variables, independent random moves cancel in every sum.
    int most = MAX_RESTARTS + (at.variables() > HessianTuning.DENSE_VARIABLES ? 2 : 0);
    return Safeguards.RANDOM_RESTARTS && persists && restarts < most && at.rows.anyCurved();
  }
}
