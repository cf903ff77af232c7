package dev.centers.solver.qp.sparse;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.tuning.QpTuning.CHEAP_NODES;
import static java.lang.Math.abs;

import dev.centers.solver.linear.Compression;
import dev.centers.solver.linear.DiagonalPlusLowRank;
import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.SymmetricMatrix;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.qp.Convexification;
import dev.centers.solver.qp.QuadraticProgram;
import java.util.Arrays;

/**
 * A subproblem as one symmetric system, equilibrated by powers of 2. Its unknowns, the nodes, are
 * the step d, the multipliers y, and a t for each term of a limited-memory Hessian:
 *
 * <pre>
 * ⎡ H   Aᵀ  U  ⎤ ⎡d⎤   ⎡gradient⎤   ⎡ − bound multipliers ⎤
 * ⎢ A   0   0  ⎥ ⎢y⎥ + ⎢ value  ⎥ = ⎢ the linearised rows ⎥
 * ⎣ Uᵀ  0  −S  ⎦ ⎣t⎦   ⎣   0    ⎦   ⎣          0          ⎦
 * </pre>
 *
 * Eliminating t adds U S Uᵀ to H, where S holds the signs of the terms.
 */
final class ScaledQp {
  /** The typical size of the objective's terms is taken to be at least this part of the largest. */
  private static final double LEAST_TYPICAL = 1e-6;

  /** An equation whose own terms are tiny has its error measured against this share of others'. */
  static final double FLOOR = 1e-4;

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

  /** The most convexification that each variable takes; see {@link Convexification}. */
  private double[] shiftLimit;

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

  /** See {@link QuadraticProgram#isConvex}. */
  boolean isConvex;

  /** If it is that, how many of its free variables have no curvature. Otherwise 0. */
  private int linearVariables;

  /** The last {@link #dampedDiagonal}, and its convexification; NaN once it is out of date. */
  private final double[] damped;

  private double dampedFor = Double.NaN;

  private final SparseRows merged;
  private final Compression compression = new Compression();
  private double[] variableScale = Vectors.EMPTY;

  /** What the damping pulls each variable toward; empty for 0. */
  private double[] center = Vectors.EMPTY;

  /**
   * Whether a variable has curvature that is all its own, which leaves the damping nothing to do.
   */
  private boolean[] isCurvedAlone = {};

  ScaledQp(QuadraticProgram qp) {
    this(qp.variables, qp.rows, termsOf(qp.hessian));
  }

  private ScaledQp(int variables, int rows, int terms) {
    this.variables = variables;
    this.rows = rows;
    rowsEnd = variables + rows;
    nodes = rowsEnd + terms;
    diagonal = new double[nodes];
    damped = new double[nodes];
    constant = new double[nodes];
    nodeScale = new double[rowsEnd];
    lower = new double[rowsEnd];
    upper = new double[rowsEnd];
    dampingWeight = new double[variables];
    shiftLimit = new double[variables];
    slackLimit = new double[rows];
    tolerance = new double[rows];
    merged = new SparseRows(variables);
  }

