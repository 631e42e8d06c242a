package io.catopt.experiments.internal.python;

import io.catopt.api.provider.Catalog;
import io.catopt.baselines.internal.bridge.Calls;
import io.catopt.baselines.internal.bridge.NamedPipe;
import io.catopt.baselines.internal.bridge.Pipe;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Serves the Python process that started it, on a thread for each connection. Python asks for one
 * with the line {@code connect PATH} on standard input, and interrupts it with {@code cancel PATH}.
 * When that input ends, Python has gone, and so does this JVM.
 */
public final class Server {
  private final Map<String, Thread> connections = new ConcurrentHashMap<>();
  private final Map<String, LoadedProblem> problems = new ConcurrentHashMap<>();
  private final Catalog catalog = Catalog.load();

  private Server() {}

  /** Never returns. */
  public static void run() {
    try (BufferedReader control =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
      Server server = new Server();
      for (String line = control.readLine(); line != null; line = control.readLine()) {
        server.obey(line.split(" ", 2));
      }
    } catch (IOException e) {
      System.err.println("catopt: " + e.getMessage());
    }
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    Runtime.getRuntime().halt(0);
  }

  private void obey(String[] words) {
    if (words[0].equals("cancel")) {
      Optional.ofNullable(connections.get(words[1])).ifPresent(Thread::interrupt);
    } else {
      Thread thread = new Thread(() -> serve(words[1]), "catopt-python");
      thread.setDaemon(true);
      connections.put(words[1], thread);
      thread.start();
    }
  }

  private void serve(String address) {
    Pipe pipe = null;
    try {
      pipe = NamedPipe.in(Path.of(address));
      Requests requests = new Requests(pipe, catalog, problems);
      Calls.serve(pipe, target -> target.equals("-") ? requests : requests.loaded(target));
    } catch (IOException hungUp) {
      return;
    } finally {
      connections.remove(address);
      if (pipe != null) {
        pipe.close();
      }
    }
  }
}
