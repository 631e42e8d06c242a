package io.catopt.experiments.internal.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collector;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tables as text for a terminal, as Markdown and as LaTeX. A cell is never markup in any of them.
 */
public final class TextTables {
  private static final Map<Character, String> LATEX =
      Map.ofEntries(
          Map.entry('\\', "\\textbackslash{}"),
          Map.entry('~', "\\textasciitilde{}"),
          Map.entry('^', "\\textasciicircum{}"),
          Map.entry('<', "\\textless{}"),
          Map.entry('>', "\\textgreater{}"),
          Map.entry('|', "\\textbar{}"),
          Map.entry('[', "{[}"),
          Map.entry(']', "{]}"),
          Map.entry('*', "{*}"),
          Map.entry('–', "--"),
          Map.entry('−', "$-$"),
          Map.entry('θ', "$\\theta$"),
          Map.entry('β', "$\\beta$"),
          Map.entry('ω', "$\\omega$"),
          Map.entry('γ', "$\\gamma$"),
          Map.entry('σ', "$\\sigma$"),
          Map.entry('ε', "$\\varepsilon$"),
          Map.entry('λ', "$\\lambda$"),
          Map.entry('Δ', "$\\Delta$"),
          Map.entry('∇', "$\\nabla$"),
          Map.entry('‖', "$\\|$"),
          Map.entry('≤', "$\\le$"));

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
    List<String> lines = joined(grid, TextTables::escapeMarkdown, joining(" | ", "| ", " |"));
    lines.add(
        1,
        IntStream.range(0, grid.header().size())
            .mapToObj(c -> c < grid.textColumns() ? "---" : "---:")
            .collect(joining(" | ", "| ", " |")));
    return escapeMarkdown(grid.caption()) + "\n\n" + String.join("\n", lines) + "\n";
  }

  /** Returns a tabular for the booktabs package, with the caption as a comment. */
  static String latex(Section.Grid grid) {
    List<String> lines = joined(grid, TextTables::escapeLatex, joining(" & ", "", " \\\\"));
    lines.add(1, "\\midrule");
    String columns =
        "l".repeat(grid.textColumns()) + "r".repeat(grid.header().size() - grid.textColumns());
    return "% "
        + escapeLatex(grid.caption())
        + "\n\\begin{tabular}{"
        + columns
        + "}\n\\toprule\n"
        + String.join("\n", lines)
        + "\n\\bottomrule\n\\end{tabular}\n";
  }

  /** Returns the header and the rows as text, in a list that can take the rule between them. */
  private static List<String> joined(
      Section.Grid grid, UnaryOperator<String> escape, Collector<CharSequence, ?, String> cells) {
    return new ArrayList<>(
        lines(grid).stream().map(line -> line.stream().map(escape).collect(cells)).toList());
  }

  private static List<List<String>> lines(Section.Grid grid) {
    return Stream.concat(Stream.of(grid.header()), grid.rows().stream()).toList();
  }

  private static String escapeMarkdown(String text) {
    return escape(
        text,
        c ->
            c == '<'
                ? "&lt;"
                : c == '&' ? "&amp;" : "\\`*_[]|#~$".indexOf(c) >= 0 ? "\\" + c : c.toString());
  }

  private static String escapeLatex(String text) {
    return escape(
        text, c -> LATEX.getOrDefault(c, "#$%&_{}".indexOf(c) >= 0 ? "\\" + c : c.toString()));
  }

  private static String escape(String text, Function<Character, String> replacement) {
    StringBuilder escaped = new StringBuilder();
    text.chars()
        .forEach(
            c -> escaped.append(Character.isISOControl(c) ? " " : replacement.apply((char) c)));
    return escaped.toString();
  }
}
