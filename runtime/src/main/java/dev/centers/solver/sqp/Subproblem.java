package dev.centers.solver.sqp;

import static dev.centers.solver.linear.Vectors.max;
import static dev.centers.solver.linear.Vectors.min;
import static dev.centers.solver.tuning.FeasibilityTuning.FULL_TOLERANCE_ROWS;
import static dev.centers.solver.tuning.FeasibilityTuning.START_MARGIN;
import static dev.centers.solver.tuning.StepTuning.FRACTION_TO_BOUNDARY;
import static dev.centers.solver.tuning.StepTuning.LONGEST_WHOLE_STEP;
import static dev.centers.solver.tuning.StepTuning.NEAR_ROW;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.SparseSymmetric;
import dev.centers.solver.linear.SymmetricMatrix;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Iterate;
import dev.centers.solver.nlp.RowKind;
import dev.centers.solver.qp.QpSolution;
import dev.centers.solver.qp.QpSolver;
import dev.centers.solver.qp.QuadraticProgram;
import java.util.Arrays;

/**
 * The elastic quadratic subproblem at an iterate. Its soft rows may each take a penalised slack:
 * the soft equalities, and the L2 rows until they all hold. No L2 slack may pass φ.
 *
 * <p>Each solve writes a {@link Direction}, and returns false if there is none.
 */
final class Subproblem {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** To find which of so many rows take slacks costs dozens of factorisations. */
  private static final int MANY_ROWS = 10_000;

  /** Penalties so many times the usual ones keep the slacks out. */
  static final double PROHIBITIVE = 1e6;

  final QuadraticProgram qp;

  /** Whether the L2 rows all hold. From then on they are hard. */
  boolean keepsL2;

  /** The sum of the soft rows' scaled violations. */
  double violation;

  private final double[] rowScale;

  /** What a step is to remove from each row, before any shift. */
  private final double[] values;

  @SuppressWarnings("NullAway.Init") // Set by begin.
  private QpSolver solver;

  @SuppressWarnings("NullAway.Init") // Set by linearize.
  private Iterate at;

  /** {@code rowScale} is what each row's violation is divided by; the caller keeps it current. */
  Subproblem(SparseRows jacobian, double[] rowScale) {
    this.rowScale = rowScale;
    qp = new QuadraticProgram(SparseSymmetric.ZERO, jacobian);
    values = new double[qp.rows];
  }

  void begin(QpSolver chosen) {
    solver = chosen;
    solver.reset();
  }

  /** Reads the rows at an iterate. The gradient, penalty and trust region are set apart. */
  void linearize(Iterate iterate, double phi) {
    at = iterate;
    qp.jacobian = at.point.jacobian;
    Vectors.copy(at.scales.variable, qp.scale);
    keepsL2 = at.keepsL2();
    violation = 0;
    // Dependent equalities would contradict each other if only some of them were left alone.
    boolean equalitiesMet = !at.rows.exact;
    for (int i = 0; equalitiesMet && i < values.length; i++) {
      equalitiesMet = at.rows.kind[i] != RowKind.SOFT_EQUALITY || at.violation(i) <= negligible(i);
    }
    for (int i = 0; i < values.length; i++) {
      if (isSoft(i)) {
        violation += at.violation(i) / rowScale[i];
      }
      values[i] = valueToRemove(i, equalitiesMet);
      qp.equality[i] = at.rows.kind[i].isEquality();
      qp.tolerance[i] = max(0.5 * at.scales.tolerance[i], 100 * at.scales.rounding[i]);
    }
    limitSlacks(phi);
  }

  /**
   * A violation within the tolerance is left alone. To remove it would raise the objective, and
   * where the rows' gradients become dependent it would drive the multipliers to infinity.
   */
  private double valueToRemove(int row, boolean equalitiesMet) {
    RowKind kind = at.rows.kind[row];
    double value = at.point.rows[row];
    if (kind.isEquality()) {
      return kind == RowKind.SOFT_EQUALITY && equalitiesMet ? 0 : value;
    }
    double roundingMargin = max(0, 2 * at.scales.rounding[row] - 0.5 * at.tolerance(row));
    return (kind == RowKind.L2 && keepsL2 ? min(value, 0) : value) + roundingMargin;
  }

