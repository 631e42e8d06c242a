package io.catopt.api.squares;

/**
 * The derivatives of m residuals by n variables at one point. One that you implement is
 * matrix-free, and must stay valid while others are made.
 */
public interface Jacobian {
  /** Overwrites {@code product}, of length m, with J times a vector of length n. */
  void multiply(double[] vector, double[] product);

  /** Overwrites {@code product}, of length n, with Jᵀ times a vector of length m. */
  void multiplyTransposed(double[] vector, double[] product);

  /** Returns the dense matrix with a row for each residual. The arrays may be reused later. */
  static Jacobian of(double[][] rows) {
    return new RowsJacobian(null, rows);
  }

  /**
   * Returns the sparse matrix whose row i has {@code values[i][k]} in column {@code columns[i][k]}.
   * Columns that change from point to point cost a new analysis each time.
   */
  static Jacobian of(int[][] columns, double[][] values) {
    return new RowsJacobian(columns, values);
  }
}
