package io.catopt.experiments.internal.report;

import io.catopt.experiments.internal.stats.Numbers;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.function.IntUnaryOperator;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeriesCollection;

/**
 * A grid of positive numbers, each written in its cell, on a colour scale that keeps its order in
 * grey.
 */
public final class HeatMap {
  /** Points of the viridis scale, from low values to high. */
  private static final int[] SCALE = {0xFDE725, 0x7AD151, 0x22A884, 0x2A788E, 0x414487, 0x440154};

  private final XYPlot plot;
  private final double[][] cells;
  private int framedColumn = -1;
  private int framedRow = -1;

  /** Takes {@code cells[x][y]}, with NaN for a point that was not run. */
  public HeatMap(ValueAxis horizontal, ValueAxis vertical, double[][] cells) {
    this.plot =
        new XYPlot(new XYSeriesCollection(), horizontal, vertical, new XYLineAndShapeRenderer());
    this.cells = cells;
  }

  /** Frames one cell, unless an index is -1. */
  public HeatMap frame(int column, int row) {
    framedColumn = column;
    framedRow = row;
    return this;
  }

  /** Returns the chart, with colours spread logarithmically between two values. */
  public JFreeChart build(double least, double most, String title) {
    for (int x = 0; x < cells.length; x++) {
      for (int y = 0; y < cells[x].length; y++) {
        double value = cells[x][y];
        double level = most > least ? Math.log(value / least) / Math.log(most / least) : 0;
        plot.addAnnotation(
            new XYBoxAnnotation(
                x - 0.5,
                y - 0.5,
                x + 0.5,
                y + 0.5,
                new BasicStroke(1),
                Color.WHITE,
                Double.isNaN(value) ? new Color(0xEEEEEE) : colour(level)));
        XYTextAnnotation text =
            new XYTextAnnotation(Double.isNaN(value) ? "not run" : Numbers.fixed(value, 1), x, y);
        text.setFont(
            Axes.FONT.deriveFont(Math.min(14f, 130f / Math.max(cells.length, cells[x].length))));
        text.setPaint(level > 0.5 ? Color.WHITE : Color.BLACK);
        plot.addAnnotation(text);
      }
    }
    if (framedColumn >= 0 && framedRow >= 0) {
      for (int width : new int[] {5, 2}) {
        plot.addAnnotation(
            new XYBoxAnnotation(
                framedColumn - 0.46,
                framedRow - 0.44,
                framedColumn + 0.46,
                framedRow + 0.44,
                new BasicStroke(width),
                width > 2 ? Color.WHITE : Color.BLACK));
      }
    }
    JFreeChart chart = Axes.frame(plot, false);
    chart.setTitle(new org.jfree.chart.title.TextTitle(title, Axes.FONT));
    return chart;
  }

  private static Color colour(double level) {
    double place = Math.max(0, Math.min(1, level)) * (SCALE.length - 1);
    int below = Math.min((int) place, SCALE.length - 2);
    IntUnaryOperator channel =
        shift ->
            (int)
                Math.round(
                    (SCALE[below] >> shift & 0xFF) * (below + 1 - place)
                        + (SCALE[below + 1] >> shift & 0xFF) * (place - below));
    return new Color(channel.applyAsInt(16), channel.applyAsInt(8), channel.applyAsInt(0));
  }
}
