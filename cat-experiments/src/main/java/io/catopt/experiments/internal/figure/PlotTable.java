package io.catopt.experiments.internal.figure;

import io.catopt.experiments.internal.io.Csv;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.apache.commons.csv.CSVPrinter;

/** Writes a plot's numbers as CSV, a row for each point or cell. */
public final class PlotTable {
  private PlotTable() {}

  /** Returns the text. */
  public static String of(Plot plot) throws IOException {
    StringWriter text = new StringWriter();
    if (plot instanceof Plot.HeatMap map) {
      CSVPrinter printer = Csv.start(text, List.of("x", "y", "value", "failures"));
      for (Plot.Cell cell : map.cells()) {
        Csv.row(
            printer,
            List.of(
                shown(map.across(), cell.column()),
                shown(map.up(), cell.row()),
                cell.value(),
                cell.failures()));
      }
      return text.toString();
    }
    CSVPrinter printer = Csv.start(text, List.of("curve", "x", "y", "low", "high"));
    for (Series series : ((Plot.Curves) plot).series()) {
      boolean intervals = series.low().length > 0;
      for (int i = 0; i < series.x().length; i++) {
        Csv.row(
            printer,
            List.of(
                series.name(),
                shown(plot.across(), series.x()[i]),
                series.y()[i],
                intervals ? series.low()[i] : Double.NaN,
                intervals ? series.high()[i] : Double.NaN));
      }
    }
    return text.toString();
  }

  private static Object shown(Axis axis, double value) {
    return axis.names().isEmpty()
        ? value
        : axis.names().get((int) Math.round(value)).replaceFirst("\\*$", "");
  }
}
