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
 * The {@link Formulation} with tangents to the curved formulas, which bounds a convex relaxation
 * from below (Duran and Grossmann). Each new point also tests the tangents so far, since convexity
 * was only sampled.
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
    squares = structure.squares;
    constant = structure.objective == null ? 0 : structure.objective.constant;
    program = Formulation.of(space, structure);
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
