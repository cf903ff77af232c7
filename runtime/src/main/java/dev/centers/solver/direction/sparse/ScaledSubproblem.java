package dev.centers.solver.direction.sparse;

import static dev.centers.solver.linear.Vectors.max;
import static java.lang.Math.abs;

import dev.centers.solver.direction.Subproblem;
import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.metric.LimitedMemoryBfgs;
import dev.centers.solver.metric.Metric;
import dev.centers.solver.metric.SparseMetric;
import java.util.Arrays;

/**
 * A subproblem as one symmetric system, equilibrated by powers of 2. Its unknowns, the nodes, are
 * the step d, the multipliers y, and a t for each term of a limited-memory metric:
 *
 * <pre>
 * ⎡ H   Aᵀ  U  ⎤ ⎡d⎤   ⎡gradient⎤   ⎡ − bound multipliers ⎤
 * ⎢ A   0   0  ⎥ ⎢y⎥ + ⎢ value  ⎥ = ⎢ the linearised rows ⎥
 * ⎣ Uᵀ  0  −S  ⎦ ⎣t⎦   ⎣   0    ⎦   ⎣          0          ⎦
 * </pre>
 *
 * Eliminating t adds U S Uᵀ to H, where S holds the signs of the terms.
 */
final class ScaledSubproblem {
  /** The typical size of the objective's terms is taken to be at least this part of the largest. */
  private static final double LEAST_TYPICAL = 1e-6;

  /** An equation whose own terms are tiny has its error measured against this share of others'. */
  static final double FLOOR = 1e-4;

  /** Up to this many nodes, even the interior-point method takes next to no time. */
  private static final int CHEAP_NODES = 1000;

  final int variables;
  final int rows;

  /** The node after the last row. */
  final int rowsEnd;

  final int nodes;

  /** The entries off the diagonal. */
  final Triplets entries = new Triplets(0);

  /** Without the damping. */
  final double[] diagonal;

  final double[] constant;

  /** What a damping of 1 adds to each variable's diagonal. */
  final double[] dampingWeight;

  double damping;

  /**
   * The largest entry of the Hessian, in the units of the damping; 0 if it is known to be convex.
   */
  double curvatureSize;

  /** The limits of each node: the bounds of a variable, and the range of a row's multiplier. */
  final double[] lower;

  final double[] upper;

  /** By row; infinite unless the row is an elastic inequality. */
  final double[] slackLimit;

  final double[] tolerance;

  /** A variable is this times its node, and a scaled row is this times the user's. */
  final double[] nodeScale;

  /** The scaled objective is this times the user's. */
  double objectiveScale;

  private final SparseRows hessian;

  ScaledSubproblem(Subproblem subproblem) {
    this(subproblem.variables, subproblem.rows, termsOf(subproblem.metric));
  }

  private ScaledSubproblem(int variables, int rows, int terms) {
    this.variables = variables;
    this.rows = rows;
    rowsEnd = variables + rows;
    nodes = rowsEnd + terms;
    diagonal = new double[nodes];
    constant = new double[nodes];
    nodeScale = new double[rowsEnd];
    lower = new double[rowsEnd];
    upper = new double[rowsEnd];
    dampingWeight = new double[variables];
    slackLimit = new double[rows];
    tolerance = new double[rows];
    hessian = new SparseRows(variables);
  }

  /**
   * Returns the subproblem on some of the variables and rows, with another matrix and constants.
   *
   * @param kept their nodes, ascending
   * @param matrix by these nodes, as are the constants; it includes the damped diagonal
   */
  ScaledSubproblem part(int[] kept, Triplets matrix, double[] constants) {
    int keptVariables = (int) Arrays.stream(kept).filter(node -> node < variables).count();
    var part = new ScaledSubproblem(keptVariables, kept.length - keptVariables, 0);
    part.curvatureSize = curvatureSize;
    part.objectiveScale = objectiveScale;
    int[] place = new int[nodes];
    for (int k = 0; k < kept.length; k++) {
      int node = kept[k];
      place[node] = k;
      part.constant[k] = constants[node];
      part.nodeScale[k] = nodeScale[node];
      part.lower[k] = lower[node];
      part.upper[k] = upper[node];
      if (node < variables) {
        part.dampingWeight[k] = dampingWeight[node];
      } else {
        part.slackLimit[k - keptVariables] = slackLimit[node - variables];
        part.tolerance[k - keptVariables] = tolerance[node - variables];
      }
    }
    for (int e = 0; e < matrix.size; e++) {
      int i = place[matrix.row[e]];
      int j = place[matrix.column[e]];
      if (i == j) {
        part.diagonal[i] += matrix.value[e];
      } else {
        part.entries.add(Math.max(i, j), Math.min(i, j), matrix.value[e]);
      }
    }
    return part;
  }

  boolean isLarge() {
    return nodes > CHEAP_NODES;
  }

  boolean fits(Subproblem subproblem) {
    return rows == subproblem.rows && nodes == rowsEnd + termsOf(subproblem.metric);
  }

  private static int termsOf(Metric metric) {
    return metric instanceof LimitedMemoryBfgs limited ? limited.terms() : 0;
  }

