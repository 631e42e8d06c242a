package io.catopt.experiments.internal.worker;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** Lines from another process, read on a thread of their own. */
final class Inbox {
  private Inbox() {}

  /**
   * Takes standard input over. The JVM halts when that closes, so that no kill leaves an orphan.
   */
  static BlockingQueue<String> ofStandardInput() {
    BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    read(
        System.in,
        lines::add,
        () -> {
          ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
          Runtime.getRuntime().halt(0);
        });
    System.setIn(InputStream.nullInputStream());
    return lines;
  }

  static void read(InputStream stream, Consumer<String> each, Runnable atEnd) {
    Thread thread =
        new Thread(
            () -> {
              try (BufferedReader reader =
                  new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
                reader.lines().forEach(each);
              } catch (IOException | UncheckedIOException e) {
                LoggerFactory.getLogger(Inbox.class).debug("the pipe broke", e);
              } finally {
                atEnd.run();
              }
            },
            "catopt-inbox");
    thread.setDaemon(true);
    thread.start();
  }
}
