package dev.centers.solver.kinks;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.nlp.Bounds;
import dev.centers.solver.nlp.EvaluationFailure;
import dev.centers.solver.nlp.Names;
import dev.centers.solver.nlp.Noise;
import dev.centers.solver.nlp.NonlinearProgram;
import dev.centers.solver.nlp.Point;
import dev.centers.solver.nlp.RowKind;
import dev.centers.solver.nlp.Rows;
import dev.centers.solver.user.UserProgram;
import dev.centers.spi.Entries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The user's programme with its kinks lifted. The user's variables come first. The user's rows lie
 * between those that the L1 formulas add and those that the others add.
 *
 * <p>Each point is first evaluated as a point of the user's programme, which guards L1. No
 * inequality or objective is lower here than there, except just past its pins.
 */
public final class LiftedProgram implements NonlinearProgram, Names {
  public final Plan plan;

  /** Where the user's rows begin. */
  public final int offset;

  private final UserProgram user;
  private final Rows usersRows;
  private final NewVariables variables;
  private final Bounds bounds;
  private final Rows rows;
  private final Noise noise;

  /** In the order of their rows. */
  private final List<LiftedFormula> constraints = new ArrayList<>();

  private final @Nullable LiftedFormula objective;
  private final Point origin;
  private final IdentityHashMap<Point, Point> twins = new IdentityHashMap<>();
  private boolean objectiveIsLinear;
  private @Nullable LiftedFormula culprit;

  /** {@code origin} is where the plan was made, and must not change. */
  LiftedProgram(UserProgram user, Plan plan, Point origin) {
    this.user = user;
    this.plan = plan;
    variables = plan.variables;
    this.origin = origin;
    usersRows = user.rows();
    bounds = variables.bounds();
    LiftedFormula minimized = null;
    for (LiftedFormula formula : plan.formulas) {
      formula.begin(variables.count());
      if (formula.source.user.isObjective()) {
        minimized = formula;
      } else {
        constraints.add(formula);
      }
    }
    objective = minimized;
    offset = placeAddedRows(true, 0);
    rows = describeRows(placeAddedRows(false, offset + usersRows.count));
    noise = new LiftedNoise(this, user.noise(), origin.x.length, usersRows.count);
  }

  /**
   * Evaluates and differentiates the start, and learns from it which rows are linear.
   *
   * @param trustsLinearity false if kinks that nobody reported may bend those rows
   * @return false if the programme is undefined there
   */
  public boolean start(Point point, boolean trustsLinearity) {
    Vectors.copy(variables.start(), point.x);
    Point twin = usersPoint(point);
    twin.copyFrom(origin);
    point.keepsL1 = twin.keepsL1;
    point.objective = Double.NaN;
    boolean defined =
        takeRows(point, /* ofL1= */ true)
            && takeRows(point, /* ofL1= */ false)
            && takeJacobian(point, true)
            && (Double.isNaN(twin.objective) || (takeObjective(point) && takeGradient(point)));
    if (defined && trustsLinearity) {
      for (LiftedFormula formula : plan.formulas) {
        learnLinearity(formula);
        formula.lifts.forEachPin((lift, row) -> makeBound(formula.firstAddedRow + row, point));
      }
    }
    return defined;
  }

  /** Returns the user's point that was evaluated with one of this programme. */
  public Point usersPoint(Point point) {
    return twins.computeIfAbsent(point, key -> new Point(origin.x.length, origin.rows.length));
  }

  /** Returns the part of a value for each row that belongs to the user's rows. */
  public double[] ofUsersRows(double[] values) {
    return Arrays.copyOfRange(values, offset, offset + usersRows.count);
  }

  /** Returns the bounds without those that stand for pins. */
  public Bounds boundsWithoutPins() {
    return variables.bounds();
  }

  /** Looks at the pins at a point, given the rows' values there. */
  public Crossing crossing(double[] values) {
    var crossing = new Crossing();
    for (LiftedFormula formula : plan.formulas) {
      formula.lifts.forEachPin(
          (lift, row) ->
              crossing.add(lift, formula.firstAddedRow + row, values[formula.firstAddedRow + row]));
    }
    return crossing;
  }

  /** Returns the user's row to which a row belongs, or −1 if it is the objective's. */
  public int usersRowOf(int row) {
    LiftedFormula owner = ownerOf(row);
    return owner == null ? row - offset : owner.source.user.firstRow();
  }

  @Override
  public Bounds bounds() {
    return bounds;
  }

  @Override
  public Rows rows() {
    return rows;
  }

  @Override
  public Names names() {
    return this;
  }

  @Override
  public String objective() {
    return user.objective();
  }

  @Override
  public String variable(int index) {
    return index < origin.x.length ? user.variable(index) : "the kink at " + variables.place(index);
  }

