package io.catopt.experiments.internal.report;

import io.catopt.experiments.internal.io.Latex;
import java.util.List;
import java.util.function.Predicate;

/** Writes {@code report.tex}: a two-column document that shows how to use each figure and table. */
final class LatexPage {
  private static final String PREAMBLE =
      """
      \\documentclass[twocolumn]{article}
      \\usepackage[margin=18mm]{geometry}
      \\usepackage{booktabs,graphicx,pgfplots}
      \\pgfplotsset{compat=1.16}
      \\setlength{\\parindent}{0pt}
      \\setlength{\\parskip}{1ex}
      \\sloppy\\raggedbottom
      \\begin{document}
      """;

  private LatexPage() {}

  /** Returns the source. The first figure is set by pgfplots, and the rest are their PDF files. */
  static String of(String title, List<Section> sections, Predicate<Section.Figure> hasPdf) {
    StringBuilder text = new StringBuilder(PREAMBLE);
    StringBuilder tables = new StringBuilder();
    boolean first = true;
    for (Section section : sections) {
      if (!section.blocks().stream().allMatch(Section.Grid.class::isInstance)) {
        text.append("\\section*{")
            .append(Latex.escape(first ? title : section.title()))
            .append("}\n");
      }
      for (Section.Block block : section.blocks()) {
        if (block instanceof Section.Paragraph paragraph) {
          text.append(Latex.escape(paragraph.text())).append("\n\n");
        } else if (block instanceof Section.Notice notice) {
          text.append("{\\itshape ").append(Latex.escape(notice.text())).append("}\n\n");
        } else if (block instanceof Section.Figure figure && figure.drawn()) {
          text.append("\\begin{minipage}{\\linewidth}\n")
              .append(
                  first || !hasPdf.test(figure)
                      ? "\\input{figures/" + figure.id() + ".tex}"
                      : "\\includegraphics[width=\\linewidth]{figures/" + figure.id() + ".pdf}")
              .append("\n\n{\\small ")
              .append(Latex.escape(figure.caption()))
              .append("\\par}\n\\end{minipage}\n\n");
        } else if (block instanceof Section.Grid grid) {
          tables
              .append("\\bigskip ")
              .append(Latex.escape(grid.caption()))
              .append("\\par\\nopagebreak\n\\input{tables/")
              .append(grid.id())
              .append(".tex}\n\n");
        }
      }
      first = false;
    }
    return text + (tables.isEmpty() ? "" : "\\onecolumn\\small\n" + tables) + "\\end{document}\n";
  }
}
