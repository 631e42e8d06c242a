package io.catopt.api;

import io.catopt.api.subproblem.Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The outcome of a run. Immutable. */
public interface Result {
  /** Returns why the run ended. */
  Status status();

  /** Returns whether the status is {@link Status#CONVERGED}. */
  default boolean converged() {
    return status() == Status.CONVERGED;
  }

  /** Returns what the point is, which may say more than the status. */
  default Verdict verdict() {
    return Verdict.of(status());
  }

  /** Returns the variables, from 0, that run off at an asymptote or where f is unbounded. */
  default List<Integer> runningOff() {
    return List.of();
  }

  /** Returns the reason for the status in words, and any warning about the point. */
  String message();

  /** Returns the test that a converged run passed. */
  default Optional<Criterion> criterion() {
    return Optional.empty();
  }

  /** Returns a copy of the last accepted point: the stationary one, or else the best so far. */
  double[] point();

  /** Returns f at the point. */
  double value();

  /** Returns ‖∇f‖ at the point, or with bounds ‖P(x − ∇f) − x‖. */
  double gradientNorm();

  /** Returns the bounds that the point lies on, with their multipliers. */
  default List<ActiveBound> activeBounds() {
    return List.of();
  }

  /** Returns the work done. */
  Counts counts();

  /** Returns the elapsed time. */
  Duration elapsed();

  /** Returns the exception that ended the run, if one did. */
  Optional<Throwable> cause();

  /** Returns the check of (6a–d), if the options asked for it and there was a step to check. */
  Optional<Certificate> certificate();
}
