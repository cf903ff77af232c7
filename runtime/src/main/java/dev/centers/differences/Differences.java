package dev.centers.differences;

import org.jspecify.annotations.Nullable;

/** A Jacobian at one point, column by column. Where there is little room, the step is shortened. */
final class Differences {
  /** The cube root of the machine epsilon balances truncation against rounding. */
  static final double STEP = 6e-6;

  private static final double SHRINK = 8;
  private static final int ATTEMPTS = 6;

  /** The inward direction of one attempt, and every row's slope along it. */
  private static final class Inward {
    final InwardDirection along;
    final double[] slopes;

    Inward(InwardDirection along, int rows) {
      this.along = along;
      slopes = new double[rows];
    }
  }

  private final Stencil stencil;
  private final Region region;
  private final double firstStep;
  private final double[] column;

  /** For each attempt, found when first needed. */
  private final @Nullable Inward[] inward = new Inward[ATTEMPTS];

  private final boolean[] sought = new boolean[ATTEMPTS];
  private double divisor;

  Differences(Stencil stencil, double step) {
    this.stencil = stencil;
    region = stencil.region;
    firstStep = step;
    column = new double[stencil.values.length];
  }

  /**
   * Returns every row's derivative by variable j, which must not be fixed. The next call overwrites
   * the array.
   *
   * @throws IllegalStateException if the region leaves no room
   */
  double[] column(int j) {
    double step = firstStep;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (alongAxis(j, step) || leaningInward(j, attempt, step)) {
        return column;
      }
      step /= SHRINK;
    }
    throw new IllegalStateException(
        "cannot difference by "
            + region.layout.variableName(j)
            + ": no nearby point has a finite value within the bounds and the L1 inequalities."
            + " State a pair of opposite L1 inequalities as one equality");
  }

  /** Returns what the rounding of the values was divided by in the last column. */
  double divisor() {
    return divisor;
  }

  private boolean alongAxis(int j, double step) {
    if (!stencil.placeOnAxes(new int[] {j}, step)) {
      return false;
    }
    stencil.slopesBy(j, column);
    divisor = step * region.scale(j, stencil.x);
    return true;
  }

  /**
   * On a curved wall or in a corner, both ways along an axis can lead outside. Then, with w leading
   * inward, ∂f/∂xⱼ = (f′(x; w + c eⱼ) − f′(x; w)) / c, where c is small enough to stay inside.
   */
  private boolean leaningInward(int j, int attempt, double step) {
    Inward base = inward(attempt, step);
    if (base == null) {
      return false;
    }
    double lean = base.along.margin / 2 * region.scale(j, stencil.x);
    double[] direction = base.along.direction.clone();
    direction[j] += lean;
    if (!stencil.placeAlong(direction, step)) {
      return false;
    }
    stencil.slopes(step, 2 * step, column);
    for (int i = 0; i < column.length; i++) {
      column[i] = (column[i] - base.slopes[i]) / lean;
    }
    divisor = step * lean;
    return true;
  }

  private @Nullable Inward inward(int attempt, double step) {
    if (!sought[attempt]) {
      sought[attempt] = true;
      InwardDirection along = InwardDirection.find(region, stencil.x, 4 * step);
      if (along != null && stencil.placeAlong(along.direction, step)) {
        var found = new Inward(along, column.length);
        stencil.slopes(step, 2 * step, found.slopes);
        inward[attempt] = found;
      }
    }
    return inward[attempt];
  }
}
