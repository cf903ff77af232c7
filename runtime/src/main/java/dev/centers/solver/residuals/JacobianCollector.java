package dev.centers.solver.residuals;

import dev.centers.solver.limits.Heap;
import dev.centers.solver.linear.Triplets;
import dev.centers.solver.linear.Vectors;
import dev.centers.solver.tuning.FitTuning;
import dev.centers.spi.Entries;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Receives a Jacobian as nonzeros, and turns to full storage once that is no larger. */
final class JacobianCollector extends Triplets {
  /** While it grows, this buffer holds an entry twice over; and the Jacobian holds it again. */
  private static final double BYTES_AN_ENTRY = 3 * 16 + 2 * 12;

  private static final int WORTH_CHECKING = 1 << 16;

  private final int rows;
  private final int variables;
  private final double mostNonzeros;
  private @Nullable FullJacobian full;
  private @Nullable SparseJacobian sparse;

  JacobianCollector(int rows, int variables) {
    super(0);
    this.rows = rows;
    this.variables = variables;
    mostNonzeros =
        variables <= FitTuning.FULL_JACOBIAN_VARIABLES
            ? 0
            : FitTuning.FULL_JACOBIAN_SHARE * rows * variables;
  }

  /** Begins a Jacobian, and returns where its entries are to go. */
  Entries begin() {
    size = 0;
    if (full != null) {
      full.clear();
    } else if (mostNonzeros == 0) {
      full = new FullJacobian(rows, variables);
    }
    return full == null ? this : full;
  }

  /** Returns the Jacobian, which lasts until the next is begun. */
  Jacobian end() {
    if (full != null) {
      return full;
    }
    if (sparse == null) {
      sparse = new SparseJacobian(variables);
    }
    sparse.matrix.rows = 0;
    sparse.matrix.append(this, rows);
    return sparse;
  }

  @Override
  public void add(int i, int j, double entry) {
    if (full == null && size >= mostNonzeros) {
      full = new FullJacobian(rows, variables);
      for (int k = 0; k < size; k++) {
        full.add(row[k], column[k], value[k]);
      }
      row = new int[0];
      column = row;
      value = Vectors.EMPTY;
    }
    if (full == null) {
      super.add(Objects.checkIndex(i, rows), Objects.checkIndex(j, variables), entry);
    } else {
      full.add(i, j, entry);
    }
  }

  @Override
  protected void grow() {
    if (size >= WORTH_CHECKING) {
      Heap.require(
          BYTES_AN_ENTRY * size,
          "a Jacobian of over " + size + " nonzeros",
          "fit fewer residuals at once");
    }
    super.grow();
  }
}
