package dev.centers.solver.kinks;

import static dev.centers.solver.tuning.KinkTuning.DUAL_APPROACH;

import dev.centers.differentiation.Graph;
import dev.centers.differentiation.KinkRecord;
import dev.centers.differentiation.Mark;
import dev.centers.differentiation.Products;
import java.util.ArrayList;
import java.util.List;

/**
 * A norm has no curvature along its gradient, so Newton's step shoots past its apex. The
 * primal-dual method of Chan, Golub and Mulet keeps some: the less the rest of the model pulls
 * outward, the more. A norm that is to vanish then lands on 0.
 *
 * <p>For the norm of r, with q = r·r and t² = q + ε², the pull after a full step dr is 1 + (r·dr /
 * q)(1 − dual q / t²). It is read from the first trial point after each Hessian.
 */
final class NormDuals {
  private final Lifts lifts;
  private final List<Lift.Norm> norms = new ArrayList<>();
  private double[] squares = {};

  /** Where the last Hessian was taken, until the step from there has been seen. */
  private double[] from = {};

  NormDuals(Lifts lifts) {
    this.lifts = lifts;
  }

  /** Takes note of the Hessian at the point that was last observed. */
  void noteHessian(double[] x) {
    for (int k = 0; k < norms.size(); k++) {
      norms.get(k).square = squares[k];
    }
    from = norms.isEmpty() ? from : x;
  }

  /** Takes the record of a new point. */
  void observe(KinkRecord record, double[] x) {
    double[] rates = from.length == 0 ? from : ratesAlongStep(record.graph(), x);
    from = new double[0];
    norms.clear();
    squares = squares.length < record.marks.size() ? new double[record.marks.size()] : squares;
    for (Mark mark : record.marks) {
      if (mark instanceof Mark.Norm norm && lifts.of(mark) instanceof Lift.Norm lift) {
        squares[norms.size()] = norm.square;
        norms.add(lift);
        if (rates.length > 0 && lift.square > 0) {
          double outward = norm.square - lift.square - rates[norm.squareId + 1] / 2;
          double share = lift.square / (lift.square + lift.epsilon * lift.epsilon);
          double pull = 1 + outward / lift.square * (1 - lift.dual * share);
          lift.dual = Math.max(0, Math.min(pull, lift.dual + DUAL_APPROACH * (1 - lift.dual)));
        }
      }
    }
  }

  /** Returns each node's derivative along the step, at id + 1. */
  private double[] ratesAlongStep(Graph graph, double[] x) {
    double[] rates = new double[graph.size() + 1];
    for (int id = 0; id < graph.variables(); id++) {
      rates[id + 1] = x[id] - from[id];
    }
    for (int id = graph.variables(); id < graph.size(); id++) {
      for (int e = graph.firstEdge(id); e < graph.firstEdge(id + 1); e++) {
        rates[id + 1] += Products.times(graph.slope(e), rates[graph.parent(e) + 1]);
      }
    }
    return rates;
  }
}
