package io.catopt.experiments.internal.worker;

import io.catopt.api.InputException;
import io.catopt.api.provider.RequirementException;
import io.catopt.api.provider.UnavailableException;
import io.catopt.experiments.internal.row.RunRecord;
import org.jspecify.annotations.Nullable;

/** A line from a worker. {@code n} is the problem's dimension, once that is known. */
public record Reply(Kind kind, String message, int n, @Nullable RunRecord run, Findings findings) {
  /** Starts each line, because the JVM itself and native code may print there too. */
  static final String MARK = "@catopt ";

  /** The first two report progress, and the rest end a request. */
  public enum Kind {
    STARTED,
    ALIVE,
    DONE,
    BAD_INPUT,
    INADMISSIBLE,
    UNAVAILABLE,
    CRASHED,
    /** The worker was ended because it ran far past the time limit. */
    OVERDUE,
    /** The worker was ended by a signal that catopt did not send. */
    KILLED
  }

  static Reply refusing(InputException cause) {
    Kind kind =
        cause instanceof RequirementException
            ? Kind.INADMISSIBLE
            : cause instanceof UnavailableException ? Kind.UNAVAILABLE : Kind.BAD_INPUT;
    return of(kind, String.valueOf(cause.getMessage()), -1);
  }

  /** Returns whether the worker found the request to be bad input. */
  public boolean isRefusal() {
    return kind == Kind.BAD_INPUT || kind == Kind.INADMISSIBLE || kind == Kind.UNAVAILABLE;
  }

  /** Returns such a reply as an exception. */
  public InputException refusal() {
    return kind == Kind.UNAVAILABLE
        ? new UnavailableException(message)
        : new InputException(message);
  }

  static Reply of(Kind kind, String message, int n) {
    return new Reply(kind, message, n, null, Findings.NONE);
  }
}
