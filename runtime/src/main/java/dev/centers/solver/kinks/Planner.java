package dev.centers.solver.kinks;

import static dev.centers.solver.tuning.KinkTuning.L1_MARGIN;
import static dev.centers.solver.tuning.KinkTuning.MOST_TAIL_ROWS;
import static dev.centers.solver.tuning.KinkTuning.NEAR_KINK;
import static dev.centers.solver.tuning.KinkTuning.ON_KINK;
import static dev.centers.solver.tuning.KinkTuning.UNDERSHOOT;
import static java.lang.Double.NEGATIVE_INFINITY;

import dev.centers.differentiation.Mark;
import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Chooses the lift of each kink of one formula, from its record at one point. */
final class Planner implements Demand.Chooser {
  /** Weights that differ by less than this share differ by rounding. */
  private static final double SAME_WEIGHT = 1e-9;

  final Lifts lifts = new Lifts();

  /** Whether no corner or switch that matters has been left as it is. */
  boolean liftsAll = true;

  private final KinkedFormula formula;
  private final Survey survey;
  private final Plan plan;
  private final NewVariables variables;

  /** For each corner that is no more than a piece of a like one, that one's lift. */
  private final IdentityHashMap<Mark, Lift.Corner> enclosing = new IdentityHashMap<>();

  private final boolean hasFreeSwitches;
  private int tailRows;

  Planner(KinkedFormula formula, Survey survey, Plan plan, NewVariables variables) {
    this.formula = formula;
    this.survey = survey;
    this.plan = plan;
    this.variables = variables;
    hasFreeSwitches =
        formula.record.marks.stream()
            .anyMatch(mark -> mark instanceof Mark.Switch && !formula.held.contains(mark.site));
    if (hasFreeSwitches || formula.record.marks.stream().anyMatch(Mark.Norm.class::isInstance)) {
      new Demand().find(formula.record, formula.view, this::noteIfNear);
    }
  }

  private @Nullable Lift noteIfNear(Mark mark, int views) {
    if (views != 0 && !(mark instanceof Mark.Sort) && survey.distanceTo(mark) <= NEAR_KINK) {
      formula.near.add(mark.site);
    }
    return null;
  }

  /** Under a branch that is not held, corners come and go. Lifting them is then a last resort. */
  private boolean isWorthLifting(Mark.Corner corner) {
    return enclosing.containsKey(corner)
        || (survey.isSharp(corner) && (!hasFreeSwitches || formula.near.contains(corner.site)));
  }

  /**
   * Past its pins an L1 row is a little higher than the piece that is held. So the iterates keep
   * that far inside.
   */
  void addMargins() {
    if (formula.isL1 && !formula.held.isEmpty() && plan.overshoot > 0) {
      double share = L1_MARGIN * plan.overshoot * Math.sqrt(formula.record.marks.size());
      lifts.margins =
          Arrays.stream(formula.record.rowIds).mapToDouble(id -> share * survey.size(id)).toArray();
    }
  }

  @Override
  public @Nullable Lift choose(Mark mark, int views) {
    Lift lift;
    if (mark instanceof Mark.Corner corner) {
      lift = views != 0 && isWorthLifting(corner) ? corner(corner, views) : null;
    } else if (mark instanceof Mark.Norm norm) {
      lift = View.UPPER.isIn(views) && formula.near.contains(mark.site) ? norm(norm) : null;
    } else if (mark instanceof Mark.Switch test) {
      lift = formula.held.contains(mark.site) ? pins(test) : null;
    } else {
      lift = formula.view == View.EXACT ? null : sort((Mark.Sort) mark);
    }
    if (lift != null) {
      lifts.put(mark, lift);
    } else if (mark instanceof Mark.Corner corner) {
      liftsAll &= views == 0 || !Double.isFinite(corner.gap());
    } else {
      liftsAll &= mark instanceof Mark.Norm;
    }
    return lift;
  }

  private @Nullable Lift corner(Mark.Corner mark, int views) {
    if (!Double.isFinite(mark.gap())) {
      // A running maximum may begin at −∞. That piece never wins.
      return nestsOnly(mark);
    }
    double size = survey.size(mark.node);
    var lift = new Lift.Corner();
    lift.unit = unitFor(size, mark.value());
    lift.side = mark.winner();
    View outer = View.UPPER.through(mark.sign);
    boolean pinned = View.EXACT.isIn(views);
    if (outer.isIn(views) || pinned) {
      meet(mark.gap(), size);
    }
    if (pinned) {
      lift.pin = lifts.rows++;
      lift.overshoot = plan.overshoot * size;
      plan.hasPins = true;
      plan.signature = 31 * plan.signature + lift.side;
    } else if (outer.through(-1).isIn(views)) {
      plan.hasSides = true;
      lift.side = mark.gap() <= ON_KINK * size ? plan.sideOfNextTie() : lift.side;
    }
    if (outer.isIn(views)) {
      liftPieces(mark, lift);
    }
    return lift;
  }

