package dev.centers.solver.residuals;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.svd.SvdImplicitQrDecompose_DDRM;

/** EJML's singular value decomposition A = U Σ Vᵀ of a square matrix, in no particular order. */
public final class SingularValues {
  public final double[] values;

  /** The columns of U and of V, as rows. */
  public final double[][] left;

  public final double[][] right;

  /** Decomposes the first so many rows and columns, which must be finite. */
  public SingularValues(double[][] matrix, int size) {
    var copy = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      System.arraycopy(matrix[i], 0, copy.data, i * size, size);
    }
    var svd = new SvdImplicitQrDecompose_DDRM(true, true, true, false);
    if (size > 0 && !svd.decompose(copy)) {
      throw new IllegalStateException("the singular value decomposition did not converge");
    }
    values = size == 0 ? new double[0] : Arrays.copyOf(svd.getSingularValues(), size);
    left = size == 0 ? new double[0][] : svd.getU(null, true).get2DData();
    right = size == 0 ? new double[0][] : svd.getV(null, true).get2DData();
  }
}
