package io.catopt.api.internal;

import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.stream.Stream;

/** Tells an interrupt from a failure, in what a user's function throws. */
public final class Interrupts {
  /** A chain of causes may be a cycle. */
  private static final int MOST_CAUSES = 50;

  private Interrupts() {}

  /** Returns whether this thread's interruption is behind an exception, however it was wrapped. */
  public static boolean caused(Throwable thrown) {
    return Thread.currentThread().isInterrupted()
        || Stream.iterate(thrown, cause -> cause != null, Throwable::getCause)
            .limit(MOST_CAUSES)
            .anyMatch(Interrupts::reportsOne);
  }

  private static boolean reportsOne(Throwable cause) {
    // The subclasses of InterruptedIOException are time-outs, which are failures.
    return cause instanceof InterruptedException
        || cause instanceof ClosedByInterruptException
        || cause.getClass() == InterruptedIOException.class;
  }
}
