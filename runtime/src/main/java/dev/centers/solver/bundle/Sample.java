package dev.centers.solver.bundle;

import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.NonlinearProgram;
import dev.centers.solver.nlp.Point;

/** How much of a trial point could be evaluated and differentiated. */
enum Sample {
  UNDEFINED,
  /** It lies outside L1, so only the unguarded rows are known. */
  OUTSIDE,
  COMPLETE;

  static Sample take(Iterate near, Point trial) {
    NonlinearProgram program = near.program;
    if (!program.evaluateUnguarded(trial)) {
      return UNDEFINED;
    } else if (!near.rows.keepsL1(trial)) {
      return program.evaluateUnguardedJacobian(trial) ? OUTSIDE : UNDEFINED;
    }
    boolean defined =
        program.evaluateGuarded(trial)
            && program.evaluateObjective(trial)
            && program.differentiate(trial, near.point);
    return defined ? COMPLETE : UNDEFINED;
  }

  /** Returns whether a row, or {@link Cut#OBJECTIVE}, is known. */
  boolean has(int row, Iterate near) {
    return this == COMPLETE
        || (this == OUTSIDE && row != Cut.OBJECTIVE && row < near.rows.unguarded);
  }
}
