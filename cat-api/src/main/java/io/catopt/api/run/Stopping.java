package io.catopt.api.run;

import io.catopt.api.internal.evaluation.Ending;
import org.jspecify.annotations.Nullable;

/** Decides when a run has converged: by a numeric tolerance, or by {@code auto}. */
interface Stopping extends AutoCloseable {
  /** Sees a trial before the run moves to it, or does not. */
  void observe(Trial trial, boolean moves);

  /** Returns whether the method has done its part, so that its loop should end. */
  boolean isReached();

  /**
   * Returns how the run ends now that the method has returned, or null to call it again.
   *
   * @param gaveUp why the method could go no further, if it said so
   */
  @Nullable Ending conclude(@Nullable Ending gaveUp);

  @Override
  default void close() {}
}