  @Override
  public String row(int index) {
    LiftedFormula owner = ownerOf(index);
    return owner == null
        ? user.row(index - offset)
        : "a kink in " + owner.source.user.formula().name();
  }

  @Override
  public boolean hasObjective() {
    return user.hasObjective();
  }

  @Override
  public boolean hasLinearObjective() {
    return objective == null ? user.hasLinearObjective() : objectiveIsLinear;
  }

  @Override
  public boolean hasHessian() {
    return user.hasHessian();
  }

  @Override
  public boolean hasBlackBoxes() {
    return user.hasBlackBoxes();
  }

  @Override
  public Noise noise() {
    return noise;
  }

  @Override
  public List<String> branches() {
    return plan.freeBranches;
  }

  @Override
  public boolean hasHandWrittenDerivatives() {
    return user.hasHandWrittenDerivatives();
  }

  @Override
  public boolean evaluateUnguarded(Point point) {
    Point twin = usersPoint(point);
    System.arraycopy(point.x, 0, twin.x, 0, twin.x.length);
    culprit = null;
    point.objective = Double.NaN;
    boolean defined = user.evaluateUnguarded(twin) && takeRows(point, /* ofL1= */ true);
    point.keepsL1 = defined && twin.keepsL1;
    return defined;
  }

  @Override
  public boolean evaluateGuarded(Point point) {
    return user.evaluateGuarded(usersPoint(point)) && takeRows(point, /* ofL1= */ false);
  }

  @Override
  public boolean evaluateObjective(Point point) {
    return user.evaluateObjective(usersPoint(point)) && takeObjective(point);
  }

  @Override
  public boolean evaluateGradient(Point point) {
    return user.evaluateGradient(usersPoint(point)) && takeGradient(point);
  }

  @Override
  public boolean evaluateJacobian(Point point, Point earlier) {
    return user.evaluateJacobian(usersPoint(point), origin) && takeJacobian(point, true);
  }

  @Override
  public boolean evaluateUnguardedJacobian(Point point) {
    return user.evaluateUnguardedJacobian(usersPoint(point)) && takeJacobian(point, false);
  }

  @Override
  public boolean evaluateHessian(
      Point point, double objectiveWeight, double[] multipliers, Entries out) {
    double[] plain = ofUsersRows(multipliers);
    for (LiftedFormula formula : plan.formulas) {
      KinkedFormula source = formula.source;
      double[] weights = new double[formula.graph.rows.length];
      if (formula == objective) {
        weights[0] = objectiveWeight;
      } else {
        int first = source.user.firstRow();
        System.arraycopy(plain, first, weights, 0, source.rows);
        Arrays.fill(plain, first, first + source.rows, 0);
      }
      System.arraycopy(
          multipliers, formula.firstAddedRow, weights, source.rows, formula.lifts.rows);
      if (Vectors.largest(weights) > 0
          && !formula.addHessian(point.x, usersPoint(point), weights, out)) {
        return false;
      }
    }
    double plainWeight = objective == null ? objectiveWeight : 0;
    return user.evaluateHessian(usersPoint(point), plainWeight, plain, out);
  }

  @Override
  public EvaluationFailure undefined(Point point) {
    Point twin = usersPoint(point);
    if (culprit == null) {
      return user.undefined(twin);
    }
    String name = culprit.source.user.formula().name();
    return new EvaluationFailure(name, "has a piece that is undefined", twin.x, true, null);
  }

  private int placeAddedRows(boolean ofL1, int first) {
    int next = first;
    for (LiftedFormula formula : plan.formulas) {
      if (formula.source.isL1 == ofL1) {
        formula.firstAddedRow = next;
        next += formula.lifts.rows;
      }
    }
    return next;
  }

  private Rows describeRows(int count) {
    RowKind[] kind = new RowKind[count];
    boolean[] linear = new boolean[count];
    boolean[] begins = new boolean[count];
    Arrays.setAll(kind, i -> i < offset ? RowKind.L1 : RowKind.L2);
    System.arraycopy(usersRows.kind, 0, kind, offset, usersRows.count);
    System.arraycopy(usersRows.linear, 0, linear, offset, usersRows.count);
    System.arraycopy(usersRows.beginsFamily, 0, begins, offset, usersRows.count);
    for (LiftedFormula formula : plan.formulas) {
      if (formula.lifts.rows > 0) {
        begins[formula.firstAddedRow] = true;
      }
    }
    return new Rows(count, offset + usersRows.unguarded, kind, linear, begins);
  }

