package dev.centers.solver.kinks;

import static dev.centers.solver.linear.Vectors.allFinite;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Point;
import dev.centers.spi.Entries;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Evaluates one formula of a lifted programme: the user's rows, and then those of its lifts. */
final class LiftedFormula {
  final KinkedFormula source;
  final Lifts lifts;

  /** Whether each reported kink that matters has a lift. */
  final boolean isSmooth;

  /** Where the rows of its lifts begin in the programme. */
  int firstAddedRow;

  @SuppressWarnings("NullAway.Init") // Set by begin.
  LiftedGraph graph;

  @SuppressWarnings("NullAway.Init") // Set by begin.
  SparseRows jacobian;

  private final Triplets entries = new Triplets(0);
  private final NormDuals duals;
  private double[] recordedAt = {};

  /** The rows at that point, if they are all linear. */
  private double[] linearRows = {};

  private boolean defined;
  private boolean differentiated;

  LiftedFormula(KinkedFormula source, Lifts lifts, boolean isSmooth) {
    this.isSmooth = isSmooth;
    this.source = source;
    this.lifts = lifts;
    duals = new NormDuals(lifts);
  }

  void begin(int variables) {
    graph = new LiftedGraph(source, lifts, variables);
    jacobian = new SparseRows(variables);
  }

  /** After a Jacobian, keeps it for good if every row is linear. Nothing more is then recorded. */
  void keepIfLinear() {
    // The rows of an L1 formula must round as the user's own do.
    if (!source.isL1 && IntStream.range(0, graph.rows.length).allMatch(graph.tape::isLinear)) {
      linearRows = graph.rows.clone();
    }
  }

  /** Evaluates the rows at x, whose first part is the user's point; false at NaN or infinity. */
  boolean evaluate(double[] x, Point users) {
    if (linearRows.length > 0) {
      double[] move = x.clone();
      Vectors.addScaled(-1, recordedAt, move);
      Arrays.setAll(graph.rows, i -> linearRows[i] + jacobian.dot(i, move));
    } else if (!Arrays.equals(x, recordedAt)) {
      recordedAt = x.clone();
      differentiated = false;
      defined = source.recordIfDefined(users);
      if (defined) {
        duals.observe(source.record, recordedAt);
        graph.copy(recordedAt);
        defined = allFinite(graph.rows, 0, graph.rows.length);
      }
    }
    return defined;
  }

  boolean differentiate(double[] x, Point users) {
    if (linearRows.length > 0) {
      return true;
    } else if (evaluate(x, users) && !differentiated) {
      entries.size = 0;
      graph.tape.addJacobian(graph.rowIds, graph.rowIds.length, entries);
      jacobian.rows = 0;
      jacobian.append(entries, graph.rowIds.length);
      differentiated = true;
    }
    return defined && allFinite(jacobian.value, 0, jacobian.nonzeros());
  }

  boolean addHessian(double[] x, Point users, double[] weights, Entries out) {
    if (linearRows.length > 0) {
      return true;
    } else if (!evaluate(x, users)) {
      return false;
    }
    duals.noteHessian(recordedAt);
    return graph.tape.addHessian(graph.rowIds, weights.length, weights, out);
  }
}
