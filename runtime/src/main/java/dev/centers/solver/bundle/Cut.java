package dev.centers.solver.bundle;

import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.Point;

/** The tangent plane of a row, or of the objective, at a point that has been met. */
final class Cut {
  static final int OBJECTIVE = -1;

  final int row;
  final double[] source;
  final double[] slope;

  /** How far below the true value it is put at the centre. */
  double error;

  /** The scaled distance from the centre to its source. */
  double distance;

  double multiplier;

  /** The subproblems since it last had a multiplier. */
  int idle;

  private final double value;

  Cut(int row, Point point) {
    this.row = row;
    source = point.x.clone();
    value = valueAt(point);
    slope = new double[source.length];
    if (row == OBJECTIVE) {
      Vectors.copy(point.gradient, slope);
    } else {
      point.jacobian.addRowTo(row, 1, slope);
    }
  }

  /**
   * Measures it from a centre. A plane that passes above is put as far below, as Kiwiel does.
   *
   * @param distrust the least error at a scaled distance of 1, as a share of the cut's own size
   */
  void moveTo(Iterate centre, double distrust) {
    double[] move = centre.point.x.clone();
    Vectors.addScaled(-1, source, move);
    double[] scale = centre.scales.variable;
    distance = Vectors.scaledLargest(move, scale);
    double least = distrust * size(scale) * distance * distance;
    error = Math.max(least, Math.abs(valueAt(centre.point) - value - Vectors.dot(slope, move)));
  }

  /** Returns the most that it changes as one variable moves by its scale. */
  double size(double[] scale) {
    double size = 0;
    for (int j = 0; j < slope.length; j++) {
      size = Math.max(size, Math.abs(slope[j]) * scale[j]);
    }
    return size;
  }

  private double valueAt(Point point) {
    return row == OBJECTIVE ? point.objective : point.rows[row];
  }
}
