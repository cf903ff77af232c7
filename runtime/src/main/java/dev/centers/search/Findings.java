package dev.centers.search;

import dev.centers.Status;
import dev.centers.solver.Outcome;
import dev.centers.solver.tuning.SearchTuning;
import org.jspecify.annotations.Nullable;

/** What the search, or one lane in one round, has established. */
final class Findings {
  @Nullable Candidate best;

  /**
   * The least bound of the nodes that were closed because they could not beat the best by the gap.
   */
  double closedBound = Double.POSITIVE_INFINITY;

  /** The least bound of the nodes that could be neither solved nor split, and that one's solve. */
  double unsolvedBound = Double.POSITIVE_INFINITY;

  @Nullable Relaxed unsolvedNode;
  int unsolved;

  @Nullable Outcome firstRelaxation;
  @Nullable Structure firstStructure;

  boolean seenNonconvex;

  /** Whether every structure has looked convex. */
  boolean looksConvex = true;

  /** Whether a model that looked convex has been seen below a tangent. */
  boolean tangentsRefuted;

  private final double gap;

  /** The largest size that the objective has had at the start, a root or a best point, up to 1. */
  private double typicalSize;

  Findings(double gap) {
    this.gap = gap;
  }

  /** Begins a lane's round with what the whole search knows. */
  void beginFrom(Findings search) {
    best = search.best;
    typicalSize = search.typicalSize;
    tangentsRefuted = search.tangentsRefuted;
    forgetBounds();
  }

  void add(Findings lane) {
    if (lane.best != null && isImprovedBy(lane.best.value(), lane.best.outcome().status)) {
      best = lane.best;
    }
    close(lane.closedBound);
    if (lane.unsolvedBound < unsolvedBound) {
      unsolvedBound = lane.unsolvedBound;
      unsolvedNode = lane.unsolvedNode;
    }
    unsolved += lane.unsolved;
    observeSize(lane.typicalSize);
    firstRelaxation = firstRelaxation == null ? lane.firstRelaxation : firstRelaxation;
    firstStructure = firstStructure == null ? lane.firstStructure : firstStructure;
    tangentsRefuted |= lane.tangentsRefuted;
    seenNonconvex |= lane.seenNonconvex || tangentsRefuted;
    looksConvex &= lane.looksConvex && !tangentsRefuted;
  }

  /** Of two points with the same value, one whose solve has converged is the better. */
  boolean isImprovedBy(double value, Status status) {
    if (best == null || Double.isInfinite(value)) {
      return value < bestValue();
    }
    boolean converged = status == Status.CONVERGED;
    double margin =
        converged == (best.outcome().status == Status.CONVERGED)
            ? 0
            : (converged ? 1 : -1) * SearchTuning.SAME_VALUE * size();
    return value < best.value() + margin
        || (value == best.value() && converged && best.outcome().status != Status.CONVERGED);
  }

  void take(Candidate candidate) {
    best = candidate;
    observeSize(candidate.value());
  }

  void takeRelaxation(Outcome root) {
    firstRelaxation = firstRelaxation == null ? root : firstRelaxation;
    observeSize(root.objective);
  }

  void takeStructure(Structure structure) {
    firstStructure = firstStructure == null ? structure : firstStructure;
    looksConvex &= structure.convexity.isConvex();
    seenNonconvex |= structure.convexity == Convexity.Finding.NONCONVEX;
  }

  void observeSize(double objective) {
    if (Math.abs(objective) > typicalSize) {
      typicalSize = Math.min(1, Math.abs(objective));
    }
  }

  double bestValue() {
    return best == null ? Double.POSITIVE_INFINITY : best.value();
  }

  /** Returns the bound from which a node is not worth searching. */
  double cutoff() {
    double value = bestValue();
    return Double.isInfinite(value) ? value : value - gap * size();
  }

  /** Returns the relative gap between the best point and a bound. */
  double gapTo(double bound) {
    double value = bestValue();
    return best == null ? value : bound >= value ? 0 : (value - bound) / size();
  }

  void close(double bound) {
    closedBound = Math.min(closedBound, bound);
  }

  void giveUp(double bound, Relaxed relaxed) {
    unsolved++;
    if (bound < unsolvedBound) {
      unsolvedBound = bound;
      unsolvedNode = relaxed;
    }
  }

  void forgetBounds() {
    closedBound = Double.POSITIVE_INFINITY;
    unsolvedBound = Double.POSITIVE_INFINITY;
    unsolvedNode = null;
    unsolved = 0;
  }

  /** An objective near 0 is no measure of itself. */
  private double size() {
    return Math.max(Math.abs(bestValue()), SearchTuning.GAP_FLOOR * typicalSize);
  }
}
