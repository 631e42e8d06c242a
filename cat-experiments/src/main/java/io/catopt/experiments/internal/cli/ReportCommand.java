package io.catopt.experiments.internal.cli;

import io.catopt.experiments.internal.compare.BenchReport;
import io.catopt.experiments.internal.compare.Comparison;
import io.catopt.experiments.internal.compare.OutsideResults;
import io.catopt.experiments.internal.compare.SummarySection;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.report.ReportFiles;
import io.catopt.experiments.internal.report.TextTables;
import io.catopt.experiments.internal.store.Results;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catopt report}. */
@Command(
    name = "report",
    description = "Rebuild a result folder's results.csv, report.html, figures and tables.")
public final class ReportCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(paramLabel = "DIR", description = "The result folder.")
  private Path folder = Path.of("");

  @Option(
      names = "--include",
      paramLabel = "RESULTS.csv",
      description =
          "Outside results to compare with: problem, solver, status and any of the costs."
              + " Repeatable.")
  private List<Path> included = new ArrayList<>();

  @Inject
  ReportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Results results = Results.read(folder);
    Comparison comparison = new Comparison(results);
    for (Path file : included) {
      comparison.include(OutsideResults.read(file), file);
    }
    results.writeTable(folder);
    write(terminal, folder, comparison);
  }

  /** Prints a short summary of finished runs, and perhaps writes their report. */
  static void conclude(Terminal terminal, Path folder, Results results, boolean report) {
    Comparison comparison = new Comparison(results);
    terminal.out().print(TextTables.plain(SummarySection.overview(comparison)));
    terminal.out().println("Results: " + folder.resolve("results.csv"));
    if (report) {
      write(terminal, folder, comparison);
    }
  }

  private static void write(Terminal terminal, Path folder, Comparison comparison) {
    terminal
        .out()
        .println(
            "Report: "
                + ReportFiles.write(folder, "Benchmark report", BenchReport.sections(comparison)));
  }
}
