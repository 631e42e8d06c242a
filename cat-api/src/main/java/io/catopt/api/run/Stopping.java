package io.catopt.api.run;

/** Decides when a run has converged: by a numeric tolerance, or by {@code auto}. */
interface Stopping extends AutoCloseable {
  /** Sees a trial before the run moves to it, or does not. */
  default void observe(Trial trial, boolean moves) {}

  /** Returns whether the method has done its part, so that its loop should end. */
  boolean isReached();

  /**
   * Settles how the run ends once the method has returned, or else returns true to have the method
   * start again from the current point.
   */
  boolean restarts();

  @Override
  default void close() {}
}
