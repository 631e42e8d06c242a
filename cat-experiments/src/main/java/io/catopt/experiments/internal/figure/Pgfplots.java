package io.catopt.experiments.internal.figure;

import static java.util.stream.Collectors.joining;

import io.catopt.experiments.internal.io.Latex;
import io.catopt.experiments.internal.io.Symbols;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Writes a plot as a {@code tikzpicture} as wide as the line, with its data inside. */
public final class Pgfplots {
  private static final int CHARACTERS_ACROSS = 48;
  private static final int LONGEST_LABEL = 44;
  private static final int LONGEST_ENTRY = 38;

  private final StringJoiner options = new StringJoiner(",\n  ", "\\begin{axis}[\n  ", "]\n");
  private final StringBuilder body = new StringBuilder();

  private Pgfplots(Plot plot) {
    options
        .add("scale only axis, width=0.76\\linewidth, height=0.55\\linewidth")
        .add("scaled ticks=false, unbounded coords=jump, log basis x=10, log basis y=10")
        .add("title={" + text(plot.title()) + "}, title style={yshift=-1ex}");
    if (plot instanceof Plot.Curves curves) {
      curves(curves);
    } else {
      heatMap((Plot.HeatMap) plot);
    }
  }

  /** Returns the source. */
  public static String of(Plot plot) {
    Pgfplots writer = new Pgfplots(plot);
    return "% Needs \\usepackage{pgfplots} and \\pgfplotsset{compat=1.16}.\n"
        + "\\begin{tikzpicture}[font=\\fontsize{8}{9.5}\\selectfont]\n"
        + writer.options
        + writer.body
        + "\\end{axis}\n\\end{tikzpicture}%\n";
  }

  private static String text(String label) {
    return Latex.escape(Symbols.typeset(label), LONGEST_LABEL);
  }

