package io.catopt.api.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one run. Work is often only tens of microseconds long, far less than it takes to
 * wake a pooled thread, so helpers spin for a while between jobs. The caller works too, and does
 * whatever no helper has claimed.
 */
public final class Team implements AutoCloseable {
  private static final Team ALONE = new Team(1, null);
  private static final ThreadLocal<Team> CURRENT = new ThreadLocal<>();
  private static final long SPIN_NANOS = 5_000_000;

  /** One part of a job. */
  @FunctionalInterface
  public interface Task {
    /** Does part {@code index}. No two members that work at once have the same number. */
    void run(int index, int member);
  }

  private final int size;
  private final @Nullable Team outer;
  private final List<Thread> helpers = new ArrayList<>();
  private final AtomicInteger sleepers = new AtomicInteger();
  private volatile @Nullable Job job;
  private volatile boolean closed;

  private Team(int size, @Nullable Team outer) {
    this.size = size;
    this.outer = outer;
  }

  /** Makes a team the calling thread's until it is closed. Its helpers start when first needed. */
  public static Team enter(int size) {
    Team team = new Team(size, CURRENT.get());
    CURRENT.set(team);
    return team;
  }

  /** Returns the calling thread's team. Inside a task that is the thread alone. */
  public static Team current() {
    Team team = CURRENT.get();
    return team == null || team.job != null ? ALONE : team;
  }

  /** Returns the number of members, with the caller. */
  public int size() {
    return size;
  }

  /** Does all the parts, in any order, and then throws the first thing that any of them threw. */
  public void forEach(int parts, Task task) {
    if (size == 1 || parts <= 1) {
      for (int index = 0; index < parts; index++) {
        task.run(index, 0);
      }
      return;
    }
    Job posted = new Job(parts, task);
    job = posted;
    rouse();
    posted.work(0);
    for (int spins = 0; posted.unfinished.get() > 0; spins++) {
      pause(spins);
    }
    job = null;
    Throwable thrown = posted.thrown.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Now and then it lets another thread have the core, in case there are too few. */
  @SuppressWarnings("ThreadPriorityCheck")
  private static void pause(int spins) {
    if (spins % 256 == 255) {
      Thread.yield();
    } else {
      Thread.onSpinWait();
    }
  }

  private void rouse() {
    while (helpers.size() < size - 1) {
      int member = helpers.size() + 1;
      Thread helper = new Thread(() -> help(member), "catopt-helper-" + member);
      helper.setDaemon(true);
      helpers.add(helper);
      helper.start();
    }
    if (sleepers.get() > 0) {
      helpers.forEach(LockSupport::unpark);
    }
  }

  private void help(int member) {
    long idleSince = System.nanoTime();
    for (int spins = 0; !closed; spins++) {
      Job present = job;
      if (present != null && present.hasParts()) {
        present.work(member);
        idleSince = System.nanoTime();
      } else if (spins % 256 != 0 || System.nanoTime() - idleSince < SPIN_NANOS) {
        pause(spins & Integer.MAX_VALUE);
      } else {
        sleepers.incrementAndGet();
        present = job;
        if (!closed && (present == null || !present.hasParts())) {
          LockSupport.park(this);
        }
        sleepers.decrementAndGet();
        idleSince = System.nanoTime();
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    helpers.forEach(LockSupport::unpark);
    if (outer == null) {
      CURRENT.remove();
    } else {
      CURRENT.set(outer);
    }
  }

  private static final class Job {
    final AtomicInteger unfinished;
    final AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
    private final AtomicInteger next = new AtomicInteger();
    private final int parts;
    private final Task task;

    Job(int parts, Task task) {
      this.parts = parts;
      this.task = task;
      this.unfinished = new AtomicInteger(parts);
    }

    boolean hasParts() {
      return next.get() < parts;
    }

    void work(int member) {
      for (int index = next.getAndIncrement(); index < parts; index = next.getAndIncrement()) {
        try {
          task.run(index, member);
        } catch (RuntimeException | Error e) {
          thrown.compareAndSet(null, e);
        } finally {
          unfinished.decrementAndGet();
        }
      }
    }
  }
}
