package io.catopt.experiments.internal.worker;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.catopt.api.provider.Parameter;
import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.row.RunRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps one worker JVM: starts it, watches each request, and replaces it after a breakdown. */
final class Supervisor implements AutoCloseable {
  private static final Reply GONE = Reply.of(Reply.Kind.CRASHED, "", -1);

  /** A run that ignores its time limit gets that long again, but at least this many seconds. */
  private static final double LEAST_GRACE = 5;

  /** What a JVM may take to start, whatever the patience. */
  private static final double START_UP = 30;

  /** What killed processes may take to go. */
  private static final double SHUT_DOWN = 5;

  /** The exit codes after SIGHUP, SIGINT, SIGKILL and SIGTERM. */
  private static final Set<Integer> SIGNALLED = Set.of(129, 130, 137, 143);

  private static final int TRIES = 3;

  private final WorkerSettings settings;
  private final PrintWriter log;
  private volatile @Nullable Process process;
  private BlockingQueue<Reply> replies = new LinkedBlockingQueue<>();

  Supervisor(WorkerSettings settings, PrintWriter log) {
    this.settings = settings;
    this.log = log;
  }

  /** Returns a task's record, which for any kind of breakdown is a crashed one with the cause. */
  static RunRecord record(Task task, Reply reply) {
    return reply.run() != null
        ? reply.run()
        : RunRecord.crashed(
            task.problem().label(),
            reply.n(),
            task.solver().label(),
            reply.message(),
            reply.kind() == Reply.Kind.OVERDUE);
  }

  /** A worker that is killed from outside says nothing of its run, so that is tried again. */
  Reply ask(Request request) throws InterruptedException {
    Reply reply = askOnce(request);
    for (int tries = 1; reply.kind() == Reply.Kind.KILLED && tries < TRIES; tries++) {
      log.println("A worker was killed from outside (" + reply.message() + "); trying again.");
      reply = askOnce(request);
    }
    return reply.kind() == Reply.Kind.KILLED
        ? Reply.of(
            Reply.Kind.CRASHED,
            reply.message() + ", killed from outside " + TRIES + " times, perhaps for its memory",
            reply.n())
        : reply;
  }

  private Reply askOnce(Request request) throws InterruptedException {
    Process worker = process;
    boolean fresh = worker == null || !worker.isAlive();
    if (worker == null || fresh) {
      worker = start();
    }
    try {
      worker.getOutputStream().write((Json.line(request) + "\n").getBytes(StandardCharsets.UTF_8));
      worker.getOutputStream().flush();
    } catch (IOException e) {
      replies.add(GONE);
    }
    Reply reply =
        await(worker, request.task() == null ? 0 : request.task().limits().timeLimit(), fresh);
    if (reply.kind() == Reply.Kind.CRASHED
        || reply.kind() == Reply.Kind.OVERDUE
        || reply.kind() == Reply.Kind.KILLED) {
      close();
    }
    return reply;
  }

  private Reply await(Process worker, double timeLimit, boolean fresh) throws InterruptedException {
    double deadline = Double.POSITIVE_INFINITY;
    double patience = settings.patience() + (fresh ? START_UP : 0);
    int n = -1;
    while (true) {
      double left = deadline - now();
      Reply reply =
          left > 0
              ? replies.poll((long) (1e3 * Math.min(patience, left)), TimeUnit.MILLISECONDS)
              : null;
      if (reply == null) {
        // A solver's own process shows where it hung, when it is asked to end.
        worker.descendants().forEach(ProcessHandle::destroy);
        Thread.sleep(200);
        return Reply.of(
            left < patience ? Reply.Kind.OVERDUE : Reply.Kind.CRASHED,
            left < patience
                ? "it hung: it ran far past the time limit of "
                    + Parameter.format(timeLimit)
                    + " s, and was killed"
                : "it hung: it finished no iteration in "
                    + Parameter.format(settings.patience())
                    + " s (--patience), and was killed",
            n);
      }
      if (reply.equals(GONE)) {
        // Ctrl-C reaches the workers too. The pause lets it reach us before we call this a crash.
        Thread.sleep(500);
        return Reply.of(
            !worker.isAlive() && SIGNALLED.contains(worker.exitValue())
                ? Reply.Kind.KILLED
                : Reply.Kind.CRASHED,
            "its JVM exited" + (worker.isAlive() ? "" : " with code " + worker.exitValue()),
            n);
      }
      if (reply.kind() != Reply.Kind.STARTED && reply.kind() != Reply.Kind.ALIVE) {
        return new Reply(reply.kind(), reply.message(), n, reply.run(), reply.findings());
      }
      deadline =
          reply.kind() == Reply.Kind.STARTED && timeLimit > 0
              ? now() + timeLimit + Math.max(LEAST_GRACE, timeLimit)
              : deadline;
      patience = settings.patience();
      n = reply.n();
    }
  }

  private static double now() {
    return (double) System.nanoTime() / 1e9;
  }

  private Process start() {
    try {
      Process started = settings.command().start();
      BlockingQueue<Reply> queue = new LinkedBlockingQueue<>();
      Inbox.read(started.getInputStream(), line -> receive(line, queue), () -> queue.add(GONE));
      Inbox.read(started.getErrorStream(), log::println, log::flush);
      replies = queue;
      process = started;
      return started;
    } catch (IOException e) {
      throw new UncheckedIOException("a worker JVM did not start: " + e.getMessage(), e);
    }
  }

  private void receive(String line, BlockingQueue<Reply> queue) {
    int mark = line.indexOf(Reply.MARK);
    try {
      if (mark < 0) {
        log.println(line);
      } else {
        queue.add(Json.read(line.substring(mark + Reply.MARK.length()), Reply.class));
      }
    } catch (JsonProcessingException e) {
      queue.add(Reply.of(Reply.Kind.CRASHED, "its reply was garbled", -1));
    }
  }

  @Override
  public void close() {
    Process worker = process;
    process = null;
    if (worker != null) {
      List<ProcessHandle> family =
          Stream.concat(Stream.of(worker.toHandle()), worker.descendants()).toList();
      family.forEach(ProcessHandle::destroyForcibly);
      awaitEnd(family);
    }
  }

  /**
   * A killed process takes a moment to go. An orphan counts as alive until something reaps it,
   * which in a container may be never, so this waits only until it runs no program.
   */
  private static void awaitEnd(List<ProcessHandle> family) {
    double deadline = now() + SHUT_DOWN;
    while (now() < deadline
        && !Thread.currentThread().isInterrupted()
        && family.stream().anyMatch(member -> member.info().command().isPresent())) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
    }
  }
}