  private static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(8))
            .stripTrailingZeros()
            .toString()
            .replaceFirst("E\\+?", "e")
        : "nan";
  }

  private static String colour(int rgb) {
    return "{rgb,255:red,"
        + (rgb >> 16)
        + ";green,"
        + (rgb >> 8 & 0xFF)
        + ";blue,"
        + (rgb & 0xFF)
        + "}";
  }

  private static String ticks(String name, Span span, DoubleUnaryOperator position) {
    return span.ticks().stream()
            .map(place -> number(position.applyAsDouble(place)))
            .collect(joining(",", name + "tick={", "}, "))
        + span.labels().stream()
            .map(label -> "{" + text(label) + "}")
            .collect(joining(",", name + "ticklabels={", "}, "))
        + name
        + "label={"
        + text(span.axis().label())
        + "}";
  }

  /**
   * Returns where a place is drawn. An axis that TeX cannot hold runs from 0 to 1, under its true
   * labels.
   */
  private static double position(Span span, double place) {
    return span.suitsTex() ? span.axis().valueAt(place) : span.share(place);
  }

  private static String coordinate(Span span, double value) {
    return number(span.suitsTex() ? value : span.share(span.axis().place(value)));
  }

  private void axis(String name, Span span) {
    options
        .add(
            (span.axis().isLogarithmic() && span.suitsTex() ? name + "mode=log, " : "")
                + name
                + "min="
                + number(position(span, span.low()))
                + ", "
                + name
                + "max="
                + number(position(span, span.high())))
        .add(ticks(name, span, place -> position(span, place)));
    if (name.equals("x") && span.isCrowded()) {
      options.add("xticklabel style={rotate=90}");
    }
  }

  private void curves(Plot.Curves curves) {
    Span across = curves.acrossSpan();
    Span up = curves.upSpan();
    axis("x", across);
    axis("y", up);
    int longest =
        curves.series().stream().mapToInt(series -> series.legend().length()).max().orElse(0);
    options
        .add("grid=major, grid style={black!12}")
        .add(
            "legend columns="
                + Math.max(1, CHARACTERS_ACROSS / (longest + 6))
                + ", legend cell align=left")
        .add("legend style={at={(xticklabel cs:0.45,3.2ex)}, anchor=north, draw=none, fill=none}");
    for (Series series : curves.drawn()) {
      List<String> points = new ArrayList<>();
      for (int i = 0; i < series.x().length; i++) {
        boolean shown =
            !Double.isNaN(curves.across().place(series.x()[i]) + curves.up().place(series.y()[i]));
        points.add(
            shown
                ? "("
                    + coordinate(across, series.x()[i])
                    + ","
                    + coordinate(up, series.y()[i])
                    + ")"
                : "(nan,nan)");
      }
      if (points.stream().allMatch(point -> point.contains("nan"))) {
        continue;
      }
      body.append("\\addplot[").append(style(series)).append("] coordinates {");
      for (int i = 0; i < points.size(); i++) {
        body.append(i % 4 == 0 ? "\n  " : " ").append(points.get(i));
      }
      body.append(series.kind() == Series.Kind.AREA ? "} \\closedcycle;\n" : "};\n");
      if (!series.name().isEmpty()) {
        body.append("\\addlegendentry{{")
            .append(Latex.escape(Symbols.typeset(series.name()), LONGEST_ENTRY))
            .append("}}\n");
      }
    }
  }

  private static String style(Series series) {
    float[] dashes = series.dashes();
    String pattern =
        IntStream.range(0, dashes.length)
            .mapToObj(k -> (k % 2 == 0 ? "on " : "off ") + dashes[k] + "pt")
            .collect(joining(" "));
    return "color="
        + colour(series.colour())
        + ", line width="
        + 0.8f * series.width()
        + "pt"
        + (pattern.isEmpty() ? "" : ", dash pattern=" + pattern)
        + switch (series.kind()) {
          case MARKED -> ", mark=*, mark size=0.9pt, mark options={solid}";
          case DOTS -> ", only marks, mark=*, mark size=1.4pt, mark options={solid}";
          case CROSSES -> ", only marks, mark=x, mark options={solid}";
          case AREA -> ", fill, draw=none, area legend";
          case LINE, GUIDE -> "";
        }
        + (series.name().isEmpty() ? ", forget plot" : "");
  }

  private void heatMap(Plot.HeatMap map) {
    axis("x", Span.of(map.across(), DoubleStream.empty(), 0));
    axis("y", Span.of(map.up(), DoubleStream.empty(), 0));
    Span scale = map.scale();
    options
        .add(
            Plot.HeatMap.SCALE.stream()
                .map(
                    rgb ->
                        "rgb255=("
                            + (rgb >> 16)
                            + ","
                            + (rgb >> 8 & 0xFF)
                            + ","
                            + (rgb & 0xFF)
                            + ")")
                .collect(joining(" ", "colormap={catopt}{", "}")))
        .add("colorbar horizontal, point meta min=0, point meta max=1")
        .add(
            "colorbar style={height=6pt, at={(parent axis.below south west)}, anchor=north west,"
                + " yshift=-2pt, xticklabel style={rotate=0}, "
                + ticks("x", scale, scale::share)
                + "}");
    Function<Plot.Cell, List<String>> texts = map.texts();
    for (Plot.Cell cell : map.cells()) {
      String ink = map.level(cell.value()) > 0.45 ? "white" : "black";
      body.append("\\filldraw[draw=white, fill=")
          .append(colour(map.colour(cell)))
          .append("] ")
          .append(box(cell, 0.5));
      if (cell.framed()) {
        body.append("\\draw[thick, ").append(ink).append("] ").append(box(cell, 0.46));
      }
      body.append(
          "\\node[align=center, "
              + ink
              + "] at ("
              + cell.column()
              + ","
              + cell.row()
              + ") {"
              + texts.apply(cell).stream().map(Pgfplots::text).collect(joining("\\\\\\scriptsize "))
              + "};\n");
    }
    body.append("\\addplot[draw=none] coordinates {(0,0)};\n");
  }

  private static String box(Plot.Cell cell, double half) {
    return "("
        + number(cell.column() - half)
        + ","
        + number(cell.row() - half)
        + ") rectangle ("
        + number(cell.column() + half)
        + ","
        + number(cell.row() + half)
        + ");\n";
  }
}
