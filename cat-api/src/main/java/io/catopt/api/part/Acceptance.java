package io.catopt.api.part;

/** Decides whether the run moves to x + d. */
@FunctionalInterface
public interface Acceptance {
  /** Returns whether to move. A point without a finite f and gradient is refused in any case. */
  boolean accepts(Attempt attempt, double ratio);

  /**
   * Returns the instance that serves one run. A part is shared between threads, so one that
   * remembers anything returns a fresh copy.
   */
  default Acceptance forRun() {
    return this;
  }
}
