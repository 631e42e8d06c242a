package io.catopt.api.internal.evaluation;

import io.catopt.api.Status;
import io.catopt.api.internal.Interrupts;

/** Carries an ending out of the middle of an iteration. Thrown at most once in a run. */
public final class RunEnded extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Status status;

  public RunEnded(Status status, String message) {
    this(new Ending(status, message, null));
  }

  public RunEnded(Ending ending) {
    super(ending.message(), ending.cause());
    this.status = ending.status();
  }

  /**
   * Returns the ending for an exception that left the objective while it computed {@code what}. If
   * an interrupt caused that, the thread is marked as interrupted again, for the run's caller.
   */
  public static RunEnded thrownBy(String what, Exception cause) {
    if (cause instanceof RunEnded ended) {
      return ended;
    }
    if (Interrupts.caused(cause)) {
      Thread.currentThread().interrupt();
      return new RunEnded(
          new Ending(
              Status.CANCELLED, "the run's thread was interrupted while computing " + what, cause));
    }
    return new RunEnded(
        new Ending(
            Status.EVALUATION_ERROR,
            "the objective threw while computing " + what + ": " + cause,
            cause));
  }

  public Ending ending() {
    return new Ending(status, String.valueOf(getMessage()), getCause());
  }
}
