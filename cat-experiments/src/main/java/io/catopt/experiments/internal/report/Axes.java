package io.catopt.experiments.internal.report;

import io.catopt.api.provider.Parameter;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.text.AttributedString;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.TickUnits;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/** The axes and the frame that every figure shares. */
public final class Axes {
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  private static final Color GRID = new Color(0xE0E0E0);

  private Axes() {}

  /** Returns a linear axis. */
  public static NumberAxis linear(String label) {
    NumberAxis axis = styled(new NumberAxis(label));
    axis.setAutoRangeIncludesZero(false);
    axis.setNumberFormatOverride(
        new java.text.DecimalFormat(
            "0.######", java.text.DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return axis;
  }

  /** Returns an axis with these labels at 0, 1, 2, and so on. */
  public static ValueAxis categories(String label, List<String> names) {
    SymbolAxis axis = styled(new SymbolAxis(label, names.toArray(String[]::new)));
    axis.setGridBandsVisible(false);
    axis.setRange(-0.5, names.size() - 0.5);
    return axis;
  }

  /** Returns an axis from 0 to 1. */
  public static NumberAxis fraction(String label) {
    NumberAxis axis = linear(label);
    axis.setRange(0, 1.02);
    return axis;
  }

  /** Returns a logarithmic axis with ticks at powers of the base. */
  public static LogAxis logarithmic(String label, int base) {
    LogAxis axis = styled(new PowerAxis(label));
    axis.setBase(base);
    axis.setSmallestValue(1e-300);
    TickUnits units = new TickUnits();
    IntStream.of(1, 2, 3, 5, 10, 20, 50, 100).forEach(size -> units.add(new NumberTickUnit(size)));
    axis.setStandardTickUnits(units);
    return axis;
  }

  static <A extends ValueAxis> A styled(A axis) {
    axis.setLabelFont(FONT);
    axis.setTickLabelFont(FONT);
    return axis;
  }

  static JFreeChart frame(XYPlot plot, boolean legend) {
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(new BasicStroke(1));
    plot.setRangeGridlineStroke(new BasicStroke(1));
    JFreeChart chart = new JFreeChart(null, FONT, plot, legend);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(8, 4, 4, 20));
    if (legend) {
      chart.getLegend().setItemFont(FONT);
      chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 18));
    }
    return chart;
  }

  /** Labels powers as plain numbers: 0.01, 1000, 1e6. */
  private static final class PowerAxis extends LogAxis {
    private static final long serialVersionUID = 1L;

    PowerAxis(String label) {
      super(label);
    }

    @Override
    protected AttributedString createTickLabel(double value) {
      long power = Math.round(Math.log10(value));
      boolean plain = getBase() != 10 || (power >= -2 && power <= 4);
      String text =
          plain
              ? Parameter.format(Double.valueOf(String.format(Locale.ROOT, "%.9g", value)))
              : "1e" + power;
      return new AttributedString(text, getTickLabelFont().getAttributes());
    }
  }
}
