package dev.centers.search;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.nlp.Rows;
import java.util.stream.IntStream;

/** The rows of a model that are linear, as matrix · x ≤ limit or = limit. Immutable. */
final class LinearRows {
  final SparseRows matrix;

  /** Its transpose: row j has the entries of variable j. */
  final SparseRows columns;

  final int count;
  final double[] limit;
  final boolean[] equality;

  /** The error of each limit, which was worked out from a value and a point. */
  final double[] rounding;

  /** How far a row may be violated at a feasible point, beyond rounding. */
  final double tolerance;

  /** Reads them at a point that has been differentiated. */
  LinearRows(Rows rows, Point point, double tolerance) {
    this.tolerance = tolerance;
    int[] linear = IntStream.range(0, rows.count).filter(i -> rows.linear[i]).toArray();
    count = linear.length;
    limit = new double[count];
    equality = new boolean[count];
    rounding = new double[count];
    SparseRows jacobian = point.jacobian;
    var entries = new Triplets(jacobian.nonzeros());
    var transposed = new Triplets(jacobian.nonzeros());
    for (int k = 0; k < count; k++) {
      int i = linear[k];
      for (int e = jacobian.start[i]; e < jacobian.start[i + 1]; e++) {
        if (jacobian.value[e] != 0) {
          entries.add(k, jacobian.column[e], jacobian.value[e]);
          transposed.add(jacobian.column[e], k, jacobian.value[e]);
        }
      }
      limit[k] = jacobian.dot(i, point.x) - point.rows[i];
      equality[k] = rows.kind[i].isEquality();
      rounding[k] = 8 * Vectors.EPSILON * (jacobian.absoluteDot(i, point.x) + Math.abs(limit[k]));
    }
    matrix = new SparseRows(point.x.length);
    matrix.append(entries, count);
    columns = new SparseRows(count);
    columns.append(transposed, point.x.length);
  }

  /** Returns how far row i is violated with this value of its left side, beyond its tolerance. */
  double violation(int i, double activity) {
    double excess = equality[i] ? Math.abs(activity - limit[i]) : activity - limit[i];
    return Math.max(0, excess - tolerance - rounding[i]);
  }
}
