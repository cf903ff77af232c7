package dev.centers.search;

import dev.centers.solver.Outcome;
import dev.centers.solver.nlp.Rows;
import dev.centers.solver.simplex.LinearProgram;
import dev.centers.solver.tuning.SearchTuning;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the model for one setting of the unrelaxed choices, on which its rows may
 * depend.
 */
final class Structure {
  /** The solution of the relaxation, or the point at which its solve ended. */
  final Outcome root;

  /** The bounds with the unrelaxed choices fixed. */
  final Box bounds;

  /** Those bounds as the linear rows narrow them. */
  final Box narrowed;

  /** Whether the linear rows alone leave no choice. */
  final boolean empty;

  final LinearRows linear;

  /** The rows that are not linear, and the objective unless it is. */
  final int[] curved;

  /** The objective, if it is linear. */
  final @Nullable Tangent objective;

  final Convexity.Finding convexity;
  final Squares squares;

  /** Whether every variable that is not fixed is a choice. */
  final boolean onlyChoices;

  /** Whether a stationary point is not enough for a node. */
  final boolean needsScrutiny;

  /** Whether no bound can be trusted, and there are few enough choices to try them all. */
  final boolean enumerable;

  /** About what it costs to evaluate the model once. */
  final long evaluationEffort;

  /** The linear programme with the cuts of its root. It is set before any other lane can see it. */
  @Nullable LinearProgram rootProgram;

  /** The open nodes that keep it in memory; see {@link OpenNodes}. */
  int holders;

  private final ObjectiveLattice lattice;

  private Structure(
      Space space, Box box, Outcome root, Workspace workspace, Sampler sampler, boolean misled) {
    this.root = root;
    bounds = box.copy();
    Rows rows = sampler.rows();
    linear = new LinearRows(rows, sampler.point, workspace.feasibilityTolerance());
    boolean linearObjective = sampler.program.hasLinearObjective();
    curved =
        IntStream.rangeClosed(0, rows.count)
            .filter(i -> sampler.isObjective(i) ? !linearObjective : !rows.linear[i])
            .toArray();
    objective = linearObjective ? Tangent.of(sampler, rows.count, 1) : null;
    lattice = new ObjectiveLattice(space, bounds, objective);
    onlyChoices = space.hasOnlyChoices(box);
    evaluationEffort = 200 + 4L * sampler.point.jacobian.nonzeros() + 40L * space.size;
    Box narrow = box.copy();
    empty = !new Propagation(space, linear, workspace.effort).narrow(narrow);
    narrowed = empty ? bounds : narrow;
    var samples = new Convexity(space, sampler, narrowed, curved, workspace.deadline);
    convexity = samples.examine();
    squares =
        new Squares(
            space,
            narrowed,
            linear,
            convexity.isConvex() ? samples.squares : new double[space.size]);
    needsScrutiny = misled || convexity == Convexity.Finding.UNKNOWN;
    double leafEffort = (onlyChoices ? 2 : 4) * (double) workspace.stepEffort(rows.count);
    double affordable = SearchTuning.ENUMERATION_EFFORT / leafEffort;
    enumerable = !convexity.isConvex() && space.hasAtMost(affordable, narrowed);
  }

  /**
   * Examines the model where a relaxation ended, and returns null if it cannot be evaluated there.
   *
   * @param misled whether the solver's scrutiny improved on the first stationary point
   */
  static @Nullable Structure of(
      Space space, Box box, Outcome root, Workspace workspace, boolean misled) {
    Sampler sampler = workspace.samplerAt(box, root.x);
    return sampler == null ? null : new Structure(space, box, root, workspace, sampler, misled);
  }

  /** Returns whether nodes are best bounded by a linear programme of tangents. */
  boolean suitsTangents() {
    return convexity == Convexity.Finding.CONVEX_AND_LINEAR_IN_CHOICES && fitsSimplex();
  }

  /**
   * Returns whether the simplex method's inverse, a dense row for each row that binds, is small.
   */
  boolean fitsSimplex() {
    long variables = (long) bounds.lower.length + squares.count;
    long cuts = 2L * (curved.length + squares.count) + SearchTuning.CUTS_PER_PURGE;
    long binding = Math.min(variables, linear.count + cuts);
    return variables * binding <= SearchTuning.MOST_INVERSE_ENTRIES;
  }

  /** Returns about how much memory it takes. */
  long bytes() {
    long entries =
        2L * linear.matrix.nonzeros() + (rootProgram == null ? 0 : rootProgram.entryCount());
    return 2000 + 100L * (root.x.length + root.rows.length) + 20 * entries;
  }

  /** Raises a bound to the next value that the objective can take. */
  double sharpen(double bound) {
    return empty ? Double.POSITIVE_INFINITY : lattice.ceiling(bound);
  }
}
