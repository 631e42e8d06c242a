package io.catopt.experiments.internal.worker;

import static java.util.Objects.requireNonNull;

import io.catopt.experiments.internal.row.RunRecord;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Worker JVMs on this machine, each started when it is first needed. */
public final class Workers implements Backend, AutoCloseable {
  private final List<Supervisor> supervisors;

  /** Allows this many at once. What they print goes to {@code log}. */
  public Workers(int jobs, WorkerSettings settings, PrintWriter log) {
    supervisors = Stream.generate(() -> new Supervisor(settings, log)).limit(jobs).toList();
  }

  @Override
  public void run(
      List<Task> tasks, Consumer<Map<String, String>> machines, Consumer<RunRecord> sink) {
    ask(
        tasks.stream().map(Request::run).toList(),
        (request, reply) -> sink.accept(Supervisor.record(requireNonNull(request.task()), reply)));
  }

  /** Puts the requests to the workers in order. The handler's first exception ends it all. */
  public void ask(List<Request> requests, BiConsumer<Request, Reply> handler) {
    Queue<Request> queue = new ConcurrentLinkedQueue<>(requests);
    List<Supervisor> used = supervisors.subList(0, Math.min(supervisors.size(), requests.size()));
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      CompletionService<Boolean> finished = new ExecutorCompletionService<>(threads);
      List<Future<Boolean>> started =
          used.stream()
              .map(
                  supervisor ->
                      finished.submit(
                          () -> {
                            for (Request request = queue.poll();
                                request != null;
                                request = queue.poll()) {
                              handler.accept(request, supervisor.ask(request));
                            }
                            return true;
                          }))
              .toList();
      for (int k = 0; k < started.size(); k++) {
        finished.take().get();
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    } finally {
      queue.clear();
      threads.shutdownNow();
    }
  }

  @Override
  public void close() {
    supervisors.forEach(Supervisor::close);
  }
}
