package io.catopt.subproblem.internal.linear;

import io.catopt.api.Hessian;

/** The arithmetic of a dense Cholesky factorization H + δI = LLᵀ. It owns L. */
public interface DenseKernel extends AutoCloseable {
  /**
   * Factors a matrix in the layout of {@link Hessian.DenseForm}, shifted. Returns the order of the
   * largest positive definite leading block, whose factor is then valid: n on success.
   */
  int factor(double[] matrix, double shift);

  /** Overwrites the first {@code order} components of b with L⁻¹b for that leading block. */
  void forward(double[] b, int order);

  /** Overwrites the first {@code order} components of b with L⁻ᵀb for that leading block. */
  void backward(double[] b, int order);

  @Override
  default void close() {}
}
