package dev.centers.solver.residuals;

import static java.util.Objects.requireNonNull;

import dev.centers.solver.ldl.SparseLdl;
import dev.centers.solver.limits.Heap;
import dev.centers.solver.linear.SparseRows;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.tuning.FitTuning;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sparse matrix JᵀWJ + E in scaled variables, without the fill of long rows. A row that is not
 * multiplied out stays a node of the augmented system
 *
 * <pre>
 * [ (folded rows + E) / α   Jᵀ  ]
 * [ J                      −α I ]
 * </pre>
 *
 * With every row a node and a small α, the condition number is not squared (Björck).
 */
public final class NormalEquations {
  private static final double AUGMENTED_ALPHA = 1e-6;

  /** The least size of a pivot relative to its column, with some rows folded and with none. */
  private static final double FOLDED_THRESHOLD = 1e-12;

  private static final double AUGMENTED_THRESHOLD = 1e-3;

  /** Rows that are held at 0 get this on their diagonal, so that dependent ones do no harm. */
  private static final double HELD_ROW = 1e-14;

  private final int variables;
  private final Runnable checkpoint;
  private final Triplets entries = new Triplets(0);
  private final double[] scale;
  private final double[] foldedDiagonal;
  private @Nullable SparseLdl ldl;
  private double[] diagonal = Vectors.EMPTY;
  private double[] vector = Vectors.EMPTY;
  private int[] rowNodes = {};
  private int heldRows;
  private int ownEntries;
  private double alpha;

  public NormalEquations(int variables, Runnable checkpoint) {
    this.variables = variables;
    this.checkpoint = checkpoint;
    scale = new double[variables];
    foldedDiagonal = new double[variables];
  }

  /**
   * Takes a Jacobian.
   *
   * @param units about the lengths of its columns
   * @param augmented whether to fold no row at all
   */
  public void load(
      SparseJacobian jacobian, double @Nullable [] weights, double[] units, boolean augmented) {
    int longest = augmented ? 0 : FitTuning.LONG_ROW;
    alpha = augmented ? AUGMENTED_ALPHA : 1;
    Arrays.setAll(scale, j -> 1 / units[j]);
    Arrays.fill(foldedDiagonal, 0);
    entries.size = 0;
    heldRows = 0;
    jacobian.addGram(
        weights, longest, (i, j, entry) -> add(i, j, entry, foldedDiagonal), checkpoint);
    rowNodes =
        IntStream.range(0, jacobian.matrix.rows)
            .filter(i -> jacobian.length(i) > longest)
            .toArray();
    for (int k = 0; k < rowNodes.length; k++) {
      addNode(
          variables + k,
          jacobian.matrix,
          rowNodes[k],
          weights == null ? 1 : Math.sqrt(weights[rowNodes[k]]));
    }
    ownEntries = entries.size;
  }

  /** Keeps every solution to the moves that leave these rows unchanged. Call it after a load. */
  public void hold(SparseRows rows) {
    for (int i = 0; i < rows.rows; i++) {
      double largest = rows.largest(i, scale);
      addNode(variables + rowNodes.length + heldRows++, rows, i, largest > 0 ? 1 / largest : 0);
    }
    ownEntries = entries.size;
  }

  /**
   * Factors it, with E = extra + a diagonal matrix, on the variables that are not held.
   *
   * @return how many of its eigenvalues are negative, on the moves that are allowed
   */
  public int factor(boolean[] held, double[] damping, @Nullable Triplets extra) {
    int size = variables + rowNodes.length + heldRows;
    if (ldl == null || diagonal.length != size) {
      ldl = new SparseLdl(size, 40.0 * entries.size, checkpoint);
      diagonal = new double[size];
      vector = new double[size];
    }
    entries.size = ownEntries;
    for (int j = 0; j < variables; j++) {
      diagonal[j] =
          held[j]
              ? Double.POSITIVE_INFINITY
              : foldedDiagonal[j] + damping[j] * scale[j] * scale[j] / alpha;
    }
    for (int k = 0; extra != null && k < extra.size; k++) {
      add(extra.row[k], extra.column[k], extra.value[k], diagonal);
    }
    Arrays.fill(diagonal, variables, size - heldRows, -alpha);
    Arrays.fill(diagonal, size - heldRows, size, -HELD_ROW);
    ldl.setPattern(entries);
    double threshold = alpha == 1 && heldRows == 0 ? FOLDED_THRESHOLD : AUGMENTED_THRESHOLD;
    return ldl.factor(diagonal, entries.value, threshold) - (size - variables);
  }

  /** Overwrites v with the solution for the right side v. */
  public void solve(double[] v) {
    Arrays.fill(vector, 0);
    for (int j = 0; j < variables; j++) {
      vector[j] = v[j] * scale[j] / alpha;
    }
    requireNonNull(ldl).solve(vector, vector);
    for (int j = 0; j < variables; j++) {
      v[j] = vector[j] * scale[j];
    }
  }

  private void add(int i, int j, double entry, double[] toDiagonal) {
    double scaled = entry * scale[i] * scale[j] / alpha;
    if (i == j) {
      toDiagonal[j] += scaled;
    } else {
      append(i, j, scaled);
    }
  }

  private void addNode(int node, SparseRows rows, int row, double factor) {
    for (int k = rows.start[row]; k < rows.start[row + 1]; k++) {
      append(node, rows.column[k], factor * rows.value[k] * scale[rows.column[k]]);
    }
  }

  /** The buffer must not sum its repeats, or the extra entries would mix with its own. */
  private void append(int i, int j, double entry) {
    if (entries.size == entries.value.length) {
      Heap.require(
          100.0 * entries.size,
          "over " + entries.size + " products of variables in the residuals",
          "let each residual read fewer variables");
      entries.reserve(2 * entries.size + 16);
    }
    entries.add(i, j, entry);
  }
}
