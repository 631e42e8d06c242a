package io.catopt.api.internal.evaluation;

import io.catopt.api.Status;
import io.catopt.api.subproblem.SubproblemException;
import org.jspecify.annotations.Nullable;

/** How a run ended. */
public record Ending(Status status, String message, @Nullable Throwable cause) {
  public static Ending of(SubproblemException failure) {
    return new Ending(Status.SUBPROBLEM_FAILURE, String.valueOf(failure.getMessage()), failure);
  }

  /** Returns this ending with one more sentence. */
  public Ending adding(String sentence) {
    return new Ending(status, message + ". " + sentence, cause);
  }
}