  /**
   * Returns the subproblem on some of the variables and rows, with another matrix and constants.
   *
   * @param kept their nodes, ascending
   * @param matrix by these nodes, as are the constants; it includes the damped diagonal
   */
  ScaledQp part(int[] kept, Triplets matrix, double[] constants) {
    int keptVariables = (int) Arrays.stream(kept).filter(node -> node < variables).count();
    var part = new ScaledQp(keptVariables, kept.length - keptVariables, 0);
    part.isConvex = isConvex;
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
        part.shiftLimit[k] = Double.POSITIVE_INFINITY;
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

  boolean fits(QuadraticProgram qp) {
    return rows == qp.rows && nodes == rowsEnd + termsOf(qp.hessian);
  }

  private static int termsOf(SymmetricMatrix hessian) {
    return hessian instanceof DiagonalPlusLowRank lowRank ? lowRank.terms() : 0;
  }

  /** Takes the Hessian, the damping and the Jacobian, and chooses the scaling. */
  void loadMatrix(QuadraticProgram qp) {
    damping = qp.damping;
    dampedFor = Double.NaN;
    isConvex = qp.isConvex;
    variableScale = qp.scale;
    center = Vectors.EMPTY;
    shiftLimit = isConvex ? shiftLimit : Convexification.limits(qp);
    entries.size = 0;
    curvatureSize = 0;
    if (qp.hessian instanceof DiagonalPlusLowRank lowRank) {
      loadLowRank(lowRank, qp);
    } else {
      loadHessian(((SparseSymmetric) qp.hessian).entries, qp);
    }
    scaleRows(qp);
    loadJacobian(qp.jacobian);
  }

  private void scaleRows(QuadraticProgram qp) {
    SparseRows jacobian = qp.jacobian;
    for (int i = 0; i < rows; i++) {
      double largest = 0;
      for (int k = jacobian.start[i]; k < jacobian.start[i + 1]; k++) {
        int j = jacobian.column[k];
        // A fixed variable's scale means nothing, and would blow up a row that has no other.
        if (qp.lower[j] < qp.upper[j]) {
          largest = max(largest, abs(jacobian.value[k]) * nodeScale[j]);
        }
      }
      nodeScale[variables + i] = largest > 1e-150 ? 1 / powerOfTwo(largest) : 1;
    }
  }

  /** The entries have been given room. */
  private void loadJacobian(SparseRows jacobian) {
    int size = entries.size;
    for (int i = 0; i < rows; i++) {
      double rowScale = nodeScale[variables + i];
      for (int k = jacobian.start[i]; k < jacobian.start[i + 1]; k++) {
        int j = jacobian.column[k];
        entries.row[size] = variables + i;
        entries.column[size] = j;
        entries.value[size++] = rowScale * jacobian.value[k] * nodeScale[j];
      }
    }
    entries.size = size;
  }

  private void loadHessian(Triplets given, QuadraticProgram qp) {
    merged.rows = 0;
    compression.append(given, variables, merged);
    reserveFor(merged.nonzeros(), qp);
    splitHessian(qp);
    curvatureSize = isConvex ? 0 : curvatureSize;
    linearVariables = 0;
    if (isConvex) {
      classifyCurvature(qp);
    }
    scaleVariables(qp);
    scaleEntries();
    for (int j = 0; isConvex && j < variables; j++) {
      dampingWeight[j] = isCurvedAlone[j] ? 0 : dampingWeight[j];
    }
  }

  private void splitHessian(QuadraticProgram qp) {
    Arrays.fill(diagonal, 0);
    for (int i = 0; i < variables; i++) {
      for (int k = merged.start[i]; k < merged.start[i + 1]; k++) {
        int j = merged.column[k];
        double value = merged.value[k];
        curvatureSize = max(curvatureSize, abs(value) * qp.scale[i] * qp.scale[j]);
        if (i == j) {
          diagonal[j] = value;
        } else {
          entries.add(i, j, value);
        }
      }
    }
  }

  private void scaleEntries() {
    for (int k = 0; k < entries.size; k++) {
      entries.value[k] *= objectiveScale * nodeScale[entries.row[k]] * nodeScale[entries.column[k]];
    }
  }

  private void classifyCurvature(QuadraticProgram qp) {
    isCurvedAlone = new boolean[variables];
    for (int j = 0; j < variables; j++) {
      linearVariables += diagonal[j] == 0 && qp.lower[j] < qp.upper[j] ? 1 : 0;
      isCurvedAlone[j] = diagonal[j] > 0;
    }
    for (int k = 0; k < entries.size; k++) {
      isCurvedAlone[entries.row[k]] = false;
      isCurvedAlone[entries.column[k]] = false;
    }
  }

  private void loadLowRank(DiagonalPlusLowRank hessian, QuadraticProgram qp) {
    reserveFor(hessian.terms() * variables, qp);
    for (int j = 0; j < variables; j++) {
      diagonal[j] = hessian.diagonal(j);
    }
    scaleVariables(qp);
    double root = Math.sqrt(objectiveScale);
    for (int k = 0; k < hessian.terms(); k++) {
      double[] term = hessian.term(k);
      diagonal[rowsEnd + k] = -hessian.sign(k);
      for (int j = 0; j < variables; j++) {
        entries.add(rowsEnd + k, j, root * term[j] * nodeScale[j]);
      }
    }
  }

  private void reserveFor(int hessianEntries, QuadraticProgram qp) {
    entries.reserve(hessianEntries + qp.jacobian.nonzeros());
  }

  /** Makes the typical term of the objective 1, and then no diagonal entry much more than 1. */
  private void scaleVariables(QuadraticProgram qp) {
    double[] scale = qp.scale;
    double exponents = 0;
    int count = 0;
    double largest = damping;
    for (int j = 0; j < variables; j++) {
      double size = max(abs(qp.gradient[j]), abs(diagonal[j]) * scale[j]) * scale[j];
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
  void loadVectors(QuadraticProgram qp) {
    for (int j = 0; j < variables; j++) {
      constant[j] = objectiveScale * nodeScale[j] * qp.gradient[j];
      lower[j] = qp.lower[j] / nodeScale[j];
      upper[j] = qp.upper[j] / nodeScale[j];
    }
    addPullToCenter(damping);
    for (int i = 0; i < rows; i++) {
      int node = variables + i;
      double rowScale = nodeScale[node];
      boolean equality = qp.equality[i];
      constant[node] = rowScale * qp.value[i];
      upper[node] = objectiveScale * qp.penalty[i] / rowScale;
      lower[node] = equality ? -upper[node] : 0;
      slackLimit[i] =
          equality || Double.isInfinite(upper[node])
              ? Double.POSITIVE_INFINITY
              : rowScale * qp.slackLimit[i];
      tolerance[i] = rowScale * qp.tolerance[i];
    }
  }

  /**
   * Overwrites {@code out} with the left side of the system at a point, and {@code size} with the
   * sum of the absolute terms of each entry, which measures its rounding error.
   */
  void evaluate(double[] point, double convexification, double[] out, double[] size) {
    double[] damped = dampedDiagonal(convexification);
    for (int node = 0; node < nodes; node++) {
      double term = damped[node] * point[node];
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

  /** Returns whether it is convex with a linear variable, so that the answer may be a face. */
  boolean isPartlyLinear() {
    return linearVariables > 0;
  }

  boolean isMostlyLinear() {
    return 2 * linearVariables > variables;
  }

  /** Returns whether it is mostly linear, with too few equalities to hold its linear variables. */
  boolean needsLimits() {
    return isMostlyLinear()
        && linearVariables > Arrays.stream(lower, variables, rowsEnd).filter(y -> y < 0).count();
  }

  /** Centres the damping on a point, and weakens it for the variables that have grown there. */
  void centerDamping(double[] point) {
    addPullToCenter(-damping);
    dampedFor = Double.NaN;
    center = center.length == 0 ? new double[variables] : center;
    for (int j = 0; j < variables; j++) {
      center[j] = point[j];
      double unit = nodeScale[j] / variableScale[j];
      double growth = max(1, abs(point[j]) * unit);
      dampingWeight[j] = isCurvedAlone[j] ? 0 : objectiveScale * unit * unit / growth;
    }
    addPullToCenter(damping);
  }

  void multiplyDamping(double factor) {
    addPullToCenter((factor - 1) * damping);
    damping *= factor;
    dampedFor = Double.NaN;
  }

  private void addPullToCenter(double strength) {
    for (int j = 0; j < center.length; j++) {
      constant[j] -= strength * dampingWeight[j] * center[j];
    }
  }

  /** Returns the diagonal with the damping and a convexification, valid until either changes. */
  double[] dampedDiagonal(double convexification) {
    if (convexification != dampedFor) {
      dampedFor = convexification;
      System.arraycopy(diagonal, variables, damped, variables, nodes - variables);
      for (int j = 0; j < variables; j++) {
        damped[j] = diagonal[j] + (damping + shift(j, convexification)) * dampingWeight[j];
      }
    }
    return damped;
  }

  /** Returns the part of a convexification that a variable takes. */
  double shift(int variable, double convexification) {
    return Vectors.min(convexification, shiftLimit[variable]);
  }

  /** Returns whether more convexification than this would change anything. */
  boolean takesMoreThan(double convexification) {
    return curvatureSize > 0 && convexification < Vectors.largest(shiftLimit);
  }

  private static double powerOfTwo(double size) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(size) & 0x7ff0_0000_0000_0000L);
  }
}
