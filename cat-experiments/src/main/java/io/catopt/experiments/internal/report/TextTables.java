package io.catopt.experiments.internal.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables as text for a terminal, and as Markdown. A cell is never markup. */
public final class TextTables {
  private TextTables() {}

  /** Returns the table in aligned columns. */
  public static String plain(Section.Grid grid) {
    List<List<String>> lines = lines(grid);
    int[] widths =
        IntStream.range(0, grid.header().size())
            .map(c -> lines.stream().mapToInt(line -> line.get(c).length()).max().orElse(0))
            .toArray();
    return lines.stream()
        .map(
            line ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        c ->
                            String.format(
                                "%"
                                    + (c < grid.textColumns() ? "-" : "")
                                    + Math.max(1, widths[c])
                                    + "s",
                                line.get(c)))
                    .collect(joining("  ", "", System.lineSeparator())))
        .collect(joining());
  }

  static String markdown(Section.Grid grid) {
    List<String> lines = new ArrayList<>();
    for (List<String> line : lines(grid)) {
      int row = lines.size() - 1;
      lines.add(
          IntStream.range(0, line.size())
              .mapToObj(
                  c ->
                      row >= 0 && grid.isBest(row, c)
                          ? "**" + escapeMarkdown(line.get(c)) + "**"
                          : escapeMarkdown(line.get(c)))
              .collect(joining(" | ", "| ", " |")));
    }
    lines.add(
        1,
        IntStream.range(0, grid.header().size())
            .mapToObj(c -> c < grid.textColumns() ? "---" : "---:")
            .collect(joining(" | ", "| ", " |")));
    return escapeMarkdown(grid.caption()) + "\n\n" + String.join("\n", lines) + "\n";
  }

  private static List<List<String>> lines(Section.Grid grid) {
    return Stream.concat(Stream.of(grid.header()), grid.rows().stream()).toList();
  }

  private static String escapeMarkdown(String text) {
    return text.replaceAll("\\p{Cntrl}", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replaceAll("[\\\\`*_\\[\\]|#~$]", "\\\\$0");
  }
}
