package dev.centers.solver.qp.sparse;

import static dev.centers.solver.tuning.QpTuning.FEWEST_NODES_TO_CUT_SHORT;
import static dev.centers.solver.tuning.QpTuning.FEWEST_SUBDOMAIN_NODES;
import static dev.centers.solver.tuning.QpTuning.FIRST_SUBDOMAIN_SHARE;
import static dev.centers.solver.tuning.QpTuning.NEARLY_SETTLED;
import static dev.centers.solver.tuning.QpTuning.SUBDOMAIN_GROWTH;

import dev.centers.solver.ldl.Condensation;
import dev.centers.solver.ldl.SparseLdl;
import dev.centers.solver.limits.Deadline;
import dev.centers.solver.qp.Expense;
import dev.centers.solver.tuning.Safeguards;
import java.util.stream.IntStream;

/**
 * Settles the last changes of a large working set on a small subproblem. Their number falls
 * geometrically, so on the whole subproblem they would cost log n factorisations.
 *
 * <p>Outside a {@link Subdomain} the working set is taken to be right. That leaves linear
 * equations, which are eliminated exactly, and the subproblem that remains is solved like any
 * other. Its working set is only a guess for the whole, which the caller tests.
 */
final class SchurReduction {

  private final ScaledQp problem;
  private final KktSystem system;
  private final WorkingSet set;
  private final EqualityQp scratch;
  private final Deadline deadline;
  private final Subdomain subdomain;
  private int leastNodes;

  /** Once a subdomain has been tried its doubts remain, or two subdomains could undo each other. */
  boolean tried;

  /** Whether eliminating the rest leaves a subdomain sparse, as it may not on a grid. */
  private boolean staysSparse;

  /** Overwrites the arrays of {@code scratch} whenever it settles. */
  SchurReduction(
      ScaledQp problem, KktSystem system, WorkingSet set, EqualityQp scratch, Deadline deadline) {
    this.problem = problem;
    this.system = system;
    this.set = set;
    this.scratch = scratch;
    this.deadline = deadline;
    staysSparse =
        Safeguards.SCHUR_REDUCTION && problem.isLarge() && problem.nodes == problem.rowsEnd;
    subdomain = new Subdomain(staysSparse ? problem.nodes : 0);
  }

  /** Begins an attempt at a subproblem. */
  void begin() {
    leastNodes = Math.max(FEWEST_SUBDOMAIN_NODES, (int) (FIRST_SUBDOMAIN_SHARE * problem.nodes));
    tried = false;
  }

  /**
   * Begins one from the guess of the interior-point method, if that is nearly settled. Returns
   * whether it opened a subdomain for {@link #settleOpenSubdomain}.
   */
  boolean begin(InteriorPoint path) {
    boolean few = path.changedBounds > 0 && path.changedBounds <= NEARLY_SETTLED * problem.nodes;
    // A short step changes little however far off the guess is.
    if (!suits() || problem.nodes < FEWEST_NODES_TO_CUT_SHORT || !few || path.length < 0.5) {
      return false;
    }
    begin();
    leastNodes *= SUBDOMAIN_GROWTH;
    path.guess(set);
    subdomain.clearDoubts();
    path.doubtChanges(subdomain);
    return subdomain.open(system.pattern(), leastNodes);
  }

  /** In a programme that is partly linear, a change of the working set does not stay local. */
  private boolean suits() {
    return staysSparse && !problem.isPartlyLinear();
  }

  /** Doubts the nodes whose state is about to change. */
  void doubtChanges(byte[] revised) {
    if (!tried) {
      subdomain.clearDoubts();
    }
    for (int node = 0; staysSparse && node < revised.length; node++) {
      if (revised[node] != set.state[node]) {
        subdomain.doubt(node);
      }
    }
  }

  /** Mends the working set near the doubtful nodes; returns false if it leaves it as it was. */
  boolean settle() {
    return suits() && subdomain.open(system.pattern(), leastNodes) && settleOpenSubdomain();
  }

  /** The same, in the subdomain that has just been opened. */
  boolean settleOpenSubdomain() {
    system.warning.accept(Expense.REDUCTION);
    tried = true;
    double[] point = scratch.point;
    double[] constant = scratch.residual;
    leastNodes *= SUBDOMAIN_GROWTH;
    boolean[] kept = subdomain.holds;
    for (int node = 0; node < problem.nodes; node++) {
      boolean held = set.isHeld(node) && !kept[node];
      point[node] = held ? set.limit(node) : 0;
      system.addition[node] = held ? Double.POSITIVE_INFINITY : 0;
    }
    problem.evaluate(point, system.convexification, constant, scratch.size);
    shiftByTargets(constant, -1);
    var condensation = new Condensation(kept);
    staysSparse = system.condense(condensation, constant, set.estimate);
    if (!staysSparse) {
      return false;
    }
    shiftByTargets(constant, 1);
    int[] nodes = IntStream.range(0, kept.length).filter(node -> kept[node]).toArray();
    ScaledQp reduced = problem.part(nodes, condensation.entries, constant);
    var part =
        new HybridMethod(
            reduced, new SparseLdl(nodes.length, 0, deadline::check), expense -> {}, deadline);
    return part.settlePartOf(set, nodes);
  }

  private void shiftByTargets(double[] constant, int sign) {
    for (int node = problem.variables; node < problem.rowsEnd; node++) {
      constant[node] += sign * set.target(node);
    }
  }
}
