package io.catopt.api;

/** Watches a run, on the run's own thread. */
@FunctionalInterface
public interface IterationListener {
  /** Sees the start, as iteration 0, and then each iteration. Returns false to cancel the run. */
  boolean onIteration(Iteration iteration);
}
