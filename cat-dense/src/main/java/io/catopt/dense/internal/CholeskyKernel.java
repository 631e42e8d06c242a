package io.catopt.dense.internal;

import io.catopt.api.Vectors;
import java.util.Arrays;

/** The arithmetic of a Cholesky factorization H + δI = LLᵀ. It owns L. */
public interface CholeskyKernel extends AutoCloseable {
  /**
   * Factors a matrix, given in the kernel's own layout, shifted. It stops at the first pivot that
   * is not positive, and returns the order of the leading block whose factor is valid: n on
   * success.
   */
  int factor(double[] matrix, double shift);

  /**
   * Overwrites the first {@code order} components of b with L⁻¹b for that block; may spoil the
   * rest.
   */
  void forward(double[] b, int order);

  /**
   * Overwrites the first {@code order} components of b with L⁻ᵀb for that block. The rest are 0.
   */
  void backward(double[] b, int order);

  /**
   * After a failure at {@code order}, returns a lower bound on the further shift that is needed.
   *
   * @param row the failing row left of its diagonal, and 0 beyond; overwritten
   * @param diagonal its shifted diagonal entry
   */
  default double deficit(double[] row, int order, double diagonal) {
    forward(row, order);
    Arrays.fill(row, order, row.length, 0);
    double pivot = diagonal - Vectors.dot(row, row);
    backward(row, order);
    double deficit = -pivot / (1 + Vectors.dot(row, row));
    return deficit > 0 && Double.isFinite(deficit) ? deficit : 0;
  }

  @Override
  default void close() {}
}
