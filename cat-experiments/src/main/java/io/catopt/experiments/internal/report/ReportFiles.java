package io.catopt.experiments.internal.report;

import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Escapers;
import com.samskivert.mustache.Mustache;
import io.catopt.experiments.internal.Version;
import io.catopt.experiments.internal.figure.Drawing;
import io.catopt.experiments.internal.figure.Pgfplots;
import io.catopt.experiments.internal.figure.Plot;
import io.catopt.experiments.internal.figure.PlotTable;
import io.catopt.experiments.internal.io.Latex;
import io.catopt.experiments.internal.io.OutputFiles;
import io.catopt.experiments.internal.io.Symbols;
import io.catopt.experiments.internal.io.Words;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a report: one self-contained page, and each figure and table as files for a paper. */
public final class ReportFiles {
  private static final Logger LOG = LoggerFactory.getLogger(ReportFiles.class);

  /**
   * It lists the files of the last report, so that none of them can pass for a part of the next.
   */
  private static final String INVENTORY = ".report-files";

  private static final String OUTDATED = "outdated";
  private static final String OWN_FILE = "(figures|tables)/[\\w-]+\\.(svg|png|pdf|tex|csv|md)";

  private final Path folder;
  private final Set<String> written = ConcurrentHashMap.newKeySet();

  private final Set<String> withoutFont = ConcurrentHashMap.newKeySet();
  private volatile boolean lacksLatexCharacters;

  private ReportFiles(Path folder) {
    this.folder = folder;
  }

  /** Writes it all into a folder, and returns the page. The page's template escapes every value. */
  public static Path write(
      Path folder, String title, List<Section> sections, PrintWriter warnings) {
    ReportFiles files = new ReportFiles(OutputFiles.folder(folder));
    List<Map<String, Object>> parts =
        sections.stream()
            .map(
                section ->
                    Map.of(
                        "title", section.title(),
                        "folded", section.folded(),
                        "blocks", section.blocks().parallelStream().map(files::write).toList()))
            .toList();
    files.removeEarlier();
    String latex = LatexPage.of(title, sections);
    OutputFiles.replace(folder.resolve("report.tex"), writer -> writer.write(latex));
    if (!files.withoutFont.isEmpty()) {
      warnings.println(
          "Warning: this machine has no font for "
              + Words.some(files.withoutFont.stream().sorted())
              + ", so the PDF and PNG figures show boxes there. Install one, such as Noto Sans CJK,"
              + " or choose another --label.");
    }
    if (files.lacksLatexCharacters || Latex.lacksCharacters(latex)) {
      warnings.println(
          "Warning: pdfLaTeX's fonts lack some characters of the labels, so the LaTeX files give"
              + " their numbers, as in (U+4E2D).");
    }
    Path file = folder.resolve("report.html");
    OutputFiles.replace(
        file,
        writer -> {
          try (Reader template =
              new InputStreamReader(
                  requireNonNull(ReportFiles.class.getResourceAsStream("report.html")),
                  StandardCharsets.UTF_8)) {
            Mustache.compiler()
                .withEscaper(text -> Escapers.HTML.escape(Symbols.typeset(text)))
                .compile(template)
                .execute(
                    Map.of("title", title, "version", Version.number(), "sections", parts), writer);
          }
        });
    return file;
  }

  /**
   * Moves a folder's report to where it cannot pass for that of the rows beside it. Returns that
   * place if there was a report. The next one removes it.
   */
  public static Optional<Path> retire(Path folder) {
    Path place = folder.resolve(OUTDATED);
    boolean moved = false;
    try {
      for (String name : inventory(folder)) {
        if (Files.exists(folder.resolve(name))) {
          Files.createDirectories(requireNonNull(place.resolve(name).getParent()));
          Files.move(
              folder.resolve(name), place.resolve(name), StandardCopyOption.REPLACE_EXISTING);
          moved = true;
        }
      }
    } catch (IOException e) {
      throw OutputFiles.failure(place, e);
    }
    return moved ? Optional.of(place) : Optional.empty();
  }

