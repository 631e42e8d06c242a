package io.catopt.dense.internal;

import io.catopt.api.Hessian;
import org.bytedeco.openblas.global.openblas;

/** All eigenvalues and eigenvectors of a dense symmetric matrix, by LAPACK or else in Java. */
public enum SymmetricEigen {
  /** LAPACK's {@code dsyev}. */
  QR,

  /** Its {@code dsyevd}, which is faster and takes three times the memory. */
  DIVIDE_AND_CONQUER,

  /** QR without LAPACK, which a small matrix does not repay loading. */
  IN_JAVA;

  /**
   * Overwrites a matrix in the layout of {@link Hessian.DenseForm} with its eigenvectors, and gives
   * the eigenvalues in ascending order. Returns false if the iteration did not converge.
   */
  public boolean decompose(double[] matrix, double[] values, int threads) {
    if (this == IN_JAVA) {
      return TridiagonalQr.decompose(matrix, values);
    }
    if (OpenBlas.available()) {
      return Lapack.decompose(this, matrix, values, threads);
    }
    OpenBlas.missed(4 * Math.pow(values.length, 3));
    return TridiagonalQr.decompose(matrix, values);
  }

  private static final class Lapack {
    static boolean decompose(SymmetricEigen driver, double[] matrix, double[] values, int threads) {
      int n = values.length;
      int layout = openblas.LAPACK_COL_MAJOR;
      try (BlasThreads hold = new BlasThreads(threads)) {
        hold.apply();
        return 0
            == (driver == QR
                ? openblas.LAPACKE_dsyev(layout, (byte) 'V', (byte) 'L', n, matrix, n, values)
                : openblas.LAPACKE_dsyevd(layout, (byte) 'V', (byte) 'L', n, matrix, n, values));
      }
    }
  }
}