  /** The violations that are left add up in the objective, so many rows must each leave less. */
  private double negligible(int row) {
    double tolerance = at.tolerance(row);
    double share = tolerance * FULL_TOLERANCE_ROWS / values.length;
    return min(tolerance, max(share, 100 * at.scales.rounding[row]));
  }

  boolean isSoft(int row) {
    RowKind kind = at.rows.kind[row];
    return kind == RowKind.SOFT_EQUALITY || (kind == RowKind.L2 && !keepsL2);
  }

  /** Returns whether a curved row is near enough to have a least-squares multiplier. */
  boolean nearsCurvedRow(double[] multipliers) {
    for (int i = 0; i < values.length; i++) {
      if (!at.rows.linear[i]
          && (qp.equality[i] || multipliers[i] != 0 || values[i] > -NEAR_ROW * at.scales.row[i])) {
        return true;
      }
    }
    return false;
  }

  /** Lets no L2 row's scaled slack pass this level. */
  void limitSlacks(double level) {
    for (int i = 0; i < values.length; i++) {
      double limit = level * rowScale[i] + 4 * at.scales.rounding[i];
      qp.slackLimit[i] = at.rows.kind[i] == RowKind.L2 ? limit : INFINITY;
    }
  }

  void setGradient(double[] gradient) {
    Vectors.copy(gradient, qp.gradient);
  }

  /** Sets the price of a unit of scaled violation. */
  void setPenalty(double penalty) {
    for (int i = 0; i < values.length; i++) {
      double otherwise = at.rows.kind[i] == RowKind.FREE ? 0 : INFINITY;
      qp.penalty[i] = isSoft(i) ? penalty / rowScale[i] : otherwise;
    }
  }

  /**
   * Keeps each variable within its bounds, and within a box of this scaled radius.
   *
   * @param reachesBounds false to stop just short of the bounds
   */
  void setTrustRegion(double radius, boolean reachesBounds) {
    for (int j = 0; j < qp.variables; j++) {
      double most = radius * qp.scale[j];
      qp.lower[j] = max(moveToward(at.bounds.lower[j], j, reachesBounds), -most);
      qp.upper[j] = min(moveToward(at.bounds.upper[j], j, reachesBounds), most);
    }
  }

  private double moveToward(double bound, int j, boolean reachesBounds) {
    double move = bound - at.point.x[j];
    if (reachesBounds) {
      return move;
    }
    return Math.abs(move) > 1e-13 * qp.scale[j] ? FRACTION_TO_BOUNDARY * move : 0;
  }

  /** Solves with a new Hessian, from the working set of the direction that it overwrites. */
  boolean solve(SymmetricMatrix hessian, double damping, Direction out) {
    if (at.rows.exact && !keepsL2) {
      // Newton's steps reach a convex set only in the limit, unless they aim inside it.
      for (int i = 0; i < values.length; i++) {
        double margin = at.rows.kind[i] == RowKind.L2 ? START_MARGIN * max(0, values[i]) : 0;
        qp.value[i] = values[i] + margin;
      }
      if (solveWith(hessian, damping, out) && !out.elastic) {
        return true;
      }
    }
    Vectors.copy(values, qp.value);
    return solveWith(hessian, damping, out) || (leaveMetRows() && solve(hessian, damping, out));
  }

  /**
   * Solves it as the programme itself: convex, with no slacks and no trust region. It fails if the
   * step is so long that rounding spoils its end, as when it has run along a ray of answers.
   */
  boolean solveWhole(SymmetricMatrix hessian, double damping, Direction out) {
    double[] penalty = qp.penalty.clone();
    Arrays.setAll(qp.penalty, i -> isSoft(i) ? INFINITY : penalty[i]);
    Vectors.copy(values, qp.value);
    setGradient(at.gradient());
    setTrustRegion(INFINITY, /* reachesBounds= */ true);
    qp.isConvex = true;
    try {
      return solveWith(hessian, damping, out) && out.length <= LONGEST_WHOLE_STEP;
    } finally {
      qp.isConvex = false;
      Vectors.copy(penalty, qp.penalty);
    }
  }

