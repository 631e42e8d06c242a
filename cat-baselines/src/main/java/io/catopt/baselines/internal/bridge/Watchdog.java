package io.catopt.baselines.internal.bridge;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Ends a child when a condition holds, which frees the thread that is blocked on it. The process
 * that started this one is left alone.
 */
final class Watchdog implements AutoCloseable {
  private static final long PERIOD_MILLIS = 20;
  private static final ScheduledExecutorService TIMER =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread thread = new Thread(work, "catopt-watchdog");
            thread.setDaemon(true);
            return thread;
          });

  private final Future<?> checks;

  /** Waits this many nanoseconds at most, and not beyond an interrupt of the calling thread. */
  Watchdog(Pipe pipe, double nanos) {
    Thread caller = Thread.currentThread();
    long began = System.nanoTime();
    Runnable check =
        () -> {
          if (caller.isInterrupted() || (double) (System.nanoTime() - began) > nanos) {
            pipe.close();
          }
        };
    checks =
        !(pipe instanceof ProcessPipe)
            ? CompletableFuture.completedFuture(true)
            : TIMER.scheduleWithFixedDelay(
                check, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() {
    checks.cancel(false);
  }
}
