package io.catopt.experiments.internal.cli;

import io.catopt.api.InputException;
import io.catopt.experiments.internal.compare.Reporting;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.plan.ExperimentFile;
import io.catopt.experiments.internal.select.Expectation;
import io.catopt.experiments.internal.select.Rows;
import io.catopt.experiments.internal.store.Manifest;
import io.catopt.experiments.internal.store.Present;
import io.catopt.experiments.internal.store.Results;
import jakarta.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catopt report}. */
@Command(
    name = "report",
    sortOptions = false,
    description =
        "Select from result folders, and write a page, figures and tables. It runs nothing.")
public final class ReportCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(
      arity = "1..*",
      paramLabel = "DIR|FILE",
      description =
          "Result folders. An experiment file stands for its folder and its table 'report'.")
  private List<Path> sources = new ArrayList<>();

  @Mixin private ReportOptions options = new ReportOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Where the report goes, with its rows as results.csv (default the first folder).")
  private @Nullable Path out;

  @Inject
  ReportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Map<Path, Expectation> expected = new HashMap<>();
    List<Path> folders = folders(expected);
    Results first = Results.read(folders.get(0));
    Rows rows = new Rows();
    for (Path folder : folders) {
      rows.add(
          folder.equals(folders.get(0)) ? first : Results.read(folder),
          folder,
          expected.getOrDefault(folder.toAbsolutePath().normalize(), Expectation.NONE));
    }
    Reporting reporting = new Reporting(terminal, rows, options.included, options.question());
    Path target = out != null ? out : folders.get(0);
    if (target.toAbsolutePath().normalize().equals(folders.get(0).toAbsolutePath().normalize())) {
      Expectation own =
          expected.getOrDefault(target.toAbsolutePath().normalize(), Expectation.NONE);
      Manifest now = new Present(first.manifest(), target, own.plugins()).manifest();
      new Results(now.under(own.limits().apply(now.limits())), first.runs()).writeTable(target);
    } else if (Results.existIn(target)) {
      throw new InputException(
          "--out " + target + " is another experiment's folder; name a new one");
    }
    reporting.summarise(Optional.of(target));
  }

  /** Returns the folders, and notes what each experiment file now asks of its own. */
  private List<Path> folders(Map<Path, Expectation> expected) {
    List<Path> folders = new ArrayList<>();
    boolean foldersGiven = sources.stream().anyMatch(Files::isDirectory);
    for (Path source : sources) {
      if (!Files.isRegularFile(source) || !ExperimentFile.isNamedLikeOne(source)) {
        folders.add(source);
        continue;
      }
      BenchOptions experiment = new BenchOptions();
      experiment.include(source);
      options.fallBackOn(experiment.report);
      if (experiment.out != null) {
        expected.put(
            experiment.out.toAbsolutePath().normalize(),
            new Expectation(
                experiment.library.plugins,
                experiment.limits::over,
                Set.of(),
                experiment.runsOfFile));
      }
      if (!foldersGiven) {
        if (experiment.out == null) {
          throw new InputException(source + " has no key 'out'; name its result folder too");
        }
        folders.add(experiment.out);
      }
    }
    return folders;
  }
}