  /**
   * What rounding left in dependent hard rows may be impossible to remove. Left alone, it lets d =
   * 0 meet them all. Returns whether that changes anything.
   */
  private boolean leaveMetRows() {
    boolean changed = false;
    for (int i = 0; i < values.length; i++) {
      if (!isSoft(i)
          && at.rows.kind[i].violation(values[i]) > 0
          && at.violation(i) <= at.tolerance(i)) {
        values[i] = 0;
        changed = true;
      }
    }
    return changed;
  }

  /**
   * Projects the gradient onto the constraints' tangent cone. The multipliers are then the
   * least-squares estimate, which depends neither on the Hessian nor on the violations.
   */
  boolean solveTangent(double damping, Direction out) {
    for (int i = 0; i < values.length; i++) {
      qp.value[i] = qp.equality[i] || values[i] >= -at.scales.tolerance[i] ? 0 : values[i];
    }
    if (values.length < MANY_ROWS) {
      return solveWith(SparseSymmetric.ZERO, damping, out) && !out.elastic;
    }
    // An answer with slacks is of no use, and one without is the same at any higher price.
    double[] penalty = qp.penalty.clone();
    Vectors.scale(PROHIBITIVE, qp.penalty);
    boolean solved = solveWith(SparseSymmetric.ZERO, damping, out);
    Vectors.copy(penalty, qp.penalty);
    return measure(solved, out) && !out.elastic;
  }

  /** Solves again after a change of the gradient, penalty, slack limits or trust region. */
  boolean resolve(Direction out) {
    Vectors.copy(values, qp.value);
    return measure(solver.resolve(qp, out.solution), out);
  }

  /** Solves again with each row raised by its shift. */
  boolean solveShifted(double[] shifts, QpSolution out) {
    for (int i = 0; i < values.length; i++) {
      qp.value[i] = values[i] + shifts[i];
    }
    return solver.resolve(qp, out);
  }

  /** See {@link QpSolver#compliance}. */
  double compliance(double tilt) {
    return solver.compliance(tilt);
  }

  /** See {@link QpSolver#negativeCurvature}. */
  boolean negativeCurvature(Direction last, double[] out) {
    return solver.negativeCurvature(qp, last.solution, out);
  }

  private boolean solveWith(SymmetricMatrix hessian, double damping, Direction out) {
    qp.hessian = hessian;
    qp.damping = damping;
    QpSolution guess = out.solution;
    for (int j = 0; j < qp.variables; j++) {
      // A multiplier that came from the trust region says nothing about the bounds that bind.
      double multiplier = guess.boundMultipliers[j];
      if (multiplier == 0) {
        continue;
      }
      double bound = multiplier > 0 ? at.bounds.upper[j] : at.bounds.lower[j];
      if (Math.abs(bound - at.point.x[j])
          > max(1e-12 * Math.abs(bound), Math.abs(guess.direction[j]))) {
        guess.boundMultipliers[j] = 0;
      }
    }
    return measure(solver.solve(qp, guess), out);
  }

  private boolean measure(boolean solved, Direction out) {
    if (!solved) {
      out.solution.clear();
    }
    out.elastic = false;
    out.predictedFall = 0;
    for (int i = 0; i < values.length; i++) {
      out.rates[i] = qp.jacobian.dot(i, out.step());
      if (isSoft(i)) {
        double after = at.rows.kind[i].violation(at.point.rows[i] + out.rates[i]);
        out.predictedFall += (at.violation(i) - after) / rowScale[i];
        out.elastic |= !solved || Math.abs(out.multipliers()[i]) >= qp.penalty[i];
      }
    }
    out.length = Vectors.scaledLargest(out.step(), qp.scale);
    return solved;
  }
}
