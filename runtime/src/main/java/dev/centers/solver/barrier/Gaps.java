package dev.centers.solver.barrier;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.BarrierTuning.DRAG;
import static dev.centers.solver.tuning.BarrierTuning.SLACK_PUSH;

import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import java.util.Arrays;

/**
 * What the barrier keeps positive, each with its dual: the distances to the bounds, and then the
 * inequalities' slacks. A distance is kept apart from its variable, so it can fall below that
 * variable's rounding.
 */
final class Gaps {
  /** The gaps before this one belong to bounds. */
  final int bounds;

  final int count;

  /** The node of each gap: its variable, or the number of variables plus its row. */
  final int[] node;

  /** Of each bound: 1 for a lower one and −1 for an upper one. */
  final byte[] side;

  /**
   * Of each bound: what a unit of its gap costs, over μ. That is 0 unless the variable has no other
   * bound, when the barrier would push it to infinity wherever nothing else cares.
   */
  final double[] drag;

  final double[] gap;
  final double[] dual;

  /** Makes room for the gaps of an iterate's programme. */
  Gaps(Iterate at) {
    int variables = at.variables();
    int[] nodes = new int[2 * variables + at.rows.count];
    side = new byte[2 * variables];
    int k = 0;
    for (int j = 0; j < variables; j++) {
      double lower = at.bounds.lower[j];
      double upper = at.bounds.upper[j];
      if (lower < upper && Double.isFinite(lower)) {
        side[k] = 1;
        nodes[k++] = j;
      }
      if (lower < upper && Double.isFinite(upper)) {
        side[k] = -1;
        nodes[k++] = j;
      }
    }
    bounds = k;
    for (int i = 0; i < at.rows.count; i++) {
      if (!at.rows.kind[i].isEquality()) {
        nodes[k++] = variables + i;
      }
    }
    count = k;
    node = Arrays.copyOf(nodes, count);
    gap = new double[count];
    dual = new double[count];
    drag = new double[bounds];
    for (k = 0; k < bounds; k++) {
      boolean alone = Double.isInfinite(at.bounds.upper[node[k]] - at.bounds.lower[node[k]]);
      drag[k] = alone ? DRAG / max(scale(at, k), Math.abs(limit(at, k))) : 0;
    }
  }

  /** Measures them at an iterate, and makes each product μ; returns false if it is on a bound. */
  boolean center(Iterate at, double push, double mu) {
    for (int k = 0; k < count; k++) {
      if (k < bounds) {
        gap[k] = side[k] * (at.point.x[node[k]] - limit(at, k));
      } else {
        gap[k] =
            max(
                Math.abs(at.point.rows[node[k] - at.variables()]),
                push * SLACK_PUSH * scale(at, k));
      }
      dual[k] = mu / gap[k];
    }
    return Vectors.allFinite(dual, 0, count);
  }

  /** Returns the bound that a gap is measured from. */
  double limit(Iterate at, int k) {
    return side[k] > 0 ? at.bounds.lower[node[k]] : at.bounds.upper[node[k]];
  }

  /** Returns the scale of a gap's variable or row. */
  double scale(Iterate at, int k) {
    return k < bounds ? at.scales.variable[node[k]] : at.scales.row[node[k] - at.variables()];
  }

  /** Returns how far any product of gap and dual is from μ. */
  double distanceFrom(double mu) {
    double worst = 0;
    for (int k = 0; k < count; k++) {
      worst = max(worst, Math.abs(gap[k] * dual[k] - mu));
    }
    return worst;
  }

  /** Returns the mean of the products of gap and dual. */
  double meanProduct() {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += gap[k] * dual[k];
    }
    return count == 0 ? 0 : sum / count;
  }

  /** Returns the same after shares of a step. */
  double meanProduct(Step step, double primal, double dualShare) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += (gap[k] + primal * step.gap[k]) * (dual[k] + dualShare * step.dual[k]);
    }
    return count == 0 ? 0 : sum / count;
  }

  /** Returns the share of a move, at most 1, that takes no value more than a fraction toward 0. */
  double longest(double[] values, double[] move, double fraction) {
    double share = 1 / fraction;
    for (int k = 0; k < count; k++) {
      if (values[k] + share * move[k] < 0) {
        share = -values[k] / move[k];
      }
    }
    return min(1, fraction * share);
  }

  /** Returns how much a share of a step changes μ Σ (drag · gap − log gap). */
  double change(Step step, double share, double mu) {
    double logarithms = 0;
    double product = 1;
    for (int k = 0; k < count; k++) {
      // One logarithm serves many factors.
      product *= 1 + share * step.gap[k] / gap[k];
      if (!(product > 1e-100 && product < 1e100)) {
        logarithms += Math.log(product);
        product = 1;
      }
    }
    return mu * (share * Vectors.dot(drag, step.gap) - logarithms - Math.log(product));
  }

  /** Returns the slope of that along the step. */
  double slope(Step step, double mu) {
    double slope = 0;
    for (int k = 0; k < count; k++) {
      slope += step.gap[k] / gap[k];
    }
    return mu * (Vectors.dot(drag, step.gap) - slope);
  }
}
