package dev.centers.search;

import dev.centers.solver.Outcome;
import dev.centers.solver.SolveFailure;
import dev.centers.solver.linear.Vectors;
import org.jspecify.annotations.Nullable;

/** What the relaxation of a node showed. */
final class Relaxed {
  static final Relaxed INFEASIBLE = new Relaxed(Double.POSITIVE_INFINITY, Vectors.EMPTY);

  /** No point of the node is lower: infinite if it has none, and −∞ if nothing could be shown. */
  final double value;

  /** Where the solve ended. */
  final double[] x;

  /** How the value rises as each variable leaves its lower bound, or if negative its upper. */
  double[] reducedCosts = Vectors.EMPTY;

  /** Null unless the continuous solver found it. */
  @Nullable Outcome outcome;

  /** Why nothing could be shown. */
  String obstacle = "";

  /** Set if that was NaN or infinity from every start. */
  @Nullable SolveFailure undefined;

  Relaxed(double value, double[] x) {
    this.value = value;
    this.x = x;
  }

  boolean isKnown() {
    return value > Double.NEGATIVE_INFINITY;
  }
}
