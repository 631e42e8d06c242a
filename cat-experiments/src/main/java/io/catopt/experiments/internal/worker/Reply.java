package io.catopt.experiments.internal.worker;

import io.catopt.experiments.internal.run.RunRecord;
import org.jspecify.annotations.Nullable;

/** A line from a worker. {@code n} is the problem's dimension, once that is known. */
public record Reply(Kind kind, String message, int n, @Nullable RunRecord run) {
  /** Starts each line, because the JVM itself and native code may print there too. */
  static final String MARK = "@catopt ";

  /** The first two report progress, and the rest end a request. */
  public enum Kind {
    STARTED,
    ALIVE,
    DONE,
    BAD_INPUT,
    INADMISSIBLE,
    CRASHED
  }

  static Reply of(Kind kind, String message, int n) {
    return new Reply(kind, message, n, null);
  }
}
