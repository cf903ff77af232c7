package dev.centers.solver.kinks;

import dev.centers.solver.nlp.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How the next lifted programme is to be made, and what was met in making it. */
public final class Plan {
  /** How far beyond its limits a held switch may go, in scaled variables. Negative for short. */
  final double overshoot;

  /** How far the apex of a norm is rounded off, as a share of its size. */
  final double smoothing;

  /** Counts the ways in which the sides of the ties have been chosen at this point. */
  final int turn;

  /** The corners that lie on their kinks, and for which one piece has to stand. */
  public int ties;

  /** Whether the programme is exact only for the pieces that were chosen. */
  public boolean hasSides;

  public boolean hasPins;
  public boolean hasNorms;

  /** Tells one choice of held results from another. */
  public long signature;

  /** The scaled distance to the nearest kink that has a new variable or a pin. */
  public double nearest = Double.POSITIVE_INFINITY;

  // The places of the sorts that are wholly lifted, and of the others.
  final Set<String> liftedSorts = new HashSet<>();
  final Set<String> otherSorts = new HashSet<>();

  /** The places of the branches and sorts that are neither held nor lifted. */
  List<String> freeBranches = List.of();

  final List<LiftedFormula> formulas = new ArrayList<>();

  @SuppressWarnings("NullAway.Init") // Set when it is filled in.
  NewVariables variables;

  /** Where it was made. */
  double[] x = {};

  /** Where the results of the held switches are taken, if not at the point itself. */
  public @Nullable Point decidedAt;

  public Plan(double overshoot, double smoothing, int turn) {
    this.overshoot = overshoot;
    this.smoothing = smoothing;
    this.turn = turn;
  }

  /** The variables and rows that it adds. */
  int additions;

  /** Returns whether it is what an empty plan would become at a point. */
  boolean isLike(Plan empty, double[] at) {
    return overshoot == empty.overshoot
        && smoothing == empty.smoothing
        && turn == empty.turn
        && empty.decidedAt == null
        && Arrays.equals(x, at);
  }

  /** Returns whether nothing is lifted. */
  public boolean isEmpty() {
    return formulas.isEmpty();
  }

  /**
   * Returns the side of the next tie. Each even turn splits the ties by one bit of their numbers,
   * and the next swaps all. So any two soon meet in all four ways.
   */
  int sideOfNextTie() {
    int tie = ties++;
    return (turn & 1) ^ (turn < 2 ? 0 : (tie >> (turn / 2 - 1)) & 1);
  }

  /** Returns how many turns it takes until any two ties have met in all ways. */
  public int turnsForTies() {
    return ties == 0 ? 0 : 2 * (33 - Integer.numberOfLeadingZeros(ties - 1));
  }
}
