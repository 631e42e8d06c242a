package io.catopt.experiments.internal.figure;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.util.Matrix;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.Title;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Draws a plot with no display, at the width of a column: 240 pt, with text of 8 pt. */
public final class Drawing {
  private static final int WIDTH = 480;
  private static final int PLOT_HEIGHT = 330;
  private static final int TITLE_HEIGHT = 22;
  private static final int SCALE_HEIGHT = 70;
  private static final int CHARACTER_WIDTH = 7;
  private static final int PNG_SCALE = 3;

  private final JFreeChart chart;
  private final int height;

  /** Lays it out. A legend gets room of its own, and does not squeeze the plot. */
  public Drawing(Plot plot) {
    chart = Charts.of(plot);
    Graphics2D measuring = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    measuring.addRenderingHints(chart.getRenderingHints());
    Title legend = chart.getLegend();
    RectangleConstraint width = RectangleConstraint.NONE.toFixedWidth(WIDTH - 10);
    height =
        PLOT_HEIGHT
            + (plot.title().isEmpty() ? 0 : TITLE_HEIGHT)
            + (plot instanceof Plot.HeatMap ? SCALE_HEIGHT : 0)
            + (plot instanceof Plot.Curves curves
                ? CHARACTER_WIDTH * curves.acrossSpan().uprightLength()
                : 0)
            + (legend == null ? 0 : (int) legend.arrange(measuring, width).height);
  }

  /** Returns a plot's texts for which this machine has no font, and that are drawn with boxes. */
  public static List<String> withoutFont(Plot plot) {
    return plot.words().filter(text -> !Fonts.canShow(text.replaceAll("\\p{Cntrl}", " "))).toList();
  }

  /** A browser may put a wider font in the place of ours, so each text is held to its own width. */
  private static void holdWidths(Element root) {
    NodeList texts = root.getElementsByTagName("text");
    for (int k = 0; k < texts.getLength(); k++) {
      Element text = (Element) texts.item(k);
      Font font = Fonts.forText(text.getTextContent()).deriveFont(sizeOf(text));
      double width =
          font.getStringBounds(text.getTextContent(), new FontRenderContext(null, true, true))
              .getWidth();
      text.setAttribute("textLength", String.format(Locale.ROOT, "%.1f", width));
      text.setAttribute("lengthAdjust", "spacingAndGlyphs");
    }
  }

  private static float sizeOf(Element element) {
    String size = element.getAttribute("font-size").replace("px", "");
    return size.isEmpty() ? sizeOf((Element) element.getParentNode()) : Float.parseFloat(size);
  }

  private void draw(Graphics2D graphics) {
    chart.draw(graphics, new Rectangle2D.Double(0, 0, WIDTH, height));
  }

  /** Returns a stand-alone SVG document. */
  public String svg() throws IOException {
    try {
      SVGGeneratorContext context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      context.setComment(null);
      context.setPrecision(2);
      SVGGraphics2D graphics = new SVGGraphics2D(context, false);
      graphics.setSVGCanvasSize(new java.awt.Dimension(WIDTH, height));
      draw(graphics);
      Element root = graphics.getRoot();
      holdWidths(root);
      root.setAttribute("viewBox", "0 0 " + WIDTH + " " + height);
      StringWriter text = new StringWriter();
      graphics.stream(root, text, false, false);
      // Arial and Helvetica have the same widths.
      return text.toString()
          .replaceAll(
              "font-family=\"[^\"]*" + Fonts.FAMILY + "[^\"]*\"",
              "font-family=\"" + Fonts.FAMILY + ", Arial, Helvetica, sans-serif\"");
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns a PNG file. */
  public byte[] png() throws IOException {
    return ChartUtils.encodeAsPNG(
        chart.createBufferedImage(PNG_SCALE * WIDTH, PNG_SCALE * height, WIDTH, height, null));
  }

  /** Returns a vector PDF file with its font embedded. */
  public byte[] pdf() throws IOException {
    try (PDDocument document = new PDDocument();
        Fonts.Embedding fonts = new Fonts.Embedding(document)) {
      PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, WIDTH, height);
      graphics.setFontTextDrawer(fonts);
      draw(graphics);
      graphics.dispose();
      PDPage page = new PDPage(new PDRectangle(WIDTH / 2f, height / 2f));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.transform(Matrix.getScaleInstance(0.5f, 0.5f));
        content.drawForm(graphics.getXFormObject());
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      // Version 1.5 is the newest that pdfTeX includes without a warning.
      document.getDocument().setVersion(1.4f);
      document.save(bytes, org.apache.pdfbox.pdfwriter.compress.CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    }
  }
}
