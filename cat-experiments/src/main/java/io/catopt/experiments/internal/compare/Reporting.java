package io.catopt.experiments.internal.compare;

import io.catopt.experiments.internal.io.OutputFiles;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.report.ReportFiles;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.report.TextTables;
import io.catopt.experiments.internal.select.Question;
import io.catopt.experiments.internal.select.Rows;
import io.catopt.experiments.internal.store.Results;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Answers a question about rows: on the terminal, and as a report's files. */
public final class Reporting {

  private final Terminal terminal;
  private final Rows rows;
  private final Comparison comparison;
  private final boolean isWhole;

  /** Selects and judges the rows. */
  public Reporting(Terminal terminal, Rows rows, List<Path> included, Question question) {
    this.terminal = terminal;
    this.rows = rows;
    this.comparison = new Comparison(rows, included, question);
    this.isWhole =
        included.isEmpty() && question.equals(Question.PLAIN) && rows.manifests().size() == 1;
  }

  /** Prints the summary, and writes the report if there is a folder for it. */
  public void summarise(Optional<Path> folder) {
    List<Section> sections = BenchReport.sections(comparison);
    List<Section.Block> blocks =
        sections.stream()
            .filter(section -> !section.folded())
            .flatMap(section -> section.blocks().stream())
            .toList();
    Section.Grid overview = SummarySection.overview(comparison);
    print(overview);
    // The text comes last, where a terminal leaves it in sight.
    for (Section.Block block : blocks) {
      if (block instanceof Section.Grid grid && !grid.id().equals(overview.id())) {
        print(grid);
      }
    }
    for (Section.Block block : blocks) {
      if (block instanceof Section.Paragraph paragraph) {
        terminal.out().println(paragraph.text());
      } else if (block instanceof Section.Notice notice) {
        terminal.out().println(notice.text());
      }
    }
    if (folder.isPresent()) {
      writeRows(OutputFiles.folder(folder.get()));
      terminal
          .out()
          .println(
              "Report: "
                  + ReportFiles.write(folder.get(), "Benchmark report", sections, terminal.err()));
    }
  }

  private void print(Section.Grid grid) {
    terminal.out().println(grid.caption());
    terminal.out().println(TextTables.plain(grid));
  }

  /** A result folder's own table stays whole, so a selection goes beside it. */
  private void writeRows(Path folder) {
    boolean isResultFolder = Results.existIn(folder);
    Path file = folder.resolve(isResultFolder ? Results.SELECTION : Results.TABLE);
    if (isResultFolder && isWhole) {
      file.toFile().delete();
    } else {
      Results.writeTable(file, rows.all(), rows::staleness);
      terminal.out().println("Rows: " + file);
    }
  }
}
