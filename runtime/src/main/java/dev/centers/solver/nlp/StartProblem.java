package dev.centers.solver.nlp;

import dev.centers.spi.Entries;
import java.util.Arrays;

/**
 * The problem of finding a point in the paper's R1, where the bounds, L1 and the linear equalities
 * hold. Those rows may be violated on the way, the others are left out, and the objective is never
 * evaluated.
 */
public final class StartProblem extends Reformulation {
  private final Bounds bounds;
  private final Rows rows;
  private final boolean keepsUsersL1;

  /** Seeks within the given bounds, which may be narrower than those of the inner programme. */
  public StartProblem(NonlinearProgram inner, Bounds bounds) {
    // Guarded rows may only be evaluated inside L1, so L1 stays hard if there are any.
    this(
        inner,
        bounds,
        inner.rows().count > inner.rows().unguarded ? RowKind.L1 : RowKind.L2,
        false);
  }

  /** Seeks from a point that keeps the user's L1, but not the stricter rows of this programme. */
  public static StartProblem withinUsersL1(NonlinearProgram inner) {
    return new StartProblem(inner, inner.bounds(), RowKind.L2, true);
  }

  private StartProblem(NonlinearProgram inner, Bounds bounds, RowKind ofL1, boolean keepsUsersL1) {
    super(inner);
    this.bounds = bounds;
    this.keepsUsersL1 = keepsUsersL1;
    Rows own = inner.rows();
    RowKind[] kinds = new RowKind[own.count];
    for (int i = 0; i < kinds.length; i++) {
      kinds[i] =
          switch (own.kind[i]) {
            case L1 -> ofL1;
            case HARD_EQUALITY -> RowKind.SOFT_EQUALITY;
            case L2, SOFT_EQUALITY, FREE -> RowKind.FREE;
          };
    }
    rows = own.exactly(kinds);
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
  public boolean hasObjective() {
    return false;
  }

  @Override
  public double objective(Point point) {
    return 0;
  }

  @Override
  public boolean evaluateGuarded(Point point) {
    return (point.keepsL1 || !keepsUsersL1) && inner.evaluateGuarded(point);
  }

  @Override
  public boolean evaluateObjective(Point point) {
    return true;
  }

  @Override
  public boolean evaluateGradient(Point point) {
    Arrays.fill(point.gradient, 0);
    return true;
  }

  @Override
  public boolean evaluateHessian(
      Point point, double objectiveWeight, double[] multipliers, Entries out) {
    return inner.evaluateHessian(point, 0, multipliers, out);
  }
}
