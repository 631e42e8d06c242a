package io.catopt.spark;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction2;

/**
 * One run on an executor, which keeps an agent process for each of its slots, so that code stays
 * compiled.
 */
final class NodeTask extends AbstractFunction2<TaskContext, Iterator<String>, String>
    implements Serializable {
  private static final long serialVersionUID = 1;
  private static final long POLL_MILLIS = 200;

  /** By the folder of their job's files. An agent ends when its executor's pipe closes. */
  private static final Map<String, Queue<Process>> IDLE = new ConcurrentHashMap<>();

  private final String[] arguments;
  private final String mark;

  NodeTask(List<String> arguments, String mark) {
    this.arguments = arguments.toArray(String[]::new);
    this.mark = mark;
  }

  @Override
  public String apply(TaskContext context, Iterator<String> tasks) {
    String folder = SparkFiles.getRootDirectory();
    Queue<Process> idle = IDLE.computeIfAbsent(folder, unused -> new ConcurrentLinkedQueue<>());
    try {
      Process agent = idle.poll();
      agent = agent != null && agent.isAlive() ? agent : start(folder);
      String reply = askUnlessKilled(agent, tasks.next(), context);
      idle.add(agent);
      return reply;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Process start(String folder) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command)
        .directory(new File(folder))
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  /** Spark only marks a task as killed. Ending the agent ends its worker, and so the run. */
  String askUnlessKilled(Process agent, String task, TaskContext context) throws IOException {
    FutureTask<String> reply = new FutureTask<>(() -> ask(agent, task));
    Thread reader = new Thread(reply, "catopt-reply");
    reader.setDaemon(true);
    reader.start();
    try {
      while (!reply.isDone() && !context.isInterrupted()) {
        reader.join(POLL_MILLIS);
      }
      if (reply.isDone()) {
        return reply.get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      agent.toHandle().destroyForcibly();
      throw new IOException(e.getCause());
    }
    agent.toHandle().destroyForcibly();
    throw new TaskKilledException("catopt's run was ended with its task");
  }

  private String ask(Process agent, String task) throws IOException {
    BufferedWriter requests = agent.outputWriter(StandardCharsets.UTF_8);
    BufferedReader replies = agent.inputReader(StandardCharsets.UTF_8);
    requests.append(task).append('\n').flush();
    for (String line = replies.readLine(); line != null; line = replies.readLine()) {
      if (line.startsWith(mark)) {
        return line.substring(mark.length());
      }
    }
    throw new IOException("catopt's agent on this node ended; see the executor's log");
  }
}
