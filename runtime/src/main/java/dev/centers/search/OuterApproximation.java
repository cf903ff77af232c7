package dev.centers.search;

import static dev.centers.solver.tuning.SearchTuning.CUTS_PER_PURGE;
import static dev.centers.solver.tuning.SearchTuning.CUT_DEPTH;
import static dev.centers.solver.tuning.SearchTuning.CUT_ENTRIES;
import static dev.centers.solver.tuning.SearchTuning.IDLE_CUT_ROUNDS;
import static dev.centers.solver.tuning.SearchTuning.LEAST_CUT_GAIN;
import static dev.centers.solver.tuning.SearchTuning.LONGEST_CUT;
import static dev.centers.solver.tuning.SearchTuning.ROOT_CUT_ROUNDS;
import static dev.centers.solver.tuning.SearchTuning.TESTED_TANGENTS;
import static dev.centers.solver.tuning.SearchTuning.TRIAL_PIVOTS;
import static dev.centers.solver.tuning.SearchTuning.WHOLE_CUT_ROUNDS;

import dev.centers.solver.Outcome;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.simplex.DualSimplex;
import dev.centers.solver.simplex.GomoryCuts;
import dev.centers.solver.simplex.LinearProgram;
import java.util.ArrayDeque;
import java.util.Arrays;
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
  private final double constant;
  private final Triplets entries = new Triplets(16);
  private final Squares squares;
  private final ArrayDeque<Tangent> tested = new ArrayDeque<>();
  private @Nullable Tangent lastOfObjective;

  /** The first rows, which are never dropped, and the rows that there were after the last purge. */
  private int lastingRows;

  private int keptRows;
  private @Nullable Candidate touched;

  OuterApproximation(Space space, Structure structure, Workspace workspace) {
    this.space = space;
    this.structure = structure;
    this.workspace = workspace;
    sampler = workspace.samplerFor(structure);
    Box box = structure.narrowed;
    int size = space.size;
    squares = structure.squares;
    double[] cost = new double[size + 1 + squares.count];
    double[] scale = new double[cost.length];
    for (int j = 0; j < size; j++) {
      double range = box.upper[j] - box.lower[j];
      double typical = Math.max(1, Math.abs(structure.root.x[j]));
      scale[j] = Math.scalb(1.0, Math.getExponent(range > 0 ? Math.min(range, typical) : typical));
    }
    double rootValue = Math.abs(structure.root.objective);
    scale[size] = rootValue > 1 ? rootValue : 1;
    for (int k = 0; k < squares.count; k++) {
      scale[size + 1 + k] = squares.value(k, scale);
    }
    Tangent objective = structure.objective;
    if (objective == null) {
      Arrays.fill(cost, size, cost.length, 1);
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
    for (int k = 0; k < squares.count; k++) {
      double most = Math.max(squares.value(k, box.lower), squares.value(k, box.upper));
      program.setBounds(size + 1 + k, 0, 2 * most);
    }
    if (structure.rootProgram == null) {
      addLinearRows(structure.linear);
    } else {
      program.addRowsOf(structure.rootProgram);
    }
    lastingRows = program.rowCount();
    keptRows = lastingRows;
    simplex = new DualSimplex(program, workspace.deadline, workspace.effort);
    if (structure.convexity.isConvex()) {
      touch(structure.root);
    }
  }

  /** Adds rounds of tangents and of Gomory's cuts while they raise the bound of the whole tree. */
  void cutRoot() {
    boolean[] whole = new boolean[space.size + 1 + squares.count];
    Arrays.stream(space.choices).forEach(j -> whole[j] = space.isWhole(j));
    var gomory = new GomoryCuts(simplex, whole);
    int mostEntries = (int) (CUT_ENTRIES * (program.entryCount() + whole.length));
    double first = Double.NaN;
    double last = Double.NaN;
    for (int round = 0, idle = 0; ; round++) {
      Relaxed relaxed = solve(structure.narrowed, Double.POSITIVE_INFINITY, WHOLE_CUT_ROUNDS);
      if (relaxed == null || relaxed.value == Double.POSITIVE_INFINITY) {
        return;
      }
      first = round == 0 ? relaxed.value : first;
      idle = relaxed.value - last <= LEAST_CUT_GAIN * (last - first) ? idle + 1 : 0;
      last = relaxed.value;
      purge();
      if (round == ROOT_CUT_ROUNDS
          || idle == IDLE_CUT_ROUNDS
          || !gomory.add(LONGEST_CUT, mostEntries)) {
        break;
      }
    }
    purge();
    lastingRows = keptRows;
    structure.rootProgram = program.copyOfRows();
  }

  /** Returns a bound within the choices' ranges from a few pivots. It may be −∞. */
  double estimate(Box box, double cutoff) {
    takeRanges(box);
    return switch (simplex.solve(cutoff - constant, TRIAL_PIVOTS)) {
      case BOUNDED -> simplex.bound() + constant;
      case INFEASIBLE -> Double.POSITIVE_INFINITY;
      case UNKNOWN -> Double.NEGATIVE_INFINITY;
    };
  }

  /**
   * Solves the programme within the choices' ranges, and returns null if that shows nothing.
   *
   * @param rounds how often to add tangents at the solution and solve again
   */
  @Nullable Relaxed solve(Box box, double cutoff, int rounds) {
    takeRanges(box);
    double[] x = new double[space.size];
    for (int round = 0; ; round++) {
      DualSimplex.Ending ending = simplex.solve(cutoff - constant);
      if (program.rowCount() >= keptRows + CUTS_PER_PURGE + squares.count) {
        purge();
      }
      if (ending != DualSimplex.Ending.BOUNDED) {
        return ending == DualSimplex.Ending.INFEASIBLE ? Relaxed.INFEASIBLE : null;
      }
      for (int j = 0; j < x.length; j++) {
        x[j] = (space.isChoice(j) ? box : structure.bounds).clip(j, simplex.value(j));
      }
      double value = simplex.bound() + constant;
      if (value >= cutoff || round == rounds || !cutsOff(x)) {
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
    for (int k = 0; k < squares.count; k++) {
      if (squares.value(k, outcome.x) > 0) {
        addToSquare(k, outcome.x);
      }
    }
    double[] multipliers =
        sampler.program.order.fromDeclared(outcome.multipliers, outcome.firstRow);
    for (int formula : structure.curved) {
      Tangent tangent = tangentOf(formula);
      double value = valueOf(formula);
      if (sampler.isObjective(formula)) {
        if (lastOfObjective == null || lastOfObjective.isBelow(outcome.x, value)) {
          add(tangent);
        }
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

  private void takeRanges(Box box) {
    for (int j : space.choices) {
      program.setBounds(j, box.lower[j], box.upper[j]);
    }
  }

  private boolean cutsOff(double[] x) {
    int before = program.rowCount();
    for (int k = 0; k < squares.count; k++) {
      double least = squares.least(k, x, structure.narrowed);
      double excess = least - simplex.value(space.size + 1 + k);
      if (excess > CUT_DEPTH * least && excess > structure.linear.tolerance) {
        addToSquare(k, x);
      }
    }
    if (evaluates(x)) {
      addViolatedTangents(simplex.value(space.size));
    }
    return program.rowCount() > before;
  }

  private void addViolatedTangents(double objective) {
    boolean differentiated = false;
    for (int formula : structure.curved) {
      double excess = valueOf(formula) - (sampler.isObjective(formula) ? objective : 0);
      if (excess > structure.linear.tolerance) {
        if (!differentiated && !sampler.differentiate()) {
          return;
        }
        differentiated = true;
        Tangent tangent = tangentOf(formula);
        if (excess > CUT_DEPTH * tangent.terms) {
          add(tangent);
        }
      }
    }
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
    double rest = valueOf(sampler.rows().count);
    for (Tangent cut : tested) {
      refuted |=
          cut.isAbove(x, sampler.isObjective(cut.formula) ? rest : sampler.value(cut.formula));
    }
    return true;
  }

  /** For the objective, this and {@link #tangentOf} leave out the squares. */
  private double valueOf(int formula) {
    return sampler.value(formula)
        - (sampler.isObjective(formula) ? squares.sum(sampler.point.x) : 0);
  }

  private Tangent tangentOf(int formula) {
    return sampler.isObjective(formula)
        ? Tangent.ofRest(sampler, squares)
        : Tangent.of(sampler, formula, 1);
  }

  private void addLinearRows(LinearRows linear) {
    for (int i = 0; i < linear.count; i++) {
      double doubt = linear.rounding[i] > linear.tolerance ? linear.rounding[i] : 0;
      double lower = linear.equality[i] ? linear.limit[i] - doubt : Double.NEGATIVE_INFINITY;
      double upper = linear.limit[i] + doubt;
      linear.matrix.copyRowTo(i, entries);
      program.addRow(
          entries, lower, linear.equality[i] ? upper : tightened(upper), linear.tolerance);
    }
  }

  /**
   * Shrinks each coefficient of a whole variable that is larger than it need be to switch the row
   * off, such as a capacity that nothing can reach. The same whole points meet the row, and fewer
   * others. Returns the row's new limit.
   */
  private double tightened(double limit) {
    Box box = structure.narrowed;
    double excess = -limit;
    double terms = Math.abs(limit);
    for (int e = 0; e < entries.size; e++) {
      double most =
          entries.value[e] * (entries.value[e] > 0 ? box.upper : box.lower)[entries.column[e]];
      excess += most;
      terms += Math.abs(most);
    }
    double needed = excess + 8 * Vectors.EPSILON * terms;
    double tight = limit;
    for (int e = 0; excess > 0 && e < entries.size; e++) {
      int j = entries.column[e];
      double a = entries.value[e];
      if (space.isWhole(j) && Math.abs(a) > needed) {
        entries.value[e] = Math.copySign(needed, a);
        tight -= (a - entries.value[e]) * (a > 0 ? box.upper[j] : box.lower[j]);
      }
    }
    return tight;
  }

  private void addToSquare(int k, double[] x) {
    entries.size = 0;
    entries.add(0, space.size + 1 + k, -1);
    addAtMost(-squares.tangent(k, x, structure.narrowed, entries));
  }

  private void add(Tangent cut) {
    entries.size = 0;
    for (int e = 0; e < cut.slopes.length; e++) {
      entries.add(0, cut.variables[e], cut.slopes[e]);
    }
    if (sampler.isObjective(cut.formula)) {
      entries.add(0, space.size, -1);
      lastOfObjective = cut;
    }
    addAtMost(-cut.constant + 1e-14 * cut.terms);
    tested.add(cut);
    if (tested.size() > TESTED_TANGENTS) {
      tested.remove();
    }
  }

  private void addAtMost(double limit) {
    if (Double.isFinite(limit) && Vectors.allFinite(entries.value, 0, entries.size)) {
      program.addRow(entries, Double.NEGATIVE_INFINITY, limit, structure.linear.tolerance);
    }
  }

  private void purge() {
    simplex.dropIdleRows(lastingRows);
    keptRows = program.rowCount();
    lastOfObjective = null;
  }
}
