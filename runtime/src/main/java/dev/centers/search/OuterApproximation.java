package dev.centers.search;

import static dev.centers.solver.tuning.SearchTuning.CUTS_PER_PURGE;
import static dev.centers.solver.tuning.SearchTuning.CUT_DEPTH;
import static dev.centers.solver.tuning.SearchTuning.PIVOTS_PER_PURGE;

import dev.centers.solver.Outcome;
import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.simplex.DualSimplex;
import dev.centers.solver.simplex.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A linear programme of the linear rows and of tangents to the others, which bounds a convex
 * relaxation from below (Duran and Grossmann). Its last variable is the objective's value, less the
 * constant if that is linear. Each new point also tests the tangents so far, since convexity was
 * only sampled.
 */
final class OuterApproximation {
  /** Whether a formula has been seen below one of its tangents. Every bound is then void. */
  boolean refuted;

  private final Space space;
  private final Structure structure;
  private final Workspace workspace;
  private final Sampler sampler;
  private final LinearProgram program;
  private final DualSimplex simplex;
  private final double[] scale;
  private final double constant;
  private final Triplets entries = new Triplets(16);
  private final SparseRows row;
  private List<Tangent> cuts = new ArrayList<>();
  private int keptCuts;
  private @Nullable Candidate touched;

  OuterApproximation(Space space, Structure structure, Workspace workspace) {
    this.space = space;
    this.structure = structure;
    this.workspace = workspace;
    sampler = workspace.samplerFor(structure);
    Box box = structure.narrowed;
    int size = space.size;
    double[] cost = new double[size + 1];
    scale = new double[size + 1];
    for (int j = 0; j < size; j++) {
      double range = box.upper[j] - box.lower[j];
      double typical = Math.max(1, Math.abs(structure.root.x[j]));
      scale[j] = Math.scalb(1.0, Math.getExponent(range > 0 ? Math.min(range, typical) : typical));
    }
    double rootValue = Math.abs(structure.root.objective);
    scale[size] = rootValue > 1 ? rootValue : 1;
    Tangent objective = structure.objective;
    if (objective == null) {
      cost[size] = 1;
    } else {
      for (int e = 0; e < objective.slopes.length; e++) {
        cost[objective.variables[e]] = objective.slopes[e];
      }
    }
    constant = objective == null ? 0 : objective.constant;
    program = new LinearProgram(cost, scale);
    for (int j = 0; j < size; j++) {
      program.setBounds(j, box.lower[j], box.upper[j]);
    }
    LinearRows linear = structure.linear;
    for (int i = 0; i < linear.count; i++) {
      double doubt = linear.rounding[i] > linear.tolerance ? linear.rounding[i] : 0;
      double lower = linear.equality[i] ? linear.limit[i] - doubt : Double.NEGATIVE_INFINITY;
      program.addRow(linear.matrix, i, lower, linear.limit[i] + doubt, linear.tolerance);
    }
    row = new SparseRows(size + 1);
    simplex = new DualSimplex(program, workspace.deadline, workspace.effort);
    if (structure.convexity.isConvex()) {
      touch(structure.root);
    }
  }

  /**
   * Solves the programme within the choices' ranges, and returns null if that shows nothing.
   *
   * @param rounds how often to add tangents at the solution and solve again
   */
  @Nullable Relaxed solve(Box box, double cutoff, int rounds) {
    purgeIfDue();
    for (int j : space.choices) {
      program.setBounds(j, box.lower[j], box.upper[j]);
    }
    double[] x = new double[space.size];
    for (int round = 0; ; round++) {
      DualSimplex.Ending ending = simplex.solve(cutoff - constant);
      if (ending != DualSimplex.Ending.BOUNDED) {
        return ending == DualSimplex.Ending.INFEASIBLE ? Relaxed.INFEASIBLE : null;
      }
      for (int j = 0; j < x.length; j++) {
        x[j] = (space.isChoice(j) ? box : structure.bounds).clip(j, simplex.value(j));
      }
      double value = simplex.bound() + constant;
      if (value >= cutoff || round == rounds || !cutsOff(x, simplex.value(space.size))) {
        var relaxed = new Relaxed(value, x);
        relaxed.reducedCosts = new double[x.length];
        Arrays.setAll(relaxed.reducedCosts, simplex::reducedCost);
        return relaxed;
      }
    }
  }

