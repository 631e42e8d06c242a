package io.catopt.experiments.internal.row;

/**
 * What a benchmark keeps beyond each run's end.
 *
 * @param rerunLimit a run of fewer seconds is repeated at the looser tolerances on which its path
 *     depends
 */
public record Recording(boolean traces, double rerunLimit) {
  /** The default {@link #rerunLimit}. */
  public static final double USUAL_RERUN_LIMIT = 1;
}
