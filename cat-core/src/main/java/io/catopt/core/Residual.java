package io.catopt.core;

/** The gradient norm of which γ1 is allowed on the right of (6a). */
enum Residual {
  /** At x. */
  CURRENT,
  /** The least so far, ε_k, as in the 2024 revision. */
  LEAST,
  /** At x + d, as in Algorithm 1. */
  TRIAL
}
