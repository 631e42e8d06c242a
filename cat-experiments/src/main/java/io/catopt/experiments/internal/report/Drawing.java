package io.catopt.experiments.internal.report;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.StringWriter;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.w3c.dom.Element;

/** Draws charts with no display. */
final class Drawing {
  private static final int WIDTH = 720;
  private static final int PLOT_HEIGHT = 420;
  private static final int PNG_SCALE = 2;

  private Drawing() {}

  /** Returns a stand-alone SVG document. */
  static String svg(JFreeChart chart) {
    int height = height(chart);
    try {
      SVGGeneratorContext context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      context.setComment(null);
      context.setPrecision(2);
      SVGGraphics2D graphics = new SVGGraphics2D(context, false);
      graphics.setSVGCanvasSize(new java.awt.Dimension(WIDTH, height));
      chart.draw(graphics, new Rectangle2D.Double(0, 0, WIDTH, height));
      Element root = graphics.getRoot();
      root.setAttribute("viewBox", "0 0 " + WIDTH + " " + height);
      StringWriter text = new StringWriter();
      graphics.stream(root, text, false, false);
      return text.toString();
    } catch (ParserConfigurationException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  static byte[] png(JFreeChart chart) throws IOException {
    return org.jfree.chart.ChartUtils.encodeAsPNG(
        chart.createBufferedImage(
            PNG_SCALE * WIDTH, PNG_SCALE * height(chart), WIDTH, height(chart), null));
  }

  /** A long legend gets room of its own, and does not squeeze the plot. */
  private static int height(JFreeChart chart) {
    return PLOT_HEIGHT + 10 * chart.getPlot().getLegendItems().getItemCount();
  }
}
