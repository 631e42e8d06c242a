package io.catopt.experiments.internal.row;

import io.catopt.experiments.internal.io.Added;

/**
 * What a benchmark keeps beyond each run's end.
 *
 * @param rerunLimit a run of fewer seconds is repeated at the looser tolerances on which its path
 *     depends
 * @param certify whether each step is checked against (6a–d)
 * @param leastTime a shorter run is repeated for this many seconds, and its median time is kept
 */
public record Recording(
    boolean traces, double rerunLimit, @Added boolean certify, @Added double leastTime) {
  /** The default {@link #rerunLimit}. */
  public static final double USUAL_RERUN_LIMIT = 1;

  /** The counter of the runs over which a row's time was taken, if they were several. */
  public static final String TIMED_RUNS = "timed_runs";

  /** Creates one that neither certifies nor repeats for the time. */
  public Recording(boolean traces, double rerunLimit) {
    this(traces, rerunLimit, false, 0);
  }
}
