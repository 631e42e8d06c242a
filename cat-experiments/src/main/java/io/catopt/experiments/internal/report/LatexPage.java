package io.catopt.experiments.internal.report;

import static java.util.stream.Collectors.joining;

import io.catopt.experiments.internal.io.Latex;
import io.catopt.experiments.internal.io.Symbols;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes {@code report.tex}: the open sections in two columns, and a sample of the others as an
 * appendix.
 */
final class LatexPage {
  private static final String PREAMBLE =
      """
      \\documentclass{article}
      \\usepackage[margin=18mm]{geometry}
      \\usepackage{booktabs,multicol,pgfplots}
      \\pgfplotsset{compat=1.16}
      \\setlength{\\parindent}{0pt}
      \\setlength{\\parskip}{1ex}
      \\setlength{\\premulticols}{120mm}
      \\sloppy\\raggedbottom\\raggedcolumns
      \\begin{document}
      """;

  private static final int APPENDIX_FIGURES = 2;
  private static final int APPENDIX_PIECES = 2;

  private final StringBuilder text = new StringBuilder(PREAMBLE);
  private boolean inColumns;

  private LatexPage() {}

  /** Returns the source. Every figure is set by pgfplots, so that all have the text's typeface. */
  static String of(String title, List<Section> sections) {
    LatexPage page = new LatexPage();
    page.text.append("\\section*{").append(escape(title)).append("}\n");
    for (Section section : sections) {
      if (!section.folded()) {
        page.addToBody(section, !section.equals(sections.get(0)));
      }
    }
    page.setInColumns(false);
    List<Section> folded = sections.stream().filter(Section::folded).toList();
    if (!folded.isEmpty()) {
      page.text
          .append("\\clearpage\n\\section*{Appendix}\n\\small\n")
          .append("This is a sample. The folders figures and tables have everything.\n");
      folded.forEach(page::addToAppendix);
    }
    return page.text + "\\end{document}\n";
  }

  private static String heading(Section section) {
    return "\\subsection*{" + escape(section.title()) + "}\n";
  }

  /** A long spec may break after a comma or a colon. */
  private static String escape(String text) {
    return Stream.of(Symbols.typeset(text).split("(?<=[,:])(?=[a-z])", -1))
        .map(Latex::escape)
        .collect(joining("\\allowbreak{}"));
  }

  private void setInColumns(boolean wanted) {
    text.append(
        wanted == inColumns
            ? ""
            : wanted ? "\\begin{multicols}{2}\\sloppy\n" : "\\end{multicols}\n");
    inColumns = wanted;
  }

  /** A table that is too wide for a column interrupts the columns, so that nothing floats away. */
  private void addToBody(Section section, boolean hasHeading) {
    String heading = hasHeading ? heading(section) : "";
    for (Section.Block block : section.blocks()) {
      setInColumns(!(block instanceof Section.Grid grid) || LatexTable.fitsColumn(grid));
      text.append(heading).append(source(block, "\\linewidth")).append("\n\n");
      heading = "";
    }
  }

  /**
   * The appendix has a section's text, its first table unless that is huge, and its first figures.
   */
  private void addToAppendix(Section section) {
    int start = text.length();
    text.append(heading(section));
    int omitted = 0;
    int figures = 0;
    int tables = 0;
    for (Section.Block block : section.blocks()) {
      if (block instanceof Section.Figure figure) {
        if (figure.drawn() && figures++ < APPENDIX_FIGURES) {
          text.append(source(block, "0.48\\linewidth"))
              .append(figures % 2 == 0 ? "\n\n" : "\\hfill\n");
        } else {
          omitted++;
        }
      } else if (block instanceof Section.Grid grid
          && (tables++ > 0 || LatexTable.pieces(grid) > APPENDIX_PIECES)) {
        omitted++;
      } else {
        text.append("\\par\n").append(source(block, "\\linewidth")).append("\n\n");
      }
    }
    if (omitted == section.blocks().size()) {
      text.setLength(start);
    }
  }

  private static String source(Section.Block block, String width) {
    if (block instanceof Section.Paragraph paragraph) {
      return escape(paragraph.text());
    }
    if (block instanceof Section.Notice notice) {
      return "{\\itshape " + escape(notice.text()) + "}";
    }
    if (block instanceof Section.Grid grid) {
      return "\\smallskip{\\small "
          + escape(grid.caption())
          + "\\par}\\nopagebreak\n{\\footnotesize\\input{tables/"
          + grid.id()
          + ".tex}\\par}\\medskip";
    }
    Section.Figure figure = (Section.Figure) block;
    return "\\begin{minipage}[t]{"
        + width
        + "}\\vspace{0pt}\n\\input{figures/"
        + figure.id()
        + ".tex}\n\n{\\small "
        + escape(figure.caption())
        + "\\par}\n\\end{minipage}";
  }
}