  /** Returns the names of the files of a folder's last report. */
  private static List<String> inventory(Path folder) throws IOException {
    Path file = folder.resolve(INVENTORY);
    return Stream.concat(
            Stream.of("report.html", "report.tex", "report.pdf", "selection.csv"),
            Files.exists(file)
                ? Files.readAllLines(file).stream().filter(name -> name.matches(OWN_FILE))
                : Stream.of())
        .toList();
  }

  private void removeEarlier() {
    Path inventory = folder.resolve(INVENTORY);
    try {
      Path outdated = folder.resolve(OUTDATED);
      for (String name : inventory(folder)) {
        Files.deleteIfExists(outdated.resolve(name));
        if (name.matches(OWN_FILE) && !written.contains(name)) {
          Files.deleteIfExists(folder.resolve(name));
        }
      }
      // Each goes only if it is empty.
      Stream.of("figures", "tables", "").forEach(name -> outdated.resolve(name).toFile().delete());
      Files.write(inventory, new TreeSet<>(written));
    } catch (IOException e) {
      throw OutputFiles.failure(inventory, e);
    }
  }

  private void put(String name, String text) {
    if (name.endsWith(".tex") && Latex.lacksCharacters(text)) {
      lacksLatexCharacters = true;
    }
    put(name, text.getBytes(StandardCharsets.UTF_8));
  }

  private void put(String name, byte[] bytes) {
    Path file = folder.resolve(name);
    OutputFiles.folder(requireNonNull(file.getParent()));
    try {
      Files.write(file, bytes);
      written.add(name);
    } catch (IOException e) {
      throw OutputFiles.failure(file, e);
    }
  }

  /** Writes a block's own files, and returns what the template needs of it. */
  private Map<String, Object> write(Section.Block block) {
    if (block instanceof Section.Paragraph paragraph) {
      return Map.of("paragraph", paragraph);
    }
    if (block instanceof Section.Grid grid) {
      put("tables/" + grid.id() + ".md", TextTables.markdown(grid));
      put("tables/" + grid.id() + ".tex", LatexTable.of(grid));
      return Map.of(
          "grid",
          Map.of(
              "id",
              grid.id(),
              "caption",
              grid.caption(),
              "header",
              cells(grid, grid.header(), column -> false),
              "rows",
              IntStream.range(0, grid.rows().size())
                  .mapToObj(
                      row ->
                          Map.of(
                              "cells",
                              cells(
                                  grid, grid.rows().get(row), column -> grid.isBest(row, column))))
                  .toList()));
    }
    return block instanceof Section.Figure figure ? write(figure) : Map.of("notice", block);
  }

  private Map<String, Object> write(Section.Figure figure) {
    String stem = "figures/" + figure.id();
    Plot plot = figure.plot().get();
    try {
      put(stem + ".csv", PlotTable.of(plot));
      put(stem + ".tex", Pgfplots.of(plot));
      if (!figure.drawn()) {
        return Map.of();
      }
      Drawing drawing = new Drawing(plot);
      withoutFont.addAll(Drawing.withoutFont(plot));
      byte[] svg = drawing.svg().getBytes(StandardCharsets.UTF_8);
      put(stem + ".svg", svg);
      put(stem + ".png", drawing.png());
      put(stem + ".pdf", drawing.pdf());
      return Map.of(
          "figure",
          Map.of(
              "id",
              figure.id(),
              "caption",
              figure.caption(),
              "svg",
              Base64.getEncoder().encodeToString(svg)));
    } catch (IOException e) {
      throw OutputFiles.failure(folder.resolve(stem), e);
    } catch (LinkageError | InternalError e) {
      LOG.warn("figure {} was not drawn: {}", figure.id(), e.toString());
      return Map.of(
          "notice",
          new Section.Notice(
              "A figure is missing because Java found no fonts. Install fontconfig and a font, such"
                  + " as DejaVu. "
                  + figure.caption()));
    }
  }

  private static List<Map<String, Object>> cells(
      Section.Grid grid, List<String> row, IntPredicate best) {
    return IntStream.range(0, row.size())
        .mapToObj(
            i ->
                Map.<String, Object>of(
                    "text", row.get(i), "left", i < grid.textColumns(), "best", best.test(i)))
        .toList();
  }
}
