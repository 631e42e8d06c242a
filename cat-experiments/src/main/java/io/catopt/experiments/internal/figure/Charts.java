package io.catopt.experiments.internal.figure;

import io.catopt.experiments.internal.io.Symbols;
import io.catopt.experiments.internal.io.Words;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYAreaRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.DefaultXYDataset;

/** Turns a plot into a JFreeChart, with two units to the point. */
final class Charts {
  private static final Color GRID = new Color(0xE0E0E0);
  private static final int SHADES = 64;
  private static final int LONGEST_LABEL = 52;

  private Charts() {}

  static JFreeChart of(Plot plot) {
    JFreeChart chart =
        plot instanceof Plot.Curves curves ? curves(curves) : heatMap((Plot.HeatMap) plot);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(2, 0, 0, 10));
    chart
        .getRenderingHints()
        .put(
            java.awt.RenderingHints.KEY_FRACTIONALMETRICS,
            java.awt.RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    if (!plot.title().isEmpty()) {
      chart.setTitle(
          new TextTitle(
              Words.shortened(Symbols.typeset(plot.title()), LONGEST_LABEL),
              Fonts.forText(plot.title())));
    }
    return chart;
  }

  private static XYPlot frame(Span across, Span up) {
    XYPlot plot =
        new XYPlot(
            new DefaultXYDataset(),
            new FixedAxis(across, across.isCrowded()),
            new FixedAxis(up, false),
            new XYLineAndShapeRenderer());
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(new BasicStroke(1));
    plot.setRangeGridlineStroke(new BasicStroke(1));
    return plot;
  }

  private static JFreeChart curves(Plot.Curves curves) {
    XYPlot plot = frame(curves.acrossSpan(), curves.upSpan());
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    LegendItemCollection legend = new LegendItemCollection();
    int index = 0;
    for (Series series : curves.drawn()) {
      DefaultXYDataset data = new DefaultXYDataset();
      data.addSeries(
          "",
          new double[][] {
            Arrays.stream(series.x()).map(curves.across()::place).toArray(),
            Arrays.stream(series.y()).map(curves.up()::place).toArray()
          });
      XYItemRenderer renderer = renderer(series);
      plot.setDataset(index, data);
      plot.setRenderer(index, renderer);
      LegendItem item = renderer.getLegendItem(index++, 0);
      if (!series.name().isEmpty()) {
        legend.add(named(item, series.legend()));
      }
    }
    plot.setFixedLegendItems(legend);
    JFreeChart chart = new JFreeChart(null, Fonts.forText(""), plot, legend.getItemCount() > 0);
    if (legend.getItemCount() > 0) {
      chart.getLegend().setItemLabelPadding(new RectangleInsets(1, 4, 1, 14));
    }
    return chart;
  }

  private static LegendItem named(LegendItem item, String name) {
    LegendItem named =
        new LegendItem(
            name,
            "",
            "",
            "",
            item.isShapeVisible(),
            item.getShape(),
            true,
            item.getFillPaint(),
            false,
            item.getOutlinePaint(),
            item.getOutlineStroke(),
            item.isLineVisible(),
            item.getLine(),
            item.getLineStroke(),
            item.getLinePaint());
    named.setLabelFont(Fonts.forText(name));
    return named;
  }

  private static XYItemRenderer renderer(Series series) {
    boolean crosses = series.kind() == Series.Kind.CROSSES;
    boolean dots = series.kind() == Series.Kind.DOTS;
    double size = dots ? 7 : 4;
    XYLineAndShapeRenderer lines =
        new XYLineAndShapeRenderer(
            !crosses && !dots, crosses || dots || series.kind() == Series.Kind.MARKED);
    lines.setDrawSeriesLineAsPath(true);
    lines.setLegendLine(new Line2D.Double(-16, 0, 16, 0));
    lines.setSeriesShape(
        0,
        crosses
            ? ShapeUtils.createDiagonalCross(3.5f, 0.6f)
            : new Ellipse2D.Double(-size / 2, -size / 2, size, size));
    XYItemRenderer renderer = series.kind() == Series.Kind.AREA ? new XYAreaRenderer() : lines;
    float[] dashes = series.dashes().clone();
    for (int k = 0; k < dashes.length; k++) {
      dashes[k] *= 2;
    }
    renderer.setSeriesPaint(0, new Color(series.colour()));
    renderer.setSeriesOutlineStroke(0, new BasicStroke(1));
    renderer.setSeriesStroke(
        0,
        new BasicStroke(
            2 * series.width(),
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            dashes.length == 0 ? null : dashes,
            0));
    return renderer;
  }

