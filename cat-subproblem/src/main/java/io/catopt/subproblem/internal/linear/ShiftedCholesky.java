package io.catopt.subproblem.internal.linear;

/** Holds a symmetric matrix H and factors H + δI, in work space that is allocated once. */
public interface ShiftedCholesky extends AutoCloseable {

  /** Returns H's diagonal, to be read only. */
  double[] diagonal();

  /** Returns an upper bound on −λmin(H), from Gershgorin's discs. */
  double definiteShift();

  /** Factors H + shift·I, and returns whether it is positive definite. */
  boolean factor(double shift);

  /**
   * After a failed {@link #factor}, returns a lower bound, at least 0, on the further shift needed.
   * The failing pivot is the curvature along a vector that the partial factor gives.
   */
  double deficit();

  /** After a successful {@link #factor}, overwrites b with (H + shift·I)⁻¹ b. */
  void solve(double[] b);

  /** Returns what a factorization and a solve take. */
  FactorCost cost();

  @Override
  default void close() {}
}