  /**
   * Adds the tangents of the objective, and of the rows that bind or are violated, where a solve
   * has ended. An equality counts as the inequality that holds the point back.
   */
  void touch(Outcome outcome) {
    if (!evaluates(outcome.x) || !sampler.differentiate()) {
      return;
    }
    double[] multipliers =
        sampler.program.order.fromDeclared(outcome.multipliers, outcome.firstRow);
    for (int formula : structure.curved) {
      var tangent = Tangent.of(sampler, formula, 1);
      double value = sampler.value(formula);
      if (sampler.isObjective(formula)) {
        add(tangent);
      } else if (sampler.rows().kind[formula].isEquality()) {
        double side = Math.abs(value) > structure.linear.tolerance ? value : multipliers[formula];
        add(Tangent.of(sampler, formula, side < 0 ? -1 : 1));
      } else if (value >= -CUT_DEPTH * tangent.terms) {
        add(tangent);
      }
    }
  }

  /** Does the same at the best point, unless it has. */
  void touchOnce(@Nullable Candidate best) {
    if (best != null && !best.equals(touched) && structure.equals(best.structure())) {
      touched = best;
      touch(best.outcome());
    }
  }

  private boolean cutsOff(double[] x, double objective) {
    if (!evaluates(x)) {
      return false;
    }
    int before = cuts.size();
    boolean differentiated = false;
    for (int formula : structure.curved) {
      double excess = sampler.value(formula) - (sampler.isObjective(formula) ? objective : 0);
      if (excess > structure.linear.tolerance) {
        if (!differentiated && !sampler.differentiate()) {
          return false;
        }
        differentiated = true;
        var tangent = Tangent.of(sampler, formula, 1);
        if (excess > CUT_DEPTH * tangent.terms) {
          add(tangent);
        }
      }
    }
    return cuts.size() > before;
  }

  private boolean evaluates(double[] x) {
    if (structure.curved.length == 0) {
      return false;
    }
    workspace.effort.add(4 * structure.evaluationEffort);
    System.arraycopy(x, 0, sampler.point.x, 0, x.length);
    if (!sampler.evaluate()) {
      return false;
    }
    for (Tangent cut : cuts) {
      refuted |= cut.isAbove(x, sampler.value(cut.formula));
    }
    return true;
  }

  private void add(Tangent cut) {
    entries.size = 0;
    for (int e = 0; e < cut.slopes.length; e++) {
      entries.add(0, cut.variables[e], cut.slopes[e]);
    }
    if (sampler.isObjective(cut.formula)) {
      entries.add(0, space.size, -1);
    }
    row.rows = 0;
    row.append(entries, 1);
    double limit = -cut.constant + 1e-14 * cut.terms;
    if (Double.isFinite(limit)) {
      program.addRow(row, 0, Double.NEGATIVE_INFINITY, limit, structure.linear.tolerance);
      cuts.add(cut);
    }
  }

  private void purgeIfDue() {
    if (simplex.pivotsSinceReset() < PIVOTS_PER_PURGE && cuts.size() < keptCuts + CUTS_PER_PURGE) {
      return;
    }
    List<Tangent> all = cuts;
    cuts = new ArrayList<>();
    program.keepRows(structure.linear.count);
    for (int k = 0; k < all.size(); k++) {
      if (simplex.wasUsed(structure.linear.count + k)) {
        add(all.get(k));
      }
    }
    keptCuts = cuts.size();
    simplex.reset();
  }
}