  /** Takes the metric, the damping and the Jacobian, and chooses the scaling. */
  void loadMatrix(Subproblem subproblem) {
    damping = subproblem.damping;
    entries.size = 0;
    curvatureSize = 0;
    if (subproblem.metric instanceof LimitedMemoryBfgs limited) {
      loadLimitedMemory(limited, subproblem);
    } else {
      loadHessian(((SparseMetric) subproblem.metric).entries, subproblem);
    }
    SparseRows jacobian = subproblem.jacobian;
    for (int i = 0; i < rows; i++) {
      double largest = 0;
      for (int k = jacobian.start[i]; k < jacobian.start[i + 1]; k++) {
        largest = max(largest, abs(jacobian.value[k]) * nodeScale[jacobian.column[k]]);
      }
      double rowScale = largest > 1e-150 ? 1 / powerOfTwo(largest) : 1;
      nodeScale[variables + i] = rowScale;
      for (int k = jacobian.start[i]; k < jacobian.start[i + 1]; k++) {
        int j = jacobian.column[k];
        entries.add(variables + i, j, rowScale * jacobian.value[k] * nodeScale[j]);
      }
    }
  }

  private void loadHessian(Triplets given, Subproblem subproblem) {
    hessian.rows = 0;
    hessian.append(given, variables);
    reserveFor(hessian.nonzeros(), subproblem);
    Arrays.fill(diagonal, 0);
    for (int i = 0; i < variables; i++) {
      for (int k = hessian.start[i]; k < hessian.start[i + 1]; k++) {
        int j = hessian.column[k];
        double value = hessian.value[k];
        curvatureSize = max(curvatureSize, abs(value) * subproblem.scale[i] * subproblem.scale[j]);
        if (i == j) {
          diagonal[j] = value;
        } else {
          entries.add(i, j, value);
        }
      }
    }
    scaleVariables(subproblem);
    for (int k = 0; k < entries.size; k++) {
      entries.value[k] *= objectiveScale * nodeScale[entries.row[k]] * nodeScale[entries.column[k]];
    }
  }

  private void loadLimitedMemory(LimitedMemoryBfgs metric, Subproblem subproblem) {
    reserveFor(metric.terms() * variables, subproblem);
    for (int j = 0; j < variables; j++) {
      diagonal[j] = metric.diagonal(j);
    }
    scaleVariables(subproblem);
    double root = Math.sqrt(objectiveScale);
    for (int k = 0; k < metric.terms(); k++) {
      double[] term = metric.term(k);
      diagonal[rowsEnd + k] = -LimitedMemoryBfgs.sign(k);
      for (int j = 0; j < variables; j++) {
        entries.add(rowsEnd + k, j, root * term[j] * nodeScale[j]);
      }
    }
  }

  private void reserveFor(int metricEntries, Subproblem subproblem) {
    entries.reserve(metricEntries + subproblem.jacobian.nonzeros());
  }

  /** Makes the typical term of the objective 1, and then no diagonal entry much more than 1. */
  private void scaleVariables(Subproblem subproblem) {
    double[] scale = subproblem.scale;
    double exponents = 0;
    int count = 0;
    double largest = damping;
    for (int j = 0; j < variables; j++) {
      double size = max(abs(subproblem.gradient[j]), abs(diagonal[j]) * scale[j]) * scale[j];
      if (size > damping) {
        exponents += Math.getExponent(size);
        count++;
        largest = max(largest, size);
      }
    }
    double typical = count == 0 ? damping : Math.scalb(1.0, (int) (exponents / count));
    objectiveScale = 1 / powerOfTwo(max(typical, LEAST_TYPICAL * largest));
    for (int j = 0; j < variables; j++) {
      double curvature = objectiveScale * abs(diagonal[j]) * scale[j] * scale[j];
      double unit = powerOfTwo(curvature > 1 ? scale[j] / Math.sqrt(curvature) : scale[j]);
      nodeScale[j] = unit;
      diagonal[j] *= objectiveScale * unit * unit;
      dampingWeight[j] = objectiveScale * (unit / scale[j]) * (unit / scale[j]);
    }
  }

  /** Takes all that may change between a solve and a re-solve. */
  void loadVectors(Subproblem subproblem) {
    for (int j = 0; j < variables; j++) {
      constant[j] = objectiveScale * nodeScale[j] * subproblem.gradient[j];
      lower[j] = subproblem.lower[j] / nodeScale[j];
      upper[j] = subproblem.upper[j] / nodeScale[j];
    }
    for (int i = 0; i < rows; i++) {
      int node = variables + i;
      double rowScale = nodeScale[node];
      boolean equality = subproblem.equality[i];
      constant[node] = rowScale * subproblem.value[i];
      upper[node] = objectiveScale * subproblem.penalty[i] / rowScale;
      lower[node] = equality ? -upper[node] : 0;
      slackLimit[i] =
          equality || Double.isInfinite(upper[node])
              ? Double.POSITIVE_INFINITY
              : rowScale * subproblem.slackLimit[i];
      tolerance[i] = rowScale * subproblem.tolerance[i];
    }
  }

  /**
   * Overwrites {@code out} with the left side of the system at a point, and {@code size} with the
   * sum of the absolute terms of each entry, which measures its rounding error.
   */
  void evaluate(double[] point, double convexification, double[] out, double[] size) {
    for (int node = 0; node < nodes; node++) {
      double term = dampedDiagonal(node, convexification) * point[node];
      out[node] = constant[node] + term;
      size[node] = abs(constant[node]) + abs(term);
    }
    int[] row = entries.row;
    int[] column = entries.column;
    double[] value = entries.value;
    for (int k = 0, count = entries.size; k < count; k++) {
      int i = row[k];
      int j = column[k];
      double inRow = value[k] * point[j];
      double inColumn = value[k] * point[i];
      out[i] += inRow;
      size[i] += abs(inRow);
      out[j] += inColumn;
      size[j] += abs(inColumn);
    }
  }

  double dampedDiagonal(int node, double convexification) {
    return node < variables
        ? diagonal[node] + (damping + convexification) * dampingWeight[node]
        : diagonal[node];
  }

  private static double powerOfTwo(double size) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(size) & 0x7ff0_0000_0000_0000L);
  }
}
