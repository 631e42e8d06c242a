package io.catopt.api.run;

import io.catopt.api.Status;

/** Carries an ending out of the middle of an iteration. Thrown at most once in a run. */
final class RunEnded extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Status status;

  RunEnded(Status status, String message) {
    this(new Ending(status, message, null));
  }

  RunEnded(Ending ending) {
    super(ending.message(), ending.cause());
    this.status = ending.status();
  }

  /** Returns the ending for an exception that the objective threw while computing {@code what}. */
  static RunEnded thrownBy(String what, RuntimeException cause) {
    return new RunEnded(
        new Ending(
            Status.EVALUATION_ERROR,
            "the objective threw while computing " + what + ": " + cause,
            cause));
  }

  Ending ending() {
    return new Ending(status, String.valueOf(getMessage()), getCause());
  }
}
