package io.catopt.baselines.internal.bridge;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;

/** A connection to the process that started this one, through two named pipes. */
public final class NamedPipe extends Pipe {
  /**
   * Waking a thread takes longer than a small function does, so a message is awaited this long
   * without sleep.
   */
  private static final long SPIN_NANOS = 100_000;

  /** A yield delays the next poll, so only the first and a few later ones have one before them. */
  private static final int POLLS_PER_YIELD = 16;

  private final InputStream in;
  private final OutputStream out;
  private volatile boolean open = true;

  private NamedPipe(OutputStream out, InputStream in) {
    super(in, out, new HashMap<>());
    this.in = in;
    this.out = out;
  }

  /** Opens a folder's {@code from-java}, and then its {@code to-java}, which waits for a writer. */
  public static NamedPipe in(Path folder) throws IOException {
    OutputStream out = new FileOutputStream(folder.resolve("from-java").toFile());
    return new NamedPipe(
        out,
        new FileInputStream(folder.resolve("to-java").toFile()) {
          @Override
          @SuppressWarnings(
              "ThreadPriorityCheck") // The other process may be waiting for this very core.
          public int read(byte[] bytes, int from, int length) throws IOException {
            long began = System.nanoTime();
            int ready = 0;
            for (int poll = 0; ready == 0 && System.nanoTime() - began < SPIN_NANOS; poll++) {
              if (poll % POLLS_PER_YIELD == 0) {
                Thread.yield();
              }
              ready = available();
            }
            // Asking for more than has come would make the JDK allocate a native buffer.
            return super.read(bytes, from, ready > 0 ? Math.min(ready, length) : length);
          }
        });
  }

  @Override
  boolean isAlive() {
    return open;
  }

  @Override
  public String close() {
    open = false;
    try (in;
        out) {
      return "";
    } catch (IOException e) {
      return ": " + e.getMessage();
    }
  }
}
