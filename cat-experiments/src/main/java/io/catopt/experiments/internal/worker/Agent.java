package io.catopt.experiments.internal.worker;

import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.run.Plugins;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.stream.Stream;

/**
 * The program on a cluster's node: it answers each task on standard input with a record, and keeps
 * its own worker. Its arguments are the threads, the patience and the plug-ins.
 */
public final class Agent {
  private Agent() {}

  /** Serves until its executor goes. */
  public static void main(String[] args) throws IOException, InterruptedException {
    BlockingQueue<String> lines = Inbox.ofStandardInput();
    Terminal terminal = Terminal.system();
    Plugins plugins = new Plugins(Stream.of(args).skip(2).map(Path::of).toList());
    try (Supervisor supervisor =
        new Supervisor(
            new WorkerSettings(plugins, Integer.parseInt(args[0]), Double.parseDouble(args[1])),
            terminal.err())) {
      while (true) {
        Task task = Json.read(lines.take(), Task.class);
        terminal
            .out()
            .println(
                Reply.MARK + Json.line(Supervisor.record(task, supervisor.ask(Request.run(task)))));
      }
    }
  }
}
