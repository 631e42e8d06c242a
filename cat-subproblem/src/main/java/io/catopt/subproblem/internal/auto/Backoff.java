package io.catopt.subproblem.internal.auto;

/** Rests a route that failed for 1, 2, 4, … subproblems, since conditioning changes along a run. */
final class Backoff {
  private int resting;
  private int pause = 1;

  /** Returns whether to try it for this subproblem. */
  boolean isDue() {
    return resting-- <= 0;
  }

  /** Notes how a try went, and returns that. */
  boolean record(boolean solved) {
    resting = solved ? 0 : pause;
    pause = solved ? Math.max(1, pause / 2) : 2 * pause;
    return solved;
  }
}
