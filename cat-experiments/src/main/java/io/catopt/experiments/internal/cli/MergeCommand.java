package io.catopt.experiments.internal.cli;

import io.catopt.experiments.internal.compare.Reporting;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.select.Question;
import io.catopt.experiments.internal.select.Rows;
import io.catopt.experiments.internal.store.Results;
import io.catopt.experiments.internal.store.Shards;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catopt merge}. */
@Command(
    name = "merge",
    description = "Join the result folders of all the shards of one experiment, and report.")
public final class MergeCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(arity = "1..*", paramLabel = "DIR", description = "The shards' folders.")
  private List<Path> shards = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the whole.")
  private Path out = Path.of("");

  @Inject
  MergeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Rows rows = Rows.of(Shards.merge(shards, out), out);
    terminal.out().println("Results: " + out.resolve(Results.TABLE));
    new Reporting(terminal, rows, List.of(), Question.PLAIN).summarise(Optional.of(out));
  }
}
