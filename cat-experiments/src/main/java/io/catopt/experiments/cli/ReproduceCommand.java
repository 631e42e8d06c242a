package io.catopt.experiments.cli;

import io.catopt.api.InputException;
import io.catopt.api.provider.Names;
import io.catopt.experiments.io.Csv;
import io.catopt.experiments.io.OutputFiles;
import io.catopt.experiments.io.Terminal;
import io.catopt.experiments.report.HtmlReport;
import io.catopt.experiments.report.Section;
import io.catopt.experiments.reproduce.Reproduction;
import io.catopt.experiments.run.Batch;
import io.catopt.experiments.run.Library;
import io.catopt.experiments.run.Plan;
import io.catopt.experiments.run.RunRecord;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.csv.CSVPrinter;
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
        "Rerun the CAT paper's experiments, and report each figure beside the published one.")
public final class ReproduceCommand implements Runnable {
  private final Terminal terminal;
  private final List<Reproduction> available;
  @Mixin private LibraryOptions libraryOptions = new LibraryOptions();

  @Parameters(
      paramLabel = "EXPERIMENT",
      description = "hard, lds, completion, cutest or theta (default all).")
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

  @Inject
  ReproduceCommand(Terminal terminal, List<Reproduction> available) {
    this.terminal = terminal;
    this.available = available;
  }

  @Override
  public void run() {
    List<String> known = available.stream().map(Reproduction::name).toList();
    for (String name : names) {
      if (!known.contains(name)) {
        throw Names.unknown("experiment", name, known);
      }
    }
    Library library = libraryOptions.open();
    Map<Reproduction, Batch> batches = new LinkedHashMap<>();
    List<Section> sections = new ArrayList<>();
    List<String> skipped = new ArrayList<>();
    for (Reproduction experiment :
        available.stream().filter(e -> names.isEmpty() || names.contains(e.name())).toList()) {
      Plan plan = experiment.plan(Optional.ofNullable(data), library);
      if (plan.problems().isEmpty()) {
        skipped.add(experiment.name());
      } else {
        batches.put(experiment, new Batch(library, plan));
      }
    }
    if (!skipped.isEmpty()) {
      String advice =
          "No SIF file was found for " + String.join(" and ", skipped) + ". " + library.sifAdvice();
      if (!names.isEmpty()) {
        throw new InputException(advice);
      }
      terminal.err().println(advice);
      sections.add(new Section("Not run", List.of(new Section.Notice(advice))));
    }
    batches.forEach(
        (experiment, batch) -> {
          Path folder = OutputFiles.folder(out.resolve(experiment.name()));
          List<RunRecord> records =
              batch.run(Runtime.getRuntime().availableProcessors(), terminal, experiment.name());
          OutputFiles.replace(
              folder.resolve("results.csv"),
              writer -> {
                CSVPrinter printer = Csv.start(writer, RunRecord.COLUMNS);
                for (RunRecord record : records) {
                  Csv.row(printer, record.fields().values());
                }
              });
          sections.add(
              experiment.section(experiment.plan(Optional.ofNullable(data), library), records));
        });
    HtmlReport.write(out.resolve("report.html"), "The CAT paper, reproduced", sections);
    terminal.out().println("Report: " + out.resolve("report.html"));
  }
}
