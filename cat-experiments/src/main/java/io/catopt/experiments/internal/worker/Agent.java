package io.catopt.experiments.internal.worker;

import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.library.Plugins;
import io.catopt.experiments.internal.row.RunRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.stream.Stream;

/**
 * The program on a cluster's node: it answers each task on standard input with a record, and keeps
 * its own worker. Its arguments are the threads, the patience and the plug-ins.
 */
public final class Agent {
  private Agent() {}

  /** A run, and the provenance of the worker that did it. */
  record Answer(Map<String, String> machine, RunRecord run) {}

  /** Serves until its executor goes. */
  public static void main(String[] args) throws IOException, InterruptedException {
    BlockingQueue<String> lines = Inbox.ofStandardInput();
    Terminal terminal = Terminal.system();
    Plugins plugins = new Plugins(Stream.of(args).skip(2).map(Path::of).toList());
    try (Supervisor supervisor =
        new Supervisor(
            new WorkerSettings(plugins, Integer.parseInt(args[0]), Double.parseDouble(args[1])),
            terminal.err())) {
      Reply described = supervisor.ask(Request.MACHINE);
      String machine = described.kind() == Reply.Kind.DONE ? described.message() : "{}";
      while (true) {
        Task task = Json.read(lines.take(), Task.class);
        RunRecord run = Supervisor.record(task, supervisor.ask(Request.run(task)));
        terminal
            .out()
            .println(Reply.MARK + "{\"machine\":" + machine + ",\"run\":" + Json.line(run) + "}");
      }
    }
  }
}
