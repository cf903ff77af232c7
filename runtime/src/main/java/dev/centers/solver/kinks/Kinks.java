package dev.centers.solver.kinks;

import static dev.centers.solver.tuning.KinkTuning.FIRST_SMOOTHING;
import static dev.centers.solver.tuning.KinkTuning.OVERSHOOT;

import dev.centers.differentiation.Mark;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.user.UserFormula;
import dev.centers.solver.user.UserProgram;
import dev.centers.spi.Derivatives;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The kinks that the user's evaluator reports, as one solve comes to know them. */
public final class Kinks {
  private final UserProgram user;
  private final int rows;
  private final boolean withObjective;
  private final List<KinkedFormula> formulas = new ArrayList<>();

  /** The last survey, until anything else is recorded. The first round begins with it. */
  private @Nullable Plan surveyed;

  /** Takes the formulas that have been evaluated at a point. */
  public Kinks(UserProgram user, Point at) {
    this.user = user;
    rows = user.rows().count;
    withObjective = !Double.isNaN(at.objective);
    for (UserFormula formula : user.formulas(withObjective)) {
      if (formula.formula().derivatives() != Derivatives.LINEAR) {
        formulas.add(new KinkedFormula(user, formula));
      }
    }
  }

  /** Returns whether it knows all the formulas that have been evaluated at a point. */
  public boolean covers(Point at) {
    return rows == user.rows().count && withObjective != Double.isNaN(at.objective);
  }

  /** Returns the smooth programme for a point, which must not change while that is in use. */
  public LiftedProgram lift(Point at, double[] scale, Plan plan) {
    Plan known = surveyed;
    surveyed = null;
    boolean serves = known != null && known.isLike(plan, at.x);
    return new LiftedProgram(user, known != null && serves ? known : fill(plan, at, scale), at);
  }

  /** Returns what lifting at a point would meet. */
  public Plan survey(Point at, double[] scale) {
    surveyed = fill(new Plan(OVERSHOOT, FIRST_SMOOTHING, 0), at, scale);
    return surveyed;
  }

  /** Returns whether lifting at a point would take in more kinks than an earlier plan did. */
  public boolean liftsMore(Plan earlier, Point at, double[] scale) {
    return survey(at, scale).additions > earlier.additions;
  }

  public void releaseSwitches() {
    surveyed = null;
    formulas.forEach(formula -> formula.held.clear());
  }

  private Plan fill(Plan plan, Point at, double[] scale) {
    var variables = new NewVariables(at.x, user.bounds());
    double[] uneven = uneven(scale);
    for (KinkedFormula formula : formulas) {
      if (formula.recordHolding(at, plan.decidedAt)) {
        var planner = new Planner(formula, new Survey(formula.record, uneven), plan, variables);
        new Demand().find(formula.record, formula.view, planner);
        if (!planner.lifts.isEmpty()) {
          planner.addMargins();
          plan.additions += planner.lifts.rows;
          plan.formulas.add(new LiftedFormula(formula, planner.lifts, planner.liftsAll));
        }
      }
    }
    plan.additions += variables.count();
    var free = new LinkedHashSet<>(user.branches());
    formulas.forEach(formula -> formula.held.forEach(site -> free.remove(site.place)));
    free.removeIf(place -> plan.liftedSorts.contains(place) && !plan.otherSorts.contains(place));
    plan.freeBranches = List.copyOf(free);
    plan.variables = variables;
    plan.x = at.x.clone();
    return plan;
  }

  /** From now on holds each site that has a switch within a scaled distance; returns if any. */
  public boolean holdSwitchesWithin(double reach, Point at, double[] scale) {
    boolean more = false;
    for (KinkedFormula formula : reach > 0 ? formulas : List.<KinkedFormula>of()) {
      for (Mark mark : marksWithin(reach, formula, at, scale)) {
        more |= mark instanceof Mark.Switch && formula.held.add(mark.site);
      }
    }
    return more;
  }

  /** Returns the places of the kinks within a scaled distance. */
  public List<String> placesWithin(double reach, Point at, double[] scale) {
    Set<String> places = new LinkedHashSet<>();
    for (KinkedFormula formula : formulas) {
      marksWithin(reach, formula, at, scale).forEach(mark -> places.add(mark.site.place));
    }
    return List.copyOf(places);
  }

  /** What a point just past the ends of the held pieces has shown. */
  public enum Review {
    NOTHING_NEW,
    /** A site changes no slope, as in Huber's loss, and is no longer held. */
    SMOOTH,
    /** A site makes a formula jump for the worse. From now on its switches are not crossed. */
    JUMP
  }

  public Review review(Point at, double[] scale) {
    Review review = Review.NOTHING_NEW;
    for (KinkedFormula formula : formulas) {
      if (!formula.held.isEmpty()) {
        var overshoot = new Overshoot(formula, at, scale);
        if (overshoot.wallsOffJump()) {
          return Review.JUMP;
        }
        review = formula.held.removeAll(overshoot.trySites()) ? Review.SMOOTH : review;
      }
    }
    return review;
  }

  private List<Mark> marksWithin(double reach, KinkedFormula formula, Point at, double[] scale) {
    surveyed = null;
    List<Mark> near = new ArrayList<>();
    if (formula.recordFreely(at)) {
      var survey = new Survey(formula.record, scale);
      for (Mark mark : formula.record.marks) {
        if (survey.distanceTo(mark) <= reach) {
          near.add(mark);
        }
      }
    }
    return near;
  }

  /** With uneven scales, dependent switches get pins that do not meet in one point. */
  private static double[] uneven(double[] scale) {
    var random = new SplittableRandom(0);
    double[] uneven = new double[scale.length];
    for (int j = 0; j < uneven.length; j++) {
      uneven[j] = scale[j] * random.nextDouble(0.75, 1.25);
    }
    return uneven;
  }
}
