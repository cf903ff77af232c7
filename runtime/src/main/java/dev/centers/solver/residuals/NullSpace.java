package dev.centers.solver.residuals;

import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A basis of the moves that keep some variables and some linear rows where they are. Each row
 * eliminates the variable that it weighs most, so the basis stays sparse and dependent rows show.
 */
public final class NullSpace {
  /** A row depends on the earlier ones if no more than this share of it is left. */
  private static final double DEPENDENT = 1e-10;

  /** The first {@link #size} vectors are the basis. Each later one belongs to a row. */
  public final double[][] vectors;

  public int size;

  private final int[] rowOf;
  private final double[] products;
  private final double[] scale;
  private int free;

  public NullSpace(int variables) {
    vectors = Vectors.square(variables);
    rowOf = new int[variables];
    products = new double[variables];
    scale = new double[variables];
  }

  /** Begins with a vector for each variable that is not held, of length 1 / unit. */
  public void begin(boolean[] held, double[] units) {
    size = 0;
    for (int j = 0; j < held.length; j++) {
      scale[j] = held[j] ? 0 : 1 / units[j];
      if (!held[j]) {
        Arrays.fill(vectors[size], 0);
        vectors[size++][j] = scale[j];
      }
    }
    free = size;
  }

  /**
   * Keeps the basis to the moves that leave a row unchanged.
   *
   * @return a move that changes it and no earlier row; null if it depends on those
   */
  public double @Nullable [] eliminate(SparseRows rows, int row) {
    int pivot = 0;
    for (int k = 0; k < size; k++) {
      products[k] = rows.dot(row, vectors[k]);
      pivot = Math.abs(products[k]) > Math.abs(products[pivot]) ? k : pivot;
    }
    if (size == 0 || !(Math.abs(products[pivot]) > DEPENDENT * rows.largest(row, scale))) {
      return null;
    }
    double[] move = vectors[pivot];
    for (int k = 0; k < size; k++) {
      if (k != pivot && products[k] != 0) {
        Vectors.addScaled(-products[k] / products[pivot], move, vectors[k]);
      }
    }
    vectors[pivot] = vectors[--size];
    vectors[size] = move;
    rowOf[size] = row;
    return move;
  }

  /** Finds multipliers for the rows that cancel a slope, and adds their terms to that slope. */
  public void balance(SparseRows rows, double[] slope, double[] multipliers) {
    for (int k = size; k < free; k++) {
      int row = rowOf[k];
      multipliers[row] = -Vectors.dot(slope, vectors[k]) / rows.dot(row, vectors[k]);
      rows.addRowTo(row, multipliers[row], slope);
    }
  }
}
