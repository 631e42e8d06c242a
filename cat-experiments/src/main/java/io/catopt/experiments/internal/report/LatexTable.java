package io.catopt.experiments.internal.report;

import static java.util.stream.Collectors.joining;

import io.catopt.experiments.internal.io.Latex;
import io.catopt.experiments.internal.io.Symbols;
import io.catopt.experiments.internal.io.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a table for the booktabs package. One that is too long or too wide for a page becomes
 * several tabulars, each with the header and the first column. LaTeX breaks pages between those,
 * also in two columns, where longtable cannot be used.
 */
final class LatexTable {
  private static final int MOST_LINES = 42;

  /** In digits, of which a page in footnote type has about this many across. */
  private static final int PAGE_WIDTH = 120;

  private static final int WIDEST_TEXT = 34;
  private static final int WIDEST_HEADING = 14;
  private static final int GAP = 3;

  private final Section.Grid grid;
  private final int[] widths;

  private LatexTable(Section.Grid plain) {
    this.grid =
        new Section.Grid(
            plain.id(),
            Symbols.typeset(plain.caption()),
            plain.textColumns(),
            typeset(plain.header()),
            plain.rows().stream().map(LatexTable::typeset).toList(),
            plain.best());
    this.widths =
        IntStream.range(0, grid.header().size())
            .map(
                c ->
                    Stream.concat(heading(c).stream(), grid.rows().stream().map(row -> row.get(c)))
                        .mapToInt(LatexTable::width)
                        .max()
                        .orElse(0))
            .toArray();
  }

  /** Returns about how many digits wide a text is. */
  private static int width(String text) {
    return (int)
        Math.ceil(
            text.chars()
                .mapToDouble(
                    c ->
                        " .,:;[]()-fijlrt".indexOf(c) >= 0
                            ? 0.65
                            : Character.isUpperCase(c) || "mw=+%→".indexOf(c) >= 0 ? 1.5 : 1.05)
                .sum());
  }

  private static List<String> typeset(List<String> row) {
    return row.stream().map(Symbols::typeset).toList();
  }

  /** Returns about how many tabulars it takes. */
  static int pieces(Section.Grid grid) {
    return (1 + grid.rows().size() / MOST_LINES) * new LatexTable(grid).columnGroups().size();
  }

  /** Returns whether it is no wider than one column of two. */
  static boolean fitsColumn(Section.Grid grid) {
    return IntStream.of(new LatexTable(grid).widths).map(width -> width + GAP).sum()
        <= PAGE_WIDTH * 4 / 9;
  }

  /** Returns the source, with the caption as a comment. */
  static String of(Section.Grid plain) {
    LatexTable table = new LatexTable(plain);
    Section.Grid grid = table.grid;
    List<String> parts = new ArrayList<>();
    for (List<Integer> columns : table.columnGroups()) {
      int from = 0;
      do {
        int to = from;
        for (int lines = 0; to < grid.rows().size() && lines < MOST_LINES; to++) {
          List<String> row = grid.rows().get(to);
          lines +=
              columns.stream().mapToInt(c -> 1 + row.get(c).length() / WIDEST_TEXT).max().orElse(1);
        }
        parts.add(table.tabular(columns, from, to));
        from = to;
      } while (from < grid.rows().size());
    }
    return "% " + Latex.escape(grid.caption()) + "\n" + String.join("\\par\\bigskip\n", parts);
  }

  private List<List<Integer>> columnGroups() {
    List<List<Integer>> groups = new ArrayList<>();
    int used = PAGE_WIDTH;
    for (int c = 1; c < widths.length; c++) {
      used += Math.min(widths[c], WIDEST_TEXT) + GAP;
      if (used > PAGE_WIDTH) {
        groups.add(new ArrayList<>(List.of(0)));
        used = Math.min(widths[0], WIDEST_TEXT) + Math.min(widths[c], WIDEST_TEXT) + 2 * GAP;
      }
      groups.get(groups.size() - 1).add(c);
    }
    return groups;
  }

  /** Returns a heading's lines. It breaks after a space, a comma or a colon. */
  private List<String> heading(int column) {
    List<String> lines = new ArrayList<>(List.of(""));
    for (String word : grid.header().get(column).split("(?<=[ ,:–])", -1)) {
      String line = lines.get(lines.size() - 1);
      if (line.isEmpty() || line.length() + word.strip().length() <= WIDEST_HEADING) {
        lines.set(lines.size() - 1, line + word);
      } else {
        lines.add(word);
      }
    }
    return lines.stream().map(line -> Words.shortened(line.strip(), WIDEST_TEXT)).toList();
  }

  private String tabular(List<Integer> columns, int from, int to) {
    StringJoiner lines = new StringJoiner("\n", "", "\n");
    lines.add(
        columns.stream()
            .map(c -> widths[c] > WIDEST_TEXT ? "p{17em}" : c < grid.textColumns() ? "l" : "r")
            .collect(joining("", "\\begin{tabular}{", "}")));
    lines.add("\\toprule").add(row(columns, this::headingCell)).add("\\midrule");
    IntStream.range(from, to).forEach(row -> lines.add(row(columns, c -> cell(row, c))));
    return lines.add("\\bottomrule").add("\\end{tabular}").toString();
  }

  private static String row(List<Integer> columns, Function<Integer, String> cells) {
    return columns.stream().map(cells).collect(joining(" & ", "", " \\\\"));
  }

  private String headingCell(int column) {
    List<String> lines = heading(column).stream().map(Latex::escape).toList();
    return lines.size() == 1
        ? lines.get(0)
        : "\\shortstack["
            + (column < grid.textColumns() ? "l" : "r")
            + "]{"
            + String.join("\\\\", lines)
            + "}";
  }

  private String cell(int row, int column) {
    String text = grid.rows().get(row).get(column);
    String escaped =
        widths[column] > WIDEST_TEXT
            ? Stream.of(text.split("(?<=[,:=/_])", -1))
                .map(Latex::escape)
                .collect(joining("\\allowbreak{}"))
            : Latex.escape(text);
    return grid.isBest(row, column) ? "\\textbf{" + escaped + "}" : escaped;
  }
}
