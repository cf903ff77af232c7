package dev.centers.search;

import static dev.centers.solver.tuning.SearchTuning.LOOKAHEAD;
import static dev.centers.solver.tuning.SearchTuning.NEARLY_WHOLE;
import static dev.centers.solver.tuning.SearchTuning.RELIABLE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits a node in two, by reliability branching (Achterberg, Koch and Martin): on the variable
 * whose branches are expected to raise the bound most, with trial solves where little is known.
 */
final class Branching {
  /** Solves the relaxation of a branch on trial. */
  interface Trial {
    /** Returns the relaxation's value with one variable's range changed. */
    double value(int variable, double lower, double upper);
  }

  /** A way to split: the branches end at {@code below} and begin at {@code above}. */
  private static final class Split {
    int variable;
    double below;
    double above;
    double score;
    double downValue = Double.NEGATIVE_INFINITY;
    double upValue = Double.NEGATIVE_INFINITY;
  }

  /** What this lane has observed in this round. */
  final Pseudocosts observed;

  private final Space space;
  private final Pseudocosts shared;

  Branching(Space space, Pseudocosts shared) {
    this.space = space;
    this.shared = shared;
    observed = new Pseudocosts(space.size);
  }

  boolean isWhole(double[] x) {
    for (int j : space.choices) {
      if (space.fractionality(j, x[j]) > NEARLY_WHOLE) {
        return false;
      }
    }
    return true;
  }

  /** Returns the children of a node that has an open choice, the more promising first. */
  List<Node> split(Node node, Box box, Relaxed relaxed, double cutoff, @Nullable Trial trial) {
    int steep = relaxed.undefined == null ? -1 : relaxed.undefined.variable();
    if (steep >= 0 && space.isChoice(steep) && !box.isFixed(steep)) {
      // Once it is held, nothing needs its slope.
      return children(node, box, at(steep, box, relaxed.x[steep]), relaxed.x[steep], Double.NaN);
    }
    List<Split> splits = new ArrayList<>();
    for (int j : space.choices) {
      if (space.fractionality(j, relaxed.x[j]) > NEARLY_WHOLE) {
        splits.add(at(j, box, relaxed.x[j]));
      }
    }
    Split best =
        splits.isEmpty()
            ? nearWholePoint(box, relaxed.x)
            : best(splits, box, relaxed, cutoff, trial);
    return children(node, box, best, relaxed.x[best.variable], relaxed.value);
  }

  /** Learns from the value of a node's relaxation what its branch has cost. */
  void observe(Node node, double value) {
    if (node.restrictions != null) {
      observed.observe(node.restrictions.variable, node.move, value - node.parentValue);
    }
    node.parentValue = Double.NaN;
  }

  /** In a convex relaxation, leaving a bound costs at least its multiplier for each unit. */
  void narrowByReducedCosts(Node node, Box box, Relaxed relaxed, double bestValue) {
    double room = bestValue - relaxed.value;
    for (int k = 0; Double.isFinite(room) && k < space.choices.length; k++) {
      int j = space.choices[k];
      double cost = relaxed.reducedCosts[j];
      if (Math.abs(cost) * (box.upper[j] - box.lower[j]) > room) {
        double end = (cost > 0 ? box.lower[j] : box.upper[j]) + room / cost;
        double lower = cost > 0 ? box.lower[j] : space.choice(j).ceiling(end);
        double upper = cost > 0 ? space.choice(j).floor(end) : box.upper[j];
        if (lower <= upper && Double.isFinite(end)) {
          box.set(j, lower, upper);
          node.restrict(j, lower, upper);
          relaxed.x[j] = box.clip(j, relaxed.x[j]);
        }
      }
    }
  }

  /** Halves the range of a choice, unseen. The half that has the preferred value comes first. */
  List<Node> bisect(Node node, Box box, int j, double preferred) {
    Split split = at(j, box, box.lower[j] / 2 + box.upper[j] / 2);
    return children(node, box, split, preferred, Double.NaN);
  }

  private Split best(
      List<Split> splits, Box box, Relaxed relaxed, double cutoff, @Nullable Trial trial) {
    double least = 1e-9 * (relaxed.isKnown() ? Math.abs(relaxed.value) : 0) + 1e-100;
    for (Split split : splits) {
      int j = split.variable;
      double down = shared.rise(j, split.below - relaxed.x[j], observed);
      double up = shared.rise(j, split.above - relaxed.x[j], observed);
      split.score = score(down, up, least);
    }
    splits.sort(Comparator.comparingDouble(split -> -split.score));
    Split best = splits.get(0);
    int fruitless = 0;
    for (int k = 0; k < splits.size() && fruitless < LOOKAHEAD && splits.size() > 1; k++) {
      Split split = splits.get(k);
      if (relaxed.isKnown() && !isReliable(split.variable) && trial != null) {
        tryOut(split, box, relaxed, trial);
        if (Math.max(split.downValue, split.upValue) >= cutoff) {
          return split;
        }
        split.score = score(split.downValue - relaxed.value, split.upValue - relaxed.value, least);
      }
      fruitless = split.score > best.score ? 0 : fruitless + 1;
      best = split.score > best.score ? split : best;
    }
    return best;
  }

  private static double score(double down, double up, double least) {
    double floor = least + 1e-6 * Math.max(0, Math.max(down, up));
    return Math.max(down, floor) * Math.max(up, floor);
  }

  private boolean isReliable(int j) {
    return Math.min(shared.observations(j, -1, observed), shared.observations(j, 1, observed))
        >= RELIABLE;
  }

  private void tryOut(Split split, Box box, Relaxed relaxed, Trial trial) {
    int j = split.variable;
    split.downValue = trial.value(j, box.lower[j], split.below);
    split.upValue = trial.value(j, split.above, box.upper[j]);
    observed.observe(j, split.below - relaxed.x[j], split.downValue - relaxed.value);
    observed.observe(j, split.above - relaxed.x[j], split.upValue - relaxed.value);
  }

  /** A point that looks whole has not settled its node. What is left of a fraction may be why. */
  private Split nearWholePoint(Box box, double[] x) {
    int chosen = box.firstOpen(space.choices);
    for (int j : space.choices) {
      if (space.fractionality(j, x[j]) > space.fractionality(chosen, x[chosen])) {
        chosen = j;
      }
    }
    return at(chosen, box, x[chosen]);
  }

  private Split at(int j, Box box, double x) {
    var split = new Split();
    split.variable = j;
    split.below = x < box.upper[j] ? space.choice(j).floor(x) : space.before(j, box.upper[j]);
    split.above = space.after(j, split.below);
    return split;
  }

  private static List<Node> children(Node node, Box box, Split split, double x, double value) {
    Node down = node.child(split.variable, box.lower[split.variable], split.below);
    Node up = node.child(split.variable, split.above, box.upper[split.variable]);
    down.move = split.below - x;
    up.move = split.above - x;
    down.bound = Math.max(down.bound, split.downValue);
    up.bound = Math.max(up.bound, split.upValue);
    boolean untried = split.downValue == Double.NEGATIVE_INFINITY;
    double spacing = split.above - split.below;
    boolean fractional = Math.min(-down.move, up.move) > NEARLY_WHOLE * spacing;
    down.parentValue = untried && fractional ? value : Double.NaN;
    up.parentValue = down.parentValue;
    return up.move <= -down.move ? List.of(up, down) : List.of(down, up);
  }
}
