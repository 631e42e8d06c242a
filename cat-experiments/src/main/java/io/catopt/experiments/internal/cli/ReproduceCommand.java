package io.catopt.experiments.internal.cli;

import io.catopt.experiments.internal.bench.Workbench;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.reproduce.Reproducer;
import io.catopt.experiments.internal.reproduce.Reproduction;
import io.catopt.experiments.internal.worker.WorkerSettings;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catopt reproduce}. */
@Command(
    name = "reproduce",
    sortOptions = false,
    description =
        "Rerun the CAT paper's experiments, and report each figure beside the published one. The"
            + " same command resumes.")
public final class ReproduceCommand implements Runnable {
  private final Terminal terminal;
  private final List<Reproduction> available;

  @Parameters(
      paramLabel = "EXPERIMENT",
      description =
          "hard, lds, completion, cutest, theta, scaling or revision (default all but revision).")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "Ausgrid's load file for completion; without it the data are synthetic.")
  private @Nullable Path data;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where results go (default ${DEFAULT-VALUE}).")
  private Path out = Path.of("catopt-results");

  @Option(names = "--jobs", paramLabel = "N", description = "Runs at once (default the cores).")
  private @Nullable Integer jobs;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      converter = LimitOptions.AnyNumber.class,
      description = "Most time for a run (default 10 for revision, and none for the others).")
  private @Nullable Double timeLimit;

  @Mixin private RevisionOptions revision = new RevisionOptions();
  @Mixin private LibraryOptions libraryOptions = new LibraryOptions();

  @Inject
  ReproduceCommand(Terminal terminal, List<Reproduction> available) {
    this.terminal = terminal;
    this.available = available;
  }

  @Override
  public void run() {
    LimitOptions limits = new LimitOptions();
    limits.timeLimit = timeLimit;
    Library library = libraryOptions.open();
    try (Workbench workbench =
        new Workbench(
            terminal,
            library,
            new WorkerSettings(libraryOptions.plugins(), 1, WorkerSettings.DEFAULT_PATIENCE),
            jobs,
            Optional.empty())) {
      new Reproducer(
              terminal,
              available,
              names,
              Optional.ofNullable(data),
              out,
              limits::over,
              revision.get())
          .run(workbench, library);
    }
  }
}
