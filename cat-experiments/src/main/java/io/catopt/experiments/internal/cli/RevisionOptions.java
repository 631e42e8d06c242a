package io.catopt.experiments.internal.cli;

import io.catopt.experiments.internal.bench.Revision;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that say what becomes of the rows that a folder already has. */
final class RevisionOptions {
  @Option(
      names = "--redo",
      paramLabel = "WHAT",
      description =
          "Run again the rows that are stale, crashed or failed, or a solver's. Repeatable.")
  List<String> redo = new ArrayList<>();

  @Option(
      names = "--keep-stale",
      description =
          "Go on although rows were made by other code, files or limits. They stay marked.")
  boolean keepStale;

  @Option(
      names = "--any-version",
      description = "Run a suite's problem even if its n or f(x0) is not the suite's.")
  boolean anyVersion;

  Revision get() {
    return new Revision(redo, keepStale, anyVersion);
  }
}