  /** A formula's rows count as linear only if it has no kink left that could bend them. */
  private void learnLinearity(LiftedFormula formula) {
    KinkedFormula source = formula.source;
    if (!formula.isSmooth) {
      return;
    }
    if (plan.freeBranches.isEmpty()) {
      formula.keepIfLinear();
    }
    for (int i = 0; i < formula.lifts.rows; i++) {
      rows.linear[formula.firstAddedRow + i] = formula.graph.tape.isLinear(source.rows + i);
    }
    if (formula == objective) {
      objectiveIsLinear = formula.graph.tape.isLinear(0);
    } else {
      for (int i = 0; i < source.rows; i++) {
        rows.linear[offset + source.user.firstRow() + i] = formula.graph.tape.isLinear(i);
      }
    }
  }

  /** A pin on one variable, as in a table, is far cheaper as a bound. Its row is then only read. */
  private void makeBound(int row, Point at) {
    int first = at.jacobian.start[row];
    if (rows.linear[row] && at.jacobian.start[row + 1] == first + 1 && at.rows[row] <= 0) {
      int j = at.jacobian.column[first];
      double slope = at.jacobian.value[first];
      if (slope > 0) {
        bounds.upper[j] = Math.min(bounds.upper[j], at.x[j] - at.rows[row] / slope);
      } else if (slope < 0) {
        bounds.lower[j] = Math.max(bounds.lower[j], at.x[j] - at.rows[row] / slope);
      }
      rows.kind[row] = RowKind.FREE;
    }
  }

  private boolean takeRows(Point point, boolean ofL1) {
    int from = ofL1 ? 0 : usersRows.unguarded;
    int to = ofL1 ? usersRows.unguarded : usersRows.count;
    Point twin = usersPoint(point);
    System.arraycopy(twin.rows, from, point.rows, offset + from, to - from);
    for (LiftedFormula formula : plan.formulas) {
      KinkedFormula source = formula.source;
      if (source.isL1 != ofL1) {
        continue;
      }
      if (!formula.evaluate(point.x, twin)) {
        return blame(formula);
      }
      double[] values = formula.graph.rows;
      System.arraycopy(values, source.rows, point.rows, formula.firstAddedRow, formula.lifts.rows);
      for (int i = 0; formula != objective && i < source.rows; i++) {
        int row = offset + source.user.firstRow() + i;
        point.rows[row] = valueOf(source, values[i], point.rows[row]);
      }
    }
    return true;
  }

  private double valueOf(KinkedFormula formula, double lifted, double users) {
    boolean overshoots = !formula.isL1 && !formula.held.isEmpty() && plan.overshoot > 0;
    return overshoots || formula.view == View.EXACT ? lifted : Math.max(lifted, users);
  }

  private boolean takeObjective(Point point) {
    Point twin = usersPoint(point);
    if (objective != null && !objective.evaluate(point.x, twin)) {
      return blame(objective);
    }
    point.objective =
        objective == null
            ? twin.objective
            : valueOf(objective.source, objective.graph.rows[0], twin.objective);
    return true;
  }

  private boolean takeGradient(Point point) {
    Point twin = usersPoint(point);
    Arrays.fill(point.gradient, 0);
    if (objective == null) {
      System.arraycopy(twin.gradient, 0, point.gradient, 0, twin.gradient.length);
    } else if (objective.differentiate(point.x, twin)) {
      objective.jacobian.addRowTo(0, 1, point.gradient);
    } else {
      return blame(objective);
    }
    return true;
  }

  /** Puts the Jacobian together, whole or of the unguarded rows. */
  private boolean takeJacobian(Point point, boolean whole) {
    int count = whole ? usersRows.count : usersRows.unguarded;
    Point twin = usersPoint(point);
    SparseRows out = point.jacobian;
    out.rows = 0;
    if (!appendAddedRows(point, true)) {
      return false;
    }
    for (LiftedFormula formula : constraints) {
      int first = formula.source.user.firstRow();
      if (first < count) {
        out.append(twin.jacobian, out.rows - offset, first);
        if (!formula.differentiate(point.x, twin)) {
          return blame(formula);
        }
        out.append(formula.jacobian, 0, formula.source.rows);
      }
    }
    out.append(twin.jacobian, out.rows - offset, count);
    return !whole || appendAddedRows(point, false);
  }

  private boolean appendAddedRows(Point point, boolean ofL1) {
    for (LiftedFormula formula : plan.formulas) {
      if (formula.source.isL1 == ofL1) {
        if (!formula.differentiate(point.x, usersPoint(point))) {
          return blame(formula);
        }
        point.jacobian.append(formula.jacobian, formula.source.rows, formula.jacobian.rows);
      }
    }
    return true;
  }

  private @Nullable LiftedFormula ownerOf(int row) {
    for (LiftedFormula formula : plan.formulas) {
      if (row >= formula.firstAddedRow && row < formula.firstAddedRow + formula.lifts.rows) {
        return formula;
      }
    }
    return null;
  }

  private boolean blame(LiftedFormula formula) {
    culprit = formula;
    return false;
  }
}
