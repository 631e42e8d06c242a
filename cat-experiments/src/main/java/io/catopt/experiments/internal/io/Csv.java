package io.catopt.experiments.internal.io;

import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The one CSV dialect that the program writes, which pandas, R and Excel all open as it is. */
public final class Csv {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private Csv() {}

  /** Starts a file with its header. */
  public static CSVPrinter start(Writer writer, List<String> header) throws IOException {
    CSVPrinter printer = new CSVPrinter(writer, FORMAT);
    printer.printRecord(header);
    return printer;
  }

  /**
   * Writes a row. A number that is not finite, or a negative count, is an empty cell, and text is
   * never a formula.
   */
  public static void row(CSVPrinter printer, Collection<?> values) throws IOException {
    for (Object value : values) {
      printer.print(cell(value));
    }
    printer.println();
  }

  private static Object cell(Object value) {
    if (value instanceof Double number
        ? !Double.isFinite(number)
        : value instanceof Number count && count.longValue() < 0) {
      return "";
    }
    boolean formula =
        value instanceof String text && !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0;
    return formula ? "'" + value : value;
  }
}
