package io.catopt.api;

import java.util.Locale;

/** Why a run ended. */
public enum Status {
  /** The gradient norm is within the tolerance; or, with {@code auto}, x is a local minimiser. */
  CONVERGED,
  /** The iteration limit was reached. */
  ITERATION_LIMIT,
  /** The time limit was reached. */
  TIME_LIMIT,
  /** Steps no longer change the point or the function in floating point. */
  STALLED,
  /** The function fell below any plausible minimum. */
  UNBOUNDED,
  /** The objective threw, or gave a value that is not finite where one was needed. */
  EVALUATION_ERROR,
  /** The subproblem solver found no step. */
  SUBPROBLEM_FAILURE,
  /** A listener stopped the run, or its thread was interrupted. */
  CANCELLED,
  /** In a benchmark only: the solver or the problem broke down. */
  CRASHED;

  /** Returns the name used in results, such as {@code iteration_limit}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