  private @Nullable Lift nestsOnly(Mark.Corner mark) {
    if (!enclosing.containsKey(mark)) {
      return null;
    }
    var lift = new Lift.Corner();
    lift.side = mark.winner();
    liftPieces(mark, lift);
    return lift;
  }

  private void liftPieces(Mark.Corner mark, Lift.Corner lift) {
    Lift.Corner parent = enclosing.get(mark);
    if (parent == null) {
      lift.variable = variables.add(mark.site.place, mark.value() / lift.unit, NEGATIVE_INFINITY);
    } else {
      lift.variable = parent.variable;
      lift.unit = parent.unit;
    }
    for (int piece = 0; piece < 2; piece++) {
      Mark.Corner nested = survey.cornerUsedOnce(mark.id(piece));
      if (mark.id(piece) < 0) {
        variables.keepBeyond(lift.variable, mark.sign, mark.value(piece) / lift.unit);
      } else if (nested != null
          && nested.sign == mark.sign
          // A value and that value plus a constant may share an id.
          && nested.value() == mark.value(piece)
          && lift.pin == Lift.NONE) {
        lift.nests[piece] = true;
        enclosing.put(nested, lift);
      } else {
        lift.rows[piece] = lifts.rows++;
      }
    }
  }

  private Lift norm(Mark.Norm mark) {
    double value = Math.sqrt(mark.square);
    var lift = new Lift.Norm();
    lift.unit = unitFor(survey.size(mark.node), value);
    lift.epsilon = plan.smoothing * lift.unit;
    plan.additions++;
    plan.hasNorms = true;
    meet(value, lift.unit);
    return lift;
  }

  private @Nullable Lift pins(Mark.Switch mark) {
    double size = survey.size(mark);
    if (!Double.isFinite(mark.difference) || size == 0) {
      return null;
    }
    var lift = new Lift.Switch();
    lift.unit = unitFor(size, 0);
    lift.jump = formula.walls.get(mark.site);
    double overshoot = lift.jump == null ? plan.overshoot : -UNDERSHOOT;
    lift.overshoot = size * (mark.low == mark.high ? Math.max(0, overshoot) : overshoot);
    lift.lowPin = Double.isFinite(mark.low) ? lifts.rows++ : Lift.NONE;
    lift.highPin = Double.isFinite(mark.high) ? lifts.rows++ : Lift.NONE;
    plan.hasPins = true;
    plan.signature = 31 * plan.signature + Math.round(mark.result);
    meet(mark.gap(), size);
    return lift;
  }

  /** Where the weights of the sorted values rise, the sum of those beyond is convex. */
  private @Nullable Lift sort(Mark.Sort mark) {
    var lift = new Lift.Sort();
    int length = mark.values.length;
    lift.length = length;
    double size = 0;
    for (int id : mark.ids) {
      size = Math.max(size, survey.size(id));
    }
    lift.unit = unitFor(size, 0);
    boolean convex = formula.rows == 1;
    for (int cut = 1; cut < length && size > 0; cut++) {
      double below = formula.sign * survey.weight(mark.firstNode + cut - 1);
      double above = formula.sign * survey.weight(mark.firstNode + cut);
      if (Math.abs(above - below) <= SAME_WEIGHT * Math.max(Math.abs(above), Math.abs(below))) {
        continue;
      }
      if (above < below || tailRows > MOST_TAIL_ROWS) {
        convex = false;
      } else {
        lift.tails.add(tail(mark, cut, above > 0 ? 1 : -1, lift.unit));
        meet(mark.sorted[cut] - mark.sorted[cut - 1], size);
      }
    }
    liftsAll &= convex;
    (convex ? plan.liftedSorts : plan.otherSorts).add(mark.site.place);
    return lift.tails.isEmpty() ? null : lift;
  }

  private Lift.Tail tail(Mark.Sort mark, int cut, int sign, double unit) {
    double threshold = sign * mark.sorted[sign > 0 ? cut : cut - 1];
    int variable = variables.add(mark.site.place, threshold / unit, NEGATIVE_INFINITY);
    for (double value : mark.values) {
      variables.add(mark.site.place, Math.max(0, sign * value - threshold) / unit, 0);
    }
    var tail = new Lift.Tail(cut, sign, variable, lifts.rows);
    lifts.rows += mark.values.length;
    tailRows += mark.values.length;
    return tail;
  }

  private void meet(double gap, double size) {
    if (gap < plan.nearest * size) {
      plan.nearest = gap / size;
    }
  }

  /** Returns a power of 2, so that a value divided by it loses no bit. */
  private static double unitFor(double size, double value) {
    double unit = size > 0 ? size : Math.abs(value);
    return unit > 0 && Double.isFinite(unit) ? Math.scalb(1.0, Math.getExponent(unit)) : 1;
  }
}
