package io.catopt.experiments.report;

import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import io.catopt.experiments.Version;
import io.catopt.experiments.io.OutputFiles;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a report as one page that needs no other file and no network. */
public final class HtmlReport {
  private static final Logger LOG = LoggerFactory.getLogger(HtmlReport.class);

  private HtmlReport() {}

  /** Writes the page. The template escapes every value. */
  public static void write(Path file, String title, List<Section> sections) {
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
                            s.blocks().stream().map(HtmlReport::view).toList()))
                .toList());
    OutputFiles.replace(
        file,
        writer -> {
          try (Reader template =
              new InputStreamReader(
                  requireNonNull(HtmlReport.class.getResourceAsStream("report.html")),
                  StandardCharsets.UTF_8)) {
            Mustache.compiler().compile(template).execute(page, writer);
          }
        });
  }

  private static Map<String, Object> view(Section.Block block) {
    if (block instanceof Section.Paragraph paragraph) {
      return Map.of("paragraph", paragraph);
    }
    if (block instanceof Section.Grid grid) {
      return Map.of(
          "grid",
          Map.of(
              "caption",
              grid.caption(),
              "header",
              cells(grid, grid.header()),
              "rows",
              grid.rows().stream().map(row -> Map.of("cells", cells(grid, row))).toList()));
    }
    return block instanceof Section.Figure figure ? view(figure) : Map.of("notice", block);
  }

  private static Map<String, Object> view(Section.Figure figure) {
    try {
      String svg = Drawing.svg(figure.chart().get());
      return Map.of(
          "figure",
          Map.of(
              "caption",
              figure.caption(),
              "svg",
              Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8))));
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
