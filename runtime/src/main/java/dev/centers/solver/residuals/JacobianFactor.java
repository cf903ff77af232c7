package dev.centers.solver.residuals;

import dev.centers.solver.tuning.FitTuning;
import org.jspecify.annotations.Nullable;

/**
 * Reduces |J d + r|² to a {@link Triangle}. The normal equations take a quarter of the work, and
 * serve where they lose few digits. Otherwise it is QR, a block of rows at a time.
 */
public final class JacobianFactor {
  private static final int BLOCK = 256;

  public final Triangle triangle;

  /** Whether the columns may be dependent. */
  public boolean isIllConditioned;

  private final double[] norms;
  private final double[] work;
  private double[][] block = {};

  public JacobianFactor(int variables) {
    triangle = new Triangle(variables);
    norms = new double[variables];
    work = new double[variables];
  }

  /** Factors the fit at a point, with its rows under these weights, or under none. */
  public void factor(Linearization at, double @Nullable [] weights, Runnable checkpoint) {
    int size = norms.length;
    triangle.clear(size);
    at.jacobian.addGram(weights, triangle.rows, checkpoint);
    for (int j = 0; j < size; j++) {
      norms[j] = Math.sqrt(triangle.rows[j][j]);
      triangle.rows[j][size] = at.gradient[j];
    }
    isIllConditioned =
        !(triangle.factorInPlace()
            && triangle.largestVariance(norms, work) <= FitTuning.NORMAL_CONDITION);
    if (isIllConditioned) {
      reflect(at, weights, checkpoint);
    }
  }

  private void reflect(Linearization at, double @Nullable [] weights, Runnable checkpoint) {
    int size = norms.length;
    int rows = at.residuals.length;
    if (block.length == 0) {
      block = new double[size + 1][Math.min(BLOCK, rows)];
    }
    triangle.clear(size);
    for (int from = 0; from < rows; from += BLOCK) {
      checkpoint.run();
      int count = Math.min(BLOCK, rows - from);
      at.jacobian.copyRows(from, from + count, block);
      System.arraycopy(at.residuals, from, block[size], 0, count);
      for (int i = 0; weights != null && i < count; i++) {
        double root = Math.sqrt(weights[from + i]);
        for (double[] column : block) {
          column[i] *= root;
        }
      }
      triangle.absorb(block, count);
    }
  }
}
