package dev.centers.solver.kinks;

import dev.centers.differentiation.Mark;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.user.UserFormula;
import dev.centers.solver.user.UserProgram;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** The kinks that the user's evaluator reports, as one solve comes to know them. */
public final class Kinks {
  private final UserProgram user;
  private final int rows;
  private final boolean withObjective;
  private final List<KinkedFormula> formulas = new ArrayList<>();

  /** Finds the formulas with kinks, among those that have been evaluated at a point. */
  public Kinks(UserProgram user, Point at) {
    this.user = user;
    rows = user.rows().count;
    withObjective = !Double.isNaN(at.objective);
    for (UserFormula formula : user.formulas(withObjective)) {
      var kinked = new KinkedFormula(user, formula);
      if (kinked.recordFreely(at)) {
        formulas.add(kinked);
      }
    }
  }

  /** Returns whether it knows all the formulas that have been evaluated at a point. */
  public boolean covers(Point at) {
    return rows == user.rows().count && withObjective != Double.isNaN(at.objective);
  }

  /** Returns the smooth programme for a point, which must not change while that is in use. */
  public LiftedProgram lift(Point at, double[] scale, Plan plan) {
    return new LiftedProgram(user, plan, fill(plan, at, scale), at);
  }

  /** Returns what lifting at a point would meet. */
  public Plan survey(Point at, double[] scale) {
    var plan = new Plan(0, 0, 0);
    fill(plan, at, scale);
    return plan;
  }

  /** Returns whether lifting at a point would take in more kinks than an earlier plan did. */
  public boolean liftsMore(Plan earlier, Point at, double[] scale) {
    return survey(at, scale).additions > earlier.additions;
  }

  public void releaseSwitches() {
    formulas.forEach(formula -> formula.held.clear());
  }

  private NewVariables fill(Plan plan, Point at, double[] scale) {
    var variables = new NewVariables(at.x, user.bounds());
    double[] uneven = uneven(scale);
    var free = new LinkedHashSet<>(user.branches());
    Set<String> holding = new LinkedHashSet<>();
    formulas.forEach(formula -> formula.held.forEach(site -> holding.add(site.place)));
    free.removeAll(holding);
    plan.freeBranches = List.copyOf(free);
    for (KinkedFormula formula : formulas) {
      if (formula.recordFreely(at)) {
        formula.holdSwitches();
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
    return variables;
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
      marksWithin(reach, formula, at, scale)
          .forEach(mark -> places.add(formula.placeOf(mark.site)));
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

  private static List<Mark> marksWithin(
      double reach, KinkedFormula formula, Point at, double[] scale) {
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
