package io.catopt.experiments.internal.report;

import java.util.List;
import java.util.function.Supplier;
import org.jfree.chart.JFreeChart;

/** A titled part of a report. All its text is plain; each writer escapes it for its own format. */
public record Section(String title, List<Block> blocks) {
  /** Something in a section. */
  public sealed interface Block {}

  /** A paragraph. */
  public record Paragraph(String text) implements Block {}

  /** A paragraph that the reader must not miss. */
  public record Notice(String text) implements Block {}

  /** A table. The id names its files, and the first {@code textColumns} are set left. */
  public record Grid(
      String id, String caption, int textColumns, List<String> header, List<List<String>> rows)
      implements Block {}

  /** A figure. The id names its files. */
  public record Figure(String id, String caption, Supplier<JFreeChart> chart) implements Block {}
}
