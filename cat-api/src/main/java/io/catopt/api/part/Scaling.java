package io.catopt.api.part;

import org.jspecify.annotations.Nullable;

/**
 * Shapes the trust region ‖Dd‖ ≤ r. The subproblem solver sees a ball in the variables Dx, so any
 * solver serves.
 */
@FunctionalInterface
public interface Scaling {
  /**
   * Returns the positive size 1/D_i of each variable, or null for the Euclidean ball. It is asked
   * once for each Hessian, and the array must not change before the next call.
   */
  double @Nullable [] sizes(Site site);

  /** Sees each step that was sought in this region, and whether the method took it. */
  default void observe(Attempt attempt, boolean accepted) {}

  /**
   * Returns the instance that serves one run. A part is shared between threads, so one that
   * remembers anything returns a fresh copy.
   */
  default Scaling forRun() {
    return this;
  }
}
