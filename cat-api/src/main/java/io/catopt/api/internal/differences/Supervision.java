package io.catopt.api.internal.differences;

import io.catopt.api.Bounds;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the caller of an objective asks of any differences beneath it: the run's limits and counts,
 * and the bounds. It belongs to the thread, because a user's wrapper in between would not pass it
 * on.
 */
public final class Supervision {
  private static final Supervision NONE = new Supervision(() -> {});
  private static final ThreadLocal<Supervision> RUN = ThreadLocal.withInitial(() -> NONE);
  private static final ThreadLocal<@Nullable Call> CALL = new ThreadLocal<>();

  private record Call(double[] point, Bounds bounds) {}

  private final Runnable checkpoint;
  private long values;
  private long gradients;

  /** Calls {@code checkpoint} before each evaluation, which ends the work by throwing. */
  public Supervision(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  /** Returns that of the run on this thread, if there is one. */
  public static Optional<Supervision> current() {
    return Optional.of(RUN.get()).filter(run -> run != NONE);
  }

  /** Does a run's work. */
  public void over(Runnable work) {
    Supervision outer = RUN.get();
    RUN.set(this);
    try {
      work.run();
    } finally {
      RUN.set(outer);
    }
  }

  /** Makes a call at a point, whose differences must stay within the bounds. */
  public static <T> T within(Bounds bounds, double[] point, Supplier<T> call) {
    Call outer = CALL.get();
    CALL.set(new Call(point, bounds));
    try {
      return call.get();
    } finally {
      CALL.set(outer);
    }
  }

  /** Returns the bounds of the call, unless a wrapper has changed its variables on the way. */
  public static Bounds boundsAt(double[] point) {
    Call call = CALL.get();
    return call != null && Arrays.equals(call.point, point) ? call.bounds : Bounds.none();
  }

  /** Throws if the run or the thread must stop. */
  public static void check() {
    RUN.get().checkpoint.run();
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the thread was interrupted");
    }
  }

  /** Counts evaluations that differences made. */
  public void count(int moreValues, int moreGradients) {
    values += moreValues;
    gradients += moreGradients;
  }

  /** Returns how often differences have evaluated f. */
  public long values() {
    return values;
  }

  /** Returns how often they have evaluated a given gradient. */
  public long gradients() {
    return gradients;
  }
}
