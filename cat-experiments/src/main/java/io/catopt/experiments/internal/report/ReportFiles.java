package io.catopt.experiments.internal.report;

import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import io.catopt.experiments.internal.Version;
import io.catopt.experiments.internal.io.OutputFiles;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a report: one self-contained page, and each figure and table as files for a paper. */
public final class ReportFiles {
  private static final Logger LOG = LoggerFactory.getLogger(ReportFiles.class);

  private final Path folder;

  private ReportFiles(Path folder) {
    this.folder = folder;
  }

  /** Writes it all into a folder, and returns the page. The page's template escapes every value. */
  public static Path write(Path folder, String title, List<Section> sections) {
    ReportFiles files = new ReportFiles(OutputFiles.folder(folder));
    Map<String, Object> page =
        Map.of(
            "title",
            title,
            "version",
            Version.number(),
            "sections",
            sections.stream()
                .map(
                    s ->
                        Map.of(
                            "title",
                            s.title(),
                            "blocks",
                            s.blocks().stream().map(files::write).toList()))
                .toList());
    Path file = folder.resolve("report.html");
    OutputFiles.replace(
        file,
        writer -> {
          try (Reader template =
              new InputStreamReader(
                  requireNonNull(ReportFiles.class.getResourceAsStream("report.html")),
                  StandardCharsets.UTF_8)) {
            Mustache.compiler().compile(template).execute(page, writer);
          }
        });
    return file;
  }

  /** Writes a block's own files, and returns what the template needs of it. */
  private Map<String, Object> write(Section.Block block) {
    if (block instanceof Section.Paragraph paragraph) {
      return Map.of("paragraph", paragraph);
    }
    if (block instanceof Section.Grid grid) {
      Path tables = OutputFiles.folder(folder.resolve("tables"));
      OutputFiles.replace(
          tables.resolve(grid.id() + ".md"), writer -> writer.write(TextTables.markdown(grid)));
      OutputFiles.replace(
          tables.resolve(grid.id() + ".tex"), writer -> writer.write(TextTables.latex(grid)));
      return Map.of(
          "grid",
          Map.of(
              "id",
              grid.id(),
              "caption",
              grid.caption(),
              "header",
              cells(grid, grid.header()),
              "rows",
              grid.rows().stream().map(row -> Map.of("cells", cells(grid, row))).toList()));
    }
    return block instanceof Section.Figure figure ? write(figure) : Map.of("notice", block);
  }

  private Map<String, Object> write(Section.Figure figure) {
    Path figures = OutputFiles.folder(folder.resolve("figures"));
    try {
      JFreeChart chart = figure.chart().get();
      String svg = Drawing.svg(chart);
      OutputFiles.replace(figures.resolve(figure.id() + ".svg"), writer -> writer.write(svg));
      Files.write(figures.resolve(figure.id() + ".png"), Drawing.png(chart));
      return Map.of(
          "figure",
          Map.of(
              "caption",
              figure.caption(),
              "svg",
              Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8))));
    } catch (IOException e) {
      throw OutputFiles.failure(figures.resolve(figure.id() + ".png"), e);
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

  private static List<Map<String, Object>> cells(Section.Grid grid, List<String> row) {
    return IntStream.range(0, row.size())
        .mapToObj(i -> Map.<String, Object>of("text", row.get(i), "left", i < grid.textColumns()))
        .toList();
  }
}
