package io.catopt.api.run;

import io.catopt.api.Status;
import org.jspecify.annotations.Nullable;

/** How a run ended. */
record Ending(Status status, String message, @Nullable Throwable cause) {
  /** Returns this ending with one more sentence. */
  Ending adding(String sentence) {
    return new Ending(status, message + ". " + sentence, cause);
  }
}
