package dev.centers.solver.nlp;

import dev.centers.solver.linear.Vectors;

/**
 * A point of a programme, with its values, its first derivatives and the scales measured there.
 * Ingredients only read it. It is valid until its {@link Path} moves on.
 */
public final class Iterate {
  public final NonlinearProgram program;
  public final Rows rows;
  public final Bounds bounds;
  public final Point point;
  public final Scales scales;

  private final Feasibility feasibility;

  Iterate(NonlinearProgram program, Point point, Scales scales, Feasibility feasibility) {
    this.feasibility = feasibility;
    this.program = program;
    this.point = point;
    this.scales = scales;
    rows = program.rows();
    bounds = program.bounds();
  }

  /** Returns the same point as an iterate of a {@link Reformulation}. */
  public Iterate in(NonlinearProgram other) {
    return other.equals(program) ? this : new Iterate(other, point, scales, feasibility);
  }

  /** Returns a point next to this one as an iterate, with this one's scales and tolerances. */
  public Iterate at(Point near) {
    var own = new Feasibility();
    own.measure(near, program, scales);
    return new Iterate(program, near, scales, own);
  }

  public int variables() {
    return point.x.length;
  }

  public double objective() {
    return program.objective(point);
  }

  public double[] gradient() {
    return program.gradient(point);
  }

  /** Returns how far a row may be violated at a feasible point. */
  public double tolerance(int row) {
    return feasibility.tolerance[row];
  }

  public double violation(int row) {
    return rows.kind[row].violation(point.rows[row]);
  }

  /** Returns the largest violation, in the user's units. */
  public double violation() {
    return feasibility.violation;
  }

  public boolean isFeasible() {
    return feasibility.holds;
  }

  public boolean keepsL2() {
    return feasibility.keepsL2;
  }

  /** Overwrites {@code out} with ∇f + Σ multiplier ∇row. */
  public void lagrangianGradient(double[] multipliers, double[] out) {
    Vectors.copy(gradient(), out);
    point.jacobian.addTransposeTimes(multipliers, out);
  }
}
