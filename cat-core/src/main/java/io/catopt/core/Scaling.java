package io.catopt.core;

import io.catopt.api.run.Run;
import org.jspecify.annotations.Nullable;

/** Shapes the trust region ‖Dd‖ ≤ r of one run. */
@FunctionalInterface
interface Scaling {
  /** The Euclidean ball. */
  Scaling NONE = run -> null;

  /**
   * Returns each variable's size 1/D_i at a new point, or null for the Euclidean ball. The array
   * must not change before the next call.
   */
  double @Nullable [] sizes(Run run);
}
