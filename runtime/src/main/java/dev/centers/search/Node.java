package dev.centers.search;

import dev.centers.solver.Outcome;
import org.jspecify.annotations.Nullable;

/** A part of the space that is still to be searched. */
final class Node {
  @Nullable Restriction restrictions;

  /** Null until the unrelaxed choices are fixed and the relaxation has been solved. */
  @Nullable Structure structure;

  @Nullable Outcome start;

  /** No point of it is lower. */
  double bound = Double.NEGATIVE_INFINITY;

  int depth;

  /** Breaks ties between open nodes. */
  long number;

  /** The value of its parent's relaxation, if the rise from that is still to be observed. */
  double parentValue = Double.NaN;

  /** How far its last restriction moves that variable from the parent's solution, with the sign. */
  double move;

  Node child(int variable, double lower, double upper) {
    var child = new Node();
    child.restrictions = new Restriction(restrictions, variable, lower, upper);
    child.structure = structure;
    child.start = start;
    child.bound = bound;
    child.depth = depth + 1;
    return child;
  }

  void restrict(int variable, double lower, double upper) {
    restrictions = new Restriction(restrictions, variable, lower, upper);
  }
}
