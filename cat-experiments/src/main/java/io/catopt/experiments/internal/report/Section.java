package io.catopt.experiments.internal.report;

import io.catopt.experiments.internal.figure.Plot;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A titled part of a report. All its text is plain; each writer escapes it for its own format.
 *
 * @param folded whether the page shows only its title at first
 */
public record Section(String title, boolean folded, List<Block> blocks) {
  /** Creates one that is shown whole. */
  public Section(String title, List<Block> blocks) {
    this(title, false, blocks);
  }

  /** Something in a section. */
  public sealed interface Block {}

  /** A paragraph. */
  public record Paragraph(String text) implements Block {}

  /** A paragraph that the reader must not miss. */
  public record Notice(String text) implements Block {}

  /**
   * A table. The id names its files, and the first {@code textColumns} are set left.
   *
   * @param best for each row, the columns to set in bold; or no rows at all
   */
  public record Grid(
      String id,
      String caption,
      int textColumns,
      List<String> header,
      List<List<String>> rows,
      List<Set<Integer>> best)
      implements Block {
    /** Creates one with nothing in bold. */
    public Grid(
        String id, String caption, int textColumns, List<String> header, List<List<String>> rows) {
      this(id, caption, textColumns, header, rows, List.of());
    }

    boolean isBest(int row, int column) {
      return row < best.size() && best.get(row).contains(column);
    }
  }

  /**
   * A figure. The id names its files.
   *
   * @param drawn false if only its numbers and its pgfplots source are written, which is quick
   */
  public record Figure(String id, String caption, boolean drawn, Supplier<? extends Plot> plot)
      implements Block {
    /** Creates one that is drawn. */
    public Figure(String id, String caption, Supplier<? extends Plot> plot) {
      this(id, caption, true, plot);
    }
  }
}
