package io.catopt.experiments.internal.bench;

import io.catopt.experiments.internal.io.Terminal;
import java.util.Locale;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows finished runs: as a bar with the time remaining on a terminal, and else as plain lines. */
public final class Progress implements AutoCloseable {
  private static final long LINE_INTERVAL_NANOS = 5_000_000_000L;

  private final Terminal terminal;
  private final String title;

  private final @Nullable ProgressBar bar;
  private final long began = System.nanoTime();
  private long lastLine = began;
  private int total;
  private int done;

  /** Starts showing progress towards {@code total} runs. */
  public Progress(Terminal terminal, String title, int total) {
    this.terminal = terminal;
    this.title = title;
    this.total = total;
    this.bar =
        terminal.interactive() && total > 0
            ? new ProgressBarBuilder()
                .setTaskName(title)
                .setInitialMax(total)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(250)
                .continuousUpdate()
                .build()
            : null;
    if (bar == null) {
      terminal.err().println(title + ": " + total + " runs to do");
    }
  }

  /** Counts one finished run. */
  public synchronized void step() {
    done++;
    long now = System.nanoTime();
    if (bar != null) {
      bar.step();
    } else if (done == total || now - lastLine > LINE_INTERVAL_NANOS) {
      lastLine = now;
      double seconds = (double) (now - began) / 1e9;
      String left =
          done == total
              ? ""
              : String.format(Locale.ROOT, ", about %.0f s left", seconds * (total - done) / done);
      terminal
          .err()
          .printf(
              Locale.ROOT, "%s: %d of %d runs in %.1f s%s%n", title, done, total, seconds, left);
    }
  }

  /** Takes runs that will not be done from the total. */
  public synchronized void spare(int runs) {
    total -= runs;
    if (bar != null) {
      bar.maxHint(total);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
