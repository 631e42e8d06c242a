package io.catopt.experiments.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Line2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Curves that stay apart for colour-blind readers and in grey: each differs in dash as well. */
public final class LineChart {
  /** Okabe and Ito's palette, without the yellow that is faint on white. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x000000, 0x56B4E9
  };

  private static final float[][] DASHES = {{1, 0}, {9, 4}, {2, 3}, {11, 3, 2, 3}, {5, 5}};

  private final ValueAxis horizontal;
  private final ValueAxis vertical;
  private final XYSeriesCollection curves = new XYSeriesCollection();
  private boolean markers;

  /** Starts a chart on axes from {@link Axes}. */
  public LineChart(ValueAxis horizontal, ValueAxis vertical) {
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  /** Marks each point, as suits a curve of few. */
  public LineChart withMarkers() {
    markers = true;
    return this;
  }

  /** Adds a curve, less the points that its axes cannot show. */
  public LineChart add(String name, double[] x, double[] y) {
    XYSeries series = new XYSeries(name, false, true);
    for (int i = 0; i < x.length; i++) {
      if (shows(horizontal, x[i]) && shows(vertical, y[i])) {
        series.add(x[i], y[i], false);
      }
    }
    curves.addSeries(series);
    return this;
  }

  private static boolean shows(ValueAxis axis, double value) {
    return Double.isFinite(value) && (value > 0 || !(axis instanceof LogAxis));
  }

  /** Returns the chart. */
  public JFreeChart build() {
    var renderer = new org.jfree.chart.renderer.xy.XYLineAndShapeRenderer(true, markers);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendLine(new Line2D.Double(-16, 0, 16, 0));
    for (int i = 0; i < curves.getSeriesCount(); i++) {
      renderer.setSeriesVisibleInLegend(i, !curves.getSeries(i).isEmpty());
      renderer.setSeriesPaint(i, new Color(COLOURS[i % COLOURS.length]));
      renderer.setSeriesStroke(
          i,
          new BasicStroke(
              2,
              BasicStroke.CAP_BUTT,
              BasicStroke.JOIN_ROUND,
              1,
              i % DASHES.length == 0 ? null : DASHES[i % DASHES.length],
              0));
    }
    return Axes.frame(new XYPlot(curves, horizontal, vertical, renderer), true);
  }
}