  private static JFreeChart heatMap(Plot.HeatMap map) {
    XYPlot plot =
        frame(
            Span.of(map.across(), DoubleStream.empty(), 0),
            Span.of(map.up(), DoubleStream.empty(), 0));
    Function<Plot.Cell, List<String>> texts = map.texts();
    for (Plot.Cell cell : map.cells()) {
      int x = cell.column();
      int y = cell.row();
      Color ink = map.level(cell.value()) > 0.45 ? Color.WHITE : Color.BLACK;
      plot.addAnnotation(
          new XYBoxAnnotation(
              x - 0.5,
              y - 0.5,
              x + 0.5,
              y + 0.5,
              new BasicStroke(1),
              Color.WHITE,
              new Color(map.colour(cell))));
      if (cell.framed()) {
        plot.addAnnotation(
            new XYBoxAnnotation(x - 0.47, y - 0.44, x + 0.47, y + 0.44, new BasicStroke(2), ink));
      }
      List<String> lines = texts.apply(cell);
      for (int line = 0; line < lines.size(); line++) {
        XYTextAnnotation text = new XYTextAnnotation(lines.get(line), x, y);
        text.setTextAnchor(
            lines.size() == 1
                ? TextAnchor.CENTER
                : line == 0 ? TextAnchor.BOTTOM_CENTER : TextAnchor.TOP_CENTER);
        text.setFont(line == 0 ? Fonts.forText("") : Fonts.small());
        text.setPaint(ink);
        plot.addAnnotation(text);
      }
    }
    Span span = map.scale();
    LookupPaintScale shades = new LookupPaintScale(span.low(), span.high(), Color.WHITE);
    for (int k = 0; k < SHADES; k++) {
      shades.add(
          span.low() + (span.high() - span.low()) * k / SHADES,
          new Color(Plot.HeatMap.colourAt((k + 0.5) / SHADES)));
    }
    PaintScaleLegend scale = new PaintScaleLegend(shades, new FixedAxis(span, false));
    scale.setPosition(RectangleEdge.BOTTOM);
    scale.setAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
    scale.setSubdivisionCount(SHADES);
    scale.setStripWidth(12);
    scale.setMargin(6, 40, 0, 20);
    JFreeChart chart = new JFreeChart(null, Fonts.forText(""), plot, false);
    chart.addSubtitle(scale);
    return chart;
  }

  /** An axis in places, with the ticks of a {@link Span}. */
  private static final class FixedAxis extends NumberAxis {
    private static final long serialVersionUID = 1L;

    private final transient Span span;

    FixedAxis(Span span, boolean upright) {
      super(Words.shortened(span.axis().label(), LONGEST_LABEL));
      this.span = span;
      setRange(span.low(), span.high());
      setVerticalTickLabels(upright);
      setLabelFont(Fonts.forText(span.axis().label()));
      setTickLabelFont(Fonts.forText(String.join("", span.labels())));
      setLabelPaint(Color.BLACK);
      setTickLabelPaint(Color.BLACK);
    }

    @Override
    public List<NumberTick> refreshTicks(
        Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
      boolean upright = isVerticalTickLabels();
      TextAnchor anchor =
          RectangleEdge.isTopOrBottom(edge) && !upright
              ? TextAnchor.TOP_CENTER
              : TextAnchor.CENTER_RIGHT;
      return IntStream.range(0, span.ticks().size())
          .mapToObj(
              k ->
                  new NumberTick(
                      span.ticks().get(k),
                      span.labels().get(k),
                      anchor,
                      anchor,
                      upright ? -Math.PI / 2 : 0))
          .toList();
    }
  }
}
