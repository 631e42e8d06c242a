package io.catopt.experiments.internal.io;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** Where results ({@code out}) and progress ({@code err}) go, and whether a person is watching. */
public record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
  /**
   * Returns the process's streams, and diverts whatever else prints, so that results stay clean.
   */
  public static Terminal system() {
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    System.setOut(System.err);
    // Java cannot tell whether standard error alone is a terminal; the launcher can.
    return new Terminal(
        out,
        new PrintWriter(System.err, true, StandardCharsets.UTF_8),
        Boolean.getBoolean("catopt.terminal"));
  }
}
