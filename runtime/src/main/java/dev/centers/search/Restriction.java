package dev.centers.search;

import org.jspecify.annotations.Nullable;

/** A range for one variable, after earlier ones. Nodes share their ancestors' part of the chain. */
final class Restriction {
  final @Nullable Restriction earlier;
  final int variable;
  final double lower;
  final double upper;

  /** The open nodes and later restrictions that keep it in memory; see {@link OpenNodes}. */
  int holders;

  Restriction(@Nullable Restriction earlier, int variable, double lower, double upper) {
    this.earlier = earlier;
    this.variable = variable;
    this.lower = lower;
    this.upper = upper;
  }

  /** Narrows a box by a whole chain, and returns false if that leaves it empty. */
  static boolean narrow(@Nullable Restriction chain, Box box) {
    for (Restriction each = chain; each != null; each = each.earlier) {
      int j = each.variable;
      box.set(j, Math.max(box.lower[j], each.lower), Math.min(box.upper[j], each.upper));
      if (box.lower[j] > box.upper[j]) {
        return false;
      }
    }
    return true;
  }
}
